package equation_test

import (
	"bufio"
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
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A grammar gives the forms of each sort. A capital after % stands for a term of that sort, and a small letter for a leaf.
type grammar struct{ forms, leaves map[byte][]string }

var (
	structure = []string{
		"(not %B)", "(and %B %B)", "(or %B %B)", "(or %B %B %B)", "(=> %B %B)", "(xor %B %B)", "(ite %B %B %B)", "(= %B %B)", "(distinct %B %B)",
	}
	plainAtoms = []string{"(= %S %S)", "(= %S %S)", "(distinct %S %S %s)", "(str.prefixof %S %S)", "(str.suffixof %S %S)", "(str.contains %S %S)",
		"(str.in_re %S %R)", "(= %I %I)", "(< %I %I)", "(>= %I %I %i)", "(str.is_digit %S)"}
	regexForms = []string{"(re.* %R)", "(re.+ %R)", "(re.opt %R)", "(re.comp %R)", "((_ re.loop 1 3) %R)", "(re.++ %R %R)", "(re.++ %R %R)",
		"(re.union %R %R)", "(re.inter %R %R)", "(re.diff %R %R)"}
	regexLeaves = []string{`(str.to_re "a")`, `(str.to_re "b")`, `(str.to_re "ab")`, `(str.to_re "")`, `(re.range "a" "c")`, "re.allchar", "re.all"}

	withoutFunctions = grammar{
		map[byte][]string{
			'B': slices.Concat(structure, plainAtoms), 'S': {"(str.++ %S %S)"}, 'I': {"(str.len %S)", "(+ %I %I)", "(* 2 %I)"}, 'R': regexForms,
		},
		map[byte][]string{
			'B': {"p", "(= %s %s)", "(str.in_re %s %R)"}, 'S': {"x", "x", "y", "y", `"a"`, `"b"`, `"ab"`, `""`}, 'I': {"0", "1", "2", "(str.len %s)"}, 'R': regexLeaves,
		},
	}
	withFunctions = grammar{
		map[byte][]string{
			'B': slices.Concat(structure, plainAtoms, []string{"(= %S %S)", "(= %I %I)", "(str.< %S %S)", "(str.<= %S %S)"}),
			'S': {"(str.++ %S %S)", "(str.++ %S %S)", "(str.at %S %I)", "(str.substr %S %I %I)", "(str.replace %S %S %S)", "(ite %B %S %S)", "(str.from_code (+ 97 %I))", "(str.from_code %I)"},
			'I': {"(str.len %S)", "(+ %I %I)", "(- %I %I)", "(* (- 2) %I)", "(str.indexof %S %S %I)", "(str.indexof %S %S 0)", "(- (str.to_code %S) 97)",
				"(div %I 2)", "(div %I (- 3))", "(mod %I 3)", "(mod %I (- 2))", "(abs %I)", "(ite %B %I %I)"},
			'R': regexForms,
		},
		map[byte][]string{
			'B': {"p", "q", "(= %s %s)", "(<= %i %i)"}, 'S': {"x", "x", "y", "y", "z", `"a"`, `"b"`, `"ab"`, `"7"`, `""`},
			'I': {"n", "n", "0", "1", "2", "(- 1)", "(str.len %s)"}, 'R': regexLeaves,
		},
	}
	hole = regexp.MustCompile(`%[A-Za-z]`)
)

func (g grammar) term(r *rand.Rand, sort byte, depth int) string {
	forms := g.forms[sort]
	if depth <= 0 || r.IntN(5) == 0 {
		forms = g.leaves[sort]
	}
	return g.fill(r, testkit.Pick(r, forms...), depth-1)
}

func (g grammar) fill(r *rand.Rand, form string, depth int) string {
	return hole.ReplaceAllStringFunc(form, func(h string) string {
		if sort := strings.ToUpper(h)[1]; sort != h[1] {
			return g.term(r, sort, 0)
		}
		return g.term(r, h[1], depth)
	})
}

func (g grammar) assertions(r *rand.Rand) string {
	var script strings.Builder
	for range 1 + r.IntN(4) {
		fmt.Fprintf(&script, "(assert %s)\n", g.term(r, 'B', 2+r.IntN(2)))
	}
	return script.String()
}

const (
	fewVariables = "(declare-const x String)(declare-const y String)(declare-const p Bool)\n"
	allVariables = fewVariables + "(declare-const z String)(declare-const q Bool)(declare-const n Int)\n"
)

func script(text string) *problem.Equation {
	return testkit.Must(solve.Parse("random.smt2", []byte(text))).(*problem.Equation)
}

// smallSolutions counts those whose words have at most two of the letters a and b, and whose integers are from -1 to 2.
func smallSolutions(p *problem.Equation, enough int) (count int) {
	s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}, Booleans: map[string]bool{}}
	var try func(variables []*problem.Expr)
	try = func(variables []*problem.Expr) {
		if len(variables) == 0 {
			if p.Check(s) == nil {
				count++
			}
			return
		}
		v := variables[0]
		for i, text := range []string{"", "a", "b", "aa", "ab", "ba", "bb"} {
			switch {
			case count >= enough || v.Sort == problem.IntSort && i > 3 || v.Sort == problem.BoolSort && i > 1:
				return
			case v.Sort == problem.IntSort:
				s.Integers[v.Name] = big.NewInt(int64(i - 1))
			case v.Sort == problem.BoolSort:
				s.Booleans[v.Name] = i == 1
			default:
				s.Words[v.Name] = problem.Text(text)
			}
			try(variables[1:])
		}
	}
	try(p.Variables())
	return count
}

// The time limit only keeps a test short; nothing is asserted of it.
func solveBriefly(t *testing.T, p *problem.Equation) solve.Result {
	ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
	defer cancel()
	result, err := solve.Solve(ctx, p, solve.Options{})
	if err != nil {
		t.Fatalf("%s%v", format.Write(p), err)
	}
	return result
}

func TestStringFormulasAgreeWithBruteForce(t *testing.T) {
	r, seen := testkit.Rand(3), map[solve.Status]int{}
	for round := range testkit.Rounds(30, 200, 6_000) {
		text := fewVariables + withoutFunctions.assertions(r)
		if round%2 == 1 {
			text = allVariables + withFunctions.assertions(r)
		}
		p := script(text)
		status := solveBriefly(t, p).Status
		seen[status]++
		if status == solve.Unsat && smallSolutions(p, 1) > 0 {
			t.Fatalf("%shas a solution", text)
		}
		if round%4 == 0 || round%16 == 1 {
			p = script(strings.Replace(text, "(declare-const n Int)", "(define-const n Int 1)", 1))
			p.MaxLength, p.Alphabet = new(2), "ab"
			count := smallSolutions(p, 1<<30)
			solvetest.WantCount(t, p, solve.Options{}, count)
			if got := solvetest.Answer(t, p, solve.Options{}); (got.Status == solve.Sat) != (count > 0) {
				t.Fatalf("%sis %s within the bound, and has %d solutions", text, got.Status, count)
			}
		}
	}
	if t.Log(seen); seen[solve.Sat] == 0 || seen[solve.Unsat] == 0 {
		t.Errorf("too little was decided: %v", seen)
	}
}

// ask returns a peer's answer to each script, or "". A peer that fails or overruns is started again.
func ask(t *testing.T, peer []string, patience time.Duration, scripts []string) (answers []string) {
	for len(answers) < len(scripts) {
		ctx, stop := context.WithCancel(t.Context())
		cmd := exec.CommandContext(ctx, peer[0], peer[1:]...)
		in, out := testkit.Must(cmd.StdinPipe()), bufio.NewReader(testkit.Must(cmd.StdoutPipe()))
		testkit.Must(0, cmd.Start())
		watchdog := time.AfterFunc(patience, stop)
		fmt.Fprintln(in, "(set-logic ALL)")
		for well := true; well && len(answers) < len(scripts); {
			watchdog.Reset(patience)
			fmt.Fprintf(in, "(push 1)%s(check-sat)(pop 1)\n", scripts[len(answers)])
			line, _ := out.ReadString('\n')
			answer := strings.TrimSpace(line)
			decided := answer == "sat" || answer == "unsat"
			if well = decided || answer == "unknown"; !decided {
				answer = ""
			}
			answers = append(answers, answer)
		}
		stop()
		_ = cmd.Wait() // it has been killed
	}
	return answers
}

// aboutLanguages returns assertions with an ite or an equation on languages, or a constant of that sort.
func aboutLanguages(r *rand.Rand) string {
	return withoutFunctions.fill(r, testkit.Pick(r,
		"(assert (str.in_re %S (re.++ %r (ite %b %R %R))))\n",
		"(assert (or %b (= %R %R)))\n",
		"(assert (distinct (re.* %R) (re.* %R)))\n",
		"(declare-const L RegLan)(assert (= L %R))(assert (str.in_re %S (re.+ L)))\n",
		"(assert (! %B :named m))(assert (xor m %b))\n",
	), 1)
}

func peers(t *testing.T) map[string][]string {
	return map[string][]string{
		"z3":   {testkit.Program(t, "z3"), "-in"},
		"cvc5": {testkit.Program(t, "cvc5"), "--lang=smt2", "--strings-exp", "--incremental"},
	}
}

func TestStringFormulasAgreeWithPeers(t *testing.T) {
	peers, r := peers(t), testkit.Rand(4)
	var scripts, withModels []string
	var ours []solve.Status
	for round := range testkit.Rounds(15, 40, 10_000) {
		text := allVariables + withFunctions.assertions(r)
		if round%10 == 0 {
			text += aboutLanguages(r)
		}
		// Going through our own writer tests that too.
		p := script(format.Write(script(text)))
		result := solveBriefly(t, p)
		if result.Status == solve.Unknown {
			t.Logf("undecided:\n%s", text)
		}
		scripts, ours = append(scripts, text), append(ours, result.Status)
		if s, ok := result.Solution.(problem.Substitution); ok {
			withModels = append(withModels, withValues(text, s))
		}
	}
	seen, models := map[string]int{}, len(withModels)
	for _, name := range []string{"cvc5", "z3"} {
		for i, theirs := range ask(t, peers[name], 200*time.Millisecond, scripts) {
			seen[fmt.Sprintf("%s, %s %q", ours[i], name, theirs)]++
			if theirs != "" && ours[i] != solve.Unknown && theirs != string(ours[i]) {
				t.Errorf("%swe say %s, %s says %s", scripts[i], ours[i], name, theirs)
			}
		}
		var unconfirmed []string
		for i, theirs := range ask(t, peers[name], 20*time.Second, withModels) {
			if theirs != "sat" {
				unconfirmed = append(unconfirmed, withModels[i])
			}
			if theirs == "unsat" {
				t.Errorf("%.2000s%s rejects the model", withModels[i], name)
			}
		}
		withModels = unconfirmed
	}
	for _, model := range withModels {
		// Some formulas ask for a length past the last code point, and the peers stall on such a word.
		if len(model) < problem.MaxLetter/2 {
			t.Errorf("%sno peer confirms the model", model)
		}
	}
	t.Log(seen, models, "models, of which unconfirmed:", len(withModels))
}

func TestFunctionsAndLanguagesAtTheirEdges(t *testing.T) {
	const letters, pairs = `(re.range "a" "z")`, `(re.* (str.to_re "pq"))`
	for assertions, want := range map[string]solve.Status{
		`(and (= (str.substr "abc" (- 1) 2) (str.at "abc" 3) (str.from_code 196608) x) (distinct x ""))`:                                      solve.Unsat,
		`(and (= (str.indexof x "" 2) (str.to_code x) (- 1)) (= (str.replace x "" "k") "k"))`:                                                 solve.Sat,
		`(and (= n (- 7)) (= (div n (- 2)) 4) (= (mod n (- 2)) 1) (= (abs n) 7))`:                                                             solve.Sat,
		`(and (= (mod n 6) 1) (= (mod n 4) 2))`:                                                                                               solve.Unsat,
		`(and (str.< x y) (str.< y z) (str.<= z x))`:                                                                                          solve.Unsat,
		`(= (str.to_code x) 55296)`:                                                                                                           solve.Unknown,
		`(= (str.indexof x "ab" 0) 3000000000)`:                                                                                               solve.Sat,
		`(and (str.in_re x (re.opt (str.to_re "k"))) (not (str.contains "kk" x)))`:                                                            solve.Unsat,
		`(and (= (str.++ x y) (str.++ y x)) (not (str.contains (str.++ x y) (str.++ y x))))`:                                                  solve.Unsat,
		`(str.in_re x (re.++ re.all (str.to_re "k") ((_ re.^ 20) re.allchar)))`:                                                               solve.Sat,
		`(= (re.* (re.opt re.allchar)) re.all (re.union ` + pairs + ` (re.comp ` + pairs + `)))`:                                              solve.Sat,
		`(and (str.in_re x ((_ re.loop 1 1000000) ` + letters + `)) (> (str.len x) 999999))`:                                                  solve.Sat,
		`(and (str.in_re x ((_ re.loop 1 1000000) ` + letters + `)) (> (str.len x) 1000000))`:                                                 solve.Unsat,
		`(and (not (str.in_re x ((_ re.loop 130 1000000) (re.+ (str.to_re "a"))))) (str.in_re x (re.* (str.to_re "a"))) (= (str.len x) 129))`: solve.Sat,
		`(and (str.in_re x ((_ re.loop 0 1000000) (str.to_re "ab"))) (not (str.in_re x ((_ re.loop 0 999999) (str.to_re "ab")))))`:            solve.Sat,
		`(or false (and (= (str.++ "a" x) (str.++ x "b")) p) (and (= (str.++ y y) (str.++ z "a" z)) q))`:                                      solve.Unsat,
		`(and (str.in_re x ` + pairs + `) (str.in_re y ` + pairs + `) (<= (str.len y) (str.len x)) (not (str.contains x y)))`:                 solve.Unsat,
	} {
		wantStatus(t, assertions, want)
	}
}

func wantStatus(t *testing.T, formula string, want solve.Status) {
	t.Helper()
	if result := testkit.Must(solve.Solve(t.Context(), script(allVariables+"(assert "+formula+")"), solve.Options{})); result.Status != want {
		t.Errorf("%s: %s (%s)", formula, result.Status, result.Reason)
	}
}

func TestAnEmptyIntersectionOfLargeAutomataGoesToAlignment(t *testing.T) {
	p := script(fewVariables + `(assert (str.in_re x (re.inter
		(re.++ re.all (re.range "0" "9") ((_ re.^ 10) re.allchar))
		(re.++ re.all (re.range "a" "z") ((_ re.^ 10) re.allchar)))))`)
	if result := solvetest.Answer(t, p, solve.Options{}); result.Status != solve.Unsat || result.Method != "alignment" {
		t.Errorf("%s by %s", result.Status, result.Method)
	}
}

// The last case has solutions, but none within the limit on literals.
func TestACaseThatIsLeftOpenIsNotRefuted(t *testing.T) {
	p := equations("X = a or X = b or Xab = abX and |X| > 300", "|X| > 1")
	options := solve.Options{Method: "sat"}
	options.Encoding.MaxLiterals = 100
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	if result := testkit.Must(solve.Solve(ctx, p, options)); result.Status == solve.Unsat {
		t.Errorf("got %+v", result)
	}
}

func TestCodePointsAreNotCountedOverLettersOfOurChoosing(t *testing.T) {
	p := script("(declare-const x String)(assert (= x (str.from_code 120)))")
	if result, err := solve.Solve(t.Context(), p, solve.Options{Count: true}); err == nil {
		t.Errorf("got %+v", result)
	}
	p.Alphabet = "wxy"
	solvetest.WantCount(t, p, solve.Options{}, 1)
}
