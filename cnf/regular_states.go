package cnf

// byStates has only the forward clauses: a state and a symbol force the next
// state. It is the smallest unrolling, and propagates only from left to right.
func (u *unrolling) byStates(b *Builder) {
	// From a state that accepts everything nothing follows, so it needs no variable.
	u.allocate(b, func(q int) bool {
		for symbol := range u.dfa.Symbols() {
			if u.dfa.Next(q, symbol) != q {
				return false
			}
		}
		return !u.cyclic && u.dfa.Accepting(q)
	})
	u.forward(b)
}

func (u *unrolling) forward(b *Builder) {
	for i := range u.tape.length {
		u.eachMove(b, i, func(q, symbol, next int) {
			g := u.tape.guard(i, symbol)
			b.add(u.states[i][q].Not(), g[0].Not(), g[1].Not(), u.state(i+1, next))
		})
	}
}
