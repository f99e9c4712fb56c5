package encode

import (
	"iter"
	"math"
)

// A Var is a Boolean variable, numbered from 1 as in DIMACS.
type Var int32

// A Lit is a variable or its negation, written as in DIMACS, or a constant.
type Lit int32

// The constants. They never appear in a stored clause.
const (
	True  Lit = math.MaxInt32
	False     = -True
)

// Not returns the opposite literal.
func (l Lit) Not() Lit { return -l }

// Var returns the variable of a literal that is not a constant.
func (l Lit) Var() Var { return Var(max(l, -l)) }

// An Assignment gives variable v the value at index v-1.
type Assignment []bool

// Holds reports whether the assignment makes l true.
func (a Assignment) Holds(l Lit) bool {
	if l == True || l == False {
		return l == True
	}
	return a[l.Var()-1] == (l > 0)
}

// A Formula is a conjunction of clauses. The zero value is empty and true.
type Formula struct {
	variables, clauses int
	lits               []Lit // each clause ends in 0
	seen               []Lit // by variable, its literal in the clause being added
}

// Variables returns the number of variables.
func (f *Formula) Variables() int { return f.variables }

// Clauses returns the number of clauses.
func (f *Formula) Clauses() int { return f.clauses }

// Literals returns the total length of the clauses.
func (f *Formula) Literals() int { return len(f.lits) - f.clauses }

// NewLit allocates a variable and returns it as a positive literal.
func (f *Formula) NewLit() Lit {
	f.variables++
	f.seen = append(f.seen, 0)
	return Lit(f.variables)
}

// Add adds a clause over allocated variables. Constants are folded, repeats
// are dropped, and a clause that always holds is left out.
func (f *Formula) Add(clause ...Lit) {
	start := len(f.lits)
	satisfied := false
	for _, l := range clause {
		if l == False {
			continue
		}
		if l == True || f.seen[l.Var()-1] == -l {
			satisfied = true
			break
		}
		if f.seen[l.Var()-1] == 0 {
			f.seen[l.Var()-1] = l
			f.lits = append(f.lits, l)
		}
	}
	for _, l := range f.lits[start:] {
		f.seen[l.Var()-1] = 0
	}
	if satisfied {
		f.lits = f.lits[:start]
		return
	}
	f.lits = append(f.lits, 0)
	f.clauses++
}

// All yields each clause, which the caller must not change.
func (f *Formula) All() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		start := 0
		for i, l := range f.lits {
			if l != 0 {
				continue
			}
			if !yield(f.lits[start:i:i]) {
				return
			}
			start = i + 1
		}
	}
}

// SatisfiedBy reports whether a assigns every variable and satisfies every clause.
func (f *Formula) SatisfiedBy(a Assignment) bool {
	if len(a) < f.variables {
		return false
	}
	satisfied := false
	for _, l := range f.lits {
		if l != 0 {
			satisfied = satisfied || a.Holds(l)
		} else if !satisfied {
			return false
		} else {
			satisfied = false
		}
	}
	return true
}
