package yaml

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

func TestSelectorsNameTheirCellsAndAreMeasuredSo(t *testing.T) {
	for selector, want := range map[string]string{
		"m[1,*]": "[[3 4 5]]", "m[*][1:]": "[[1 2 4 5]]", "m[0,..1]": "[[0 1]]", "columns(m)": "[[0 3] [1 4] [2 5]]",
		"pairs(columns(m))": "[[0 3 1 4] [0 3 2 5] [1 4 2 5]]", "[m[1,2], m[0]]": "[[5 0 1 2]]",
	} {
		file := "kind: model\nvariables: {m: {values: [a], rows: 2, columns: 3}}\nconstraints:\n- all_different: " + selector
		p, _ := Read(file, Tables{})
		var got [][]int
		for i, c := range p.(*problem.Model).Constraints {
			got = append(got, nil)
			for _, cell := range c.Vars {
				got[i] = append(got[i], cell.Index)
			}
		}
		var measure modelMeasure
		if measure.model(tree.Parse(file)); fmt.Sprint(got) != want || measure.total != 1+len(slices.Concat(got...)) {
			t.Errorf("%s: %v, measured as %d", selector, got, measure.total)
		}
	}
}

func TestAPartReadsBackWhole(t *testing.T) {
	const inner = "kind: necklace\n  # \"odd\": [text"
	part := Part{Split: "007", Source: "a: b.yaml", Number: 2, Of: 3, Decide: true, Bound: new(-4), CommaFree: "words", Cube: []compile.Condition{{Cell: "m[0,1]", Value: 2}}}
	read, text := ReadPart(WritePart(inner, part))
	if part.Digest = read.Digest; !reflect.DeepEqual(*read, part) || text != inner {
		t.Errorf("got %+v around %q", read, text)
	}
}
