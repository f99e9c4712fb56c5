package sat_test

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/sat"
)

func TestAProjectedModelIsCompleted(t *testing.T) {
	f := new(cnf.Formula)
	b := cnf.NewBuilder(t.Context(), f, cnf.Options{})
	x := b.NewLits(2)
	b.Add(b.Xor(x[0], x[1]))
	cells := [][]cnf.Lit{cnf.Bit(x[0]), cnf.Bit(x[1]), {cnf.True}}
	const refused = "[] out:2: the model does not satisfy the formula"
	for values, want := range map[string]string{
		"1 -2 0":    "[true false true] <nil>",
		"-1 2 3 0":  "[false true true] <nil>",
		"1 2 0":     refused,
		"1 0":       refused,
		"1 -2 -3 0": refused,
	} {
		if got := fmt.Sprint(sat.ReadProjected(t.Context(), "out", "s SATISFIABLE\nv "+values, f, cells)); got != want {
			t.Errorf("%s: got %s, want %s", values, got, want)
		}
	}
}
