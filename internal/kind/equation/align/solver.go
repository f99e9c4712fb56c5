package align

import (
	"context"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// A Solver decides one conjunction after another, and keeps what it learns of languages.
type Solver struct {
	vocabulary *Vocabulary
	store      *regular.Store
	spectra    map[regular.Language]spectrum
	simplex    *lia.Simplex[*reason]
	visits     int

	ctx context.Context
	// The steps taken, and those that the effort pays for.
	steps, maxSteps int
	maxLaps         int
	firstToEnd      bool

	agenda
	unknowns  []unknown
	undo      []overwritten
	live      []Symbol // the unknowns that the constraints have mentioned
	variables int
	// depth counts the choices made, and laps those that might go on for ever.
	depth, laps int

	// conflict is what the last failure rests on.
	conflict *reason
	failed   bool
	cutOff   map[int]*reason
	model    *model
}

// NewSolver returns a solver for constraints over a vocabulary, which must not change any more.
func NewSolver(v *Vocabulary) *Solver {
	return &Solver{vocabulary: v, store: v.Languages, spectra: map[regular.Language]spectrum{}}
}

// Limits end a search.
type Limits struct {
	// Effort must be limited.
	Effort effort.Amount
	// Laps is how many choices may be made in a row that might go on for ever.
	Laps int
	// FirstToEnd unfolds the first replacement to its end, which finds solutions. Otherwise they take turns, which refutes.
	FirstToEnd bool
}

// A Result is what a search has come to.
type Result struct {
	// Words and Value are set if the constraints can all hold. They are good until the next search.
	Words func(Word) *problem.Word
	Value func(lia.Form) lia.Int

	// Otherwise Blamed holds the indices of constraints, apart from the given ones, that
	// cannot hold together if Refuted is set, and else that the search could not settle.
	Blamed  []int
	Refuted bool
	// Surrogate is set if they could hold only with a surrogate code point, and Exhausted if more effort would be of no use.
	Surrogate, Exhausted bool
}

// A stop abandons a search.
type stop struct{ forGood bool }

func (s *Solver) spend(steps int) {
	before := s.steps
	s.steps += steps
	isTimeToLook := s.steps/stepsPerLook != before/stepsPerLook
	if s.steps+s.simplex.Steps > s.maxSteps || isTimeToLook && s.ctx.Err() != nil {
		panic(stop{})
	} else if s.store.Bytes() > regular.MaxBytes {
		panic(stop{forGood: true})
	}
}

// Decide looks for values under which some constraints hold. The first so many are given, and are never blamed.
func (s *Solver) Decide(ctx context.Context, constraints []Constraint, given int, limits Limits) (result Result) {
	s.begin(ctx, limits)
	mark := s.simplex.Mark()
	defer func() {
		s.store.Spend = func(int) {}
		if fault := recover(); fault != nil {
			halt, ok := fault.(stop)
			if !ok {
				panic(fault)
			}
			result.Exhausted = halt.forGood
			for i := given; i < len(constraints); i++ {
				result.Blamed = append(result.Blamed, i)
			}
		}
		s.simplex.Retract(mark)
		if !result.Refuted {
			s.simplex = nil // its point may have strayed far
		}
	}()
	for i, c := range constraints {
		var why *reason
		if i >= given {
			why = &reason{premise: i}
		}
		s.load(fact{c, why})
	}
	if s.settle() && s.search() {
		return Result{Words: s.model.word, Value: s.model.simplex.Value}
	}
	deep := false
	for _, r := range s.premises(s.conflict) {
		switch r.premise {
		case tooDeep:
			deep = true
		case surrogate:
			result.Surrogate = true
		default:
			result.Blamed = append(result.Blamed, r.premise)
		}
	}
	slices.Sort(result.Blamed)
	result.Refuted = !deep && !result.Surrogate
	result.Exhausted = !deep
	return result
}

func (s *Solver) begin(ctx context.Context, limits Limits) {
	if s.simplex == nil {
		s.simplex = new(lia.Simplex[*reason])
		for v, natural := range s.vocabulary.Natural {
			if natural {
				s.simplex.Assert(lia.Var(v), nil)
			}
		}
	}
	s.simplex.Steps = 0
	*s = Solver{
		vocabulary: s.vocabulary, store: s.store, spectra: s.spectra, simplex: s.simplex, visits: s.visits,
		ctx: ctx, maxSteps: limits.Effort.Buys(stepPrice), maxLaps: limits.Laps, firstToEnd: limits.FirstToEnd,
		variables: len(s.vocabulary.Natural), cutOff: map[int]*reason{tooDeep: {premise: tooDeep}, surrogate: {premise: surrogate}},
	}
	s.store.Spend = s.spend
	s.unknowns = make([]unknown, len(s.vocabulary.Unknowns))
	for i, u := range s.vocabulary.Unknowns {
		s.unknowns[i].Unknown = u
	}
}
