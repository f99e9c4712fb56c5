package align

import (
	"context"
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// These keep memory within a few hundred megabytes.
const longestWord, deepest = 1 << 21, 50_000

// A Solver decides one conjunction after another, and keeps what it learns of languages.
type Solver struct {
	vocabulary *Vocabulary
	store      *regular.Store
	spectra    map[regular.Language]spectrum
	simplex    *lia.Simplex[*reason]
	visits     int

	ctx    context.Context
	effort Effort
	work   int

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

// A fact is a constraint, and what it rests on.
type fact struct {
	Constraint
	why *reason
}

// An agenda holds the facts that have yet to be brought down to single unknowns.
type agenda struct{ equations, members, denials, hints []fact }

func (a agenda) clone() agenda {
	return agenda{slices.Clone(a.equations), slices.Clone(a.members), slices.Clone(a.denials), slices.Clone(a.hints)}
}

// NewSolver returns a solver for constraints over a vocabulary, which must not change any more.
func NewSolver(v *Vocabulary) *Solver {
	return &Solver{vocabulary: v, store: v.Languages, spectra: map[regular.Language]spectrum{}}
}

// Effort limits a search.
type Effort struct {
	Work int // steps
	Laps int // choices in a row that might go on for ever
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
	Work                 int
}

// A stop abandons a search.
type stop struct{ forGood bool }

func (s *Solver) spend(steps int) {
	const betweenLooks = 1 << 12
	before := s.work
	s.work += steps
	if s.work+s.simplex.Work > s.effort.Work || s.work/betweenLooks != before/betweenLooks && s.ctx.Err() != nil {
		panic(stop{})
	} else if s.store.Bytes() > regular.MaxBytes {
		panic(stop{forGood: true})
	}
}

// Decide looks for values under which some constraints hold. The first so many are given, and are never blamed.
func (s *Solver) Decide(ctx context.Context, constraints []Constraint, given int, effort Effort) (result Result) {
	s.begin(ctx, effort)
	mark := s.simplex.Mark()
	defer func() {
		s.store.Spend = func(int) {}
		result.Work = s.work + s.simplex.Work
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

func (s *Solver) begin(ctx context.Context, effort Effort) {
	if s.simplex == nil {
		s.simplex = new(lia.Simplex[*reason])
		for v, natural := range s.vocabulary.Natural {
			if natural {
				s.simplex.Assert(lia.Var(v), nil)
			}
		}
	}
	s.simplex.Work = 0
	*s = Solver{
		vocabulary: s.vocabulary, store: s.store, spectra: s.spectra, simplex: s.simplex, visits: s.visits,
		ctx: ctx, effort: effort, variables: len(s.vocabulary.Natural),
		cutOff: map[int]*reason{tooDeep: {premise: tooDeep}, surrogate: {premise: surrogate}},
	}
	s.store.Spend = s.spend
	s.unknowns = make([]unknown, len(s.vocabulary.Unknowns))
	for i, u := range s.vocabulary.Unknowns {
		s.unknowns[i].Unknown = u
	}
}

// load takes in a fact, and what it says of lengths.
func (s *Solver) load(f fact) {
	for _, x := range slices.Concat(f.Left, f.Right) {
		if x.IsLetter() {
			continue
		}
		u := &s.unknowns[x.Number()]
		s.require(u.Length, f.why)
		if u.Code != nil {
			s.requireCode(*u.Code, f.why)
		}
		if !u.live {
			u.live = true
			s.live = append(s.live, x)
		}
	}
	s.add(f)
}

func (s *Solver) add(f fact) {
	switch f.Kind {
	case Bound:
		s.require(f.Form, f.why)
	case Equation:
		s.requireZero(s.length(f.Left).Minus(s.length(f.Right)), f.why)
		s.equations = append(s.equations, f)
	case Member:
		s.addMember(f)
	case First:
		s.hints = append(s.hints, f)
	case NotEqual:
		s.denials = append(s.denials, f)
	default:
		s.require(s.length(f.Left).Shift(-1), f.why)
		s.denials = append(s.denials, f)
	}
}

// fail records a conflict, unless there is one already. It returns false.
func (s *Solver) fail(why *reason) bool {
	if !s.failed {
		s.failed, s.conflict = true, why
	}
	return false
}

// giveUp fails by one of the premises that spoil a refutation.
func (s *Solver) giveUp(premise int, why *reason) bool { return s.fail(join(why, s.cutOff[premise])) }

// require says that a form is at least zero.
func (s *Solver) require(f lia.Form, why *reason) {
	if conflict := s.simplex.Assert(f, why); conflict != nil {
		s.fail(joinAll(nil, conflict))
	}
}

func (s *Solver) requireZero(f lia.Form, why *reason) {
	s.require(f, why)
	s.require(lia.Form{}.Minus(f), why)
}

func (s *Solver) requireCode(code lia.Form, why *reason) {
	s.require(code, why)
	s.require(lia.Constant(problem.MaxLetter).Minus(code), why)
}

// settle reports whether nothing has failed, and the lengths can be rational.
func (s *Solver) settle() bool {
	s.spend(1)
	if s.failed {
		return false
	}
	if conflict := s.simplex.Check(); conflict != nil {
		return s.fail(joinAll(nil, conflict))
	}
	return true
}

// search reports whether the facts have a model. If not, it has failed.
func (s *Solver) search() bool {
	next, ok := s.propagate()
	switch {
	case !ok:
		return false
	case next != nil:
		return s.splitEquation(*next)
	case len(s.members) > 0:
		return s.splitMember()
	}
	return s.finish()
}

// propagate does all that needs no choice. It returns the best split of an equation, if one is left.
func (s *Solver) propagate() (next *split, ok bool) {
	for s.settle() {
		next = s.simplifyEquations()
		marks := [2]int{len(s.undo), s.simplex.Mark()}
		s.simplifyDenials()
		s.useHints()
		s.simplifyMembers()
		if !s.settle() || !s.checkLanguages() {
			break
		}
		if next == nil && len(s.equations) == 0 || marks == [2]int{len(s.undo), s.simplex.Mark()} {
			return next, true
		}
	}
	return nil, false
}

// A case of a split adds its facts, which rest on the given reason.
type entry func(why *reason)

// branch tries cases that cover all that why allows. A lap is a split that might go on for ever.
func (s *Solver) branch(why *reason, lap bool, cases func(yield func(entry) bool)) bool {
	if lap && s.laps >= s.effort.Laps || s.depth > deepest {
		return s.giveUp(tooDeep, why)
	}
	saved, undo, live, unknowns := s.agenda, len(s.undo), len(s.live), len(s.unknowns)
	variables, depth, laps, mark := s.variables, s.depth, s.laps, s.simplex.Mark()
	blamed := why
	for enter := range cases {
		s.spend(20 + len(saved.equations) + len(saved.members) + len(saved.denials))
		chosen := &reason{premise: choice}
		s.agenda = saved.clone()
		s.depth++
		if lap {
			s.laps++
		}
		enter(join(why, chosen))
		if s.search() {
			return true
		}
		for _, o := range slices.Backward(s.undo[undo:]) {
			s.unknowns[o.number] = o.unknown
		}
		s.undo, s.live, s.unknowns = s.undo[:undo], s.live[:live], s.unknowns[:unknowns]
		s.variables, s.depth, s.laps = variables, depth, laps
		s.simplex.Retract(mark)
		premises := s.premises(s.conflict)
		at := slices.Index(premises, chosen)
		if at < 0 {
			return false
		}
		blamed = joinAll(blamed, slices.Delete(premises, at, at+1))
		s.failed = false
	}
	return s.fail(blamed)
}

func (s *Solver) either(why *reason, lap bool, cases ...entry) bool {
	return s.branch(why, lap, slices.Values(cases))
}

// bounding returns the case that some forms are at least zero.
func (s *Solver) bounding(forms ...lia.Form) entry {
	return func(why *reason) {
		for _, f := range forms {
			s.require(f, why)
		}
	}
}
