package conjunction

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/satomata/satomata/automata"
)

// accepting, as the end of a path, is any accepting state.
const accepting = -2

// A path is the words that take one of the solver's automata from a state to a state.
type path struct{ automaton, from, to int }

// A member says that a word is on a path.
type member struct {
	word word
	path
}

// plain reports whether the member speaks of just one unknown.
func (m member) plain() bool { return len(m.word) == 1 }

func (v *Solver) register(d *automata.DFA) int {
	v.automata = append(v.automata, d)
	return len(v.automata) - 1
}

// small returns the path through an automaton that is too small to fail, made once for each key.
func (v *Solver) small(key string, step func(state, letter int) (int, bool), accept func(int) bool) path {
	if _, ok := v.cycles[key]; !ok {
		d, err := automata.Build(len(v.alphabet.Letters), 0, step, accept)
		if err != nil {
			panic(err)
		}
		v.cycles[key] = v.register(d.Minimize())
	}
	return path{v.cycles[key], automata.Start, accepting}
}

// conjugators are the words X with uX = Xw: the prefixes of uuu... that stop where u turns into w.
func (v *Solver) conjugators(u, w word) path {
	return v.small(fmt.Sprint(u, w),
		func(read, letter int) (int, bool) { return (read + 1) % len(u), symbol(letter) == u[read] },
		func(read int) bool { return slices.Equal(slices.Concat(u[read:], u[:read]), w) })
}

func (v *Solver) usableLetters() path {
	return v.small("usable", func(_, letter int) (int, bool) { return 0, letter < v.alphabet.Usable }, func(int) bool { return true })
}

func (v *Solver) arrives(p path, state int) bool {
	return state == p.to || p.to == accepting && v.automata[p.automaton].Accepting(state)
}

// reachable returns the states that w can lead to, whatever its unknowns stand for.
func (v *Solver) reachable(p path, w word) []int {
	d, states := v.automata[p.automaton], []int{p.from}
	seen := make([]bool, d.States())
	for _, s := range w {
		var next []int
		visit := func(q int) {
			if q != automata.Dead && !seen[q] {
				seen[q] = true
				next = append(next, q)
			}
		}
		for _, q := range states {
			if s.IsLetter() {
				q = d.Next(q, int(s))
			}
			visit(q)
		}
		for i := 0; i < len(next) && s.IsUnknown(); i++ {
			for letter := range d.Symbols() {
				visit(d.Next(next[i], letter))
			}
		}
		for _, q := range next {
			seen[q] = false
		}
		states = next
		v.spend(len(states))
	}
	return states
}

func (v *Solver) simplifyMembers(s *system) string {
	kept := s.members[:0]
	for _, m := range s.members {
		for len(m.word) > 0 && m.word[0].IsLetter() {
			m.from = v.automata[m.automaton].Next(m.from, int(m.word[0]))
			m.word = m.word[1:]
		}
		if m.from == automata.Dead || !m.plain() && !slices.ContainsFunc(v.reachable(m.path, m.word), func(q int) bool { return v.arrives(m.path, q) }) {
			return byLanguages
		}
		if len(m.word) > 0 {
			kept = append(kept, m)
		}
	}
	order := func(a, b member) int {
		return cmp.Or(slices.Compare(a.word, b.word), a.automaton-b.automaton, a.from-b.from, a.to-b.to)
	}
	slices.SortFunc(kept, order)
	s.members = slices.CompactFunc(kept, func(a, b member) bool { return order(a, b) == 0 })
	for x, l := range v.languagesOf(s) {
		if l.empty {
			return byLanguages
		}
		if l.only != nil { // binding reorders the members, so one at a time
			s.bind(unknown(x), *l.only)
			break
		}
	}
	return ""
}

// splitMember makes a case for each state that the first unknown of a member may lead to.
func (v *Solver) splitMember(s *system, i int) []*system {
	m := s.members[i]
	var cases []*system
	for _, q := range v.reachable(m.path, m.word[:1]) {
		c := s.child()
		c.members[i] = member{m.word[:1], path{m.automaton, m.from, q}}
		c.members = append(c.members, member{m.word[1:], path{m.automaton, q, m.to}})
		cases = append(cases, c)
	}
	return cases
}

// languagesOf yields each unknown that has plain members, with the words that meet them all.
func (v *Solver) languagesOf(s *system) iter.Seq2[int, *language] {
	return func(yield func(int, *language) bool) {
		if len(s.members) == 0 {
			return
		}
		paths := make([][]path, len(s.nonEmpty))
		for _, m := range s.members {
			if m.plain() && m.word[0].IsUnknown() {
				paths[m.word[0].Number()] = append(paths[m.word[0].Number()], m.path)
			}
		}
		for x := range paths {
			if paths[x] != nil && !yield(x, v.language(paths[x])) {
				return
			}
		}
	}
}
