package regular

// The sets of states that an automaton reaches after 0, 1, 2, ... letters must
// come to repeat. So the lengths of a regular language are a few arithmetic
// progressions, and a word of any such length is a short start, a power, and a
// short end.

import (
	"encoding/binary"
	"slices"

	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// A Progression is First, First+Step, ... up to Last, or without end if Last is negative.
type Progression struct{ First, Step, Last int }

// Constraints put a length in the progression, with the help of a spare natural number.
func (p Progression) Constraints(length lia.Form, spare int) []lia.Constraint {
	past := length.Shift(-p.First)
	constraints := []lia.Constraint{lia.Natural(past)}
	if p.Step > 1 {
		constraints[0] = lia.Zero(past.Plus(lia.Of(-p.Step), lia.Var(spare)))
	}
	if p.Last >= 0 {
		constraints = append(constraints, lia.Natural(lia.Form{}.Minus(length).Shift(p.Last)))
	}
	return constraints
}

// An Automaton is what a [Spectrum] needs to know of one, deterministic or not.
type Automaton interface {
	Accepting(state int) bool
	// AppendTargets appends the states that one letter leads to.
	AppendTargets(targets []int, state int) []int
}

// A Spectrum is the lengths of an automaton's words.
type Spectrum struct {
	Lengths []Progression
	Hull    Progression // holds all the lengths, if there are any

	automaton Automaton
	// layers[n] holds the states after n letters. After the last comes layers[loop] again.
	layers [][]int
	loop   int
}

// NewSpectrum returns nil once it cannot afford the steps that it has taken.
func NewSpectrum(a Automaton, start int, affords func(steps int) bool) *Spectrum {
	s := &Spectrum{automaton: a}
	seenAt := map[string]int{}
	for states, steps := []int{start}, 0; affords(steps); {
		var key []byte
		for _, q := range states {
			key = binary.AppendUvarint(key, uint64(q))
		}
		if at, ok := seenAt[string(key)]; ok {
			s.loop = at
			s.measure()
			return s
		}
		seenAt[string(key)] = len(s.layers)
		s.layers = append(s.layers, states)
		var next []int
		for _, q := range states {
			next = a.AppendTargets(next, q)
		}
		steps += len(states) + len(next) + 1
		slices.Sort(next)
		states = slices.Clone(slices.Compact(next))
	}
	return nil
}

func (s *Spectrum) measure() {
	period, common := len(s.layers)-s.loop, 0
	for n, states := range s.layers {
		if !slices.ContainsFunc(states, s.automaton.Accepting) {
			continue
		}
		switch last := len(s.Lengths) - 1; {
		case n >= s.loop:
			s.Lengths = append(s.Lengths, Progression{n, period, -1})
			common = arith.GCD(common, period)
		case last >= 0 && s.Lengths[last].Last == n-1:
			s.Lengths[last].Last = n
		default:
			s.Lengths = append(s.Lengths, Progression{n, 1, n})
		}
		common = arith.GCD(common, n-s.Lengths[0].First)
	}
	if len(s.Lengths) > 0 {
		s.Hull = Progression{s.Lengths[0].First, common, s.Lengths[len(s.Lengths)-1].Last}
	}
}

func (s *Spectrum) layerAt(n lia.Int) int {
	if n.Cmp(lia.Of(s.loop)) < 0 {
		return n.Clamp(s.loop)
	}
	_, rest := n.Sub(lia.Of(s.loop)).DivMod(lia.Of(len(s.layers) - s.loop))
	return s.loop + rest.Clamp(len(s.layers))
}

// Has reports whether some word has so many letters.
func (s *Spectrum) Has(length lia.Int) bool {
	return slices.ContainsFunc(s.layers[s.layerAt(length)], s.automaton.Accepting)
}

// Word returns a word of one of the lengths, walking back from its end. At each step,
// predecessor picks one of some states, and a letter that leads from it to the target.
func (s *Spectrum) Word(length lia.Int, predecessor func(states []int, target int) (int, rune)) *problem.Word {
	final := s.layers[s.layerAt(length)]
	state := final[slices.IndexFunc(final, s.automaton.Accepting)]
	var backwards []rune
	forwards := func(letters []rune) *problem.Word {
		letters = slices.Clone(letters)
		slices.Reverse(letters)
		return problem.Text(string(letters))
	}
	tail := problem.Text("")
	seenAt := map[[2]int]int{}
	for length.Sign() > 0 {
		here := [2]int{state, s.layerAt(length)}
		if at, ok := seenAt[here]; ok {
			// The walk has come round, and can do so as long as it stays within the repeating layers.
			lap := lia.Of(len(backwards) - at)
			laps, _ := length.Sub(lia.Of(s.loop)).DivMod(lap)
			tail = problem.Concat(problem.Repeat(forwards(backwards[at:]), laps.Add(lia.Of(1)).Big()), forwards(backwards[:at]))
			length = length.Sub(laps.Mul(lap))
			backwards = nil
			seenAt = nil
			continue
		} else if seenAt != nil {
			seenAt[here] = len(backwards)
		}
		length = length.Sub(lia.Of(1))
		var letter rune
		state, letter = predecessor(s.layers[s.layerAt(length)], state)
		backwards = append(backwards, letter)
	}
	return problem.Concat(forwards(backwards), tail)
}

// A Spelling is a store seen as an automaton over the spellable letters.
type Spelling struct {
	*Store
	// Unsure is set once an arc has been passed over that only surrogates take.
	Unsure bool
}

// Accepting implements [Automaton].
func (a *Spelling) Accepting(state int) bool { return a.Nullable(Language(state)) }

// AppendTargets implements [Automaton].
func (a *Spelling) AppendTargets(targets []int, state int) []int {
	for _, arc := range a.Arcs(Language(state)) {
		if arc.Letters.onlySurrogates() {
			a.Unsure = true
		} else {
			targets = append(targets, int(arc.To))
		}
	}
	return targets
}

// Predecessor returns a function for [Spectrum.Word] that picks letters by one choice.
func (a *Spelling) Predecessor(choice int) func(states []int, target int) (int, rune) {
	return func(states []int, target int) (int, rune) {
		for _, q := range states {
			for _, arc := range a.Arcs(Language(q)) {
				if int(arc.To) == target && !arc.Letters.onlySurrogates() {
					return q, arc.Letters.Pick(choice)
				}
			}
		}
		panic("a layer holds a state that nothing leads to")
	}
}
