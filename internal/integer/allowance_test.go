package integer

import (
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/testkit"
)

func clausesUnder(t *testing.T, budget int, state func(*System) Needs) int {
	t.Helper()
	var needs Needs
	s := testkit.Must(Build(t.Context(), cnf.Options{}, 0, func(s *System) { needs = state(s) }))
	needs.Clauses = budget
	f := new(cnf.Formula)
	s.Encode(f, needs)
	if err := f.Err(); err != nil || s.failed {
		t.Fatal(err, s.failed)
	}
	return f.Clauses()
}

func newVars(s *System, count, most int) []View {
	return several(count, func() View { return s.NewVar(Span(0, most)) })
}

// masts wants distances by a weighted measure, whose sums have far more holes than values.
func masts(s *System) Needs {
	east, north := newVars(s, 3, 300), newVars(s, 3, 300)
	var misses []View
	for b := range east {
		for a := range b {
			across := s.Abs(s.Sum(difference, []View{east[a], east[b]}))
			along := s.Abs(s.Sum(difference, []View{north[a], north[b]}))
			longer, shorter := s.NewUnbounded(), s.NewUnbounded()
			s.Max(longer, across, along)
			s.Min(shorter, across, along)
			wanted := Constant(1000 * (70*a + 110*b))
			misses = append(misses, s.Abs(s.Sum([]int{1, -983, -407}, []View{wanted, longer, shorter})))
		}
	}
	return Needs{Least: s.Sum(nil, misses)}
}

// heavyTasks have a long sum at each of many moments.
func heavyTasks(s *System) Needs {
	r := testkit.Rand(1)
	var tasks []View
	for _, start := range newVars(s, 32, 100) {
		tasks = append(tasks, start, s.Scaled(start, 1, 30), Constant(100+r.IntN(400)))
	}
	s.add(&constraint{form: formProfile, result: True, args: tasks, other: Constant(4500)})
	return Needs{}
}

// wideDistinct has numbers that differ pair by pair, though each value has a literal.
func wideDistinct(s *System) Needs {
	xs := newVars(s, 40, 1500)
	s.add(&constraint{form: formDistinct, result: True, args: xs})
	return Needs{Exact: xs, Valued: true}
}

func TestFormulasStayNearTheirBudget(t *testing.T) {
	const budget = 100_000
	for name, c := range map[string]struct {
		state func(*System) Needs
		most  int
	}{"masts": {masts, budget}, "heavy tasks": {heavyTasks, 6 * budget}, "wide distinct": {wideDistinct, 8 * budget}} {
		clauses := clausesUnder(t, budget, c.state)
		t.Log(name, clauses)
		if clauses > c.most {
			t.Errorf("%s takes %d clauses, not at most %d", name, clauses, c.most)
		}
	}
}

func TestBitsWithoutThinnedHolesKeepTheSolutions(t *testing.T) {
	const rounds = 60
	spared := 0
	eachRound(t, rounds, func(d drawer) {
		d.puzzle = build(t, cnf.Options{}, 0, func(p *puzzle) {
			d := drawer{puzzle: p, Rand: d.Rand}
			xs := d.declare(between(0, 4), between(-2, 2), bit)
			sparse := d.of(d.sum([]int{d.within(20, 40), d.within(2, 9)}, xs[0], xs[1]))
			limit := sparse.values[d.solution()] + d.within(-2, 2)
			beyond := d.of(d.linear([]int{1}, limit, Top, sparse))
			cost := d.of(d.sum([]int{d.within(1, 3), d.within(1, 50), d.within(-9, 9)}, sparse, beyond, xs[2]))
			d.aim(cost, d.oneIn(2), nil)
		})
		if d.checkFormula(t, d.unknowns[:d.IntN(3)], Needs{Clauses: 1}).sparesHoles {
			spared++
		}
	})
	if spared < rounds/2 {
		t.Errorf("only %d formulas left holes out", spared)
	}
}
