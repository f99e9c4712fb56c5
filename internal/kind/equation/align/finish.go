package align

import (
	"errors"
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// makeWhole moves to a whole point, or fails.
func (s *Solver) makeWhole() bool {
	switch verdict, conflict := s.simplex.CheckWhole(cutsPerLap * s.maxLaps); verdict {
	case lia.Infeasible:
		return s.fail(joinAll(nil, conflict))
	case lia.Undecided:
		return s.giveUp(tooDeep, joinAll(nil, conflict))
	}
	return true
}

// modelOf returns words for some unknowns, under which all arithmetic holds, or else a split that goes on with the search.
// The unknowns must include those of the numerals.
func (s *Solver) modelOf(unknowns Word) (m *model, split func() bool) {
	if !s.makeWhole() {
		return nil, func() bool { return false }
	} else if i := s.wrongProduct(); i >= 0 {
		return nil, func() bool { return s.splitProduct(i) }
	}
	found := &model{s.simplex, s.unknowns, map[Symbol]*problem.Word{}}
	choice := 0
	for _, x := range unknowns {
		if x.IsLetter() || s.about(x).bound || found.words[x] != nil {
			continue
		}
		s.spend(stepsPerWord)
		word, split := s.wordFor(x, choice)
		if word == nil {
			return nil, split
		}
		found.words[x] = word
		// Unknowns of different letters rarely break a negated relation.
		if len(s.denials) > 0 && word.Len().Sign() > 0 {
			choice++
		}
	}
	if i := s.wrongNumeral(found); i >= 0 {
		return nil, func() bool { return s.splitNumeral(i, found) }
	}
	return found, nil
}

// finish settles a case that has only languages, arithmetic and negated relations left.
func (s *Solver) finish() bool {
	m, split := s.modelOf(s.live)
	if m == nil {
		return split()
	}
	for i, f := range s.denials {
		s.spend(stepsPerDenial)
		if err := f.relation(m).Check(problem.Substitution{}); errors.Is(err, problem.ErrUnchecked) {
			panic(stop{forGood: true})
		} else if err != nil {
			return s.splitDenial(i)
		}
	}
	s.model = m
	return true
}

func (f fact) relation(m *model) *problem.Equation {
	return &problem.Equation{Relations: []problem.Relation{{
		Op: f.Op(), Negated: true, Left: problem.Term{{Word: m.word(f.Left)}}, Right: problem.Term{{Word: m.word(f.Right)}},
	}}}
}

// wordFor returns a word for an unknown, of its length and in its language, or else a split that goes on with the search.
func (s *Solver) wordFor(x Symbol, choice int) (word *problem.Word, split func() bool) {
	u := s.about(x)
	if u.Code != nil {
		return s.letterFor(x)
	}
	language, why := s.languageOf(x)
	length := s.simplex.Value(u.Length)
	if letters, ok := s.store.Starred(language); ok && len(letters.And(regular.Spellable)) > 0 {
		return problem.Repeat(problem.Text(string(letters.Pick(choice))), length.Big()), nil
	}
	sample := s.store.Sample(language)
	if length == lia.Of(len(sample.Places)) {
		return spell(sample, choice), nil
	}
	if known := s.spectrumOf(language); known.Spectrum != nil {
		if known.Has(length) {
			return known.Word(length, known.spelling.Predecessor(choice)), nil
		}
		return nil, func() bool { return s.splitLengths(x, known, why) }
	}
	if !u.guessed {
		guess := s.bounding(exactly(u.Length.Shift(-len(sample.Places)))...)
		return nil, func() bool {
			s.change(x).guessed = true
			return s.guess([]entry{guess}, func() {})
		}
	}
	if sample = s.store.SampleOfLength(language, length.Clamp(regular.Endless)); sample.Found {
		return spell(sample, choice), nil
	} else if sample.Unsure {
		why = join(why, s.cutOff[surrogate])
	}
	past := u.Length.Minus(lia.Form{Const: length})
	return nil, func() bool { return s.either(why, true, s.bounding(past.Shift(-1)), s.bounding(past.Negated())) }
}

func spell(sample regular.Sample, choice int) *problem.Word {
	letters := make([]rune, len(sample.Places))
	for i, place := range sample.Places {
		letters[i] = place.Pick(choice)
	}
	return problem.Text(string(letters))
}

// letterFor is wordFor for an unknown that has a code.
func (s *Solver) letterFor(x Symbol) (word *problem.Word, split func() bool) {
	language, why := s.languageOf(x)
	code, letters := *s.about(x).Code, s.store.Singles(language)
	value := rune(s.simplex.Value(code).Clamp(problem.MaxLetter))
	spellable := letters.And(regular.Spellable)
	if spellable.Has(value) {
		return problem.Text(string(value)), nil
	}
	// The code lies in a gap between two ranges of the set, or in the surrogates.
	set := letters
	if letters.Has(value) {
		set = regular.Spellable
	}
	gap, _ := slices.BinarySearch(set, value+1)
	var cases []entry
	if gap < len(set) {
		cases = append(cases, s.bounding(code.Shift(-int(set[gap]))))
	}
	if gap > 0 {
		cases = append(cases, s.bounding(code.Shift(-int(set[gap-1])).Negated()))
	}
	if letters.Has(value) {
		cases = append(cases, func(why *reason) { s.giveUp(surrogate, why) })
	}
	return nil, func() bool { return s.either(why, false, cases...) }
}
