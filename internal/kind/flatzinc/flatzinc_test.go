package flatzinc_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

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
	for _, method := range []string{"sat", "lazy"} {
		one, err := solve.Solve(t.Context(), p, solve.Options{Method: method, Encoding: options})
		if err != nil || !one.Complete || (one.Solution != nil) != (len(want) > 0) || best != nil && *one.Objective != *best {
			fail("%s: %d solutions, but %+v, %v", method, len(want), one, err)
		}
		var listed []string
		_, err = solve.Solve(t.Context(), p, solve.Options{All: true, Method: method, Encoding: options, OnSolution: func(s problem.Solution) error {
			listed = append(listed, shownText(p, s))
			return nil
		}})
		if slices.Sort(listed); err != nil || !slices.Equal(listed, slices.Sorted(maps.Keys(want))) {
			fail("%s listed %q, %v; want %v", method, listed, err, want)
		}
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
	return encode.Options{Integer: integerEncodings[round%len(integerEncodings)], Linear: testkit.Pick(r, testkit.Pick(r, linearEncodings...), "")}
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
	for round := range testkit.Rounds(200, 800, 20_000) {
		m := newFlatMaker(r)
		for range 1 + r.IntN(5) {
			m.add(testkit.Pick(r, testkit.Pick(r, common...), testkit.Pick(r, predicateNames...)))
			if len(flatSolutions(m.p)) == 0 && r.IntN(8) > 0 {
				m.p.Constraints = m.p.Constraints[:len(m.p.Constraints)-1]
			}
		}
		if r.IntN(3) > 0 {
			m.p.Objective = &problem.FlatObjective{Maximize: r.IntN(2) == 0, Value: m.operand(problem.FlatInt, false)}
		}
		p := m.finish(false)
		addSearches(r, p)
		agreesWithBruteForce(t, p, someEncoding(r, round))
	}
}

// addSearches gives advice, which must change no answer.
func addSearches(r *rand.Rand, p *problem.FlatZinc) {
	var d problem.FlatDecision
	for i, v := range p.Variables {
		if r.IntN(3) == 0 {
			d = problem.FlatDecision{Search: int32(i), High: r.IntN(2) == 0}
			d.Pick = testkit.Pick(r, "", "first_fail", "smallest", "largest", "dom_w_deg", "random_order", "unheard_of")
			d.Try = testkit.Pick(r, "", "indomain_split", "indomain_median", "indomain_middle", "indomain_random", "outdomain_min")
		}
		if d.Variable = int32(i + 1); r.IntN(2) == 0 {
			p.Decisions = append(p.Decisions, d)
		}
		if v.Type == problem.FlatInt && r.IntN(6) == 0 {
			p.Start = append(p.Start, problem.FlatSetting{Variable: d.Variable, Value: problem.Operand{Number: r.IntN(5) - 1}})
		}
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
		m.add(testkit.Pick(r, names...))
		// A reified function, which no standard library makes, is unknown where its value would pass 64 bits.
		if name, reading := m.p.Constraints[0].Predicate(); reading != problem.FlatPlain && (name == "int_plus" || name == "int_times") {
			continue
		}
		factor := testkit.Pick(r, 1<<20, 1<<31, 1<<60, 1152921504606846975)
		stretched := func(n int) int { return testkit.Pick(r, n, n*factor) }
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

// A bound at the end of the 64 bits is a limit like any other.
func TestExtremeConstantsAgainstBruteForce(t *testing.T) {
	r := testkit.Rand(4)
	extreme := func() int {
		return testkit.Pick(r, 1, -1) * testkit.Pick(r, 0, 1, 2, 1<<62-2, 1<<62, math.MaxInt-1, math.MaxInt)
	}
	names := []string{
		"fzn_sliding_sum", "int_lin_le", "int_lin_eq", "int_lin_ne", "bool_lin_le", "int_lt", "int_le", "fzn_count_lt", "fzn_count_geq",
		"fzn_among", "fzn_global_cardinality", "fzn_global_cardinality_low_up", "fzn_seq_precede_chain_int", "fzn_lex_less_int",
	}
	for round := range flatRounds(400) {
		m := newFlatMaker(r)
		m.most = 8
		m.add(names[round%len(names)])
		for i, v := range m.p.Variables {
			if v.Type == problem.FlatInt {
				m.p.Variables[i].Domain = problem.SetOf(extreme(), extreme())
			}
		}
		c := m.p.Constraints[0]
		for at, arg := range c.Args {
			for i, o := range arg.Operands {
				if isWidth := c.Name == "fzn_sliding_sum" && at == 2; o.Variable == 0 && o.Type == problem.FlatInt && !isWidth {
					arg.Operands[i].Number = extreme()
				}
			}
		}
		agreesWithBruteForce(t, m.finish(true), encode.Options{})
	}
}

func TestAnIntegerWithoutBoundsHindersNoOtherProof(t *testing.T) {
	const pigeons = `var int: a :: output_var; var int: b; var 1..%[1]d: w; var 1..%[1]d: x; var 1..%[1]d: y; var 1..%[1]d: z; var 0..99: cost;
		constraint int_ne(w, x); constraint int_ne(w, y); constraint int_ne(w, z); constraint int_ne(x, y); constraint int_ne(x, z); constraint int_ne(y, z);
		constraint int_lin_eq([1, 2, 3, 4, -1], [w, x, y, z, cost], 0); %s`
	for _, c := range []struct {
		holes   int
		rest    string
		options solve.Options
		want    solve.Status
	}{
		{4, "solve minimize cost;", solve.Options{}, solve.Optimal},
		{3, "solve minimize cost;", solve.Options{}, solve.Unsat},
		{3, "solve minimize a;", solve.Options{}, solve.Unsat},
		{3, "constraint int_lin_le([1, -1, 1], [a, b, x], 0); solve satisfy;", solve.Options{}, solve.Unsat},
		{3, "solve satisfy;", solve.Options{All: true}, solve.Unsat},
		{4, "constraint int_lin_eq([1, -1000], [a, b], 500); constraint int_times(b, b, b); solve satisfy;", solve.Options{}, solve.Sat},
		{4, "solve minimize a;", solve.Options{}, solve.Unknown},
	} {
		p := testkit.Must(solve.Parse("a.fzn", fmt.Appendf(nil, pigeons, c.holes, c.rest)))
		for _, c.options.Method = range []string{"auto", "sat", "lazy"} {
			result := testkit.Must(solve.Solve(t.Context(), p, c.options))
			if result.Status != c.want || c.want == solve.Optimal && *result.Objective != 20 {
				t.Errorf("%d holes, %s: %+v", c.holes, c.rest, result)
			}
		}
	}
}

func TestAHugeSystemIsRefusedBeforeItIsBuilt(t *testing.T) {
	const tasks = "array [1..20000] of var 1..20000: s; array [1..20000] of var 1..9: d;"
	for _, items := range []string{
		"array [1..100] of var set of 1..1000000: s;",
		tasks + "constraint satomata_circuit(s, 1);",
		tasks + "constraint fzn_disjunctive(s, d);",
		tasks + "constraint fzn_cumulative(s, s, d, 99);",
	} {
		_, err := solve.Solve(t.Context(), testkit.Must(solve.Parse("a.fzn", []byte(items+"solve satisfy;"))), solve.Options{Method: "sat"})
		if _, tooLarge := errors.AsType[*cnf.SizeError](err); !tooLarge {
			t.Errorf("%s: %v", items, err)
		}
	}
}

// A constant is no variable, though it is stored like the first.
func TestTheFirstVariableMayBeTheMaximumOfAConstant(t *testing.T) {
	p := parsed(`var 2..8: m; var 0..4: x; var 0..4: y; var 0..8: s; constraint int_lin_eq([1, 1, -1], [x, y, s], 0) :: defines_var(s);
		constraint int_max(2, s, m) :: defines_var(m); solve minimize m;`)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	if result := testkit.Must(solve.Solve(ctx, p, solve.Options{})); result.Status != solve.Optimal || *result.Objective != 2 {
		t.Errorf("got %+v", result)
	}
}
