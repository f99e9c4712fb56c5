package integer

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/engine/lazy"
)

// checkPosted checks that a solver lists each choice of values for the shown numbers and the cost that a solution has, once.
func (p *puzzle) checkPosted(t *testing.T, shown []number) {
	t.Helper()
	shown = append(slices.Clip(shown), p.cost)
	solver := lazy.New(t.Context(), 0)
	posting, err := p.Post(solver, Needs{Exact: views(shown), Least: p.cost.View})
	if err != nil {
		p.fatalf(t, "%v", err)
	}
	owed, found := map[string]bool{}, map[string]bool{}
	for at := range p.solves {
		if p.isOwed(at) {
			owed[fmt.Sprint(valuesAt(shown, at))] = true
		}
	}
	numbers := mapped(views(shown), posting.Int)
	solver.List(numbers, func() bool {
		at := p.caseOf(t, fmt.Sprint("the solver showing ", shown), posting.Values())
		key := fmt.Sprint(valuesAt(shown, at))
		if found[key] || key != fmt.Sprint(mapped(numbers, solver.Value)) {
			p.fatalf(t, "the solver repeats or misstates %v = %s", shown, key)
		}
		found[key] = true
		delete(owed, key)
		return true
	})
	if len(owed) > 0 {
		p.fatalf(t, "the solver lacks %v = %v", shown, slices.Sorted(maps.Keys(owed)))
	}
}
