package integer

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/testkit"
)

// A halfPlane says that the factors times the unknowns add up to at most so much.
type halfPlane struct {
	factors []int
	most    int
}

func (h halfPlane) holds(point []int) bool { return sumIsWithin(h.factors, point, -Top, h.most) }

// within builds a system of unknowns without bounds. State, if not nil, adds to it.
func within(t *testing.T, planes []halfPlane, state func(s *System, xs []View)) (s *System, xs []View) {
	t.Helper()
	s = testkit.Must(Build(t.Context(), cnf.Options{}, 0, func(s *System) {
		xs = several(len(planes[0].factors), s.NewUnbounded)
		for s.Origin = range planes {
			s.Linear(True, planes[s.Origin].factors, xs, -Top, planes[s.Origin].most)
		}
		if state != nil {
			state(s, xs)
		}
	}))
	return s, xs
}

func boundsOf(s *System, xs []View) (bounds []int) {
	for _, x := range xs {
		bounds = append(bounds, s.least(x), s.greatest(x))
	}
	return bounds
}

func TestSumsBoundVariablesTogether(t *testing.T) {
	for name, c := range map[string]struct {
		planes []halfPlane
		want   []int
	}{
		"a triangle":    {[]halfPlane{{[]int{1, 1}, 10}, {[]int{1, -1}, 2}, {[]int{-2, 1}, 1}}, []int{-3, 6, -5, 13}},
		"two equations": {[]halfPlane{{[]int{1, 1}, 10}, {[]int{-1, -1}, -10}, {[]int{1, -1}, 4}, {[]int{-1, 1}, -4}}, []int{7, 7, 3, 3}},
		"a wedge":       {[]halfPlane{{[]int{1, 1}, 11}, {[]int{1, -1}, 2}}, []int{-Top, 6, -Top, Top}},
		"a far wedge":   {[]halfPlane{{[]int{1, 1}, 1 << 55}, {[]int{1, -1}, 3}}, []int{-Top, 1<<54 + 1, -Top, Top}},
		"too far":       {[]halfPlane{{[]int{1, 1}, Top - 1}, {[]int{1, -1}, Top - 1}}, []int{-Top, Top, -Top, Top}},
	} {
		if got := boundsOf(within(t, c.planes, nil)); !slices.Equal(got, c.want) {
			t.Errorf("%s has the bounds %v, not %v", name, got, c.want)
		}
	}
}

func TestTheGoalTakesPartInBounds(t *testing.T) {
	s, xs := within(t, []halfPlane{{[]int{1, 2}, 10}, {[]int{2, 1}, 10}}, func(s *System, xs []View) {
		s.Aim(s.Sum(nil, xs), true, new(5))
	})
	if got, want := boundsOf(s, xs), []int{0, 5, 0, 5}; !slices.Equal(got, want) {
		t.Errorf("the bounds are %v, not %v", got, want)
	}
}

func TestSumsThatConflictFailWithoutBounds(t *testing.T) {
	s, _ := within(t, []halfPlane{{[]int{1, -1, 0}, -1}, {[]int{0, 1, -1}, 0}, {[]int{-1, 0, 1}, 0}}, nil)
	if origin, failed := s.Conflict(); !failed || origin != 2 || s.Assumed() {
		t.Errorf("failed is %v, by the constraint %d", failed, origin)
	}
}

func drawPlanes(r *rand.Rand, unknowns, count int) []halfPlane {
	return several(count, func() halfPlane {
		return halfPlane{several(unknowns, func() int { return r.IntN(7) - 3 }), r.IntN(16) - 4}
	})
}

func TestCombinedBoundsLoseNoSolution(t *testing.T) {
	const reach, rounds = 8, 150
	closed := 0
	eachRound(t, rounds, func(d drawer) {
		unknowns := d.within(2, 3)
		planes := drawPlanes(d.Rand, unknowns, unknowns+d.within(1, 4))
		s, xs := within(t, planes, nil)
		for word := range testkit.Words(2*reach+1, unknowns) {
			point := mapped(word, func(symbol int) int { return symbol - reach })
			if slices.ContainsFunc(planes, func(h halfPlane) bool { return !h.holds(point) }) {
				continue
			}
			if s.failed || !slices.EqualFunc(xs, point, s.canBe) {
				t.Fatalf("%v loses %v", planes, point)
			}
		}
		if !s.failed && !slices.ContainsFunc(xs, s.isOpen) {
			closed++
		}
	})
	if closed < rounds/10 {
		t.Errorf("only %d systems got bounds", closed)
	}
}

func TestCombiningIsLimitedAndFreeWithBounds(t *testing.T) {
	s, _ := within(t, drawPlanes(testkit.Rand(1), 40, 120), nil)
	if s.steps > 3*maxCombiningSteps/combiningStepsPerStep {
		t.Errorf("presolving took %d steps", s.steps)
	}
	s, _ = within(t, []halfPlane{{[]int{1, 1}, 3}, {[]int{-1, 0}, 0}, {[]int{0, -1}, 0}}, nil)
	if allocations := testing.AllocsPerRun(1, func() { s.inferByCombining() }); allocations > 0 {
		t.Errorf("a system with bounds takes %v allocations", allocations)
	}
}
