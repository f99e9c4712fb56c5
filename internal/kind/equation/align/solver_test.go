package align

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/internal/testkit"
)

// The integer variable of each number is the length of that unknown.
const x, y Symbol = ^0, ^1

func twoUnknowns() *Vocabulary {
	return &Vocabulary{Unknowns: []Unknown{{Length: lia.Var(0)}, {Length: lia.Var(1)}}, Natural: []bool{true, true}, Languages: regular.NewStore()}
}

// values holds the words of x and y.
type values [2]string

func (v values) spell(w Word) (text string) {
	for _, s := range w {
		if s.IsLetter() {
			text += string(rune(s))
		} else {
			text += v[s.Number()]
		}
	}
	return text
}

// A claim is a constraint, and its meaning in Go's strings.
type claim struct {
	Constraint
	holds func(values) bool
}

func randomWord(r *rand.Rand) (w Word) {
	for range r.IntN(4) {
		w = append(w, testkit.Pick(r, 'a', 'b', x, y))
	}
	return w
}

func randomClaim(r *rand.Rand, vocabulary *Vocabulary) claim {
	left, right := randomWord(r), randomWord(r)
	relation := func(kind Kind, holds func(whole, part string) bool) claim {
		return claim{Constraint{Kind: kind, Left: left, Right: right}, func(v values) bool {
			return holds(v.spell(right), v.spell(left)) == (kind == Equation)
		}}
	}
	switch kind := testkit.Pick(r, Bound, Equation, Equation, Member, NotEqual, NotPrefix, NotSuffix, NotFactor); kind {
	case Bound:
		longer := vocabulary.Length(left).Minus(vocabulary.Length(right)).Shift(-1)
		return claim{Constraint{Kind: Bound, Form: longer}, func(v values) bool { return len([]rune(v.spell(left))) > len([]rune(v.spell(right))) }}
	case Member:
		store, base := vocabulary.Languages, testkit.Pick(r, "a", "ab", "bb")
		powers := store.Loop(store.Text([]rune(base)), 1, 3)
		return claim{Constraint{Kind: Member, Left: left, Language: powers}, func(v values) bool {
			text := v.spell(left)
			return text == base || text == base+base || text == base+base+base
		}}
	case NotPrefix:
		return relation(kind, strings.HasPrefix)
	case NotSuffix:
		return relation(kind, strings.HasSuffix)
	case NotFactor:
		return relation(kind, strings.Contains)
	default:
		return relation(kind, func(a, b string) bool { return a == b })
	}
}

func allHold(claims []claim, v values) bool {
	for _, c := range claims {
		if !c.holds(v) {
			return false
		}
	}
	return true
}

func shortSolution(claims []claim) (v values, found bool) {
	words := strings.Split(",a,b,c,aa,ab,ba,bb,aab,aba,abb,bab", ",")
	for choice := range testkit.Words(len(words), len(v)) {
		if v = (values{words[choice[0]], words[choice[1]]}); allHold(claims, v) {
			return v, true
		}
	}
	return v, false
}

// One solver takes all the cases, so what it keeps from one must not spoil the next.
func TestSolutionsHoldAndConflictsHaveNone(t *testing.T) {
	r, vocabulary := testkit.Rand(1), twoUnknowns()
	solver := NewSolver(vocabulary)
	rounds, solved, refuted := testkit.Rounds(200, 2000, 50_000), 0, 0
	for range rounds {
		var claims []claim
		var constraints []Constraint
		for i := range 1 + r.IntN(4) {
			claims = append(claims, randomClaim(r, vocabulary))
			constraints = append(constraints, claims[i].Constraint)
		}
		given := r.IntN(2)
		switch result := solver.Decide(t.Context(), constraints, given, Limits{Effort: 4 * effort.Millisecond, Laps: 4}); {
		case result.Words != nil:
			solved++
			var v values
			v[0], _ = result.Words(Word{x}).Expand(1000)
			v[1], _ = result.Words(Word{y}).Expand(1000)
			if !allHold(claims, v) {
				t.Fatalf("%q does not solve %+v", v, constraints)
			}
		case result.Refuted:
			refuted++
			conflict := append([]claim{}, claims[:given]...)
			for _, i := range result.Blamed {
				conflict = append(conflict, claims[i])
			}
			if v, found := shortSolution(conflict); found {
				t.Fatalf("%q solves the first %d and %v of %+v", v, given, result.Blamed, constraints)
			}
		}
	}
	if min(solved, refuted) < rounds/5 || solved+refuted < rounds*9/10 {
		t.Errorf("of %d cases, %d are solved and %d refuted", rounds, solved, refuted)
	}
}

func TestASearchThatIsCutShortRefutesNothing(t *testing.T) {
	conjugacy := Constraint{Kind: Equation, Left: Word{x, 'a', 'b'}, Right: Word{'b', 'a', x}}
	long := Constraint{Kind: Bound, Form: lia.Var(0).Shift(-50)}
	for _, limits := range []Limits{{Effort: effort.Microsecond, Laps: 1}, {Effort: effort.Second, Laps: 1}} {
		if result := NewSolver(twoUnknowns()).Decide(t.Context(), []Constraint{conjugacy, long}, 0, limits); result.Refuted {
			t.Errorf("%+v: %+v", limits, result)
		}
	}
}
