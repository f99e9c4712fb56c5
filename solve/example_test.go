package solve_test

import (
	"context"
	"fmt"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func ExampleSolve() {
	p := &problem.CommaFree{Length: 3, Alphabet: "ACGT"}
	result, err := solve.Solve(context.Background(), p, solve.Options{})
	fmt.Println(result.Status, len(result.Solution.(problem.Code)), err)
	// Output: optimal 20 <nil>
}

func ExampleSolve_model() {
	s := problem.Variable{Name: "s", Values: []string{"on", "off"}, Shape: []int{10}}
	p := &problem.Model{
		Variables:   []problem.Variable{s},
		Constraints: []problem.Constraint{{Vars: s.Cells(), Rule: problem.Pattern{Expression: "on on", Forbid: true}, Cyclic: true}},
	}
	result, _ := solve.Solve(context.Background(), p, solve.Options{Count: true})
	fmt.Println(result.Count)
	// Output: 123
}

func ExampleParse() {
	_, err := solve.Parse("code.yaml", []byte("kind: commafree\nlngth: 3\n"))
	fmt.Println(err)
	// Output: code.yaml:2: unknown key "lngth"; did you mean "length"?
}

// twoOfThree returns a formula in which two of three literals are true.
func twoOfThree() (*cnf.Formula, []cnf.Lit) {
	f := new(cnf.Formula)
	b := cnf.NewBuilder(context.Background(), f, cnf.Options{})
	lits := b.NewLits(3)
	b.Between(lits, 2, 2)
	return f, lits
}

func ExampleFormula() {
	f, lits := twoOfThree()
	f.Add(lits[0].Not())
	result, _ := solve.Formula(context.Background(), f, solve.FormulaOptions{})
	fmt.Println(result.Status, result.Assignment[:3])
	// Output: sat [false true true]
}

func ExampleMinimize() {
	f, lits := twoOfThree()
	cost := []cnf.Term{cnf.Weighted(4, lits[0]), cnf.Weighted(9, lits[1]), cnf.Weighted(2, lits[2])}
	result, _ := solve.Minimize(context.Background(), f, cost, solve.FormulaOptions{})
	fmt.Println(result.Status, result.Objective)
	// Output: optimal 6
}

func ExampleModels() {
	f, lits := twoOfThree()
	for model, err := range solve.Models(context.Background(), f, lits[:2], solve.FormulaOptions{}) {
		fmt.Println(model[:2], err)
	}
	// Unordered output:
	// [true true] <nil>
	// [true false] <nil>
	// [false true] <nil>
}

func ExampleCountModels() {
	f, lits := twoOfThree()
	fmt.Println(solve.CountModels(context.Background(), f, lits[:1], solve.FormulaOptions{}))
	// Output: 2 <nil>
}
