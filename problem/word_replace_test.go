package problem

import (
	"errors"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

// byDefinition tries each start, and each end in turn.
func byDefinition(text string, pattern *regexp.Regexp, by string, all bool) string {
	for start := range len(text) + 1 {
		for end := start; end <= len(text); end++ {
			switch {
			case !pattern.MatchString(text[start:end]):
			case !all:
				return text[:start] + by + text[end:]
			case end > start:
				return text[:start] + by + byDefinition(text[end:], pattern, by, all)
			}
		}
	}
	return text
}

func TestReplacementsFollowTheirDefinitions(t *testing.T) {
	a, b := &Regex{Text: "a"}, &Regex{Text: "b"}
	star := &Regex{Op: RegexLoop, Max: Unbounded, Sub: []*Regex{a}}
	patterns := map[string]*Regex{
		"": {}, "aa": {Text: "aa"}, "aba": {Text: "aba"}, "a*": star,
		"a*b":   {Op: RegexConcat, Sub: []*Regex{star, b}},
		"aba|b": {Op: RegexUnion, Sub: []*Regex{{Text: "aba"}, b}},
		"ab|a":  {Op: RegexUnion, Sub: []*Regex{{Text: "ab"}, a}},
	}
	for written, pattern := range patterns {
		r, whole := testkit.Rand(1), regexp.MustCompile("^(?:"+written+")$")
		for range 100 {
			w, by, all := randomWord(r, 2), randomWord(r, 0), r.IntN(2) == 0
			want := byDefinition(spelt(w), whole, spelt(by), all)
			if got := spelt(testkit.Must(replaceMatches(w, pattern, by, all))); got != want {
				t.Fatalf("/%s/ by %q in %q, all being %v: got %q", written, spelt(by), spelt(w), all, got)
			}
			if all && pattern.Op == RegexText && spelt(testkit.Must(replaceAll(w, Text(written), by))) != want {
				t.Fatalf("%q by %q in %q is not %q", written, spelt(by), spelt(w), want)
			}
		}
	}
}

func TestNumbersAsWords(t *testing.T) {
	const past64Bits = "18446744073709551616"
	for text, want := range map[string]string{"": "-1", "0": "0", "007": "7", "-7": "-1", "+7": "-1", "1_0": "-1", "7 ": "-1", "٧": "-1", past64Bits: past64Bits} {
		if got := testkit.Must(decimalValue(Text(text))); got.String() != want {
			t.Errorf("%q is %v", text, got)
		}
	}
	for n, want := range map[int64]string{-1: "", 0: "0", 120: "120"} {
		if got := spelt(decimalWord(big.NewInt(n))); got != want {
			t.Errorf("%d is %q", n, got)
		}
	}
}

func TestHugeWordsAreUncheckedOnlyIfTheyMustBeSpelt(t *testing.T) {
	zeros := Repeat(Text("0"), new(big.Int).Lsh(once, 80))
	if n := testkit.Must(decimalValue(Concat(zeros, Text("42")))); n.Int64() != 42 {
		t.Errorf("got %v", n)
	}
	if testkit.Must(replaceAll(zeros, Text("1"), Text(""))) != zeros {
		t.Error("a word without a match has changed")
	}
	_, tooManyDigits := decimalValue(Concat(Text("1"), zeros))
	_, tooManyMatches := replaceAll(zeros, Text(strings.Repeat("0", 2)), Text(""))
	if !errors.Is(tooManyDigits, ErrUnchecked) || !errors.Is(tooManyMatches, ErrUnchecked) {
		t.Errorf("got %v and %v", tooManyDigits, tooManyMatches)
	}
}
