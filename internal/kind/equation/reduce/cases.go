package reduce

import (
	"math/big"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/problem"
)

// Case returns atoms that a model of the formula makes true, and that are enough to make the problem's assertions true.
func (d *Reduction) Case(model cnf.Assignment) (atoms []cnf.Lit) {
	seen := make([]bool, d.Formula.Variables()+1)
	var queue []cnf.Lit
	need := func(l cnf.Lit) {
		if l != cnf.True && !seen[l.Var()] {
			seen[l.Var()] = true
			queue = append(queue, l)
		}
	}
	for _, root := range d.roots {
		need(root)
	}
	for i := 0; i < len(queue); i++ {
		l := queue[i]
		for _, input := range d.gates[l] {
			need(input)
		}
		if inputs := d.gates[l.Not()]; inputs != nil {
			first := slices.IndexFunc(inputs, func(input cnf.Lit) bool { return !model.Holds(input) && seen[input.Var()] })
			if first < 0 {
				first = slices.IndexFunc(inputs, func(input cnf.Lit) bool { return !model.Holds(input) })
			}
			need(inputs[first].Not())
		}
		if c, ok := d.meanings[l]; ok {
			atoms = append(atoms, l)
			d.variablesOf(c, func(v int) {
				if definition, ok := d.definitions[v]; ok {
					need(definition)
				}
			})
		}
	}
	return atoms
}

// Constraints returns what some atoms say.
func (d *Reduction) Constraints(atoms []cnf.Lit) []align.Constraint {
	constraints := make([]align.Constraint, len(atoms))
	for i, l := range atoms {
		constraints[i] = d.meanings[l]
	}
	return constraints
}

// Solution reads the problem's variables from a model of the formula, and from values under which its case holds.
func (d *Reduction) Solution(model cnf.Assignment, word func(align.Word) *problem.Word, number func(lia.Form) lia.Int) problem.Substitution {
	s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}}
	for name, w := range d.words {
		s.Words[name] = word(w)
	}
	for name, f := range d.integers {
		s.Integers[name] = number(f).Big()
	}
	if len(d.booleans) > 0 {
		s.Booleans = map[string]bool{}
	}
	for name, l := range d.booleans {
		s.Booleans[name] = model.Holds(l)
	}
	return s
}
