// Package leader breaks a symmetry in a formula, as in Crawford, Ginsberg, Luks and Roy,
// "Symmetry-breaking predicates for search problems".
package leader

import (
	"github.com/satomata/satomata/cnf"
)

// Constraints are written for a whole group up to these orders, and for its generators beyond.
// Deciding a problem gains little from more.
const (
	MaxListingGroup  = 720
	MaxDecidingGroup = 24
)

// Lex requires that bits be at most their image under a symmetry. It compares at most depth pairs that can differ.
func Lex(b *cnf.Builder, bits, image []cnf.Lit, depth int) {
	var first, second [][]cnf.Lit
	compared := map[[2]cnf.Lit]bool{}
	for i, x := range bits {
		// Where the comparison is still open, a pair seen before is known to be equal.
		if y := image[i]; x != y && len(first) < depth && !compared[[2]cnf.Lit{y, x}] {
			compared[[2]cnf.Lit{x, y}] = true
			first = append(first, cnf.Bit(x))
			second = append(second, cnf.Bit(y))
		}
	}
	b.Lex(first, second, false)
}
