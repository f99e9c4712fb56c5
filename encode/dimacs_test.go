package encode_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func exported(t testing.TB) (*encode.Export, string) {
	e := testkit.Must(encode.Compile(t.Context(), &problem.CommaFree{Length: 2, Alphabet: "aéc"}, encode.Options{Bound: new(3)}))
	export := &encode.Export{Encoding: *e, Problem: "kind: commafree\n  indented\n", Bound: new(3)}
	var file strings.Builder
	if err := export.WriteDIMACS(&file); err != nil {
		t.Fatal(err)
	}
	return export, file.String()
}

func TestDIMACSReadsBackWhole(t *testing.T) {
	want, file := exported(t)
	got := testkit.Must(encode.ReadDIMACS("x.cnf", file))
	if got.Problem != want.Problem || *got.Bound != 3 || !reflect.DeepEqual(got.Layout, want.Layout) ||
		!reflect.DeepEqual(slices.Collect(got.Formula.All()), slices.Collect(want.Formula.All())) {
		t.Fatalf("read back %+v", got)
	}
	for cut := range len(file) - 1 {
		if _, err := encode.ReadDIMACS("x.cnf", file[:cut]); err == nil {
			t.Fatalf("a file cut to %d bytes was accepted", cut)
		}
	}
}

func FuzzReadDIMACS(f *testing.F) {
	_, file := exported(f)
	f.Add(file)
	f.Fuzz(func(t *testing.T, content string) {
		export, err := encode.ReadDIMACS("x.cnf", content)
		if err == nil {
			export.Layout.Values(make(encode.Assignment, export.Formula.Variables()))
		} else if !strings.HasPrefix(err.Error(), "x.cnf:") {
			t.Fatalf("no place in %q", err)
		}
	})
}

func TestHugeFormulasAreRefusedBeforeTheyAreBuilt(t *testing.T) {
	p := &problem.CommaFree{Length: 40, Alphabet: "abcdefghijklmnopqrstuvwxyz", Size: 5}
	_, err := encode.Compile(t.Context(), p, encode.Options{})
	if size, ok := errors.AsType[*encode.SizeError](err); !ok || size.Estimate < 1e56 {
		t.Fatalf("got %v", err)
	}
}

func ExampleCompile() {
	p := &problem.CommaFree{Length: 2, Alphabet: "ab", Size: 1}
	e, _ := encode.Compile(context.Background(), p, encode.Options{})
	for _, cell := range e.Layout.Cells {
		fmt.Println(cell.Name, "is a codeword if", cell.Values[1])
	}
	// Output:
	// ab is a codeword if 1
	// ba is a codeword if 2
}

func TestLiteralsThatAFormulaLacksAreNamed(t *testing.T) {
	for l, want := range map[encode.Lit]string{0: "0 is not a literal", 3: "never made", -3: "never made", math.MinInt32: "never made", encode.True: "constant"} {
		f := new(encode.Formula)
		x, _ := f.NewLit(), f.NewLit()
		var file strings.Builder
		errs := []error{f.WriteDIMACS(&file, []encode.Lit{x, l})}
		if l != encode.True {
			cells := encode.Layout{Cells: []encode.Cell{{Values: []encode.Lit{l}}}}
			errs = append(errs, (&encode.Export{Encoding: encode.Encoding{Formula: f, Layout: cells}}).WriteDIMACS(&file))
			f.Add(x, l)
			errs = append(errs, f.Err(), f.WriteDIMACS(&file))
		}
		for _, err := range errs {
			if err == nil || !strings.Contains(err.Error(), want) || file.Len() > 0 {
				t.Errorf("%d: wrote %q with %v", l, file.String(), err)
			}
		}
	}
}

func TestTheDefaultEncodingsAreListedFirst(t *testing.T) {
	s := problem.Variable{Name: "s", Values: []string{"0", "1", "2", "3", "4"}, Shape: []int{5}}
	p := &problem.Model{Variables: []problem.Variable{s}, Constraints: []problem.Constraint{
		{Vars: s.Cells(), Rule: problem.AllDifferent{}},
		{Vars: s.Cells(), Rule: problem.Linear{Max: new(11)}},
		{Vars: s.Cells(), Rule: problem.Pattern{Expression: "0 1", Forbid: true}},
		{Vars: s.Cells()[:4], Rule: problem.Lex{Length: 2}},
	}}
	clauses := func(options encode.Options) [][]encode.Lit {
		return slices.Collect(testkit.Must(encode.Compile(t.Context(), p, options)).Formula.All())
	}
	for _, choice := range encode.Choices(p) {
		var options encode.Options
		if err := options.Set(choice.Key, choice.Names[0]); err != nil || !reflect.DeepEqual(clauses(options), clauses(encode.Options{})) {
			t.Errorf("%s=%s is not what a plain run uses: %v", choice.Key, choice.Names[0], err)
		}
	}
}
