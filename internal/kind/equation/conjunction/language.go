package conjunction

import (
	"fmt"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

type language struct {
	dfa *automata.DFA // nil if the language was too large to analyse
	*regular.Spectrum
	empty bool
	only  *word               // if it has just one word
	hull  regular.Progression // holds all the lengths
}

func (v *Solver) language(paths []path) *language {
	key := fmt.Sprint(paths)
	if v.languages[key] == nil {
		l := &language{hull: regular.Progression{Step: 1, Last: -1}}
		d, err := v.intersect(paths)
		if err == nil {
			l.Spectrum = regular.NewSpectrum(layered{d}, automata.Start, func(steps int) bool { return steps < maxLayered })
		}
		if l.Spectrum != nil {
			l.dfa = d
			l.measure()
			v.spend(stepsPerTransition * d.States() * d.Symbols())
		}
		v.languages[key] = l
	}
	return v.languages[key]
}

func (v *Solver) intersect(paths []path) (all *automata.DFA, err error) {
	for _, p := range paths {
		d, err := dfa.Between(v.automata[p.automaton], p.from, func(q int) bool { return v.arrives(p, q) })
		if err == nil && all != nil {
			d, err = automata.Product(all, d)
		}
		if err != nil {
			return nil, err
		}
		all = d.Minimize()
	}
	return all, nil
}

// layered is a DFA as a [regular.Automaton].
type layered struct{ *automata.DFA }

func (d layered) AppendTargets(targets []int, state int) []int {
	for letter := range d.Symbols() {
		if target := d.Next(state, letter); target != automata.Dead {
			targets = append(targets, target)
		}
	}
	return targets
}

func (l *language) measure() {
	l.empty = len(l.Lengths) == 0
	if l.empty {
		return
	}
	l.hull = l.Hull
	// A minimal automaton for one word is a chain with one transition out of each state.
	if l.hull.First != l.hull.Last || l.dfa.States() != l.hull.First+1 {
		return
	}
	only := word{}
	for q := range l.dfa.States() {
		for letter := range l.dfa.Symbols() {
			if l.dfa.Next(q, letter) != automata.Dead {
				only = append(only, symbol(letter))
			}
		}
	}
	if len(only) == l.hull.First {
		l.only = &only
	}
}

// witness returns a word of one of the language's lengths.
func (l *language) witness(length lia.Int, alphabet []rune) *problem.Word {
	return l.Word(length, func(states []int, target int) (int, rune) {
		for letter := range l.dfa.Symbols() {
			for _, q := range states {
				if l.dfa.Next(q, letter) == target {
					return q, alphabet[letter]
				}
			}
		}
		panic("a layer holds a state that nothing leads to")
	})
}
