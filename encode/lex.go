package encode

import "github.com/satomata/satomata/automata"

// lex requires that one sequence of cells be at most another, or below it.
func (b *builder) lex(first, second [][]Lit, strict bool) {
	values := 1
	if len(first) > 0 {
		values = len(first[0])
	}
	b.order(must(automata.Lex(values, strict)), pairTape(first, second))
}

// lexChain orders words of one length, written one after another.
func (b *builder) lexChain(cells [][]Lit, length int, strict bool) {
	if len(cells) > length {
		chain := must(automata.LexChain(len(cells[0]), length, strict))
		b.order(chain, pairTape(cells[:len(cells)-length], cells[length:]))
	}
}

// lexLeader requires that bits be at most their image under a symmetry, as in
// Crawford, Ginsberg, Luks and Roy, "Symmetry-breaking predicates for search problems".
// It compares at most depth pairs that can differ.
func (b *builder) lexLeader(bits, image []Lit, depth int) {
	var first, second [][]Lit
	compared := map[[2]Lit]bool{}
	for i, x := range bits {
		// Where the comparison is still open, a pair seen before is known to be equal.
		if y := image[i]; x != y && len(first) < depth && !compared[[2]Lit{y, x}] {
			compared[[2]Lit{x, y}] = true
			first, second = append(first, bitCell(x)), append(second, bitCell(y))
		}
	}
	b.lex(first, second, false)
}

func bitCell(l Lit) []Lit { return []Lit{l.Not(), l} }
