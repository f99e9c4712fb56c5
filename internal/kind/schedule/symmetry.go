package schedule

import (
	"errors"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// Symmetries returns the symmetries that p's up_to asks for and that its
// rules, demand and objective cannot tell apart.
func Symmetries(p *problem.Schedule, rules *automata.DFA) (ring.Ring, error) {
	week := p.WeekLength()
	r := ring.Ring{Length: p.Weeks * week, Symbols: len(p.Shifts) + 1, Step: p.Weeks * week, Mirror: ring.NoMirror}
	keepsDemand := func(t ring.Turn) bool {
		t.Start %= week
		if p.Objective == problem.MostFreeWeekends && t != (ring.Turn{Start: 0, Direction: 1}) && t != (ring.Turn{Start: (2*week - 3) % week, Direction: -1}) {
			return false // it would move the weekend
		}
		return !slices.ContainsFunc(p.Shifts, func(s problem.Shift) bool { return !slices.Equal(ring.Turned(s.Demand, t), s.Demand) })
	}
	if slices.Contains(p.UpTo, problem.Rotation) {
		for r.Step = 1; !keepsDemand(ring.Turn{Start: r.Step, Direction: 1}); {
			r.Step++
		}
	}
	if slices.Contains(p.UpTo, problem.Reflection) {
		for mirror := r.Length - 1; mirror >= r.Length-week && r.Mirror == ring.NoMirror; mirror-- {
			// Without wrapping or rotation, the two ends must change places.
			if keepsDemand(ring.Turn{Start: mirror, Direction: -1}) && (!p.NoWrap || r.Step < r.Length || mirror == r.Length-1) {
				r.Mirror = mirror
			}
		}
		if r.Mirror == ring.NoMirror || !ring.Reversible(dfa.Symbols(p.Forbid, p.Names()), r.Symbols) {
			return r, errors.New("up_to: reflection is no symmetry here: the demand, the weekend or the forbidden sequences differ when read backwards")
		}
	}
	if slices.Contains(p.UpTo, problem.Shifts) {
		r.Classes = perm.Refine([][]int{perm.Identity(len(p.Shifts))}, func(a, b int) bool {
			return slices.Equal(p.Shifts[a].Demand, p.Shifts[b].Demand) && ring.Swappable(rules, a, b)
		})
	}
	return r, nil
}
