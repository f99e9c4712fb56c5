package align

import (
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
