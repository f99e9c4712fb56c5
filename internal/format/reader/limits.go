package reader

const (
	// MaxNesting is how deep a file may nest, unless its format says otherwise.
	MaxNesting = 100
	// MaxValues limits the values that are written out in one file.
	MaxValues = 10_000_000
)
