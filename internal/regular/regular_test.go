package regular

import (
	"math/rand/v2"
	"testing"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func randomRegex(r *rand.Rand, depth int) *problem.Regex {
	e := &problem.Regex{Op: problem.RegexOp(r.IntN(2))}
	if depth > 0 {
		e.Op = problem.RegexConcat + problem.RegexOp(r.IntN(5))
	}
	switch e.Op {
	case problem.RegexText:
		e.Text = []string{"", "a", "b", "ab"}[r.IntN(4)]
	case problem.RegexRange:
		e.Min, e.Max = 'a', 'a'+r.IntN(2)
	case problem.RegexLoop:
		e.Min, e.Max = r.IntN(3), []int{1, 3, problem.Unbounded}[r.IntN(3)]
		fallthrough
	case problem.RegexComplement:
		e.Sub = []*problem.Regex{randomRegex(r, depth-1)}
	default:
		e.Sub = []*problem.Regex{randomRegex(r, depth-1), randomRegex(r, r.IntN(depth))}
	}
	return e
}

func matches(e *problem.Regex, w *problem.Word) bool {
	return (&problem.Equation{Memberships: []problem.Membership{{Term: problem.Term{{Word: w}}, Regex: e}}}).Check(problem.Substitution{}) == nil
}

func TestLanguagesAgreeWithTheChecker(t *testing.T) {
	r, s := testkit.Rand(1), NewStore()
	for range 300 {
		e := randomRegex(r, 4)
		l := s.Load(e)
		within, without := testkit.Must(DFA(e, false, []rune("abc"))), testkit.Must(DFA(e, true, []rune("abc")))
		spelling := &Spelling{Store: s}
		spectrum := NewSpectrum(spelling, int(l), func(int) bool { return true })
		for length := range 5 {
			some := false
			for letters := range testkit.Words(3, length) {
				rest, text := l, ""
				for _, letter := range letters {
					rest = s.Derive(rest, rune('a'+letter))
					text += string(rune('a' + letter))
				}
				if s.Nullable(rest) != matches(e, problem.Text(text)) {
					t.Fatalf("%q is taken for a member: %v", text, s.Nullable(rest))
				}
				if within.Accepts(letters) != s.Nullable(rest) || without.Accepts(letters) == s.Nullable(rest) {
					t.Fatalf("an automaton is wrong about %q", text)
				}
				some = some || s.Nullable(rest)
			}
			if spectrum.Has(lia.Of(length)) != some || s.SampleOfLength(l, length).Found != some || some && !s.Sample(l).Found {
				t.Fatalf("there is a word of %d letters: %v", length, some)
			}
		}
		if long := lia.Of(1 << 40); spectrum.Has(long) && !matches(s.Regex(l), spectrum.Word(long, spelling.Predecessor(1))) {
			t.Fatal("a long word is no member")
		}
	}
}

func TestPreimagesAgreeWithTheChecker(t *testing.T) {
	r, s := testkit.Rand(2), NewStore()
	text := func(letters string) *problem.Expr {
		return &problem.Expr{Op: problem.OpConstant, Sort: problem.StringSort, Word: problem.Text(letters)}
	}
	for range 200 {
		target, pattern, by := randomRegex(r, 3), randomRegex(r, 2), testkit.Pick(r, "", "a", "ba")
		arguments := func(preimage func(target, pattern, by Language) Language) Language {
			return preimage(s.Load(target), s.NonEmpty(s.Load(pattern)), s.Text([]rune(by)))
		}
		for letters := range testkit.Words(3, r.IntN(5)) {
			exact, loose, word := arguments(s.Preimage), arguments(s.LoosePreimage), ""
			for _, letter := range letters {
				exact, loose = s.Derive(exact, rune('a'+letter)), s.Derive(loose, rune('a'+letter))
				word += string(rune('a' + letter))
			}
			language := &problem.Expr{Op: problem.OpConstant, Sort: problem.LanguageSort, Regex: pattern}
			replaced := testkit.Must(problem.Substitution{}.Evaluate(problem.NewExpr(problem.OpReplaceReAll, text(word), language, text(by))))
			if want := matches(target, replaced.Word); s.Nullable(exact) != want || want && !s.Nullable(loose) {
				t.Fatalf("%q is in the pre-image: %v", word, want)
			}
		}
	}
}

func TestOnlyWhatIsNeededIsExplored(t *testing.T) {
	s := NewStore()
	fromEnd := func(letter string) Language { return s.Concat(All, s.Text([]rune(letter)), s.Loop(One, 200, 200)) }
	if sample := s.Sample(fromEnd("k")); len(sample.Places) != 201 {
		t.Errorf("the word has %d letters", len(sample.Places))
	}
	if s.Sample(s.Intersect(fromEnd("k"), fromEnd("j"))).Found || s.Bytes() > 1<<20 {
		t.Errorf("two letters stand at one place, or it took %d bytes", s.Bytes())
	}
}

func TestAnIntersectionIsNotMultipliedOut(t *testing.T) {
	letters := []rune("abcdefghijkl")
	anything, all := &problem.Regex{Op: problem.RegexIntersect}, &problem.Regex{Op: problem.RegexIntersect}
	for _, letter := range letters {
		all.Sub = append(all.Sub, &problem.Regex{Op: problem.RegexConcat, Sub: []*problem.Regex{anything, {Text: string(letter)}, anything}})
	}
	if d, err := DFA(all, false, letters); err != nil || d.States() != 1<<len(letters) {
		t.Errorf("want a state for each set of letters: %v", err)
	}
}
