package ring

import (
	"cmp"
	"slices"
)

// Probings are the ways to test for the symmetries that the period misses: on
// prefixes with earlier comparisons remembered, on prefixes afresh, or only on
// whole sequences.
var Probings = []string{"incremental", "internal", "leaf"}

// A prober compares a sequence with minimal renamings of its own turns.
type prober struct {
	x     []int
	step  int
	mode  string
	turns []Turn // those that a whole sequence must still be compared with

	class [][]int // by symbol; class[a][0] names the class
	rank  []int   // by symbol: its place in its class
	used  []int   // by class: members that have occurred

	first, last []int // by symbol: where it occurs, or -1
	previous    []int // by position: where its value occurred before, or -1
	// tied[q] is the position up to which the suffix from q renames to the prefix.
	tied []int

	name, given []int // scratch for one renaming
}

func newProber(r Ring, mode string, x []int) *prober {
	none := func(n int) []int { return slices.Repeat([]int{-1}, n) }
	p := &prober{
		x: x, step: r.Step, mode: cmp.Or(mode, Probings[0]), turns: r.Turns(),
		rank: make([]int, r.Symbols), used: make([]int, r.Symbols), name: make([]int, r.Symbols), given: make([]int, r.Symbols),
		first: none(r.Symbols), last: none(r.Symbols), previous: none(r.Length), tied: none(r.Length),
	}
	for a := range r.Symbols {
		p.class = append(p.class, []int{a})
	}
	for _, class := range r.Classes {
		for rank, a := range class {
			p.class[a], p.rank[a] = class, rank
		}
	}
	if r.Step == 1 && len(r.Classes) == 0 { // the period settles every rotation
		p.mode, p.turns = "leaf", slices.DeleteFunc(p.turns, func(t Turn) bool { return t.Direction == 1 })
	}
	return p
}

// inOrder is Algorithm 1: of the unused members of a class, only the first is worth trying.
func (p *prober) inOrder(value int) bool { return p.rank[value] <= p.used[p.class[value][0]] }

func (p *prober) place(j, value int) {
	p.x[j], p.previous[j], p.last[value] = value, p.last[value], j
	if p.previous[j] < 0 {
		p.first[value] = j
		p.used[p.class[value][0]]++
	}
}

func (p *prober) lift(j int) {
	value := p.x[j]
	p.last[value] = p.previous[j]
	if p.previous[j] < 0 {
		p.first[value] = -1
		p.used[p.class[value][0]]--
	}
}

// probe reports whether no suffix of x[:j+1] renames to less than the prefix.
func (p *prober) probe(j int) bool {
	if p.mode == "leaf" {
		return true
	}
	afresh := p.mode == "internal"
	for q := j - j%p.step; q > 0; q -= p.step {
		if afresh {
			if p.renamesLower(Turn{Start: q, Direction: 1}, j+1-q) {
				return false
			}
		} else if q == j || p.tied[q] >= j-1 {
			switch name := p.nameFrom(q, j); {
			case name < p.x[j-q]:
				return false
			case name == p.x[j-q]:
				p.tied[q] = j
			default:
				p.tied[q] = j - 1
			}
		}
	}
	return true
}

// nameFrom returns what x[j] is renamed to in the suffix from q, given that
// x[q:j] renames to the prefix. The prefix itself then records the renaming.
func (p *prober) nameFrom(q, j int) int {
	if before := p.previous[j]; before >= q {
		return p.x[before-q]
	}
	class := p.class[p.x[j]]
	return class[slices.IndexFunc(class, func(a int) bool { return p.first[a] < 0 || p.first[a] >= j-q })]
}

func (p *prober) probeLeaf() bool {
	return !slices.ContainsFunc(p.turns, func(t Turn) bool { return p.renamesLower(t, len(p.x)) })
}

// renamesLower reports whether the first values of a turn, minimally renamed, are below the prefix.
func (p *prober) renamesLower(t Turn, length int) bool {
	clear(p.name) // 1 + the new name
	clear(p.given)
	at := t.Start
	for _, want := range p.x[:length] {
		value := p.x[at]
		if class := p.class[value]; p.name[value] == 0 {
			p.name[value] = 1 + class[p.given[class[0]]]
			p.given[class[0]]++
		}
		if name := p.name[value] - 1; name != want {
			return name < want
		}
		at += t.Direction
		if at < 0 || at == len(p.x) {
			at -= t.Direction * len(p.x)
		}
	}
	return false
}
