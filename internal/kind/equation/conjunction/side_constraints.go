package conjunction

// Recompression looks at the equations alone. Here its guesses meet the rest of the problem.

import (
	"context"
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// finish turns a case without equations into a solution, if the side constraints allow.
func (r *recompression) finish(ctx context.Context, g *guess) *problem.Substitution {
	values := make([]*problem.Word, len(g.nonEmpty))
	for x := range values {
		values[x] = problem.Text("")
	}
	solution := new(r.substitution(values, g.trail, map[int]lia.Int{}))
	r.spend(stepsPerCheck)
	if r.problem.Check(*solution) != nil {
		r.lossy = true
		solution = r.meetSideConstraints(ctx, g)
	}
	if solution != nil {
		r.trace.print(g.story)
	}
	return solution
}

// meetSideConstraints replays the guess's bindings on the whole problem, and searches briefly from there.
func (r *recompression) meetSideConstraints(ctx context.Context, g *guess) *problem.Substitution {
	s := r.root.child()
	s.equations = nil
	s.nonEmpty = append(s.nonEmpty, make([]bool, len(g.nonEmpty)-len(s.nonEmpty))...)
	l := r.newLoader(s)
	for _, b := range inOrder(g.trail) {
		var value word
		for _, x := range b.value {
			if x.IsLetter() {
				value = append(value, l.constant(r.letters[x])...)
			} else {
				value = append(value, x)
			}
		}
		s.bind(b.unknown, value)
	}
	if r.simplify(s) != "" {
		return nil
	}
	outcome, _ := r.newNielsen(s, leftEnd).Advance(ctx, sideEffort) // the caller sees a cancellation too
	return outcome.Solution
}

func inOrder(trail *binding) []*binding {
	var bindings []*binding
	for b := trail; b != nil; b = b.previous {
		bindings = append(bindings, b)
	}
	slices.Reverse(bindings)
	return bindings
}

// sideLengths rewrites the problem's length constraints for the guess. The variable of a block counts its letters.
func (r *recompression) sideLengths(g *guess, letter symbol, blocks word) []lia.Constraint {
	if len(r.root.lengths) == 0 {
		return nil
	}
	length := func(w word) lia.Form {
		var f lia.Form
		for _, s := range w {
			if s.IsLetter() {
				f.Const = f.Const.Add(lia.OfBig(r.letters[s].Len()))
			} else {
				f = f.Plus(lia.Of(1), lia.Var(s.Number()))
			}
		}
		return f
	}
	constraints := slices.Clone(r.root.lengths)
	replace := func(x symbol, by lia.Form) {
		for i := range constraints {
			constraints[i].Form = constraints[i].Substitute(x.Number(), by)
		}
	}
	for _, b := range inOrder(g.trail) {
		replace(b.unknown, length(b.value))
	}
	for _, e := range g.equations {
		constraints = append(constraints, lia.Zero(length(e[0]).Minus(length(e[1]))))
	}
	for _, x := range blocks {
		replace(x, lia.Form{}.Plus(lia.OfBig(r.letters[letter].Len()), lia.Var(x.Number())))
	}
	return constraints
}
