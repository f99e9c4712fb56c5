package sat

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/disjoint"
)

// A Part is some clauses of a formula that share no variable with the others, with its variables numbered anew.
type Part struct {
	Formula *cnf.Formula
	Cells   [][]cnf.Lit
	from    []cnf.Var
}

// Insert puts a model of the part into one of the whole formula.
func (p *Part) Insert(model, whole cnf.Assignment) {
	for i, v := range p.from {
		whole[v-1] = model[i]
	}
}

// Separate propagates units, and returns the parts that hold a cell which is still open. It only counts
// those that are one variable in no clause.
func Separate(f *cnf.Formula, cells [][]cnf.Lit) (parts []*Part, free int) {
	r := reduce(f, nil, 0)
	if r == nil {
		return nil, 0
	}
	joined := disjoint.Sets(nil).Reset(len(r.from) + 1)
	find := func(l cnf.Lit) int32 { return joined.Find(int32(l.Var())) }
	join := func(lits []cnf.Lit) {
		for _, l := range lits {
			joined.Join(int32(lits[0].Var()), int32(l.Var()))
		}
	}
	var lits []cnf.Lit
	var open bool
	constrained := make([]bool, len(joined))
	for clause := range f.All() {
		if lits, open = r.appendClause(lits[:0], clause); open {
			join(lits)
			for _, l := range lits {
				constrained[l.Var()] = true
			}
		}
	}
	var openCells [][]cnf.Lit
	for _, cell := range cells {
		if lits, open := r.appendClause(nil, cell); open && len(lits) > 0 {
			join(lits)
			for _, l := range lits {
				constrained[l.Var()] = constrained[l.Var()] || !isBit(lits)
			}
			openCells = append(openCells, lits)
		}
	}

	byLeader, local := map[int32]*Part{}, make([]cnf.Lit, len(joined))
	renumbered := func(p *Part, lits []cnf.Lit) []cnf.Lit {
		for i, l := range lits {
			if local[l.Var()] == 0 {
				local[l.Var()] = p.Formula.NewLit()
				p.from = append(p.from, r.from[l.Var()-1].Var())
			}
			if lits[i] = local[l.Var()]; l < 0 {
				lits[i] = lits[i].Not()
			}
		}
		return lits
	}
	for _, cell := range openCells {
		v := find(cell[0])
		if !constrained[cell[0].Var()] {
			if local[v] == 0 {
				local[v] = cnf.True
				free++
			}
			continue
		}
		if byLeader[v] == nil {
			byLeader[v] = &Part{Formula: new(cnf.Formula)}
			parts = append(parts, byLeader[v])
		}
		byLeader[v].Cells = append(byLeader[v].Cells, renumbered(byLeader[v], cell))
	}
	for clause := range f.All() {
		if lits, open = r.appendClause(lits[:0], clause); open {
			if p := byLeader[find(lits[0])]; p != nil {
				p.Formula.Add(renumbered(p, lits)...)
			}
		}
	}
	return parts, free
}

func isBit(cell []cnf.Lit) bool { return len(cell) == 2 && cell[0] == cell[1].Not() }
