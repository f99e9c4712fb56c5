package cnf

// supports collects, for each of some literals, the reasons it may be true.
type supports struct {
	lits    []Lit
	reasons [][]Lit
}

func newSupports(lits []Lit) supports { return supports{lits, make([][]Lit, len(lits))} }

func (s supports) add(index int, reason Lit) { s.reasons[index] = append(s.reasons[index], reason) }

func (s supports) require(b *Builder) {
	for i, l := range s.lits {
		if l != False {
			b.imply(l, s.reasons[i])
		}
	}
}
