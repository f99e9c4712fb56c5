package reduce

import "github.com/satomata/satomata/internal/effort"

const (
	// stepPrice is what it takes to handle a symbol, a term or a byte of a key.
	stepPrice = 10 * effort.Nanosecond
	// What finding a gate takes, and making one case of a language that holds an ite.
	stepsPerLookUp, stepsPerLanguage = 10, 1000
	// bytePairsPerStep prices a product by the sizes of its factors, so that squares of squares come to an end.
	bytePairsPerStep = 1000
	// betweenLooks makes the looks at the context too rare to cost anything.
	betweenLooks = 160 * effort.Microsecond
	// maxEffort ends a reduction before shared terms, written out, have filled the memory.
	maxEffort = 2 * effort.Second

	// longestSpelt is the most letters of a power that are written out. Alignment is surer of letters than of a power.
	longestSpelt = 100_000
	// longLoop is the count from which a loop is left to arithmetic, if it can be. Each lap would be a state.
	longLoop = 500
	// mostLeaves limits the constants of a choice, each of which every comparison with it will visit.
	mostLeaves = 32
)
