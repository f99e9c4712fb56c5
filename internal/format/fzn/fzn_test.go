package fzn_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func read(content string) (p *problem.FlatZinc, err error) {
	defer reader.Catch("file", &err)
	p, locate := fzn.Read(content)
	reader.Validate(p, locate)
	return p, nil
}

const sample = `predicate p(array [int] of var int: xs, var set of 1..3: s);
array [1..8] of int: long = [1, -2, 0x1F, -0o17, 010, 6, 7, 8,];
var {1, 3, 4}: x :: output_var :: mzn_path("a \" ; ]"); % a comment; with marks
var set of 2..3: s;
var int: y :: is_defined_var;
array [1..2] of var 0..3: both :: output_array([0..1]) = [x, 2];
constraint array_int_element(x, long, y) :: defines_var(y);
constraint array_int_element(both[1], long, 7) :: "a name";
solve :: hint(x, [1.5e-3]) :: warm_start([y, 3, x], [2, 0, 4])
  :: seq_search([int_search(both, first_fail, indomain_median), set_search([s], input_order, indomain_max, complete)]) maximize y;
`

const written = `var {1,3,4}: x :: output_var;
var set of 2..3: s;
var int: y;
array [1..2] of var int: both :: output_array([0..1]) = [x,2];
array [1..8] of int: shared0 = [1,-2,31,-15,10,6,7,8];
constraint set_in(x,0..3);
constraint array_int_element(x,shared0,y) :: defines_var(y);
constraint array_int_element(x,shared0,7);
solve :: seq_search([int_search([x],first_fail,indomain_median,complete),set_search([s],input_order,indomain_max,complete),int_search([x],input_order,indomain_min,complete)]) :: warm_start([y],[2]) :: warm_start([x],[4]) maximize y;
`

func TestReadingAndWriting(t *testing.T) {
	p, err := read(sample)
	if err != nil || fzn.Write(p) != written {
		t.Fatalf("%v\n%s", err, fzn.Write(p))
	}
}

func TestFaultsNameTheirLineAndCause(t *testing.T) {
	for content, want := range map[string]string{
		"var 1..3: x;\n":                         "1: expected a solve item, but the file ends",
		"var 1..3: x;\nvar bool: x;":             "2: x is declared twice",
		"constraint int_le(1,\n y);":             "2: y is not declared",
		"\nconstraint float_sin(1.0, 2.0);":      "2: float_sin needs floats",
		"array [1..2] of int: a = [1];":          "1: a is declared with 2 entries, and has 1",
		"array [1..1] of int: a = [true];":       "1: a holds a value that is not of the type int",
		"int: n = 9223372036854775808;":          "1: 9223372036854775808 is beyond ±(2^63 − 1)",
		"var set of int: s;\nsolve satisfy;":     "1: the set s needs a domain",
		"solve satisfy;\nsolve satisfy;":         "2: the solve item must be the last",
		"var bool: b :: f([1);":                  `1: expected "]", not ")"`,
		"constraint int_le(1);solve satisfy;":    "1: int_le takes 2 arguments, not 1",
		"constraint int_le(1,{});solve satisfy;": "1: argument 2 of int_le must be of the type var int",

		"\nconstraint int_lin_le([1, 2], [3], 4);\nsolve satisfy;":                     "2: int_lin_le has arrays of different lengths",
		"array [1..2] of var bool: a :: output_array([1..3]);\nsolve satisfy;":         "1: a has 2 entries, but its index ranges have 3",
		"constraint satomata_regular([1], 1, 1, [2], 1, {1});\nsolve satisfy;":         "1: satomata_regular names a state that it does not have",
		"constraint fzn_all_different_int_reif([1], true);\nsolve satisfy;":            "1: unknown predicate fzn_all_different_int_reif",
		"array [1..1] of int: a = [1];\nconstraint int_le(a[2], 1);\nsolve satisfy;\n": "2: a has no entry 2",
	} {
		if _, err := read(content); err == nil || !strings.HasPrefix(err.Error(), "file:"+want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

// MiniZinc 2.10 numbers every array from 1, and renames those that were not.
func TestOutputsGetTheModelsNamesAndShapes(t *testing.T) {
	p, _ := read(`var 1..5: y :: output_var;
var 0..3: X_2 :: output_var;
array [1..2] of var int: X_1 :: output_array([1..2]) = [y, 4];
solve satisfy;`)
	fzn.NameOutputs(p, `output ["x = ",show(x),";\n","m = \n",show(m),"z = ",show(z),"f = ",show(f),"o = ",show(o)];
set of int: C = 1..2;
int: x = 2;
int: y;
int: z = y;
array [1..2] of int: X_1;
array [0..0,C] of int: m = array2d(0..0,1..2,X_1);
array [1..2,1..1] of bool: f = [|true|false|];
array [1..3] of opt int: o = [X_3,<>,7];
opt int: X_3 = reverse_map_var_opt(X_4,X_2);
bool: X_4 = int_ne(X_2,0);
int: X_2;
`)
	var text strings.Builder
	yes := problem.Operand{Type: problem.FlatBool, Number: 1}
	values := problem.Valuation{{Number: 5}, {Number: 3}, yes, {Number: 1}, {Number: 3}, yes}
	fzn.WriteSolution(&text, p, values, true)
	const want = "x = 2;\nm = array2d(0..0, 1..2, [5, 4]);\nz = 5;\nf = array2d(1..2, 1..1, [true, false]);\n" +
		"o = [3, 0, 7];\no_occurs = [true, false, true];\n"
	if err := errors.Join(p.Validate(), p.Check(values)); err != nil || text.String() != want {
		t.Errorf("%v\n%s", err, text.String())
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	floats, _ := drawFloats(testkit.Rand(1))
	f.Add(floats)
	f.Fuzz(func(t *testing.T, content string) {
		p, err := read(content)
		if err != nil {
			return
		}
		again, err := read(fzn.Write(p))
		if err != nil || !reflect.DeepEqual(p.Variables, again.Variables) || fzn.Write(again) != fzn.Write(p) {
			t.Fatalf("%v\n%s", err, fzn.Write(p))
		}
	})
}
