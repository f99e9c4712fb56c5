package model_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// Each constraint on six cells over 1..3, in our words and in MiniZinc's.
var inMiniZinc = [][2]string{
	{`table: {vars: "s[0..2]", allow: [[1, 2, 3], [2, _, 1]]}`, `table(s[1..3], [|1,2,3|2,1,1|2,2,1|2,3,1|])`},
	{`table: {vars: [s[0], s[5]], forbid: [[1, *], [2, 2]]}`, `s[1] != 1 /\ (s[1] != 2 \/ s[6] != 2)`},
	{`all_different: {vars: s, offsets: [0, 1, 2, 3, 4, 5]}`, `all_different([s[i] + i | i in 1..6])`},
	{`all_different: {vars: s, window: 2, cyclic: true}`, `all_different([3 * s[i] + s[i mod 6 + 1] | i in 1..6])`},
	{`count: {vars: s, value: 2, min: 2, max: 3}`, `count(s, 2) in 2..3`},
	{`linear: {vars: s, coefficients: [3, -2, 7, 1, 0, -5], equals: 9}`, `3*s[1] - 2*s[2] + 7*s[3] + s[4] - 5*s[6] = 9`},
	{`stretch: {vars: s, runs: {1: [2, 3]}}`, `regular(s, 4, 3, [|2,1,1|3,0,0|4,1,1|0,1,1|], 1, {1,3,4})`},
	{`stretch: {vars: s, runs: {1|2: [2, 3]}, cyclic: true}`, `let {array[0..9] of var bool: w = array1d(0..9, [s[i mod 6 + 1] < 3 | i in 0..9])} in
		forall(i in 0..5)(not (not w[i] /\ w[i+1] /\ not w[i+2]) /\ not forall(j in 0..3)(w[i+j]))`},
	{`regex: {vars: s, match: "1*(2|3 1)+"}`, `regular(s, "1* (2 | 3 1)+")`},
	{`regex: {vars: s, forbid: "1.3", cyclic: true}`, `forall(i in 1..6)(s[i] != 1 \/ s[(i + 1) mod 6 + 1] != 3)`},
	{`dfa: {vars: s, start: a, accept: b, transitions: {a: {1: a, 2: b}, b: {2: a, 3: b}}}`, `regular(s, 2, 3, [|1,2,0|0,1,2|], 1, {2})`},
	{`lex: {vars: ["s[0..1]", "s[2..3]", "s[4..5]"], strict: true}`, `lex_less(s[1..2], s[3..4]) /\ lex_less(s[3..4], s[5..6])`},
	{`lex: ["s[3:6]", "s[0:3]"]`, `lex_lesseq(s[4..6], s[1..3])`},
	{`first_occurrence: {vars: s, values: [2, 3, 1]}`, `value_precede_chain([2, 3, 1], s)`},
	{`use: {model: gap, vars: [s[1], s[4]]}
models: {gap: {parameters: [a, b], variables: {a: 1..3, b: 1..3, d: [-2, 1]}, constraints: [{linear: {vars: [a, b, d], coefficients: [1, -1, 1], equals: 0}}]}}`,
		`s[5] - s[2] in {-2, 1}`},
}

func TestModelsAgreeWithGecode(t *testing.T) {
	minizinc := testkit.Program(t, "minizinc")
	if testing.Short() {
		t.Skip("starts MiniZinc many times")
	}
	// Decompositions from the standard library work with every packaging of Gecode.
	const includes = `include "table.mzn"; include "all_different.mzn"; include "count.mzn"; include "regular.mzn"; include "regular_regexp.mzn";
include "lex_less.mzn"; include "lex_lesseq.mzn"; include "value_precede_chain.mzn";`
	for _, pair := range inMiniZinc {
		path := filepath.Join(t.TempDir(), "model.mzn")
		model := includes + "array[1..6] of var 1..3: s; constraint " + pair[1] + `; output [concat([show(x) | x in s])];`
		if err := os.WriteFile(path, []byte(model), 0o600); err != nil {
			t.Fatal(err)
		}
		output, err := exec.CommandContext(t.Context(), minizinc, "--solver", "gecode", "-G", "std", "--all-solutions", "--soln-sep", "", path).Output()
		want, complete := strings.CutSuffix(strings.TrimSpace(string(output)), "==========")
		if err != nil || !complete {
			t.Fatalf("%s: %v %s", pair[1], err, output)
		}
		var got []string
		p := testkit.Must(solve.Parse("model", []byte("kind: model\nvariables: {s: {values: 1..3, length: 6}}\nconstraints:\n- "+pair[0])))
		for _, s := range solvetest.Listed(t, p, solve.Options{}) {
			got = append(got, strings.Join(s.(problem.Assignment)["s"], ""))
		}
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(strings.FieldsSeq(want))) {
			t.Errorf("%s: %d solutions, and Gecode has %d", pair[0], len(got), len(strings.Fields(want)))
		}
	}
}
