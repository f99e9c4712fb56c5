package equation_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

var (
	conversions  = []string{"(str.from_int %I)", "(str.from_int (str.to_int %S))"}
	replacements = []string{"(str.replace_all %S %C %C)", "(str.replace_all %S %s %s)", "(str.replace_re %S %R %s)", "(str.replace_re_all %S %R %C)", "(str.replace_re_all %S %r %s)"}
	someTexts    = []string{`""`, `"a"`, `"b"`, `"0"`, `"1"`, `"ab"`, `"aa"`, `"10"`, `"07"`}

	// withDigitsAndMatches has a sort C of constant strings, and a sort N of formulas that are sure to convert or to replace.
	withDigitsAndMatches = grammar{
		map[byte][]string{
			'B': slices.Concat(structure[:3], plainAtoms, []string{"(= %s %S)", "(= %i %I)"}),
			'S': slices.Concat(conversions, replacements, []string{"(str.++ %S %S)", "(str.++ %S %S)", "(str.substr %S %I %i)", "(str.at %S %i)", "(str.replace %S %s %s)", "(ite %b %S %S)"}),
			'I': {"(str.to_int %S)", "(str.to_int %S)", "(str.len %S)", "(+ %I %I)", "(- %I %i)", "(* 3 %I)", "(mod %I 2)", "(str.indexof %S %s 0)"},
			'R': regexForms,
			'C': someTexts,
			'N': {"(= %S %F)", "(= %S %F)", "(distinct %S %F)", "(str.in_re %F %R)", "(str.contains %F %s)", "(not (str.contains %F %s))",
				"(< (str.len %F) %I)", "(> (str.len %F) %I)", "(= (str.to_int %S) %I)", "(> (str.to_int %S) %I)", "(< (str.to_int %S) %I)"},
			'F': slices.Concat(conversions, replacements),
		},
		map[byte][]string{
			'B': {"p", "(= %s %s)", "(<= %i %i)"},
			'S': slices.Concat([]string{"x", "x", "x", "x", "x", "y", "y", "y", "y", "z"}, someTexts),
			'I': {"n", "n", "n", "0", "1", "7", "10", "(- 1)", "(str.len %s)", "(str.to_int %s)", "(str.to_int x)", "100", "18446744073709551616"},
			'R': slices.Concat(regexLeaves, []string{`(re.range "0" "9")`, `(str.to_re "0")`, `(re.+ (str.to_re "a"))`}),
			'C': someTexts,
			'N': {"(= %s %F)", "(= (str.to_int %s) %i)"},
			'F': slices.Concat(conversions, replacements),
		},
	}
)

// trial returns the values x, y, z, n and p.
func trial(x, y, z string, n int, p bool) problem.Substitution {
	return problem.Substitution{
		Words:    map[string]*problem.Word{"x": problem.Text(x), "y": problem.Text(y), "z": problem.Text(z)},
		Integers: map[string]*big.Int{"n": big.NewInt(int64(n))},
		Booleans: map[string]bool{"p": p, "q": false},
	}
}

func randomText(r *rand.Rand, longest int) string {
	letters, text := testkit.Pick(r, "ab", "01", "0179", "ab01"), ""
	for range r.IntN(longest + 1) {
		text += string(letters[r.IntN(len(letters))])
	}
	return text
}

func randomTrial(r *rand.Rand, longest int) problem.Substitution {
	return trial(randomText(r, longest), randomText(r, longest), randomText(r, longest), r.IntN(longest*longest*longest+2)-2, r.IntN(2) == 0)
}

// randomScript returns assertions that hold under the planted values, if there are any.
func randomScript(r *rand.Rand, g grammar, planted *problem.Substitution) string {
	formulas := []string{g.term(r, 'N', 1+r.IntN(2))}
	for range r.IntN(4) {
		formulas = append(formulas, g.term(r, testkit.Pick[byte](r, 'B', 'N'), 1+r.IntN(2)))
	}
	if planted != nil { // few values give a function the one that it is planted with
		term := g.term(r, 'F', 2)
		value := testkit.Must(planted.Evaluate(script(allVariables + "(assert (= " + term + " (str.at x 0)))").Assertions[0].Args[0]))
		formulas = append(formulas, "(= "+term+" "+smtlib.Value(value)+")")
	}
	text := allVariables
	for _, formula := range formulas {
		if planted != nil && script(allVariables+"(assert "+formula+")").Check(*planted) != nil {
			formula = "(not " + formula + ")"
		}
		text += "(assert " + formula + ")\n"
	}
	return text
}

// withValues defines the variables of a script, in place of declaring them.
func withValues(text string, s problem.Substitution) string {
	var model strings.Builder
	for _, v := range script(allVariables).Variables() {
		fmt.Fprintf(&model, "(define-fun %s () %s %s)", v.Name, v.Sort, smtlib.Value(testkit.Must(s.Evaluate(v))))
	}
	return strings.Replace(text, allVariables, model.String()+"\n", 1)
}

// answerRandomScripts makes every second script with a planted solution, and tries small values on each that is refuted.
func answerRandomScripts(t *testing.T, g grammar, seed uint64, rounds int) (scripts []string, results []solve.Result) {
	r, seen := testkit.Rand(seed), map[solve.Status]int{}
	for round := range rounds {
		var planted *problem.Substitution
		if round%2 == 1 {
			planted = new(randomTrial(r, 5))
		}
		text := randomScript(r, g, planted)
		p := script(format.Write(script(text)))
		result := solveBriefly(t, p)
		seen[result.Status]++
		scripts, results = append(scripts, text), append(results, result)
		switch {
		case result.Status == solve.Unknown:
			t.Logf("undecided, since %s:\n%s", result.Reason, text)
		case result.Status == solve.Unsat && planted != nil:
			t.Errorf("%shas the planted solution %s", text, withValues(allVariables, *planted))
		case result.Status == solve.Unsat:
			if s, found := bruteForce(p); found {
				t.Errorf("%shas the solution %s", text, withValues(allVariables, s))
			}
		}
	}
	if t.Log(seen); seen[solve.Sat] == 0 || seen[solve.Unsat] == 0 {
		t.Errorf("too little was decided: %v", seen)
	}
	return scripts, results
}

// bruteForce tries all pairs of short words for x and y, each with a few values for the rest.
func bruteForce(p *problem.Equation) (s problem.Substitution, found bool) {
	texts := []string{"", "a", "b", "0", "1", "7", "aa", "ab", "ba", "00", "01", "07", "10", "a0", "aab", "100"}
	numbers := []int{-1, 0, 1, 7, 10}
	for i, x := range texts {
		for j, y := range texts {
			for k, n := range numbers {
				if s = trial(x, y, texts[(i+j+k)%len(texts)], n, (i+k)%2 == 0); p.Check(s) == nil {
					return s, true
				}
			}
		}
	}
	return s, false
}

func TestDigitsAndMatchesAgreeWithBruteForceAndPeers(t *testing.T) {
	scripts, results := answerRandomScripts(t, withDigitsAndMatches, 5, testkit.Rounds(16, 60, 10_000))
	// A peer is asked to find a solution where we found none, and to reject ours where we did.
	var ours []solve.Status
	for i, result := range results {
		if s, ok := result.Solution.(problem.Substitution); ok {
			scripts[i] = withValues(scripts[i], s)
		}
		ours = append(ours, result.Status)
	}
	compareWithPeers(t, scripts, ours)
}

// disjointRanges holds the digits. cvc5 1.0.3 takes it for empty.
const disjointRanges = `(re.diff (re.range "0" "9") (re.range "a" "c"))`

func compareWithPeers(t *testing.T, scripts []string, ours []solve.Status) {
	limits := map[string]string{"z3": "-t:50", "cvc5": "--tlimit-per=100"}
	for name, peer := range peers(t) {
		var answers []string
		for some := range slices.Chunk(scripts, 100) { // a peer grows slow over a long session
			answers = append(answers, ask(t, append(peer, limits[name]), time.Second, some)...)
		}
		seen := map[string]int{}
		misreadsRanges := ask(t, peer, time.Minute, []string{`(assert (str.in_re "0" ` + disjointRanges + "))"})[0] == "unsat"
		for i, theirs := range answers {
			if misreadsRanges && strings.Contains(scripts[i], disjointRanges) {
				theirs = ""
			}
			seen[fmt.Sprintf("%s, %q", ours[i], theirs)]++
			if theirs != "" && ours[i] != solve.Unknown && theirs != string(ours[i]) {
				t.Errorf("%.2000swe say %s, %s says %s", scripts[i], ours[i], name, theirs)
			}
		}
		t.Log(name, seen)
	}
}

// with returns a grammar that has other forms for some sorts.
func (g grammar) with(forms map[byte][]string) grammar {
	all := maps.Clone(g.forms)
	maps.Copy(all, forms)
	return grammar{all, g.leaves}
}

func TestProductsAndOpenLanguagesAgreeWithBruteForce(t *testing.T) {
	answerRandomScripts(t, withDigitsAndMatches.with(map[byte][]string{
		'R': slices.Concat(regexForms, []string{"(str.to_re %s)", "(str.to_re %s)", "(str.to_re %S)", "(re.range %s %s)", "(re.++ re.all (str.to_re %s) re.all)"}),
		'N': {"(str.in_re %s (re.++ %R (str.to_re %s)))", "(str.in_re %s (re.* (str.to_re %s)))", "(str.in_re %s ((_ re.loop 2 3) (str.to_re %s)))",
			"(not (str.in_re %s (re.++ (str.to_re %s) %R)))", "(str.in_re %S %R)", "(= (* %i %i) %I)", "(< (* %i %I) %i)"},
	}), 6, testkit.Rounds(16, 60, 3000))
}

// Most of these formulas define a variable, often by others that are defined too, and often twice or in a circle.
func TestDefinitionsAgreeWithBruteForce(t *testing.T) {
	definitions := []string{"(= x %S)", "(= y %S)", "(= %S z)", "(= n %I)", "(= (- %i n) %i)"}
	answerRandomScripts(t, withDigitsAndMatches.with(map[byte][]string{
		'S': {"(str.++ %s %s)", "(str.++ %S %s %s)", "(str.at %s %i)", "(ite %b %s %s)"},
		'N': {"(and %B %B)"},
		'B': definitions,
	}), 7, testkit.Rounds(16, 100, 5000))
}

func TestDeclaredFunctionsAndDivisionAgreeWithPeers(t *testing.T) {
	const declarations = allVariables + "(declare-fun f (String) String)(declare-fun g (Int String) Int)(declare-fun h (Bool) Bool)\n"
	g := withFunctions.with(map[byte][]string{
		'B': {"(= %S %S)", "(distinct %S %S)", "(= %I %I)", "(< %I %I)", "(h %B)", "(not (h %b))"},
		'S': {"(f %S)", "(f %s)", "(str.++ %S %s)"},
		'I': {"(g %I %S)", "(g %i %s)", "(div %I %i)", "(mod %I %i)", "(* %i %i)", "(str.len %S)"},
	})
	r := testkit.Rand(8)
	var scripts []string
	var ours []solve.Status
	for range testkit.Rounds(10, 30, 2000) {
		text := declarations + g.assertions(r) + g.assertions(r)
		scripts, ours = append(scripts, text), append(ours, solveBriefly(t, script(format.Write(script(text)))).Status)
	}
	compareWithPeers(t, scripts, ours)
}

func TestWhatNeedsAnArgumentForAllLengthsIsRefuted(t *testing.T) {
	for _, assertions := range []string{
		`(= (str.from_int n) (str.++ "0" x)) (> (str.len x) 0)`,
		`(str.in_re x (re.+ (re.range "1" "9"))) (distinct x (str.from_int (str.to_int x)))`,
		`(str.in_re x (re.+ (str.to_re "0"))) (> (str.to_int x) 0)`,
		`(>= n 0) (> (str.len (str.from_int n)) (+ n 1))`,
		`(> (str.to_int (str.++ x y z)) 99999999999999999999) (<= (str.len (str.++ x y z)) 20)`,
		`(str.contains (str.replace_all (str.replace_all x "&" "&amp;") "<" "&lt;") "<script")`,
		`(distinct (str.replace_all (str.replace_all x "a" "b") "a" "c") (str.replace_all x "a" "b"))`,
		`(distinct (str.replace_all (str.++ x y) "a" "b") (str.++ (str.replace_all x "a" "b") (str.replace_all y "a" "b")))`,
		`(distinct (str.len (str.replace_re_all x re.all "a")) (str.len x))`,
		`(str.in_re x (re.* (str.to_re "a"))) (str.contains (str.replace_all x z "b") "c")`,
		`(= (str.replace_re x (re.++ (str.to_re "A") re.all (str.to_re "C")) "FOO") "ZABCZ")`,
		`(distinct (str.indexof (str.++ y x "!") x 0) (str.indexof (str.++ y x) x 0))`,
		`(str.in_re x (re.++ (str.to_re "a") re.all (str.to_re y) re.all)) (not (str.contains (str.substr x 1 (str.len x)) y))`,
		`(str.in_re y (re.range "a" "c")) (not (str.in_re (str.++ y y y) (re.+ (re.opt (str.to_re y)))))`,
		`(= (* n n) 2)`,
		`(= n 0) (distinct (div 7 n) (div 7 0))`,
	} {
		wantStatus(t, "(and true "+assertions+")", solve.Unsat)
	}
}

func TestSolutionsThatTakeManySplitsAreFound(t *testing.T) {
	for _, assertions := range []string{
		`(> (str.len (str.from_int n)) 300)`,
		`(= (str.to_int x) (str.len x)) (> (str.len x) 1000)`,
		`(> (str.to_int x) 18446744073709551616) (not (str.contains x "1")) (not (str.contains x "4"))`,
		`(= (str.len (str.replace_all x "a" "bb")) (+ (str.len x) 20))`,
		`(str.contains (str.replace_all (str.replace_all x "<script>" "") "<script>" "") "<script>")`,
		`(not (str.in_re x (re.++ re.all (str.to_re y) re.all (str.to_re z) re.all)))`,
		`(= (str.replace_re_all x (re.+ (str.to_re y)) "a") "aab") (not (str.contains x "a"))`,
		"(str.in_re x " + disjointRanges + ")",
		`(= (div 100 n) 7) (= (mod 100 n) 9) (= (div 1 0) 5)`,
	} {
		wantStatus(t, "(and true "+assertions+")", solve.Sat)
	}
}
