package decode

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/problem"
)

func TestALayoutThatDoesNotFitIsRefused(t *testing.T) {
	p := &problem.Necklace{Length: 2, Colours: []string{"a", "b"}}
	layout := func(cells ...[]cnf.Lit) (l encode.Layout) {
		for _, cell := range cells {
			l.Cells = append(l.Cells, encode.Cell{Values: cell})
		}
		l.Form = encode.Sequence
		return l
	}
	a := cnf.Assignment{true}
	if s, err := Solution(p, layout(cnf.Bit(1), cnf.Bit(-1)), a); err != nil || fmt.Sprint(s) != "[b a]" {
		t.Errorf("got %v, %v", s, err)
	}
	for _, second := range [][]cnf.Lit{{-1, -1}, {-1, -1, 1}} {
		if s, err := Solution(p, layout(cnf.Bit(1), second), a); err == nil {
			t.Errorf("%v gives %v", second, s)
		}
	}
}
