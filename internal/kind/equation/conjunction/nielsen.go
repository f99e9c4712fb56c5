package conjunction

// Nielsen's transformation looks at the two symbols that meet at one end of an
// equation. An unknown X there is empty, or starts with the other symbol, or is
// the start of it. In the case that holds, a shortest solution gets shorter, so
// a solution is reached in finitely many steps if there is one; and if the
// cases run out, repeats aside, there is none. They always run out when no
// unknown occurs more than twice and there are no side constraints, since the
// equations then never grow.

import (
	"context"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// A strategy says which end of an equation to work on.
type strategy int

const (
	narrowerEnd strategy = iota
	leftEnd
	rightEnd
)

type nielsen struct {
	*Solver
	frontier[*system]
	strategy strategy
	// relaxed is set if side constraints were dropped, so that only a refutation counts.
	relaxed bool
}

// Nielsen returns searches by Nielsen's transformation, the most promising
// first. They differ in which infinite branches they avoid.
func (v *Solver) Nielsen() []Search {
	var searches []Search
	for _, strategy := range []strategy{narrowerEnd, leftEnd, rightEnd} {
		searches = append(searches, v.newNielsen(v.simplified, strategy))
	}
	if s := v.simplified; len(s.equations) > 0 && len(s.denials)+len(s.lengths)+len(s.unequal) > 0 {
		relaxed := v.newNielsen(&system{equations: s.equations, members: s.members, nonEmpty: s.nonEmpty}, narrowerEnd)
		relaxed.relaxed = true
		searches = append(searches, relaxed)
	}
	return searches
}

func (v *Solver) newNielsen(root *system, strategy strategy) *nielsen {
	n := &nielsen{Solver: v, strategy: strategy}
	n.add(root)
	return n
}

func (n *nielsen) add(cases ...*system) {
	for _, s := range cases {
		n.push(s, s.fingerprint(), s.size(), sizeWeight*s.size()+s.depth)
	}
}

func (n *nielsen) Advance(ctx context.Context, allowed effort.Amount) (Outcome, error) {
	if s := n.evaluated; s != nil && n.problem.Check(*s) == nil {
		return Outcome{Solution: s}, nil
	}
	n.evaluated = nil
	outcome, err := n.advance(ctx, n.Solver, allowed, "Nielsen's transformation", n.examine)
	if n.relaxed && outcome.Solution != nil {
		return Outcome{Stuck: true}, nil
	}
	return outcome, err
}

func (n *nielsen) examine(s *system) *problem.Substitution {
	n.spend(s.size() + stepsPerCase)
	if i := slices.IndexFunc(s.members, func(m member) bool { return !m.plain() }); i >= 0 {
		n.add(n.surviving(n.splitMember(s, i))...)
		return nil
	}
	if len(s.equations) == 0 {
		return n.finish(s)
	}
	for letter, gaps := range asBlocks(s.equations) {
		if solution := n.tryBlocks(s, letter, gaps); solution != nil {
			return solution
		}
	}
	e := slices.MinFunc(s.equations, func(a, b equation) int { return difficulty(a) - difficulty(b) })
	switch n.strategy {
	case leftEnd:
		n.add(n.surviving(transform(s, e, left))...)
	case rightEnd:
		n.add(n.surviving(transform(s, e, right))...)
	default:
		// Ends take turns in a tie, and now and then regardless, so that neither starves.
		turn := end(s.depth%2 == 1)
		cases := n.surviving(transform(s, e, turn))
		if len(cases) > 0 && s.depth%16 > 1 {
			if others := n.surviving(transform(s, e, !turn)); len(others) < len(cases) {
				cases = others
			}
		}
		n.add(cases...)
	}
	return nil
}

// difficulty prefers an equation with a constant side, whose cases are finitely many, and then one with few unknowns.
func difficulty(e equation) int {
	score := len(e[0]) + len(e[1])
	for _, w := range e {
		for _, s := range w {
			if s.IsUnknown() {
				score += 1 << 10
			}
		}
	}
	if !e[0].Ground() && !e[1].Ground() {
		score += 1 << 30
	}
	return score
}

func (n *nielsen) surviving(cases []*system) []*system {
	return slices.DeleteFunc(cases, func(s *system) bool { return n.simplify(s) != "" })
}

// transform returns cases that do not overlap and together cover s.
func transform(s *system, e equation, at end) []*system {
	x, y := e[0].At(0, at), e[1].At(0, at)
	if x.IsLetter() || y.IsUnknown() && s.nonEmpty[x.Number()] {
		x, y = y, x
	}
	switch {
	case y.IsLetter():
		return []*system{s.child().bind(x, nil), s.child().bind(x, beside(x, y, at))}
	case !s.nonEmpty[x.Number()]:
		return []*system{s.child().bind(x, nil), s.child().requireNonEmpty(x)}
	}
	return []*system{
		s.child().bind(x, word{y}),
		s.child().bind(x, beside(x, y, at)).requireNonEmpty(x),
		s.child().bind(y, beside(y, x, at)).requireNonEmpty(y),
	}
}

func (n *nielsen) accepts(solution problem.Substitution) bool {
	n.spend(stepsPerCheck)
	return n.relaxed || n.problem.Check(solution) == nil
}

// finish settles a case without equations. If a denial stands in the way, the
// cases go on with each first letter of one of its unknowns.
func (n *nielsen) finish(s *system) *problem.Substitution {
	solution, verdict := n.candidate(s)
	switch {
	case verdict == lia.Infeasible:
		return nil
	case verdict == lia.Feasible && n.accepts(solution):
		return &solution
	case verdict == lia.Undecided || len(s.denials) == 0:
		n.lossy = true
		return nil
	}
	d := s.denials[s.depth%len(s.denials)]
	at := end(d.op == problem.SuffixOf)
	x := min(d.equation[0].At(0, at), d.equation[1].At(0, at))
	if x.IsLetter() { // only a denied factor keeps letters at both its starts
		x = unknownsOf([]equation{d.equation})[0]
	}
	cases := []*system{s.child().bind(x, nil)}
	for letter := range n.alphabet.Letters {
		cases = append(cases, s.child().bind(x, beside(x, symbol(letter), at)))
	}
	n.lossy = n.lossy || !n.alphabet.Enough
	n.add(n.surviving(cases)...)
	return nil
}
