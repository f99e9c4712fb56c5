package rules

import (
	"errors"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// NoMirror is a Ring's Mirror when it has no reflection.
const NoMirror = -1

// A Ring is a group of symmetries of a sequence: some rotations, perhaps their
// reflections, and independently any renaming within classes of symbols.
type Ring struct {
	Length, Symbols int
	// Step divides Length, and rotations are its multiples.
	Step int
	// Mirror sends position i to Mirror-i, round the ring.
	Mirror int
	// Classes are ascending, and have two symbols or more.
	Classes [][]int
}

// Trivial reports whether the ring has no symmetry but the identity.
func (r Ring) Trivial() bool {
	return r.Step == r.Length && r.Mirror == NoMirror && len(r.Classes) == 0
}

// A Turn reads a ring from Start in a Direction of 1 or -1.
type Turn struct{ Start, Direction int }

// At returns the position that is read i-th in a ring of n.
func (t Turn) At(i, n int) int { return (t.Start + t.Direction*i + n) % n }

// Turns returns the rotations and reflections, without the identity.
func (r Ring) Turns() []Turn {
	var turns []Turn
	// Flener and Pearson found that late starts refute soonest.
	for start := r.Length - r.Step; start > 0; start -= r.Step {
		turns = append(turns, Turn{start, 1})
	}
	for shift := 0; shift < r.Length && r.Mirror != NoMirror; shift += r.Step {
		turns = append(turns, Turn{(r.Mirror + shift) % r.Length, -1})
	}
	return turns
}

// Turned returns a sequence as a turn reads it.
func Turned[T any](sequence []T, t Turn) []T {
	turned := make([]T, len(sequence))
	for i := range turned {
		turned[i] = sequence[t.At(i, len(sequence))]
	}
	return turned
}

// ScheduleRing returns the symmetries that p's up_to asks for and that its
// rules, demand and objective cannot tell apart.
func ScheduleRing(p *problem.Schedule, rules *automata.DFA) (Ring, error) {
	week := p.WeekLength()
	r := Ring{Length: p.Weeks * week, Symbols: len(p.Shifts) + 1, Step: p.Weeks * week, Mirror: NoMirror}
	keepsDemand := func(t Turn) bool {
		t.Start %= week
		if p.Objective == problem.MostFreeWeekends && t != (Turn{0, 1}) && t != (Turn{(2*week - 3) % week, -1}) {
			return false // it would move the weekend
		}
		return !slices.ContainsFunc(p.Shifts, func(s problem.Shift) bool { return !slices.Equal(Turned(s.Demand, t), s.Demand) })
	}
	if slices.Contains(p.UpTo, problem.Rotation) {
		for r.Step = 1; !keepsDemand(Turn{r.Step, 1}); {
			r.Step++
		}
	}
	if slices.Contains(p.UpTo, problem.Reflection) {
		for mirror := r.Length - 1; mirror >= r.Length-week && r.Mirror == NoMirror; mirror-- {
			// Without wrapping or rotation, the two ends must change places.
			if keepsDemand(Turn{mirror, -1}) && (!p.NoWrap || r.Step < r.Length || mirror == r.Length-1) {
				r.Mirror = mirror
			}
		}
		if r.Mirror == NoMirror || !reversible(Indices(p.Forbid, p.Names()), r.Symbols) {
			return r, errors.New("up_to: reflection is no symmetry here: the demand, the weekend or the forbidden sequences differ when read backwards")
		}
	}
	if slices.Contains(p.UpTo, problem.Shifts) {
		r.Classes = refine([][]int{Count(len(p.Shifts))}, func(a, b int) bool {
			return slices.Equal(p.Shifts[a].Demand, p.Shifts[b].Demand) && swappable(rules, a, b)
		})
	}
	return r, nil
}

// refine splits classes by an equivalence, sorts them, and drops lone symbols.
func refine(classes [][]int, alike func(a, b int) bool) [][]int {
	var refined [][]int
	for _, class := range classes {
		for rest := slices.Sorted(slices.Values(class)); len(rest) > 0; {
			part, others := rest[:1:1], []int(nil)
			for _, b := range rest[1:] {
				if alike(part[0], b) {
					part = append(part, b)
				} else {
					others = append(others, b)
				}
			}
			if rest = others; len(part) > 1 {
				refined = append(refined, part)
			}
		}
	}
	return refined
}

// swappable reports whether exchanging two symbols leaves d's language as it is.
func swappable(d *automata.DFA, a, b int) bool {
	swap := Swap(d.Symbols(), a, b)
	swapped, err := automata.Build(d.Symbols(), automata.Start, func(q, symbol int) (int, bool) {
		next := d.Next(q, swap[symbol])
		return next, next != automata.Dead
	}, d.Accepting)
	return err == nil && automata.Equivalent(d, swapped)
}

// reversible reports whether factors forbid the same when read backwards.
func reversible(factors [][]int, symbols int) bool {
	d, err := automata.Forbid(symbols, factors)
	return err == nil && !slices.ContainsFunc(factors, func(factor []int) bool {
		return d.Accepts(Turned(factor, Turn{len(factor) - 1, -1}))
	})
}
