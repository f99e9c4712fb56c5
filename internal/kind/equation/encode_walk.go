package equation

// Two terms are compared by an automaton whose state is a position in each. It
// skips padding on the left, else padding on the right, and else steps over a
// letter of both, which must be the same. It is deterministic, so the relation
// holds exactly when the walk reaches the end, and clauses can demand that it
// does or that it does not.

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/problem"
)

type walk struct {
	*encoder
	relation    problem.Relation
	left, right []place
	states      []cnf.Lit // by i*(len(right)+1) + j; 0 if no walk to the end passes there
}

// A stride is a move of the walk that is taken when both conditions hold.
type stride struct {
	when guard
	to   int
	// compares is set for the step over letters, which also needs them to be the same.
	compares bool
}

func (q *encoder) relation(r problem.Relation) {
	w := &walk{encoder: q, relation: r, left: q.places(r.Left), right: q.places(r.Right)}
	if r.Op == problem.SuffixOf {
		slices.Reverse(w.left)
		slices.Reverse(w.right)
	}
	q.Reserve(float64(len(w.left)) * float64(len(w.right)))
	w.states = make([]cnf.Lit, (len(w.left)+1)*(len(w.right)+1))
	starts := w.states[:1]
	if r.Op == problem.FactorOf {
		starts = w.states[:len(w.right)+1]
	}
	w.allocate(starts)
	if r.Negated {
		w.forbid(starts)
	} else {
		w.require(starts)
	}
}

func (w *walk) at(state int) (x, y place) {
	i, j := state/(len(w.right)+1), state%(len(w.right)+1)
	x, y = place{cell: []cnf.Lit{cnf.False}}, place{cell: []cnf.Lit{cnf.False}}
	if i < len(w.left) {
		x = w.left[i]
	}
	if j < len(w.right) {
		y = w.right[j]
	}
	return x, y
}

func (w *walk) finished(state int) bool {
	return state == len(w.states)-1 || w.relation.Op != problem.Equals && state >= len(w.left)*(len(w.right)+1)
}

// strides returns the three moves from a state. One that cannot be made leads to -1.
func (w *walk) strides(state int) [3]stride {
	x, y := w.at(state)
	down := len(w.right) + 1
	all := [3]stride{
		{guard{x.padding(), cnf.True}, state + down, false},
		{guard{x.padding().Not(), y.padding()}, state + 1, false},
		{guard{x.padding().Not(), y.padding().Not()}, state + down + 1, true},
	}
	for i, s := range all {
		if !s.when.possible() || s.compares && (len(x.cell) == 1 || len(y.cell) == 1 || x.serial+y.serial == 0 && &x.cell[0] != &y.cell[0]) {
			all[i].to = -1
		}
	}
	return all
}

// allocate gives a literal to each state that lies on a walk from a start to the end.
func (w *walk) allocate(starts []cnf.Lit) {
	for i := range starts {
		starts[i] = cnf.True
	}
	for state, l := range w.states {
		if l == 0 || w.finished(state) {
			continue
		}
		w.Tick()
		for _, s := range w.strides(state) {
			if s.to >= 0 {
				w.states[s.to] = cnf.True
			}
		}
	}
	for state := len(w.states) - 1; state >= 0; state-- {
		if w.states[state] == 0 {
			continue
		}
		strides := w.strides(state)
		w.states[state] = 0
		if w.finished(state) || slices.ContainsFunc(strides[:], func(s stride) bool { return w.lit(s.to) != cnf.False }) {
			w.states[state] = w.Formula.NewLit()
		}
	}
}

func (w *walk) lit(state int) cnf.Lit {
	if state < 0 || w.states[state] == 0 {
		return cnf.False
	}
	return w.states[state]
}

func (w *walk) require(starts []cnf.Lit) {
	w.Add(slices.DeleteFunc(slices.Clone(starts), func(l cnf.Lit) bool { return l == 0 })...)
	sources := map[int][]cnf.Lit{}
	for state, here := range w.states {
		if here == 0 {
			continue
		}
		if state >= len(starts) {
			w.Imply(here, sources[state])
			delete(sources, state)
		}
		if w.finished(state) {
			continue
		}
		var onward []cnf.Lit
		for _, s := range w.strides(state) {
			w.Add(here.Not(), s.when[0].Not(), s.when[1].Not(), w.lit(s.to))
			if w.lit(s.to) == cnf.False {
				continue
			}
			onward = append(onward, w.lit(s.to))
			sources[s.to] = append(sources[s.to], here)
			if s.compares {
				w.Add(here.Not(), s.when[0].Not(), s.when[1].Not(), w.sameLetter(w.at(state)))
			}
		}
		w.Imply(here, onward)
	}
}

func (w *walk) forbid(starts []cnf.Lit) {
	for state, here := range w.states {
		if here == 0 {
			continue
		}
		if state < len(starts) {
			w.Add(here)
		}
		if w.finished(state) {
			w.Add(here.Not())
			continue
		}
		for _, s := range w.strides(state) {
			if next := w.lit(s.to); next != cnf.False && s.compares {
				w.Add(here.Not(), s.when[0].Not(), s.when[1].Not(), w.sameLetter(w.at(state)).Not(), next)
			} else if next != cnf.False {
				w.Add(here.Not(), s.when[0].Not(), s.when[1].Not(), next)
			}
		}
	}
}

// sameLetter returns a literal for "the two places hold the same".
func (q *encoder) sameLetter(x, y place) cnf.Lit {
	if x.serial > y.serial {
		x, y = y, x
	}
	switch x.serial {
	case 0:
		return y.cell[slices.Index(x.cell, cnf.True)]
	case y.serial:
		return cnf.True
	}
	key := [2]int{x.serial, y.serial}
	if q.same[key] == 0 {
		same := q.Formula.NewLit()
		for value := range x.cell {
			q.always.Add(same.Not(), x.cell[value].Not(), y.cell[value])
			q.always.Add(same.Not(), x.cell[value], y.cell[value].Not())
			q.always.Add(same, x.cell[value].Not(), y.cell[value].Not())
		}
		q.same[key] = same
	}
	return q.same[key]
}

// A guard is true when both its literals are.
type guard [2]cnf.Lit

func (g guard) possible() bool { return g[0] != cnf.False && g[1] != cnf.False && g[0] != g[1].Not() }
