package cnf

// byTransitions has a variable for each transition, after Bacchus, "GAC via
// unit propagation". On an open sequence of distinct cells, unit propagation
// removes every value that lies on no accepted run.
func (u *unrolling) byTransitions(b *Builder) {
	u.allocate(b, nil)
	type move struct{ from, symbol, to int }
	var moves []move
	leaving := make([]int, u.dfa.States())
	entering := make([]int, u.dfa.States())
	for i := range u.tape.length {
		moves = moves[:0]
		clear(leaving)
		clear(entering)
		u.eachMove(b, i, func(q, symbol, next int) {
			if u.state(i+1, next) != False {
				moves = append(moves, move{q, symbol, next})
				leaving[q]++
				entering[next]++
			}
		})
		symbols := u.symbolLits(b, i)
		here, there := u.states[i], u.states[i+1]
		out := newSupports(here)
		in := newSupports(there)
		uses := newSupports(symbols)
		for _, m := range moves {
			// The only way out of a state, or into one, is that state's own literal.
			var taken Lit
			switch {
			case leaving[m.from] == 1:
				taken = here[m.from]
			case entering[m.to] == 1:
				taken = there[m.to]
			default:
				taken = b.newLit()
			}
			b.add(taken.Not(), here[m.from])
			b.add(taken.Not(), symbols[m.symbol])
			b.add(taken.Not(), there[m.to])
			out.add(m.from, taken)
			in.add(m.to, taken)
			uses.add(m.symbol, taken)
		}
		out.require(b)
		in.require(b)
		uses.require(b)
	}
}
