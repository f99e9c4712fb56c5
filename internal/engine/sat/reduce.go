package sat

import (
	"math/rand/v2"
	"slices"

	"github.com/satomata/satomata/cnf"
)

// A reduction is a formula after unit propagation, with the open variables
// renumbered. gophersat pays for every variable at each conflict and rescans
// all clauses for each unit, so it is given neither.
type reduction struct {
	// to[v] is True or False for a decided variable, or else its new literal.
	to []cnf.Lit
	// from[n-1] is the literal whose new number is n.
	from []cnf.Lit
	// occurs is kept for steering.
	occurs *occurrences
}

func (r *reduction) lit(l cnf.Lit) cnf.Lit {
	switch {
	case l == cnf.True || l == cnf.False:
		return l
	case l < 0:
		return r.to[-l].Not()
	}
	return r.to[l]
}

// appendClause adds the new literals of a clause. It adds none, and is not open, if the clause holds already.
func (r *reduction) appendClause(lits, clause []cnf.Lit) (longer []cnf.Lit, open bool) {
	longer = lits
	for _, l := range clause {
		switch l = r.lit(l); l {
		case cnf.True:
			return lits, false
		case cnf.False:
		default:
			longer = append(longer, l)
		}
	}
	return longer, true
}

// reduce returns nil if propagation finds a conflict. A seed other than 0
// shuffles the new numbers, and with them the solver's first decisions.
func reduce(f *cnf.Formula, fixed []cnf.Lit, seed uint64) *reduction {
	r := &reduction{to: make([]cnf.Lit, f.Variables()+1), occurs: newOccurrences(f)}
	if r.occurs.empty || !r.occurs.propagate(r, slices.Concat(fixed, r.occurs.units), true) {
		return nil
	}
	for v := 1; v < len(r.to); v++ {
		if r.to[v] == 0 {
			r.from = append(r.from, cnf.Lit(v))
		}
	}
	if seed != 0 {
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(r.from), func(i, j int) { r.from[i], r.from[j] = r.from[j], r.from[i] })
	}
	for n, v := range r.from {
		r.to[v] = cnf.Lit(n + 1)
	}
	return r
}

// steer renumbers and negates variables so that a solver first tries the preferred literals, in their order. It does nothing if preferred is nil.
func (r *reduction) steer(preferred []cnf.Lit, first bool) {
	occurs := r.occurs
	if r.occurs = nil; preferred == nil {
		return
	}
	guess := &reduction{to: slices.Clone(r.to)}
	for _, v := range r.from {
		guess.to[v] = 0
	}
	occurs.propagate(guess, slices.Clone(preferred), false)
	// Solvers start from the highest number.
	leading := make([]bool, len(r.to))
	var order []cnf.Lit
	for _, l := range preferred {
		if now := r.lit(l); now != cnf.True && now != cnf.False && !leading[l.Var()] {
			leading[l.Var()], order = true, append(order, cnf.Lit(l.Var()))
		}
	}
	slices.Reverse(order)
	r.from = append(slices.DeleteFunc(r.from, func(v cnf.Lit) bool { return leading[v] }), order...)
	for n, v := range r.from {
		r.to[v] = cnf.Lit(n + 1)
		if (guess.to[v] == cnf.True) != first {
			r.to[v], r.from[n] = r.to[v].Not(), v.Not()
		}
	}
}

// occurrences says in which clauses each literal is, and what is left of each clause.
type occurrences struct {
	variables int
	starts    []int32 // by literal, into clauses
	clauses   []int32
	// For each clause: how many literals are not yet false, and their exclusive
	// or, which is the literal itself when one is left.
	open  []int32
	left  []cnf.Lit
	units []cnf.Lit
	empty bool
}

func (o *occurrences) slot(l cnf.Lit) int { return int(l) + o.variables }

func newOccurrences(f *cnf.Formula) *occurrences {
	o := &occurrences{
		variables: f.Variables(), starts: make([]int32, 2*f.Variables()+3), clauses: make([]int32, f.Literals()),
		open: make([]int32, 0, f.Clauses()), left: make([]cnf.Lit, 0, f.Clauses()),
	}
	for clause := range f.All() {
		var sum cnf.Lit
		for _, l := range clause {
			sum ^= l
			o.starts[o.slot(l)+2]++
		}
		o.open, o.left = append(o.open, int32(len(clause))), append(o.left, sum)
		o.empty = o.empty || len(clause) == 0
		if len(clause) == 1 {
			o.units = append(o.units, sum)
		}
	}
	for i := 1; i < len(o.starts); i++ {
		o.starts[i] += o.starts[i-1]
	}
	// Filling a literal's range moves its start up to where the next one's belongs.
	var c int32
	for clause := range f.All() {
		for _, l := range clause {
			o.clauses[o.starts[o.slot(l)+1]] = c
			o.starts[o.slot(l)+1]++
		}
		c++
	}
	return o
}

// propagate makes literals true in r, and what they imply. If strict it stops at a conflict, and otherwise the earlier literal stands.
func (o *occurrences) propagate(r *reduction, queue []cnf.Lit, strict bool) bool {
	for i := 0; i < len(queue); i++ {
		l := queue[i]
		if value := r.lit(l); value == cnf.False && strict {
			return false
		} else if value != 0 {
			continue
		}
		r.to[l.Var()] = cnf.True
		if l < 0 {
			r.to[l.Var()] = cnf.False
		}
		for _, c := range o.clauses[o.starts[o.slot(-l)]:o.starts[o.slot(-l)+1]] {
			o.left[c] ^= -l
			o.open[c]--
			if o.open[c] == 1 {
				queue = append(queue, o.left[c])
			}
		}
	}
	return true
}

// expand turns a model of the reduced formula into one of the original.
func (r *reduction) expand(model []bool) cnf.Assignment {
	full := make(cnf.Assignment, len(r.to)-1)
	for v := range full {
		full[v] = cnf.Assignment(model).Holds(r.to[v+1])
	}
	return full
}

// Propagate assumes the fixed literals and returns a test for those that unit
// propagation then decides, with the number of variables left. The test is nil
// if propagation finds a conflict.
func Propagate(f *cnf.Formula, fixed []cnf.Lit) (decided func(cnf.Lit) bool, open int) {
	r := reduce(f, fixed, 0)
	if r == nil {
		return nil, 0
	}
	return func(l cnf.Lit) bool { return r.lit(l) == cnf.True || r.lit(l) == cnf.False }, len(r.from)
}
