package cnf

// bySupport adds support in both directions to the forward clauses: a state
// needs a neighbour and a symbol on each side, and a symbol needs a state on
// each side. It propagates both ways without a variable for each transition.
func (u *unrolling) bySupport(b *Builder) {
	u.allocate(b, nil)
	u.forward(b)
	for i := range u.tape.length {
		symbols := u.symbolLits(b, i)
		here, there := u.states[i], u.states[i+1]
		successors, outgoing := newSupports(here), newSupports(here)
		predecessors := newSupports(there)
		incoming := newSupports(there)
		sources, targets := newSupports(symbols), newSupports(symbols)
		u.eachMove(b, i, func(q, symbol, next int) {
			if u.state(i+1, next) == False {
				return
			}
			successors.add(q, there[next])
			outgoing.add(q, symbols[symbol])
			predecessors.add(next, here[q])
			incoming.add(next, symbols[symbol])
			sources.add(symbol, here[q])
			targets.add(symbol, there[next])
		})
		for _, s := range []supports{successors, outgoing, predecessors, incoming, sources, targets} {
			s.require(b)
		}
	}
}

// symbolLits returns one literal for each symbol at a position.
func (u *unrolling) symbolLits(b *Builder, i int) []Lit {
	lits := make([]Lit, u.dfa.Symbols())
	for symbol := range lits {
		g := u.tape.guard(i, symbol)
		lits[symbol] = b.and(g[0], g[1])
	}
	return lits
}
