package sat

import (
	"math/rand/v2"

	"github.com/satomata/satomata/encode"
)

// A reduction is a formula after unit propagation, with the open variables
// renumbered. gophersat pays for every variable at each conflict and rescans
// all clauses for each unit, so it is given neither.
type reduction struct {
	// to[v] is True or False for a decided variable, or else its new number.
	to []encode.Lit
	// from[n-1] is the variable whose new number is n.
	from []encode.Var
}

func (r *reduction) lit(l encode.Lit) encode.Lit {
	switch {
	case l == encode.True || l == encode.False:
		return l
	case l < 0:
		return r.to[-l].Not()
	}
	return r.to[l]
}

// reduce returns nil if propagation finds a conflict. A seed other than 0
// shuffles the new numbers, and with them the solver's first decisions.
func reduce(f *encode.Formula, fixed []encode.Lit, seed uint64) *reduction {
	r := &reduction{to: make([]encode.Lit, f.Variables()+1)}
	if !r.propagate(f, fixed) {
		return nil
	}
	for v := 1; v < len(r.to); v++ {
		if r.to[v] == 0 {
			r.from = append(r.from, encode.Var(v))
		}
	}
	if seed != 0 {
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(r.from), func(i, j int) { r.from[i], r.from[j] = r.from[j], r.from[i] })
	}
	for n, v := range r.from {
		r.to[v] = encode.Lit(n + 1)
	}
	return r
}

func (r *reduction) propagate(f *encode.Formula, fixed []encode.Lit) bool {
	// For each clause: how many literals are not yet false, and their exclusive
	// or, which is the literal itself when one is left.
	open := make([]int32, 0, f.Clauses())
	left := make([]encode.Lit, 0, f.Clauses())
	queue := append([]encode.Lit(nil), fixed...)
	slot := func(l encode.Lit) int { return int(l) + f.Variables() }
	ends := make([]int32, 2*f.Variables()+2)
	for clause := range f.All() {
		var sum encode.Lit
		for _, l := range clause {
			sum ^= l
			ends[slot(l)+1]++
		}
		open = append(open, int32(len(clause)))
		left = append(left, sum)
		if len(clause) == 0 {
			return false
		} else if len(clause) == 1 {
			queue = append(queue, sum)
		}
	}
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	starts := append([]int32(nil), ends...)
	occurrences := make([]int32, f.Literals())
	var c int32
	for clause := range f.All() {
		for _, l := range clause {
			occurrences[ends[slot(l)]] = c
			ends[slot(l)]++
		}
		c++
	}

	for i := 0; i < len(queue); i++ {
		l := queue[i]
		if value := r.lit(l); value == encode.False {
			return false
		} else if value == encode.True {
			continue
		}
		r.to[l.Var()] = encode.True
		if l < 0 {
			r.to[l.Var()] = encode.False
		}
		for _, c := range occurrences[starts[slot(-l)]:ends[slot(-l)]] {
			left[c] ^= -l
			open[c]--
			if open[c] == 1 {
				queue = append(queue, left[c])
			}
		}
	}
	return true
}

// expand turns a model of the reduced formula into one of the original.
func (r *reduction) expand(model []bool) encode.Assignment {
	full := make(encode.Assignment, len(r.to)-1)
	for v := range full {
		full[v] = encode.Assignment(model).Holds(r.to[v+1])
	}
	return full
}

// Propagate assumes the fixed literals and returns a test for those that unit
// propagation then decides, with the number of variables left. The test is nil
// if propagation finds a conflict.
func Propagate(f *encode.Formula, fixed []encode.Lit) (decided func(encode.Lit) bool, open int) {
	r := reduce(f, fixed, 0)
	if r == nil {
		return nil, 0
	}
	return func(l encode.Lit) bool { return r.lit(l) == encode.True || r.lit(l) == encode.False }, len(r.from)
}
