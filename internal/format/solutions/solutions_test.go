package solutions

import (
	"fmt"
	"strings"
	"testing"

	"github.com/satomata/satomata/problem"
)

func TestNoSolutionOrCellIsDropped(t *testing.T) {
	model := &problem.Model{Variables: []problem.Variable{{Name: "x", Values: []string{"#a", "b"}}, {Name: "y", Values: []string{"b"}}}}
	for content, want := range map[string]string{
		"x,y\n#a,b\n# a comment\nb,b":                                      "[{2 map[x:[#a] y:[b]] <nil>} {4 map[x:[b] y:[b]] <nil>}]",
		"x = b\ny = b\n# solution 2\nx = b\nstatus: sat":                   "[{1 map[x:[b] y:[b]] <nil>} {4 map[x:[b]] <nil>}]",
		`{"solution":{"x":"b"}}` + "\n" + `{"problem":"p","status":"sat"}`: "[{1 map[x:[b]] <nil>}]",
		"x,y,z\nb,b,b":  `file:1: the heading "z" cannot be placed`,
		"x,y,x\nb,b,b":  "file:1: the column x appears twice",
		"x,y\nb,b,b":    "file:2: this row has more cells",
		"x = b\nx = b":  "file:2: x is given twice",
		"status: unsat": "file:1: the file holds no solution",
	} {
		claims, err := Read("file", content, model)
		if got := fmt.Sprint(claims, err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s", content, got)
		}
	}
}
