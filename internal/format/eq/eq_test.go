package eq

import (
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func TestLinesMeanWhatTheySay(t *testing.T) {
	s := problem.Substitution{Words: map[string]*problem.Word{"X": problem.Text("abb")}}
	for line, holds := range map[string]bool{
		"X = ab^2": true, "X = (ab)^2": false, `X = "a" ε bb = X # why`: true, "X != abb": false,
		"2|X| - 1 = 5": true, "1 < |Xa| < 4": false, "X in a b+": true, "X in /a b+/": false, "X not in a.*": false,
		"X = a or X = abb": true, "X = a or |X| < 3": false, "X = a and X = b or X in ab+": true, "X = a and (X = b or X in ab+)": false,
		"(X in /a or b/) or (X in [)a]b+ ∧ |X| = 3) # or X = a": true, `X = "a or X = abb"`: false, "X in b or X in /a|ab/ or X in a'": false,
		"X != a or bb": true, "X or = abb or": true,
	} {
		if err := testkit.Must(Parse([]string{line})).Check(s); (err == nil) != holds {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestALetterPastTheLastIsRefused(t *testing.T) {
	if _, err := Parse([]string{"X = a", `X = "\U000E0001"`}); err == nil || !strings.HasPrefix(err.Error(), "argument:2: the letter U+E0001") {
		t.Errorf("got %v", err)
	}
}
