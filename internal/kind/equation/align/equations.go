package align

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
)

// An option is a case of how two symbols lie against each other.
type option struct {
	// needs are at least zero.
	needs []lia.Form
	// If binds is set, the unknown begins with start, and what is left of it is new.
	binds   bool
	unknown Symbol
	start   Word
	whole   bool // nothing is left of it
}

// A split holds the options at one end of an equation that the bounds allow.
type split struct {
	options []option
	at      end
	why     *reason
	lap     bool
}

// simplifyEquations takes every step that is forced, and returns the split with the fewest options.
func (s *Solver) simplifyEquations() (best *split) {
	for changed := true; changed && s.settle(); {
		changed = s.solveForUnknowns()
		best = nil
		for i := 0; i < len(s.equations) && s.settle(); {
			f := &s.equations[i]
			undone := len(s.undo)
			if s.reduce(f) {
				s.equations = slices.Delete(s.equations, i, i+1)
				changed = true
				continue
			}
			next := s.splitOf(*f)
			switch {
			case next.lap && s.dropEmpty(slices.Concat(f.Left, f.Right)):
			case len(next.options) == 0:
				s.fail(next.why)
			case len(next.options) == 1 && !next.lap:
				s.take(next.options[0], next.at, next.why)
				changed = true
			default:
				if best == nil || next.cost() < best.cost() {
					best = &next
				}
				i++
			}
			changed = changed || len(s.undo) > undone
		}
	}
	return best
}

func (p split) cost() int {
	if p.lap {
		return len(p.options) + lapPenalty
	}
	return len(p.options)
}

// solveForUnknowns removes the equations that need no look at lengths, and reports whether there were any.
func (s *Solver) solveForUnknowns() bool {
	before := len(s.equations)
	kept := s.equations[:0]
	for _, f := range s.equations {
		if !s.reduce(&f) {
			kept = append(kept, f)
		}
	}
	s.equations = kept
	return len(kept) < before
}

// reduce cancels and unifies at the ends of an equation, and reports whether nothing is left of it to do.
func (s *Solver) reduce(f *fact) (done bool) {
	for !s.failed {
		s.resolve(f)
		if f.cancel(left) || f.cancel(right) {
			return !s.fail(f.why)
		}
		if len(f.Left) > len(f.Right) || len(f.Right) == 1 && !s.single(f.Right[0]) {
			f.Left, f.Right = f.Right, f.Left
		}
		if len(f.Left) == 0 || len(f.Right) == 0 {
			s.makeEmpty(slices.Concat(f.Left, f.Right), f.why)
			return true
		}
		if x := f.Left[0]; len(f.Left) == 1 && !s.single(x) && !slices.Contains(f.Right, x) {
			s.bind(x, f.Right, f.why)
			return true
		}
		switch {
		case s.single(f.Left[0]) && s.single(f.Right[0]):
			s.unify(f.Left[0], f.Right[0], f.why)
		case s.single(f.Left.At(0, right)) && s.single(f.Right.At(0, right)):
			s.unify(f.Left.At(0, right), f.Right.At(0, right), f.why)
		default:
			return false
		}
	}
	return true
}

func (s *Solver) makeEmpty(w Word, why *reason) {
	for _, x := range w {
		if s.single(x) {
			s.fail(why)
		} else if !s.about(x).bound {
			s.bind(x, nil, why)
		}
	}
}

// splitOf returns the better of the splits at the two ends of a reduced equation.
func (s *Solver) splitOf(f fact) split {
	s.spend(len(f.Left) * len(f.Right) / comparisonsPerStep)
	lap := slices.ContainsFunc(f.Left, func(x Symbol) bool { return !s.single(x) && slices.Contains(f.Right, x) })
	// On laps the ends take turns in a tie, so that neither starves.
	first := end(lap && s.laps%2 == 1)
	best := s.splitAt(f, first, lap)
	if len(best.options) > 1 || lap && len(best.options) > 0 {
		if other := s.splitAt(f, !first, lap); len(other.options) < len(best.options) {
			return other
		}
	}
	return best
}

func (s *Solver) splitAt(f fact, at end, lap bool) split {
	p := split{at: at, why: f.why, lap: lap}
	s.spend(stepsPerSplit)
	for _, o := range s.optionsAt(f.Left, f.Right, at, lap) {
		if conflict := s.simplex.Rules(o.needs...); conflict != nil {
			p.why = joinAll(p.why, conflict)
		} else if slices.ContainsFunc(o.needs, func(need lia.Form) bool { return s.simplex.Value(need).Sign() < 0 }) {
			p.options = append(p.options, o)
		} else { // the lengths at hand go first
			p.options = slices.Insert(p.options, 0, o)
		}
	}
	// An option that settles a length for good brings the end nearer.
	p.lap = lap && (len(p.options) != 1 || p.options[0].binds && !p.options[0].whole)
	return p
}

func exactly(difference lia.Form) []lia.Form {
	return []lia.Form{difference, lia.Form{}.Minus(difference)}
}

func (s *Solver) optionsAt(a, b Word, at end, lap bool) []option {
	if s.single(a.At(0, at)) {
		a, b = b, a
	}
	x, y := a.At(0, at), b.At(0, at)
	if s.single(y) {
		return s.againstLetters(x, b, at)
	}
	for _, z := range []Symbol{x, y} {
		// A lap past an empty unknown gains nothing.
		if length := s.about(z).Length; lap && s.simplex.Rules(lia.Form{}.Minus(length)) == nil {
			return []option{{needs: exactly(length), binds: true, unknown: z, whole: true}, {needs: []lia.Form{length.Shift(-1)}}}
		}
	}
	excess := s.about(x).Length.Minus(s.about(y).Length)
	return []option{
		{needs: exactly(excess), binds: true, unknown: x, start: Word{y}, whole: true},
		{needs: []lia.Form{excess.Shift(-1)}, binds: true, unknown: x, start: Word{y}},
		{needs: []lia.Form{excess.Negated()}, binds: true, unknown: y, start: Word{x}},
	}
}

// againstLetters lays an unknown against the single symbols at the end of a word, and cuts them where its length now falls.
func (s *Solver) againstLetters(x Symbol, w Word, at end) []option {
	run := s.singlesAt(w, at)
	length := s.about(x).Length
	n := s.simplex.Value(length).Clamp(run)
	shorter := option{needs: []lia.Form{length.Shift(-n).Negated()}}
	start, _ := w.Split(n, at)
	if n == run {
		return []option{{needs: []lia.Form{length.Shift(-n)}, binds: true, unknown: x, start: start}, shorter}
	}
	longer, _ := w.Split(n+1, at)
	return []option{
		{needs: exactly(length.Shift(-n)), binds: true, unknown: x, start: start, whole: true},
		{needs: []lia.Form{length.Shift(-n - 1)}, binds: true, unknown: x, start: longer},
		shorter,
	}
}

func (s *Solver) take(o option, at end, why *reason) {
	s.bounding(o.needs...)(why)
	switch {
	case o.whole:
		s.bind(o.unknown, o.start, why)
	case o.binds:
		rest := s.newWord(s.about(o.unknown).Length.Minus(s.length(o.start)), why)
		s.bind(o.unknown, inwards(at, o.start, rest), why)
	}
}

func (s *Solver) splitEquation(p split) bool {
	var cases []entry
	for _, o := range p.options {
		cases = append(cases, func(why *reason) { s.take(o, p.at, why) })
	}
	return s.either(p.why, p.lap, cases...)
}
