package conjunction

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/format/eq"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func parsed(lines ...string) *problem.Equation { return testkit.Must(eq.Parse(lines)) }

func TestTheAlphabetHasLettersEnough(t *testing.T) {
	for constraint, want := range map[string]string{
		"Xb = bX":                  "b true",
		"X != Y":                   "ab true",
		"X not in b*":              "ba true",
		"X in [x-z]":               "x true",
		`X in [\x{d800}-\x{dfff}]`: "a false",
	} {
		if a := NewAlphabet(parsed(constraint), false); fmt.Sprint(string(a.Letters), " ", a.Enough) != want {
			t.Errorf("%s: %q, enough %v", constraint, a.Letters, a.Enough)
		}
	}
}

func TestSimplificationRefutesAndBounds(t *testing.T) {
	if testkit.Must(NewSolver(parsed("aX = Xb"))).Refutation() == "" {
		t.Error("letter counts should refute aX = Xb")
	}
	v := testkit.Must(NewSolver(parsed("XaY = YaX", "|X| + |Y| <= 7")))
	if longest, implied := v.Longest(0, 100); v.Refutation() != "" || longest != 7 || !implied {
		t.Errorf("X has at most %d letters: %v", longest, implied)
	}
}

func TestEachSearchSolvesAConjugacy(t *testing.T) {
	p := parsed("Xab = baX")
	v := testkit.Must(NewSolver(p))
	for i, search := range append(v.Nielsen(), v.Recompression(nil)) {
		if outcome := testkit.Must(search.Advance(t.Context(), effort.Second)); outcome.Solution == nil || p.Check(*outcome.Solution) != nil {
			t.Errorf("search %d: %+v", i, outcome)
		}
	}
}
