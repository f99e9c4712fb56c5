package conjunction

import (
	"slices"

	"github.com/satomata/satomata/problem"
)

// followDefinitions follows equations that define an unknown by constants, however
// long, and reports whether those that become constant on both sides are true.
func (v *Solver) followDefinitions() bool {
	known := problem.Substitution{Words: map[string]*problem.Word{}}
	open := func(p problem.Piece) bool { return p.Word == nil && known.Words[p.Unknown] == nil }
	waiting := slices.DeleteFunc(slices.Clone(v.problem.Relations), func(r problem.Relation) bool { return r.Op != problem.Equals })
	consistent := true
	for before := -1; before != len(waiting); {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(r problem.Relation) bool {
			if slices.ContainsFunc(r.Right, open) {
				r.Left, r.Right = r.Right, r.Left
			}
			switch {
			case slices.ContainsFunc(r.Right, open):
				return false
			case !slices.ContainsFunc(r.Left, open):
				consistent = consistent && known.Apply(r.Left).Equal(known.Apply(r.Right)) != r.Negated
			case len(r.Left) == 1 && !r.Negated:
				known.Words[r.Left[0].Unknown] = known.Apply(r.Right)
			default:
				return false
			}
			return true
		})
	}
	if len(known.Words) == len(v.problem.Unknowns) {
		v.evaluated = &known
	}
	return consistent
}
