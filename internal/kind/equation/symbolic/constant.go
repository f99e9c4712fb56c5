package symbolic

import (
	"math/big"

	"github.com/satomata/satomata/problem"
)

const (
	// LongestBase is the most letters of a word that becomes an automaton, which has a state for each.
	LongestBase = 500
	// longestFlat is the length up to which a text is cheaper to check and print than a grammar.
	longestFlat = 200
)

// Unfold takes a constant apart. It is a text if it has no parts or is short enough to spell, else
// a power of a short base, and else some parts in a row.
func Unfold(c *problem.Word, longest int) (text, base string, parts []*problem.Word) {
	text, parts, times := c.Rule()
	if spelt, short := c.Expand(longest); short || parts == nil {
		return max(spelt, text), "", nil
	}
	if times == nil {
		return "", "", parts
	}
	if base, short := parts[0].Expand(LongestBase); short {
		return "", base, nil
	}
	half := problem.Repeat(parts[0], new(big.Int).Rsh(times, 1))
	return "", "", []*problem.Word{half, half, problem.Repeat(parts[0], big.NewInt(int64(times.Bit(0))))}
}

// Join returns some constants in a row, as a plain text if that is short.
func Join(parts ...*problem.Word) *problem.Word {
	whole := problem.Concat(parts...)
	if text, short := whole.Expand(longestFlat); short {
		return problem.Text(text)
	}
	return whole
}
