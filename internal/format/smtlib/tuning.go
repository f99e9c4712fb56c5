package smtlib

import "github.com/satomata/satomata/internal/format/terms"

const (
	// maxSMTNesting is generous, because tools write long concatenations two at a time.
	maxSMTNesting = 10_000
	// deepestTerm limits terms that definitions nest, since all who walk them recurse.
	deepestTerm = 200_000
	// deepestWritten is the depth at which a term is given a name, so that what is written can be read back.
	deepestWritten = 100
	// longestRegexText limits a constant that becomes a language, since it is spelt out letter by letter.
	longestRegexText = 100_000

	// mostSteps stops definitions that multiply out of all proportion to the file.
	mostSteps = 4 * terms.MaxPieces
	// stepsPerByte is more than a command takes unless it multiplies. One that does not is read even if time is up.
	stepsPerByte = 16
	// stepsPerLook spares most steps a look at the context.
	stepsPerLook = 1 << 12
	// atomSteps is what a plain constraint costs, beside its parts.
	atomSteps = 10
	// choiceSteps is what each text costs that a language may be made of, since choices among them multiply.
	choiceSteps = 10
)
