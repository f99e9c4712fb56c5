package align

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
)

// An unknown is all that a search knows of one.
type unknown struct {
	Unknown
	live bool

	bound bool
	value Word
	why   *reason

	limits *limit
	// sampled is set once its language is known to have a word, and guessed once that word's length has been tried.
	sampled, guessed bool
}

// A limit is a language that an unknown is in, and the earlier ones.
type limit struct {
	language regular.Language
	why      *reason
	earlier  *limit
	// common is the intersection of them all, which rests on whyAll.
	common regular.Language
	whyAll *reason
}

type overwritten struct {
	number int
	unknown
}

func (s *Solver) about(x Symbol) *unknown { return &s.unknowns[x.Number()] }

// change returns an unknown that is about to be changed.
func (s *Solver) change(x Symbol) *unknown {
	s.undo = append(s.undo, overwritten{x.Number(), *s.about(x)})
	return s.about(x)
}

func (s *Solver) length(w Word) lia.Form {
	return lengthOf(w, func(x Symbol) lia.Form { return s.about(x).Length })
}

// single reports whether a symbol is sure to be one letter long.
func (s *Solver) single(x Symbol) bool { return x.IsLetter() || s.about(x).Length.Is(1) }

// singlesAt counts the single symbols at an end of a word.
func (s *Solver) singlesAt(w Word, at end) (run int) {
	for run < len(w) && s.single(w.At(run, at)) {
		run++
	}
	return run
}

// newNatural returns an integer variable that is not negative.
func (s *Solver) newNatural() lia.Form {
	n := s.newVariable(0)
	s.require(n, nil)
	return n
}

// newVariable returns an integer variable, which starts at a value.
func (s *Solver) newVariable(start int) lia.Form {
	s.variables++
	s.simplex.Suggest(s.variables-1, lia.Of(start))
	return lia.Var(s.variables - 1)
}

// newWord returns a new unknown of a length, or the empty word if that is 0.
func (s *Solver) newWord(length lia.Form, why *reason) Word {
	if length.Is(0) {
		return nil
	}
	s.require(length, why)
	x := ^Symbol(len(s.unknowns))
	s.unknowns = append(s.unknowns, unknown{Unknown: Unknown{Length: length}, live: true})
	s.live = append(s.live, x)
	return Word{x}
}

// code returns the code point of a single symbol.
func (s *Solver) code(x Symbol) lia.Form {
	if x.IsLetter() {
		return lia.Constant(int(x))
	}
	if s.about(x).Code == nil {
		s.change(x).Code = new(s.newVariable('a'))
		s.requireCode(*s.about(x).Code, nil)
	}
	return *s.about(x).Code
}

// bind gives an unknown a value, which the bounds must already make as long as it is.
func (s *Solver) bind(x Symbol, value Word, why *reason) {
	u := s.change(x)
	u.bound, u.value, u.why = true, value, why
	for l := u.limits; l != nil; l = l.earlier {
		s.members = append(s.members, fact{Constraint{Kind: Member, Left: value, Language: l.language}, join(l.why, why)})
	}
}

// unify makes two single symbols, not both letters, the same.
func (s *Solver) unify(x, y Symbol, why *reason) {
	if x.IsLetter() || !y.IsLetter() && s.about(y).Code == nil {
		x, y = y, x
	}
	if code := s.about(x).Code; code != nil {
		s.requireZero(code.Minus(s.code(y)), why)
	}
	s.bind(x, Word{y}, why)
}

// resolve replaces the unknowns in a fact that have values.
func (s *Solver) resolve(f *fact) {
	s.spend(2 + (len(f.Left)+len(f.Right))/4)
	for _, w := range []*Word{&f.Left, &f.Right} {
		if slices.ContainsFunc(*w, func(x Symbol) bool { return !x.IsLetter() && s.about(x).bound }) {
			*w = s.appendResolved(make(Word, 0, len(*w)+4), *w, &f.why)
		}
	}
}

func (s *Solver) appendResolved(resolved, w Word, why **reason) Word {
	s.spend(1 + len(w))
	if len(resolved) > longestWord {
		panic(stop{forGood: true})
	}
	for _, x := range w {
		if x.IsLetter() || !s.about(x).bound {
			resolved = append(resolved, x)
		} else {
			*why = join(*why, s.about(x).why)
			resolved = s.appendResolved(resolved, s.about(x).value, why)
		}
	}
	return resolved
}

// dropEmpty binds the unknowns of a word that the bounds leave no letter, and reports whether there was one.
func (s *Solver) dropEmpty(w Word) (dropped bool) {
	for _, x := range w {
		if s.single(x) || s.about(x).bound {
			continue
		}
		if conflict := s.simplex.Rules(s.about(x).Length.Shift(-1)); conflict != nil {
			why := joinAll(nil, conflict)
			s.requireZero(s.about(x).Length, why)
			s.bind(x, nil, why)
			dropped = true
		}
	}
	return dropped
}
