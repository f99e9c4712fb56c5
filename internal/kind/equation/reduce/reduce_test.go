package reduce

import (
	"fmt"
	"strings"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

// solution goes through the cases of a problem's reduction, and returns nil if all are refuted.
func solution(t *testing.T, p *problem.Equation) *problem.Substitution {
	d := testkit.Must(New(t.Context(), p))
	aligner := align.NewSolver(&d.Vocabulary)
	solver := testkit.Must(sat.NewBackend(sat.Embedded)).Load(d.Formula)
	defer sat.Release(solver)
	for {
		model := testkit.Must(solver.Solve(t.Context(), 0))
		if model == nil {
			return nil
		}
		atoms := d.Case(model)
		result := aligner.Decide(t.Context(), d.Constraints(atoms), 0, align.Limits{Effort: effort.Second, Laps: 16})
		if result.Words != nil {
			return new(d.Solution(model, result.Words, result.Value))
		} else if !result.Refuted {
			t.Fatalf("%sa case is left open", format.Write(p))
		}
		var clause []cnf.Lit
		for _, i := range result.Blamed {
			clause = append(clause, atoms[i].Not())
		}
		solver.Add(clause)
	}
}

// The arguments are variables, so that a function is defined by its clauses and not worked out.
// The checker says what its value is.
func TestADefinitionAllowsTheRightValueAndNoOther(t *testing.T) {
	terms := map[string][]string{
		"String": {"(str.at x n)", "(str.substr x n m)", "(str.replace x y \"c\")", "(str.from_code (+ 97 n))", "(ite (< n m) x y)",
			"(str.from_int (* 9 n))", "(str.replace_all x y \"cc\")", "(str.replace_all x \"a\" y)",
			"(str.replace_re x (re.union (str.to_re \"b\") (str.to_re \"aba\")) y)", "(str.replace_re_all x (re.* (re.range \"a\" \"b\")) y)"},
		"Int":  {"(str.indexof x y n)", "(str.to_code x)", "(div n 2)", "(mod n 3)", "(abs n)", "(str.to_int x)", "(* n m)"},
		"Bool": {"(str.contains x y)", "(str.prefixof y x)", "(str.suffixof y x)", "(str.< x y)", "(str.<= x y)", "(xor (= x y) (= n m))"},
	}
	r := testkit.Rand(1)
	for range testkit.Rounds(100, 1000, 20_000) {
		sort := testkit.Pick(r, "String", "Int", "Bool")
		term := testkit.Pick(r, terms[sort]...)
		x, y := testkit.Pick(r, "", "a", "ab", "aba", "bab", "012"), testkit.Pick(r, "", "a", "b", "ab")
		n, m := r.IntN(5)-1, r.IntN(5)-1
		fixed := fmt.Sprintf(`(declare-const x String)(declare-const y String)(declare-const n Int)(declare-const m Int)(declare-const v %s)
			(assert (str.in_re x (str.to_re %q)))(assert (str.in_re y (str.to_re %q)))(assert (<= %d n %[4]d))(assert (<= %d m %[5]d))`, sort, x, y, n, m)
		p := parsed(fixed + "(assert (= v " + term + "))")
		if s := solution(t, p); s == nil || p.Check(*s) != nil {
			t.Fatalf("%sgot %v", format.Write(p), s)
		}
		constant := strings.NewReplacer(" x", fmt.Sprintf(" %q", x), " y", fmt.Sprintf(" %q", y), " n", fmt.Sprint(" ", n), " m", fmt.Sprint(" ", m)).Replace(term)
		p = parsed(fixed + "(assert (distinct " + term + " " + constant + "))")
		if s := solution(t, p); s != nil {
			t.Fatalf("%sgot %v", format.Write(p), s)
		}
	}
}

func parsed(script string) *problem.Equation {
	return testkit.Must(format.Parse("test.smt2", []byte(script))).(*problem.Equation)
}
