package smtlib

import (
	"math/big"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func run(t *testing.T, text string) (s *Script, err error) {
	s = NewScript(t.Context())
	return s, reader.Attempt(func() {
		for command := range Commands(strings.NewReader(text), "\n") {
			s.Run(command.Parse())
		}
	})
}

func term(s *Script, text string) *problem.Expr { return s.Term(parseSexprs(text, 1, "\n")[0]) }

func TestOlderNamesMeanTheCurrentOnes(t *testing.T) {
	s := testkit.Must(run(t, "(declare-const x String)(declare-const n Int)"))
	for older, current := range map[string]string{
		`(str.in.re x (re.complement (str.to.re x)))`: `(str.in_re x (re.comp (str.to_re x)))`,
		`(int.to.str (str.to.int x))`:                 `(str.from_int (str.to_int x))`,
		`(str.code (str.replaceall x "a" ""))`:        `(str.to_code (str.replace_all x "a" ""))`,
		`(re.loop re.nostr 2 4)`:                      `((_ re.loop 2 4) re.none)`,
		`(re.loop re.allchar 0)`:                      `(re.* re.allchar)`,
		`((_ re.loop 1) re.allchar)`:                  `(re.+ re.allchar)`,
	} {
		if got, want := Value(term(s, older)), Value(term(s, current)); got != want {
			t.Errorf("%s is read as %s", older, got)
		}
	}
}

func TestAnOlderEscapeIsNeverGuessedAt(t *testing.T) {
	const escape, olderName = `(define-const a String "\x41")`, `(define-const n Int (str.to.int "1"))`
	s := testkit.Must(run(t, escape))
	if got := Value(term(s, "a")); got != `"\u{5c}x41"` || s.Remark() != "" {
		t.Errorf("got %s", got)
	}
	s = testkit.Must(run(t, olderName+"\n"+escape))
	if first, second := s.Remark(), s.Remark(); !strings.HasPrefix(first, `line 2: \x41 is read letter for letter`) || second != "" {
		t.Errorf("got %q, and then %q", first, second)
	}
	for literal, refused := range map[string]bool{`"\x41"`: true, `"\n"`: true, `"\u{41}"`: true, `"C:\Users"`: false} {
		_, err := run(t, "(set-info :smt-lib-version 2.5)(define-const a String "+literal+")")
		if refused != (err != nil) || refused && !IsRefusal(err) {
			t.Errorf("%s: %v", literal, err)
		}
	}
}

func TestAFunctionHasOneValueForEachArgument(t *testing.T) {
	s := testkit.Must(run(t, `(declare-fun f (Int) Int)(declare-const f!0 Int)(assert (< (f 1) (f 2) (f f!0) (+ (f 1) 9)))`))
	q := s.current()
	if names := strings.Join(q.Problem(q.Assertions).Integers, " "); names != "f!0 f!0! f!1 f!2" {
		t.Fatalf("the integers are %s", names)
	}
	solution := problem.Substitution{Integers: map[string]*big.Int{"f!0": big.NewInt(2), "f!0!": big.NewInt(5), "f!1": big.NewInt(6), "f!2": big.NewInt(7)}}
	if q.Problem(q.Assertions).Check(solution) == nil {
		t.Error("f has two values at 2")
	}
	languages := q.Languages(q.Assertions)
	value := func(e *problem.Expr) *problem.Expr { return testkit.Must(solution.Evaluate(languages.Resolve(e))) }
	if got := Value(value(term(s, "(+ (f (- 3 2)) (f 8) (div 1 0))"))); got != "5" {
		t.Errorf("got %s", got)
	}
	var model strings.Builder
	WriteModel(&model, q.Variables(), value)
	if !strings.Contains(model.String(), "(define-fun f ((x!0 Int)) Int (ite (= x!0 1) 5 (ite (= x!0 2) 6 0)))") {
		t.Errorf("got %s", &model)
	}
}

func TestAFunctionThatNoAssertionAppliesHasValues(t *testing.T) {
	s := testkit.Must(run(t, `(declare-fun f (Int) String)`))
	languages := s.current().Languages(nil)
	if got := Value(languages.Resolve(term(s, "(f 1)"))); got != `""` {
		t.Errorf("got %s", got)
	}
}

func TestATermThatIsWrittenTwiceIsMadeOnce(t *testing.T) {
	s := testkit.Must(run(t, "(declare-const x String)"))
	const text = `(str.at x (- (str.indexof x ":" 0) 1))`
	if first, second := term(s, text), term(s, text); first != second || first == term(s, strings.Replace(text, "1", "2", 1)) {
		t.Error("terms are shared wrongly")
	}
}
