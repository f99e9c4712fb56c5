package terms

const (
	// MaxPieces limits the unknowns and constants in a problem, once powers and definitions are written out.
	MaxPieces = 5_000_000
	// MaxBits limits the numbers in a file, which repeated products could otherwise make enormous.
	MaxBits = 1 << 14
	// MaxDigits keeps a number that is written out within those, since a digit takes less than four bits.
	MaxDigits = MaxBits / 4
	// LongestSpelt is the most letters that are printed one by one. A longer word is printed as a grammar.
	LongestSpelt = 1_000_000
	// longestMerged is the most letters of neighbouring constants that are copied into one text. Longer ones stay shared.
	longestMerged = 1000
	// longestRuleText is the most letters that a rule spells out, which is about what naming its parts would take.
	longestRuleText = 40
)
