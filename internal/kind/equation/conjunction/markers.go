package conjunction

// A letter that no unknown holds can only meet itself. So as far as an equation's unknowns lack a
// letter, the two sides have it at the same places, and the stretches between are equally long.

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
)

const byMarkers = "a letter that some variables cannot hold does not fall at the same places on both sides"

// refuteByMarkers starts from the equations X... = uX..., in which X starts uuu... and so has only letters of u.
func (v *Solver) refuteByMarkers(s *system) string {
	periods := map[symbol]word{}
	for _, e := range s.equations {
		for _, from := range []end{left, right} {
			if x, u := e.period(from); u != nil {
				periods[x] = u
			}
		}
	}
	if len(periods) == 0 {
		return ""
	}
	for _, marker := range lettersOf(s.equations) {
		lacking := map[symbol]bool{}
		for x, u := range periods {
			if !slices.Contains(u, marker) {
				lacking[x] = true
			}
		}
		if len(lacking) == 0 {
			continue
		}
		if v.infeasible(spreadLack(s.equations, marker, lacking)) {
			return byCounts
		}
		gaps := v.lengthAbstraction(s)
		for _, e := range s.equations {
			gaps = append(append(gaps, e.gaps(marker, lacking, left)...), e.gaps(marker, lacking, right)...)
		}
		if v.infeasible(gaps) {
			return byMarkers
		}
	}
	return ""
}

// period returns the letters that come before an unknown at the end of one side, if the other side ends in that unknown.
func (e equation) period(from end) (x symbol, u word) {
	for side, w := range e {
		n := 0
		for n < len(w) && w.At(n, from).IsLetter() {
			n++
		}
		if other := e[1-side]; n > 0 && n < len(w) && len(other) > 0 && other.At(0, from) == w.At(n, from) {
			u, _ = w.Split(n, from)
			return w.At(n, from), u
		}
	}
	return 0, nil
}

// spreadLack adds the unknowns that counting leaves no marker, and returns the equations' counts of it.
func spreadLack(equations []equation, marker symbol, lacking map[symbol]bool) (counts []lia.Constraint) {
	for before := -1; before < len(lacking); {
		before, counts = len(lacking), nil
		for _, e := range equations {
			f := e.excess()
			f.Const = lia.Of(letterSurplus(e)[marker])
			f.Terms = slices.DeleteFunc(f.Terms, func(t lia.Term) bool { return lacking[unknown(t.Var)] })
			counts = append(counts, lia.Zero(f))
			if f.Const.Sign() == 0 && !slices.ContainsFunc(f.Terms, func(t lia.Term) bool { return t.Coef.Sign() != f.Terms[0].Coef.Sign() }) {
				for _, t := range f.Terms {
					lacking[unknown(t.Var)] = true
				}
			}
		}
	}
	return counts
}

// gaps pairs the markers of the two sides from one end. Where an unknown may hold the next, it lies no nearer than that unknown.
func (e equation) gaps(marker symbol, lacking map[symbol]bool, from end) (gaps []lia.Constraint) {
	for {
		var stretch [2]lia.Form
		var sure [2]bool
		for side, w := range e {
			n := 0
			for n < len(w) && w.At(n, from) != marker && (w.At(n, from).IsLetter() || lacking[w.At(n, from)]) {
				n++
			}
			near, _ := w.Split(n, from)
			stretch[side], sure[side] = lengthOf(near), n < len(w) && w.At(n, from) == marker
			if sure[side] {
				_, e[side] = w.Split(n+1, from)
			}
		}
		for side := range e {
			if sure[side] {
				gaps = append(gaps, lia.Natural(stretch[side].Minus(stretch[1-side])))
			}
		}
		if !sure[0] || !sure[1] {
			return gaps
		}
	}
}
