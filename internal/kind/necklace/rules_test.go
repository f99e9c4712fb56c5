package necklace

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func TestOnlySymmetriesThatKeepTheRulesAreSafe(t *testing.T) {
	all := []problem.Symmetry{problem.Rotation, problem.Reflection, problem.Colours}
	for want, p := range map[string]problem.Necklace{
		"false {4 3 1 3 [[0 1 2]]}": {},
		"false {4 3 1 3 [[1 2]]}":   {Content: []int{2, 1, 1}},
		"true {4 3 1 3 [[1 2]]}":    {Forbid: [][]string{{"a", "a"}}},
		"true {4 3 4 -1 []}":        {Forbid: [][]string{{"a", "b"}}, NoWrap: true},
	} {
		p.Length, p.Colours, p.UpTo = 4, []string{"a", "b", "c"}, all
		if rules := testkit.Must(newRules(&p)); fmt.Sprint(rules.Lopsided, rules.Safe) != want {
			t.Errorf("got %v %v, want %s", rules.Lopsided, rules.Safe, want)
		}
	}
}
