package solve_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/decode"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

var integerEncodings, linearEncodings = cnf.IntEncodings()

func flatRounds(n int) int {
	if testkit.Thorough() {
		return 40 * n
	}
	return n
}

func shownText(p *problem.FlatZinc, s problem.Solution) string {
	var text strings.Builder
	fzn.WriteSolution(&text, p, s.(problem.Valuation), true)
	return text.String()
}

// agreesWithBruteForce asks for one solution and for all, and decodes an export. It returns whether there is a solution.
func agreesWithBruteForce(t *testing.T, p *problem.FlatZinc, options encode.Options) bool {
	t.Helper()
	fail := func(format string, args ...any) {
		t.Helper()
		t.Fatalf("%s%+v\n"+format, append([]any{fzn.Write(p), options}, args...)...)
	}
	if err := p.Validate(); err != nil {
		fail("%v", err)
	}
	solutions := flatSolutions(p)
	var best *int
	want := map[string]bool{}
	for _, s := range solutions {
		if value, ok := solve.Value(p, s); ok && (best == nil || (value-*best)*solve.Sense(p) > 0) {
			best, want = &value, map[string]bool{}
		} else if ok && value != *best {
			continue
		}
		want[shownText(p, s)] = true
	}
	one, err := solve.Solve(t.Context(), p, solve.Options{Encoding: options})
	if err != nil || !one.Complete || (one.Solution != nil) != (len(want) > 0) || best != nil && *one.Objective != *best {
		fail("%d solutions, but %+v, %v", len(want), one, err)
	}
	var listed []string
	_, err = solve.Solve(t.Context(), p, solve.Options{All: true, Encoding: options, OnSolution: func(s problem.Solution) error {
		listed = append(listed, shownText(p, s))
		return nil
	}})
	if slices.Sort(listed); err != nil || !slices.Equal(listed, slices.Sorted(maps.Keys(want))) {
		fail("listed %q, %v; want %v", listed, err, want)
	}
	if options.Bound = best; len(want) > 0 {
		if s, err := decodedFromExport(t, p, options); err != nil || p.Check(s) != nil || !want[shownText(p, s)] {
			fail("decoded %v, %v", s, err)
		}
	}
	return len(want) > 0
}

func decodedFromExport(t *testing.T, p problem.Problem, options encode.Options) (problem.Solution, error) {
	var file strings.Builder
	e := testkit.Must(encode.Compile(t.Context(), p, options))
	if err := (&encode.Export{Encoding: *e, Problem: format.Write(p)}).WriteDIMACS(&file); err != nil {
		return nil, err
	}
	export := testkit.Must(encode.ReadDIMACS("export", file.String()))
	answer := testkit.Must(solve.Formula(t.Context(), export.Formula, solve.FormulaOptions{}))
	return decode.Solution(testkit.Must(format.ParseText("export", export.Problem)), export.Layout, answer.Assignment)
}

func someEncoding(r *rand.Rand, round int) encode.Options {
	return encode.Options{Integer: integerEncodings[round%len(integerEncodings)], Linear: pickOf(r, pickOf(r, linearEncodings...), "")}
}

func TestEveryPredicateAgainstBruteForce(t *testing.T) {
	r := testkit.Rand(1)
	for _, name := range predicateNames {
		// Rounds go on until each encoding of integers has met some cases that have solutions.
		for solved := 0; solved < flatRounds(24); {
			m := newFlatMaker(r)
			m.add(name)
			if agreesWithBruteForce(t, m.finish(true), someEncoding(r, solved)) {
				solved++
			}
		}
	}
}

func TestRandomFlatZincAgainstBruteForce(t *testing.T) {
	r := testkit.Rand(2)
	// These make the definitions that presolving and polarity work on.
	common := []string{"int_lin_eq", "int_lin_le", "int_le", "int_eq", "int_ne", "bool2int", "bool_clause", "int_max", "int_times", "array_var_int_element"}
	for round := range flatRounds(2000) {
		m := newFlatMaker(r)
		for range 1 + r.IntN(5) {
			m.add(pickOf(r, pickOf(r, common...), pickOf(r, predicateNames...)))
			if len(flatSolutions(m.p)) == 0 && r.IntN(8) > 0 {
				m.p.Constraints = m.p.Constraints[:len(m.p.Constraints)-1]
			}
		}
		if r.IntN(3) > 0 {
			m.p.Objective = &problem.FlatObjective{Maximize: r.IntN(2) == 0, Value: m.operand(problem.FlatInt, false)}
		}
		agreesWithBruteForce(t, m.finish(false), someEncoding(r, round))
	}
}

// Values are spread over all 64 bits, so that sums and products pass them.
func TestHugeNumbersAgainstBruteForce(t *testing.T) {
	r := testkit.Rand(3)
	names := slices.DeleteFunc(slices.Clone(predicateNames), func(name string) bool {
		return !strings.Contains(name, "int_") && name != "fzn_all_different_int" || strings.Contains(name, "pow")
	})
	for round := range flatRounds(200) {
		m := newFlatMaker(r)
		m.add(pickOf(r, names...))
		// A reified function, which no standard library makes, is unknown where its value would pass 64 bits.
		if name, reading := m.p.Constraints[0].Predicate(); reading != problem.FlatPlain && (name == "int_plus" || name == "int_times") {
			continue
		}
		factor := pickOf(r, 1<<20, 1<<31, 1<<60, 1152921504606846975)
		stretched := func(n int) int { return pickOf(r, n, n*factor) }
		for i, v := range m.p.Variables {
			members := v.Domain.Members()
			for j := range members {
				members[j] = stretched(min(members[j], 7))
			}
			m.p.Variables[i].Domain = problem.SetOf(members...)
		}
		for _, arg := range m.p.Constraints[0].Args {
			for i, o := range arg.Operands {
				if o.Variable == 0 && o.Type == problem.FlatInt {
					arg.Operands[i].Number = stretched(min(o.Number, 7))
				}
			}
		}
		agreesWithBruteForce(t, m.finish(round%2 == 0), someEncoding(r, round))
	}
}
