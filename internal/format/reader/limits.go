package reader

const (
	// MaxNesting is how deep a file may nest, unless its format says otherwise.
	MaxNesting = 100
	// MaxValues limits the values that are written out in one file.
	MaxValues = 10_000_000
	// mostChoices is how many names a message may offer. More would hide the fault.
	mostChoices = 20
)

// LimitDepth fails if something is nested deeper than the most.
func LimitDepth(line, depth, most int) {
	if depth > most {
		Fail(line, "nested more than %d deep", most)
	}
}
