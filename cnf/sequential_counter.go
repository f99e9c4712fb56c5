package cnf

// sequentialCounter is the encoding of Sinz, "Towards an optimal CNF encoding
// of Boolean cardinality constraints": a unary count of every prefix.
func sequentialCounter(b *Builder, lits []Lit, digits int, dir direction) unary {
	sum := unary(lits[:1])
	for _, l := range lits[1:] {
		sum = b.addUnary(sum, unary{l}, digits, dir)
	}
	return sum
}
