package output

import "time"

const (
	// Output is buffered for speed, but never for longer than a person would notice.
	bufferSize, flushAfter = 1 << 16, 20 * time.Millisecond
	// quietFor keeps the live line away from a run that is over at once.
	quietFor = time.Second
	// redrawInterval is often enough to look live, and seldom enough to be read.
	redrawInterval = 200 * time.Millisecond
	// adviceAfter is when a run is slow enough for a stronger solver to be worth installing.
	adviceAfter = 5 * time.Second

	// codeWidth and literalsPerLine keep a line within a terminal.
	codeWidth       = 80
	literalsPerLine = 12
	// A command line is kept in every result, so it is cut to so many words, each of so many letters.
	mostWords   = 40
	longestWord = 200
)
