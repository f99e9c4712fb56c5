package equation

// The sets of states that an automaton reaches after 0, 1, 2, ... letters must
// come to repeat. So the lengths of a regular language are a few arithmetic
// progressions, and a word of any such length is a short start, a power, and a
// short end.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// maxLayered limits the states, summed over lengths, that are kept for one language.
const maxLayered = 5_000_000

// A progression is first, first+step, ... up to last, or without end if last is negative.
type progression struct{ first, step, last int }

// constraints put the variable x in the progression, with the help of a spare variable.
func (p progression) constraints(x, spare int) []lia.Constraint {
	past := lia.Var(x).Shift(-p.first)
	constraints := []lia.Constraint{lia.Natural(past)}
	if p.step > 1 {
		constraints[0] = lia.Zero(past.Plus(lia.Of(-p.step), lia.Var(spare)))
	}
	if p.last >= 0 {
		constraints = append(constraints, lia.Natural(lia.Form{}.Minus(lia.Var(x)).Shift(p.last)))
	}
	return constraints
}

type language struct {
	dfa   *automata.DFA // nil if the language was too large to analyse
	empty bool
	only  *word // if it has just one word
	// layers[n] holds the states after n letters. After the last comes layers[loop] again.
	layers  [][]int
	loop    int
	lengths []progression
	hull    progression // holds all the lengths
}

func (v *Solver) language(paths []path) *language {
	key := fmt.Sprint(paths)
	if v.languages[key] == nil {
		l := &language{hull: progression{0, 1, -1}}
		if d, err := v.intersect(paths); err == nil && l.layer(d) {
			l.dfa = d
			l.measure()
			v.work += 20 * d.States() * d.Symbols()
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

func (l *language) layer(d *automata.DFA) bool {
	seenAt := map[string]int{}
	for states, room := []int{automata.Start}, maxLayered; room > 0; room -= len(states)*d.Symbols() + 1 {
		var key packer
		key.numbers(states...)
		if at, ok := seenAt[string(key)]; ok {
			l.loop = at
			return true
		}
		seenAt[string(key)] = len(l.layers)
		l.layers = append(l.layers, states)
		var next []int
		for _, q := range states {
			for letter := range d.Symbols() {
				if target := d.Next(q, letter); target != automata.Dead {
					next = append(next, target)
				}
			}
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return false
}

func (l *language) measure() {
	period, common := len(l.layers)-l.loop, new(big.Int)
	for n, states := range l.layers {
		if !slices.ContainsFunc(states, l.dfa.Accepting) {
			continue
		}
		switch last := len(l.lengths) - 1; {
		case n >= l.loop:
			l.lengths = append(l.lengths, progression{n, period, -1})
			common.GCD(nil, nil, common, big.NewInt(int64(period)))
		case last >= 0 && l.lengths[last].last == n-1:
			l.lengths[last].last = n
		default:
			l.lengths = append(l.lengths, progression{n, 1, n})
		}
		common.GCD(nil, nil, common, big.NewInt(int64(n-l.lengths[0].first)))
	}
	l.empty = len(l.lengths) == 0
	if l.empty {
		return
	}
	l.hull = progression{l.lengths[0].first, int(common.Int64()), l.lengths[len(l.lengths)-1].last}
	// A minimal automaton for one word is a chain with one transition out of each state.
	if l.hull.first != l.hull.last || l.dfa.States() != l.hull.first+1 {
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
	if len(only) == l.hull.first {
		l.only = &only
	}
}

func (l *language) layerAt(n lia.Int) int {
	if n.Cmp(lia.Of(l.loop)) < 0 {
		return n.Clamp(l.loop)
	}
	_, rest := n.Sub(lia.Of(l.loop)).DivMod(lia.Of(len(l.layers) - l.loop))
	return l.loop + rest.Clamp(len(l.layers))
}

// witness returns a word of one of the language's lengths, walking back from its end.
func (l *language) witness(length lia.Int, alphabet []rune) *problem.Word {
	final := l.layers[l.layerAt(length)]
	state := final[slices.IndexFunc(final, l.dfa.Accepting)]
	var backwards []rune
	forwards := func(letters []rune) *problem.Word {
		letters = slices.Clone(letters)
		slices.Reverse(letters)
		return problem.Text(string(letters))
	}
	tail := problem.Text("")
	seenAt := map[[2]int]int{}
	for length.Sign() > 0 {
		here := [2]int{state, l.layerAt(length)}
		if at, ok := seenAt[here]; ok {
			// The walk has come round, and can do so as long as it stays within the repeating layers.
			lap := lia.Of(len(backwards) - at)
			laps, _ := length.Sub(lia.Of(l.loop)).DivMod(lap)
			tail = problem.Concat(problem.Repeat(forwards(backwards[at:]), laps.Add(lia.Of(1)).Big()), forwards(backwards[:at]))
			length = length.Sub(laps.Mul(lap))
			backwards = nil
			seenAt = nil
			continue
		} else if seenAt != nil {
			seenAt[here] = len(backwards)
		}
		length = length.Sub(lia.Of(1))
		var letter int
		state, letter = l.predecessor(l.layers[l.layerAt(length)], state)
		backwards = append(backwards, alphabet[letter])
	}
	return problem.Concat(forwards(backwards), tail)
}

func (l *language) predecessor(states []int, target int) (state, letter int) {
	for letter := range l.dfa.Symbols() {
		for _, q := range states {
			if l.dfa.Next(q, letter) == target {
				return q, letter
			}
		}
	}
	panic("a layer holds a state that nothing leads to")
}
