package align

import (
	"sort"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
)

// A spectrum is the lengths of a language, or nil if they took more than so many steps.
type spectrum struct {
	*regular.Spectrum
	spelling *regular.Spelling
	steps    int
}

func (s *Solver) spectrumOf(l regular.Language) spectrum {
	known, steps := s.spectra[l], min(s.maxSteps/stepsPerLayered, maxLayered)
	if known.Spectrum == nil && known.steps < steps {
		known = spectrum{spelling: &regular.Spelling{Store: s.store}, steps: steps}
		lastStep, room := s.steps+s.maxSteps/spectrumShare, s.store.Bytes()+spectrumBytes
		affords := func(taken int) bool { return taken < steps && s.steps < lastStep && s.store.Bytes() < room }
		known.Spectrum = regular.NewSpectrum(known.spelling, int(l), affords)
		s.spectra[l] = known
	}
	return known
}

// wordsWithinBounds is wordsOf, less the short words and the long ones that the bounds rule out.
func (s *Solver) wordsWithinBounds(w Word) (regular.Language, *reason) {
	words, why := s.wordsOf(w)
	shortest, longest := s.store.Lengths(words)
	if shortest == longest {
		return words, why
	}
	length := s.length(w)
	least := sort.Search(mostCounted, func(n int) bool { return s.simplex.Rules(lia.Constant(n).Minus(length)) == nil })
	most := sort.Search(mostCounted, func(n int) bool { return s.simplex.Rules(length.Shift(-n-1)) != nil })
	if least > shortest {
		why = joinAll(why, s.simplex.Rules(length.Shift(-least).Negated()))
		words = s.store.Intersect(words, s.store.Loop(regular.One, least, regular.Endless))
	}
	if most < min(longest, mostCounted) {
		why = joinAll(why, s.simplex.Rules(length.Shift(-most-1)))
		words = s.store.Intersect(words, s.store.Loop(regular.One, 0, most))
	}
	return words, why
}

func (s *Solver) splitLengths(x Symbol, known spectrum, why *reason) bool {
	if known.spelling.Unsure {
		why = join(why, s.cutOff[surrogate])
	}
	length := s.about(x).Length
	within := func(p regular.Progression, why *reason) {
		multiple := s.newVariable(0)
		s.require(multiple, why)
		for _, c := range p.Constraints(length, multiple.Terms[0].Var) {
			s.require(c.Form, why)
			if c.Equal {
				s.requireZero(c.Form, why)
			}
		}
	}
	var cases []entry
	for _, p := range known.Lengths {
		cases = append(cases, func(why *reason) { within(p, why) })
	}
	return s.either(why, false, cases...)
}
