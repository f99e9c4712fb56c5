package integer

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lazy"
)

// Constraints that are clauses anyway are written by cnf, to a formula of their own, which is then handed over.

func (p *Posting) equalsInFormula(x View, value int) cnf.Lit {
	l := p.equals(x, value)
	switch l {
	case lazy.True:
		return cnf.True
	case lazy.False:
		return cnf.False
	}
	if _, known := p.inFormula[l]; !known {
		own := p.encoding.formula.NewLit()
		p.inFormula[l], p.inFormula[l.Not()], p.inSolver[own.Var()] = own, own.Not(), l
	}
	return p.inFormula[l]
}

func (p *Posting) importFormula() error {
	f := p.encoding.formula
	if err := f.Err(); err != nil {
		return err
	}
	lits := make([]lazy.Lit, f.Variables()+1)
	for v := 1; v < len(lits); v++ {
		var known bool
		if lits[v], known = p.inSolver[cnf.Var(v)]; !known {
			lits[v] = p.solver.NewBool()
		}
	}
	var translated []lazy.Lit
	for clause := range f.All() {
		translated = translated[:0]
		for _, l := range clause {
			if l > 0 {
				translated = append(translated, lits[l])
			} else {
				translated = append(translated, lits[-l].Not())
			}
		}
		p.encoding.tick()
		p.solver.Clause(translated...)
	}
	p.encoding.formula, p.encoding.builder, p.inFormula, p.inSolver = nil, nil, nil, nil
	return nil
}
