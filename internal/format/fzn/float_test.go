package fzn_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A floatModel is FlatZinc on two integers, with the exact value of each float in each of their cases.
type floatModel struct {
	*rand.Rand
	declarations, constraints []string
	names                     []string
	values                    [][]*big.Rat // by float, and then by case
	solves                    []bool
}

const (
	sideValues, leastSide = 5, -2
	floatCases            = sideValues * sideValues
)

// printed is a fraction as MiniZinc has it: a float64, to 16 digits.
func printed(x *big.Rat) string {
	nearest, _ := x.Float64()
	written := strconv.FormatFloat(nearest, 'g', 16, 64)
	if !strings.ContainsAny(written, ".e") {
		written += ".0"
	}
	return written
}

func (m *floatModel) fraction() *big.Rat {
	return big.NewRat(testkit.Pick[int64](m.Rand, -7, -2, -1, 1, 3, 11), testkit.Pick[int64](m.Rand, 1, 2, 3, 4, 7, 10))
}

func (m *floatModel) state(format string, args ...any) {
	m.constraints = append(m.constraints, "constraint "+fmt.Sprintf(format, args...)+";\n")
}

func inEachCase(value func(at int) *big.Rat) (values []*big.Rat) {
	for at := range floatCases {
		values = append(values, value(at))
	}
	return values
}

// declare gives a float no bounds, its exact ones as they are printed, or an upper one that cuts.
func (m *floatModel) declare(values []*big.Rat) string {
	name, domain := fmt.Sprint("f", len(m.names)), "float"
	if m.IntN(3) > 0 {
		lo, hi := slices.MinFunc(values, (*big.Rat).Cmp), slices.MaxFunc(values, (*big.Rat).Cmp)
		if m.IntN(4) == 0 {
			hi = testkit.Pick(m.Rand, values...)
		}
		domain = printed(lo) + ".." + printed(hi)
		for at, value := range values {
			m.solves[at] = m.solves[at] && value.Cmp(hi) <= 0
		}
	}
	m.declarations = append(m.declarations, fmt.Sprintf("var %s: %s;\n", domain, name))
	m.names, m.values = append(m.names, name), append(m.values, values)
	return name
}

// sum draws two terms.
func (m *floatModel) sum() (factors, names string, values []*big.Rat) {
	i, j, p, q := m.IntN(len(m.names)), m.IntN(len(m.names)), m.fraction(), m.fraction()
	return printed(p) + "," + printed(q), m.names[i] + "," + m.names[j], inEachCase(func(at int) *big.Rat {
		return new(big.Rat).Add(new(big.Rat).Mul(p, m.values[i][at]), new(big.Rat).Mul(q, m.values[j][at]))
	})
}

func (m *floatModel) define() {
	i, c := m.IntN(len(m.names)), m.fraction()
	x := m.values[i]
	switch m.IntN(5) {
	case 0:
		m.state("float_times(%s,%s,%s)", m.names[i], printed(c), m.declare(inEachCase(func(at int) *big.Rat { return new(big.Rat).Mul(x[at], c) })))
	case 1:
		m.state("float_div(%s,%s,%s)", m.names[i], printed(c), m.declare(inEachCase(func(at int) *big.Rat { return new(big.Rat).Quo(x[at], c) })))
	case 2:
		m.state("float_plus(%s,%s,%s)", printed(c), m.names[i], m.declare(inEachCase(func(at int) *big.Rat { return new(big.Rat).Add(x[at], c) })))
	default:
		factors, names, sums := m.sum()
		defined := m.declare(inEachCase(func(at int) *big.Rat { return new(big.Rat).Sub(sums[at], c) }))
		m.state("float_lin_eq([%s,-1.0],[%s,%s],%s)", factors, names, defined, printed(c))
	}
}

// compare states a comparison that must hold, or that the Boolean r says the truth of.
func (m *floatModel) compare(reified bool) (truths []bool) {
	factors, names, values := m.sum()
	relation := testkit.Pick(m.Rand, "eq", "ne", "ne", "le", "le", "lt", "lt")
	name, args := "float_lin_"+relation, fmt.Sprintf("[%s],[%s]", factors, names)
	if i := m.IntN(2 * len(m.names)); i < len(m.names) {
		name, args, values = "float_"+relation, m.names[i], m.values[i]
	}
	limit := testkit.Pick(m.Rand, testkit.Pick(m.Rand, values...), m.fraction())
	for at, value := range values {
		order := value.Cmp(limit)
		truths = append(truths, map[string]bool{"eq": order == 0, "ne": order != 0, "le": order <= 0, "lt": order < 0}[relation])
		m.solves[at] = m.solves[at] && (reified || truths[at])
	}
	if reified {
		m.state("%s_reif(%s,%s,r)", name, args, printed(limit))
	} else {
		m.state("%s(%s,%s)", name, args, printed(limit))
	}
	return truths
}

// drawFloats returns FlatZinc, and its solutions as the truth of r and the values of all floats.
func drawFloats(r *rand.Rand) (content string, want map[string]bool) {
	m := &floatModel{Rand: r, solves: slices.Repeat([]bool{true}, floatCases)}
	m.state("int2float(a,%s)", m.declare(inEachCase(func(at int) *big.Rat { return big.NewRat(int64(at%sideValues+leastSide), 1) })))
	m.state("int2float(b,%s)", m.declare(inEachCase(func(at int) *big.Rat { return big.NewRat(int64(at/sideValues+leastSide), 1) })))
	for range 1 + r.IntN(2) {
		m.define()
	}
	m.compare(false)
	truths := m.compare(true)
	r.Shuffle(len(m.constraints), func(i, j int) { m.constraints[i], m.constraints[j] = m.constraints[j], m.constraints[i] })
	want = map[string]bool{}
	for at, solves := range m.solves {
		shown := fmt.Sprint(truths[at])
		for _, values := range m.values {
			shown += " " + values[at].String()
		}
		if solves {
			want[shown] = true
		}
	}
	all := fmt.Sprintf("array [1..%d] of var float: all :: output_array([1..%[1]d]) = [%s];\n", len(m.names), strings.Join(m.names, ","))
	const head = "var -2..2: a;\nvar -2..2: b;\nvar bool: r :: output_var;\n"
	return head + strings.Join(m.declarations, "") + all + strings.Join(m.constraints, "") + "solve satisfy;\n", want
}

func TestScaledFloatsKeepExactlyTheirSolutions(t *testing.T) {
	solvable, rounds := 0, testkit.Rounds(100, 300, 5000)
	for seed := range uint64(rounds) {
		content, want := drawFloats(testkit.Rand(seed))
		first, err := read(content)
		if err != nil {
			t.Fatalf("%v\n%s", err, content)
		}
		p, got := testkit.Must(read(fzn.Write(first))), map[string]bool{}
		testkit.Must(solve.Solve(t.Context(), p, solve.Options{All: true, Solver: "gophersat", OnSolution: func(s problem.Solution) error {
			truth, all := p.Outputs[0], p.Outputs[1]
			shown := p.Spell(fzn.Shown(truth, s.(problem.Valuation))[0])
			for _, x := range fzn.Shown(all, s.(problem.Valuation)) {
				shown += " " + big.NewRat(int64(x.Number), int64(all.Denominator)).String()
			}
			got[shown] = true
			return nil
		}}))
		if !maps.Equal(got, want) {
			t.Fatalf("seed %d gives %v, not %v\n%s", seed, got, want, content)
		}
		solvable += min(len(want), 1)
	}
	if solvable < rounds/2 {
		t.Errorf("only %d of %d have a solution", solvable, rounds)
	}
}

func TestRoundedBoundsCutOffNoValue(t *testing.T) {
	for domain, want := range map[string]int64{
		"1.414213562373096..4.242640687119284":           3, // each end is a little within the true one
		"-1.797693134862316e+308..1.797693134862316e308": 3,
		"1.5..4.2": 1,
	} {
		p := testkit.Must(read("var 1..3: a :: output_var; var float: f; var " + domain + `: g;
constraint int2float(a, f); constraint float_times(1.414213562373095, f, g); solve satisfy;`))
		if got := testkit.Must(solve.Solve(t.Context(), p, solve.Options{Count: true})).Count; got.Int64() != want {
			t.Errorf("%s leaves %v solutions, not %d", domain, got, want)
		}
	}
}

func TestOtherFloatsAreRefused(t *testing.T) {
	const head = "var 0..1000000: a; var float: f; constraint int2float(a, f);\n"
	for content, want := range map[string]string{
		"var 0.0..1.0: g;": "file:2: g needs floats: no equation",
		"var float: g; constraint float_times(f, f, g);":                "file:2: float_times needs floats that are not linear",
		"var float: g; constraint float_div(1.0, f, g);":                "file:2: float_div needs floats that are not linear",
		"var float: g; constraint float_div(f, 0.0, g);":                "file:2: float_div divides by zero",
		"var float: g; constraint float_times(f, 1e-30, g);":            "file:2: g needs floats that do not fit 64 bits",
		"var float: g; constraint float_times(f, 1e15, g);":             "file:2: g needs floats that do not fit 64 bits",
		"constraint int_le(a, f);":                                      "file:2: int_le needs floats",
		"constraint float_le(f, a);":                                    "file:2: argument 2 of float_le must be a float",
		"constraint float_le_reif(f, 1.0, 1);":                          "file:2: argument 3 of float_le_reif must be of the type var bool",
		"constraint float_le(f);":                                       "file:2: float_le takes 2 arguments, not 1",
		"constraint float_lin_le([f], [f], 1.0);":                       "file:2: argument 1 of float_lin_le must be an array of constants",
		"constraint float_lin_le([1.0], [], 1.0);":                      "file:2: float_lin_le has arrays of different lengths",
		"constraint float_le(f, 1e999999999);":                          "file:2: expected a decimal number",
		"var {0.5, 1.5}: g;":                                            "file:2: g needs floats in a set",
		"int: n = 1.5;":                                                 "file:2: n holds a value that is not of the type int",
		"var bool: b :: output_var :: satomata_denominator(2);":         "file:2: b has a denominator",
		`var float: X_INTRODUCED_1_ :: mzn_path("m.mzn|7|1|7|9|id|w");`: "m.mzn:7: w needs floats",
	} {
		if _, err := read(head + content + "\nsolve satisfy;"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", content, err, want)
		}
	}
}
