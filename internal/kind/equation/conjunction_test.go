package equation_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/eq"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func equations(lines ...string) *problem.Equation { return testkit.Must(eq.Parse(lines)) }

func wordOf(result solve.Result, name string) *problem.Word {
	return result.Solution.(problem.Substitution).Words[name]
}

func TestExamplesOfTheSlides(t *testing.T) {
	for _, method := range []string{"sat", "recompression", "auto"} {
		for _, line := range []string{"XbaYb = ba^3bab^2ab", "XbaYa = baaababbaa"} {
			result := solvetest.Answer(t, equations(line, "|Y| = 3"), solve.Options{Method: method})
			if !wordOf(result, "X").Equal(problem.Text("baaa")) || !wordOf(result, "Y").Equal(problem.Text("bba")) {
				t.Errorf("%s by %s: %+v", line, method, result)
			}
		}
	}
	solvetest.WantCount(t, equations("XbaYb = ba^3bab^2ab"), solve.Options{}, 3)
}

func TestRefutationsNameTheirArgument(t *testing.T) {
	for system, argument := range map[string]string{
		"aX = bY":                           "different letters",
		"XaX = aaaa":                        "lengths",
		"aX = Xb":                           "letter counts",
		"XabY = YbaX; |X| = |Y|":            "Nielsen",
		"XY = YX; X in a+; Y in b+":         "Nielsen",
		"X in (aa)*; X in a(aa)*":           "regular",
		"X = Y; XaY != YaX":                 "negated",
		"X != Y; X in a*; Y in a*; |X|=|Y|": "Nielsen",
		"Xab = abX; |X| = 1000000000001":    "lengths",
		"XaaXaXaaXbYa = aXXaaYaaYaYaaYbaa":  "same places",
	} {
		if result := solvetest.Answer(t, equations(strings.Split(system, ";")...), solve.Options{}); result.Status != solve.Unsat || !strings.Contains(result.Reason, argument) {
			t.Errorf("%s: %s (%s)", system, result.Status, result.Reason)
		}
	}
}

func TestOnlyTheUsersBoundGivesUnsat(t *testing.T) {
	p := equations("X in a*b*", "X not in .{0,40}(a|b)?", "X not in a*|a*b{1,60}")
	options := solve.Options{Method: "sat"}
	options.Encoding.MaxLiterals = 300
	if result := testkit.Must(solve.Solve(t.Context(), p, options)); result.Status != solve.Unknown {
		t.Errorf("an exhausted bound gave %s", result.Status)
	}
	p.MaxLength = new(10)
	if result := solvetest.Answer(t, p, solve.Options{Method: "sat"}); result.Status != solve.Unsat || !strings.Contains(result.Reason, "within the bound") {
		t.Errorf("got %+v", result)
	}
}

func TestLettersOutsideTheFileAreUsed(t *testing.T) {
	for _, method := range []string{"auto", "sat"} {
		p := equations("|X|=1", "|Y|=1", "|Z|=1", "X != Y", "Y != Z", "X != Z", "X != a", "Y != a", "Z != a")
		if result := solvetest.Answer(t, p, solve.Options{Method: method}); result.Status != solve.Sat {
			t.Errorf("%s: %+v", method, result)
		}
		p.Alphabet = "abc"
		if result := solvetest.Answer(t, p, solve.Options{Method: method}); result.Status != solve.Unsat {
			t.Errorf("%s over abc: %+v", method, result)
		}
	}
}

// multiplying returns a system whose only solution makes unknown i the letter a, factor^i times.
func multiplying(n, factor int, name func(int) string) (left, right []string) {
	left, right = []string{name(n), "a", name(n)}, []string{"a", name(n)}
	for i := n - 1; i >= 1; i-- {
		left, right = append(left, "b", name(i)), append(append(right, slices.Repeat([]string{name(i)}, factor)...), "b")
	}
	return left, append(right, slices.Repeat([]string{"a"}, factor)...)
}

func TestExponentialSolutions(t *testing.T) {
	const n = 45
	order := testkit.Rand(1).Perm(n + 1)
	name := func(i int) string { return fmt.Sprint("Q", order[i]) }
	for variant := range 8 {
		factor := 2 + variant%2
		left, right := multiplying(n, factor, name)
		if variant&2 != 0 {
			left, right = right, left
		}
		if variant&4 != 0 {
			slices.Reverse(left)
			slices.Reverse(right)
		}
		want := problem.Repeat(problem.Text("a"), new(big.Int).Exp(big.NewInt(int64(factor)), big.NewInt(n), nil))
		for _, method := range []string{"auto", "recompression"} {
			result := solvetest.Answer(t, equations(strings.Join(left, " ")+" = "+strings.Join(right, " ")), solve.Options{Method: method})
			if !wordOf(result, name(n)).Equal(want) {
				t.Errorf("variant %d by %s: %v letters", variant, method, wordOf(result, name(n)).Len())
			}
		}
	}
}

func TestBillionLetterSolutions(t *testing.T) {
	chain := []string{"X0 = ab"}
	for i := range 30 {
		chain = append(chain, fmt.Sprintf("X%d = X%d X%[2]d", i+1, i))
	}
	for _, lines := range [][]string{
		{"X30 ab = ab X30", "|X30| = 2147483648"}, {"X30 c = (ab)^1073741824 Y", "|Y| = 1"}, {"X30 in (ab)*", "|X30| = 2147483648"}, chain,
	} {
		if got := wordOf(solvetest.Answer(t, equations(lines...), solve.Options{}), "X30"); !got.Equal(problem.Repeat(problem.Text("ab"), big.NewInt(1<<30))) {
			t.Errorf("%q: %v letters", lines[0], got.Len())
		}
	}
}

func randomRegex(r *rand.Rand, depth int) string {
	if depth == 0 {
		return testkit.Pick(r, `(str.to_re "a")`, `(str.to_re "b")`, `(str.to_re "ab")`, `(str.to_re "")`, `(re.range "a" "c")`, "re.allchar", "re.all")
	}
	if r.IntN(2) == 0 {
		return fmt.Sprintf("(%s %s)", testkit.Pick(r, "re.*", "re.*", "re.+", "re.opt", "re.comp", "(_ re.loop 1 3)"), randomRegex(r, depth-1))
	}
	return fmt.Sprintf("(%s %s %s)", testkit.Pick(r, "re.++", "re.++", "re.union", "re.inter", "re.diff"), randomRegex(r, depth-1), randomRegex(r, r.IntN(depth)))
}

// randomSystem returns SMT-LIB assertions over X, Y and Z. Pure ones are equations only.
func randomSystem(r *rand.Rand, pure bool) string {
	parts := func(n int) (some []string) {
		for range n {
			some = append(some, testkit.Pick(r, "X", "X", "Y", "Y", "Z", `"a"`, `"a"`, `"b"`, `"ab"`))
		}
		return some
	}
	join := func(parts []string) string { return `(str.++ "" ` + strings.Join(parts, " ") + ")" }
	term := func(most int) string { return join(parts(1 + r.IntN(most))) }
	var assertions strings.Builder
	for i := range 1 + r.IntN(4) {
		atom := fmt.Sprintf("(= %s %s)", term(5), term(5))
		switch choice := r.IntN(7); {
		case choice%2 == 0 && (i == 0 || pure):
			// Shuffled sides pass every count, so they need a real argument.
			side := parts(3 + r.IntN(4))
			atom = "(= " + join(side)
			r.Shuffle(len(side), func(i, j int) { side[i], side[j] = side[j], side[i] })
			atom += " " + join(side) + ")"
		case i == 0 || pure:
		case choice < 2:
			atom = fmt.Sprintf("(%s (+ (str.len %s) %d) (* %d (str.len %s)))", testkit.Pick(r, "=", "<", ">=", "distinct"), term(2), r.IntN(3), r.IntN(3), term(2))
		case choice < 4:
			atom = fmt.Sprintf("(str.in_re %s %s)", term(2), randomRegex(r, 2))
		default:
			atom = fmt.Sprintf("(%s %s %s)", testkit.Pick(r, "=", "=", "str.prefixof", "str.suffixof", "str.contains"), term(3), term(3))
		}
		if i > 0 && !pure && r.IntN(2) == 0 {
			atom = "(not " + atom + ")"
		}
		if fmt.Fprintf(&assertions, "(assert %s)\n", atom); pure && r.IntN(3) > 0 {
			break
		}
	}
	return assertions.String()
}

const declarations = "(declare-const X String)(declare-const Y String)(declare-const Z String)\n"

func parseSystem(assertions string) *problem.Equation {
	return testkit.Must(solve.Parse("random.smt2", []byte(declarations+assertions))).(*problem.Equation)
}

// shortSolutions counts the solutions over a and b whose words have at most two letters.
func shortSolutions(p *problem.Equation) (count int) {
	var words []*problem.Word
	for _, text := range []string{"", "a", "b", "aa", "ab", "ba", "bb"} {
		words = append(words, problem.Text(text))
	}
	for choice := range testkit.Words(len(words), 3) {
		if p.Check(problem.Substitution{Words: map[string]*problem.Word{"X": words[choice[0]], "Y": words[choice[1]], "Z": words[choice[2]]}}) == nil {
			count++
		}
	}
	return count
}

// verdict allows unknown. The time limit only keeps the test short; nothing is asserted of it.
func verdictOf(t *testing.T, p *problem.Equation, method string) solve.Status {
	ctx, cancel := context.WithTimeout(t.Context(), 150*time.Millisecond)
	defer cancel()
	result, err := solve.Solve(ctx, p, solve.Options{Method: method})
	if err != nil {
		t.Fatalf("%s%s: %v", format.Write(p), method, err)
	}
	return result.Status
}

func TestEquationMethodsAgreeWithBruteForce(t *testing.T) {
	r := testkit.Rand(1)
	seen := map[string]int{}
	for round := range testkit.Rounds(60, 1000, 20_000) {
		p := parseSystem(randomSystem(r, round%2 == 0))
		short := shortSolutions(p)
		statuses := []solve.Status{verdictOf(t, p, "auto")}
		if round%4 == 0 || round%20 == 1 {
			statuses = append(statuses, verdictOf(t, p, "recompression"))
			seen["recompression "+string(statuses[1])]++
		}
		if seen[string(statuses[0])]++; slices.Contains(statuses, solve.Unsat) && (short > 0 || slices.Contains(statuses, solve.Sat)) {
			t.Fatalf("%s%v, and there are %d short solutions", format.Write(p), statuses, short)
		}
		if round%3 == 0 {
			p.MaxLength, p.Alphabet = new(2), "ab"
			solvetest.WantCount(t, p, solve.Options{}, short)
			for _, method := range []string{"auto", "sat"} {
				if got := solvetest.Answer(t, p, solve.Options{Method: method}); (got.Status == solve.Sat) != (short > 0) {
					t.Fatalf("%s%s says %s, and there are %d solutions", format.Write(p), method, got.Status, short)
				}
			}
		}
	}
	if t.Log(seen); seen["sat"] == 0 || seen["unsat"] == 0 || seen["recompression sat"] == 0 {
		t.Errorf("too little was decided: %v", seen)
	}
}

func TestEquationsAgreeWithZ3(t *testing.T) {
	z3 := testkit.Program(t, "z3")
	r := testkit.Rand(2)
	var systems []*problem.Equation
	var script strings.Builder
	for round := range testkit.Rounds(30, 250, 10_000) {
		assertions := randomSystem(r, round%3 == 0)
		// Going through our own writer tests that too.
		systems = append(systems, testkit.Must(solve.Parse("written", []byte(format.Write(parseSystem(assertions))))).(*problem.Equation))
		fmt.Fprintf(&script, "(set-option :timeout 50)%s%s(check-sat)(reset)\n", declarations, assertions)
	}
	cmd := exec.CommandContext(t.Context(), z3, "-in")
	cmd.Stdin = strings.NewReader(script.String())
	output, _ := cmd.Output() // it exits with 1 after a time-out
	answers := regexp.MustCompile(`(?m)^(sat|unsat|unknown)$`).FindAllString(string(output), -1)
	if len(answers) != len(systems) {
		t.Fatalf("z3 gave %d answers to %d systems", len(answers), len(systems))
	}
	seen := map[string]int{}
	for i, p := range systems {
		ours := string(verdictOf(t, p, "auto"))
		if seen[ours+", z3 "+answers[i]]++; ours != answers[i] && ours != "unknown" && answers[i] != "unknown" {
			t.Errorf("%swe say %s, z3 says %s", format.Write(p), ours, answers[i])
		}
	}
	t.Log(seen)
}

func TestSMTLIBIsTakenAtItsWord(t *testing.T) {
	const surrogates = `(re.* (re.union (re.range "\u{0}" "\u{d7ff}") (re.range "\u{e000}" "\u{2ffff}")))`
	for assertions, want := range map[string]solve.Status{
		"(assert (not (str.in_re x " + surrogates + ")))":               solve.Unknown,
		`(assert (str.in_re x (re.range "\u{d7ff}" "\u{e000}")))`:       solve.Sat,
		"(assert (= x \"p\r\nq\")) (assert (= (str.len x) 4))":          solve.Sat,
		"(assert (= x \"e\u0301\")) (assert (= (str.len x) 2))":         solve.Sat,
		"(declare-const -1 Int) (assert (> -1 0))":                      solve.Sat,
		"(assert (let ((-1 5)) (> -1 0)))":                              solve.Sat,
		"(assert (> -1 0))":                                             solve.Unsat,
		`(assert (distinct "A" (_ char #x41)))`:                         solve.Unsat,
		"(define-fun unused ((a Bool)) Bool (or a a)) (assert (= x x))": solve.Sat,
	} {
		p := testkit.Must(solve.Parse("file", []byte("(declare-const x String)\r\n"+assertions)))
		for _, method := range []string{"auto", "recompression"} {
			if result, err := solve.Solve(t.Context(), p, solve.Options{Method: method}); err != nil || result.Status != want {
				t.Errorf("%s by %s: %s (%s), %v", assertions, method, result.Status, result.Reason, err)
			}
		}
	}
}
