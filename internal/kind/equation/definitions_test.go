package equation

import (
	"fmt"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

// chain returns a script of so many steps, last first. In a step, # stands for its number and @ for the one before.
func chain(steps int, step, question string) *problem.Equation {
	var script strings.Builder
	for i := range steps + 1 {
		fmt.Fprintf(&script, "(declare-const log%d String)(declare-const line%[1]d String)(declare-const n%[1]d Int)\n", i)
	}
	for i := steps; i > 0; i-- {
		script.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(step))
	}
	script.WriteString(strings.ReplaceAll(question, "#", fmt.Sprint(steps)))
	return testkit.Must(format.Parse("chain.smt2", []byte(script.String()))).(*problem.Equation)
}

func TestAChainComesDownToItsQuestion(t *testing.T) {
	const joined, asked = `(assert (= log# (str.++ log@ line#)))`, `(assert (not (str.contains log# "error")))`
	steps := testkit.Rounds(100, 1000, 10_000)
	for _, c := range []struct {
		step, question         string
		variables, constraints int
	}{
		{joined, `(assert (not (str.contains log0 "error")))`, 1, 1},
		{joined + `(assert (= line# "w"))`, `(assert (= log0 ""))(assert (str.contains (str.++ log# "!") log#))`, 0, 0},
		{joined, asked, steps + 1, 1},
		{joined + `(assert (= line# "step #; "))`, asked, 1, 1},
		{joined + `(assert (= line# (str.from_int (* 2 #))))`, asked, 1, 1},
		{joined + `(assert (= line# "."))(assert (= n# (+ n@ (str.len line#))))`, `(assert (>= n# (str.len log#)))`, 2, 1},
	} {
		p := chain(steps, c.step, c.question)
		s := shorten(t.Context(), p)
		if variables, constraints := len(s.rest.Variables()), len(constraintsOf(s.rest)); variables != c.variables || constraints != c.constraints {
			t.Errorf("%s%s: %d variables and %d constraints are left", c.step, c.question, variables, constraints)
		}
		if err := p.Check(testkit.Must(s.extend(problem.Substitution{}))); err != nil {
			t.Errorf("%s%s: %v", c.step, c.question, err)
		}
	}
}

func TestDoublingIsNotWrittenOut(t *testing.T) {
	const steps = 200
	s := shorten(t.Context(), chain(steps, `(assert (= log# (str.++ log@ log@)))`, `(assert (str.contains log# "ab"))`))
	pieces := 0
	for _, r := range s.rest.Relations {
		pieces += len(r.Left) + len(r.Right)
	}
	if pieces > shortTerm*steps {
		t.Errorf("%d pieces are left", pieces)
	}
}
