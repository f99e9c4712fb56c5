package dimacs

import (
	"fmt"
	"testing"
)

// read returns the comments, the header and the literals, or the fault and its place.
func read(content string) string {
	var comments []string
	r := Reader{Scanner: &Scanner{Text: content}, OnComment: func(line string) { comments = append(comments, line) }}
	h, err := r.Header()
	var literals []int32
	for err == nil && r.AtClause() {
		literals, err = r.Clause(literals, int32(h.Variables))
	}
	if err != nil {
		return fmt.Sprintf("%d: %v at %q", r.LineNumber(), err, r.Word())
	}
	return fmt.Sprintf("%q %d %d %v up to %d", comments, h.Variables, h.Clauses, literals, r.Greatest)
}

func TestClausesAreReadOrTheFaultIsPlaced(t *testing.T) {
	for content, want := range map[string]string{
		"c a\r\np  cnf 4 2\r\n1 -2\nc b\n+3 0 0": `["c a" "c b"] 4 2 [1 -2 3 0 0] up to 3`,
		"p cnf 2 1\n1 0\n%\n0\n":                 `[] 2 1 [1 0] up to 1`,
		"c\n1 0":                                 `2: no header at "1"`,
		"":                                       `1: no header at ""`,
		"p cnf 2\n":                              `1: a malformed header at ""`,
		"p cnf -2 1\n":                           `1: a malformed header at ""`,
		"p wcnf 2 1 0\n":                         `1: a malformed header at ""`,
		"p cnf 2 1\r1 -0":                        `2: not a literal at "-0"`,
		"p cnf 2 1\n1 2x 0":                      `2: not a literal at "2x"`,
		"p cnf 2 1\n1 - 2 0":                     `2: not a literal at "-"`,
		"p cnf 2 1\n\n-3 0":                      `3: a variable beyond the last at "-3"`,
		"p cnf 2 1\n18446744073709551617 0":      `2: a variable beyond the last at "18446744073709551617"`,
		"p cnf 2 1\n1 2\n\n":                     `2: a clause without its closing 0 at ""`,
		"p cnf 2 1\n1 2\n%\n0":                   `3: a clause without its closing 0 at "%"`,
	} {
		if got := read(content); got != want {
			t.Errorf("%q: got %s, want %s", content, got, want)
		}
	}
}
