package problem_test

// The checkers and the solving side share the pieces tested here, so a fault in
// one would pass every comparison of the two. Each is held to values written out.

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/satomata/satomata/problem"
)

func TestSharedPiecesGiveTheirKnownValues(t *testing.T) {
	m := problem.Variable{Name: "m", Values: []string{"-3", "0", "12"}, Shape: []int{2, 3}}
	x := problem.Variable{Name: "x", Values: []string{"7"}}
	s := problem.Variable{Name: "s", Values: []string{"a"}, Shape: []int{2}}
	inner := &problem.Model{Variables: []problem.Variable{x, s}}
	a := problem.Assignment{"m": {"-3", "0", "12", "12", "0", "0"}}
	numeric := func(values ...string) bool { return problem.Variable{Values: values}.Numeric() }
	expand := func(w *problem.Word) string {
		text, ok := w.Expand(12)
		return fmt.Sprint(text, " ", ok, " ", w.Len())
	}
	abab := problem.Repeat(problem.Text("aé"), big.NewInt(2))
	words := problem.Substitution{Words: map[string]*problem.Word{"X": abab, "Y": problem.Text("")}}
	roster := &problem.Schedule{Shifts: []problem.Shift{{Name: "N", Demand: make([]problem.Range, 3)}, {Name: "D"}}, OffName: "x"}
	within := problem.Range{Min: 2, Max: 3}.Contains

	for piece, c := range map[string][2]string{
		"Variable.Size":    {fmt.Sprint(m.Size(), x.Size(), s.Size()), "6 1 2"},
		"Variable.Cells":   {fmt.Sprint(s.Cells(), m.Row(1), m.Column(2)), "[{s 0} {s 1}] [{m 3} {m 4} {m 5}] [{m 2} {m 5}]"},
		"Variable.Numeric": {fmt.Sprint(m.Numeric(), numeric("1", "01"), numeric("+1"), numeric("-0"), numeric("1.0"), numeric("2147483648")), "true false false false false false"},
		"Use.Cells": {
			fmt.Sprint(problem.Use{Model: inner}.Cells(), problem.Use{Model: inner, Parameters: []string{"s", "x"}}.Cells()),
			"[{x 0} {s 0} {s 1}] [{s 0} {s 1} {x 0}]",
		},
		"Objective.Value": {fmt.Sprint(
			(&problem.Objective{Vars: m.Cells()}).Value(a), (&problem.Objective{Vars: m.Row(0), Coefficients: []int{2, 5, -1}}).Value(a),
			(&problem.Objective{Vars: m.Cells(), Count: []string{"0", "-3"}}).Value(a)), "21 -18 4"},
		"Range.Contains":        {fmt.Sprint(within(1), within(2), within(3), within(4), problem.Range{Max: problem.Unbounded}.Contains(problem.Unbounded)), "false true true false true"},
		"Schedule.Names":        {fmt.Sprint(roster.Names(), roster.WeekLength(), (&problem.Schedule{}).Names()), "[N D x] 3 [-]"},
		"Schedule.FreeWeekends": {fmt.Sprint(roster.FreeWeekends(problem.Roster{{"D", "x", "x"}, {"x", "x", "N"}, {"x", "D", "x"}, {"x", "x", "x"}})), "2"},
		"Concat and Repeat":     {expand(problem.Concat(problem.Text("b"), problem.Repeat(problem.Concat(abab, problem.Text("c")), big.NewInt(2)))), "baéaécaéaéc true 11"},
		"Word.Expand":           {expand(problem.Repeat(abab, big.NewInt(4))) + expand(problem.Repeat(abab, new(big.Int))), " false 16 true 0"},
		"Substitution.Apply":    {expand(words.Apply(problem.Term{{Unknown: "Y"}, {Word: problem.Text("q")}, {Unknown: "X"}})), "qaéaé true 5"},
	} {
		if c[0] != c[1] {
			t.Errorf("%s gives %s, want %s", piece, c[0], c[1])
		}
	}
}
