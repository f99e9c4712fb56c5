package flatzinc_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func parsed(text string) problem.Problem { return testkit.Must(solve.Parse("a.fzn", []byte(text))) }

func TestTheFirstSolutionFollowsTheAnnotations(t *testing.T) {
	const model = `var 1..9: x; var 2..4: y; var {1,3,5,7,8}: z; array [1..3] of var int: all = [x,y,z];
		constraint fzn_all_different_int(all); constraint int_lin_le([1,1,1], all, 15); solve :: %s satisfy;`
	for annotation, want := range map[string][]int{
		"int_search(all, input_order, indomain_min)":                                                            {1, 2, 3},
		"int_search(all, input_order, indomain_max)":                                                            {9, 4, 1},
		"int_search(all, input_order, indomain_reverse_split)":                                                  {9, 4, 1},
		"int_search(all, first_fail, indomain_max)":                                                             {3, 4, 8},
		"int_search(all, input_order, indomain_median)":                                                         {5, 3, 1},
		"int_search([y, z, x], input_order, indomain_median)":                                                   {4, 3, 5},
		"int_search(all, input_order, outdomain_min)":                                                           {9, 4, 1},
		"warm_start(all, [7, 3, 5])":                                                                            {7, 3, 5},
		"warm_start([z, x], [8, 8]) :: int_search(all, input_order, indomain_min)":                              {1, 2, 8},
		"seq_search([int_search([z], input_order, indomain_max), int_search([y,x], smallest, indomain_split)])": {1, 2, 8},
	} {
		result := testkit.Must(solve.Solve(t.Context(), parsed(fmt.Sprintf(model, annotation)), solve.Options{FollowSearch: true}))
		var got []int
		for _, value := range result.Solution.(problem.Valuation) {
			got = append(got, value.Number)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", annotation, got, want)
		}
	}
}

// randomShop is large enough for restarts and neighbourhoods, which brute force could not check.
func randomShop(r *rand.Rand, jobs, machines int) problem.Problem {
	var variables, constraints strings.Builder
	starts, lengths := make([][]string, machines), make([][]string, machines)
	for job := range jobs {
		for step, machine := range r.Perm(machines) {
			name, next, length := fmt.Sprintf("s%d_%d", job, step), fmt.Sprintf("s%d_%d", job, step+1), 1+r.IntN(9)
			if step == machines-1 {
				next = "end"
			}
			fmt.Fprintf(&variables, "var 0..200: %s;\n", name)
			fmt.Fprintf(&constraints, "constraint int_lin_le([1,-1],[%s,%s],%d);\n", name, next, -length)
			starts[machine], lengths[machine] = append(starts[machine], name), append(lengths[machine], fmt.Sprint(length))
		}
	}
	for machine := range machines {
		tasks := fmt.Sprintf("[%s],[%s]", strings.Join(starts[machine], ","), strings.Join(lengths[machine], ","))
		if machine%2 == 0 {
			fmt.Fprintf(&constraints, "constraint fzn_disjunctive(%s);\n", tasks)
		} else {
			fmt.Fprintf(&constraints, "constraint fzn_cumulative(%s,[%s],11);\n", tasks, strings.Join(lengths[0], ","))
		}
	}
	return parsed(variables.String() + "var 0..200: end;\n" + constraints.String() + "solve minimize end;")
}

func TestTheMethodsAgreeOnSchedules(t *testing.T) {
	r := testkit.Rand(5)
	for range testkit.Rounds(2, 6, 300) {
		p := randomShop(r, 6, 4)
		compiled := testkit.Must(solve.Solve(t.Context(), p, solve.Options{Method: "sat"}))
		lazy := testkit.Must(solve.Solve(t.Context(), p, solve.Options{Method: "lazy", Seed: r.Uint64()}))
		if compiled.Status != solve.Optimal || lazy.Status != solve.Optimal || *lazy.Objective != *compiled.Objective {
			t.Fatalf("sat has %+v, and lazy %+v", compiled, lazy)
		}
	}
}

func TestAWideRangeNeedsNoFormula(t *testing.T) {
	p := parsed(`var 0..1000000000: x; var 0..1000000000: y; var 0..1000000000000000000: z;
		constraint int_times(x, y, z); constraint int_lin_le([1, 1], [x, y], 1000); solve maximize z;`)
	result := testkit.Must(solve.Solve(t.Context(), p, solve.Options{Encoding: encode.Options{MaxLiterals: 1000}}))
	if result.Status != solve.Optimal || *result.Objective != 250_000 || result.Method != "lazy" || result.Stats.Clauses != 0 {
		t.Errorf("got %+v", result)
	}
}

// Bounds alone would creep across the whole range, but bits show the contradiction at once.
func TestTheFormulaTakesItsTurn(t *testing.T) {
	p := parsed(`var 0..1000000000: x; var 0..1000000000: y; var 0..1000000000: u; var 0..1000000000: v;
		constraint int_lin_eq([2, 2, -1], [x, y, v], 0); constraint int_lin_eq([2, 4, -1], [u, y, v], 1); solve satisfy;`)
	if result := testkit.Must(solve.Solve(t.Context(), p, solve.Options{})); result.Status != solve.Unsat || result.Method != "sat" {
		t.Errorf("got %+v", result)
	}
}

// The matrix is large enough to be a propagated table. Its index has holes, and serves two look-ups.
func TestLookUpsInAMatrixAgainstBruteForce(t *testing.T) {
	const side = 12
	r := testkit.Rand(6)
	for range testkit.Rounds(3, 20, 500) {
		var costs, gains, places []int
		want := 0
		for place := 1; place <= side*side; place++ {
			costs, gains = append(costs, r.IntN(9)), append(gains, r.IntN(30))
			if r.IntN(12) == 0 {
				continue
			}
			row, column := (place-1)/side+1, (place-1)%side+1
			if places = append(places, place); 3*costs[place-1]+row <= gains[place-1]+column-10 {
				want++
			}
		}
		list := func(numbers []int) string {
			return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ",")
		}
		p := parsed(fmt.Sprintf(`var 1..12: i :: output_var; var 1..12: j :: output_var; var {%s}: at; var 0..8: cost; var 0..29: gain;
			constraint int_lin_eq([12, 1, -1], [i, j, at], 12) :: defines_var(at);
			constraint array_int_element(at, [%s], cost); constraint array_int_element(at, [%s], gain);
			constraint int_lin_le([3, 1, -1, -1], [cost, i, gain, j], -10); solve satisfy;`, list(places), list(costs), list(gains)))
		if result := testkit.Must(solve.Solve(t.Context(), p, solve.Options{Method: "lazy", Count: true})); result.Count.Int64() != int64(want) {
			t.Fatalf("counted %v, want %d", result.Count, want)
		}
	}
}

func TestValuesAreChosenAmongThoseThatAreLeft(t *testing.T) {
	for text, want := range map[string]int{
		"var {1,2,3,4,20}: x; solve :: int_search([x], input_order, indomain_median) satisfy;": 3,
		"var 1..4: x; solve :: int_search([x], input_order, indomain_median) satisfy;":         2,
		"var {1,8,9,20}: x; solve :: int_search([x], input_order, indomain_middle) satisfy;":   9,
		"var 0..1000000000: x; solve :: int_search([x], input_order, outdomain_min) satisfy;":  1000000000,
	} {
		if got := testkit.Must(solve.Solve(t.Context(), parsed(text), solve.Options{})).Solution.(problem.Valuation)[0].Number; got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

// Where b is false there are three plain solutions. Where it is true there is none, which only bits show.
func TestAListingThatCreepsIsFinishedByTheFormula(t *testing.T) {
	p := parsed(`var bool: b :: output_var; var 1..3: n :: output_var; var 0..1000000000: x; var 0..1000000000: y; var 0..1000000000: u; var 0..1000000000: v;
		constraint int_lin_eq([2, 2, -1], [x, y, v], 0); constraint int_lin_eq_reif([2, 4, -1], [u, y, v], 1, b);
		solve :: bool_search([b], input_order, indomain_min) satisfy;`)
	result := testkit.Must(solve.Solve(t.Context(), p, solve.Options{All: true}))
	if !result.Complete || result.Count.Int64() != 3 || result.Method != "sat" {
		t.Errorf("got %+v", result)
	}
}
