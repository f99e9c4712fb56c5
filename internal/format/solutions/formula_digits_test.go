package solutions

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/problem"
)

func TestDigitsOfTheWrongLengthAreNoLiteral(t *testing.T) {
	for _, c := range []struct {
		variables  int
		line, want string
	}{
		{3, "v 101", "[1 -2 3]"},
		{3, "v 10", "[1 -2]"},
		{3, "v 1011", "[1 -2 3 4]"},
		{1, "v 001", "[-1 -2 3]"},
		{12, "v 10", "[10]"},
	} {
		claims := readLiterals([]sheet.Line{{Number: 1, Text: c.line}}, &problem.Formula{Variables: c.variables})
		if got := fmt.Sprint([]int32(claims[0].Solution.(problem.Literals))); got != c.want {
			t.Errorf("%v: got %s", c, got)
		}
	}
}
