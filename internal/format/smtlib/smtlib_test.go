package smtlib

import (
	"testing"
)

func TestReservedWordsAreBarred(t *testing.T) {
	for name, want := range map[string]string{"assert": "|assert|", "NUMERAL": "|NUMERAL|", "check-sat": "|check-sat|", "a b": "|a b|", "asserts": "asserts"} {
		if got := Symbol(name); got != want {
			t.Errorf("%s is written %s", name, got)
		}
	}
}
