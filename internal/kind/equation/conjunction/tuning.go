package conjunction

const (
	// longestSpelt is the most letters of a power that are written out. Every case copies them.
	longestSpelt = 5000
)
