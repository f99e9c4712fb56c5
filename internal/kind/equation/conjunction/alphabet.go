package conjunction

// An equation ranges over some 200,000 letters, but it can only tell apart
// those that it names and the intervals that its ranges cut. Mapping all the
// letters of an interval to one of them turns a solution into a solution,
// except that it may make unequal words equal. Each disequation rests on two
// letters, so a few representatives from each interval are enough.

import (
	"slices"
	"unicode"

	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// An Alphabet is the finite set of letters in which an equation is solved.
type Alphabet struct {
	// Letters starts with the Usable ones, which unknowns may hold.
	Letters []rune
	Usable  int
	// Enough is set if these letters are known to give a solution whenever there is one.
	Enough bool
	// Short is set if they are not enough for want of surrogate code points, which a Go string cannot hold.
	Short bool
	index map[rune]int
}

// NewAlphabet picks the letters for a valid problem. For listing, it takes all
// the letters that the problem names, by ranges too.
func NewAlphabet(p *problem.Equation, listing bool) *Alphabet {
	a := &Alphabet{Enough: true, index: map[rune]int{}}
	u := letterUse{seen: map[*problem.Word]bool{}}
	copies, negatedFactors := 1, false
	// Each constraint of a formula counts in each sign that it may be needed with.
	atoms := problem.Equation{Relations: slices.Clone(p.Relations), Memberships: slices.Clone(p.Memberships)}
	for use := range Uses(p.Assertions) {
		switch {
		case use.Op == problem.OpRelation || use.Op == problem.OpMembership:
			atoms.Assert(use.Expr, use.Negated)
		case use.Op == problem.OpConstant && use.Sort == problem.StringSort:
			u.word(use.Word)
		case use.Op == problem.OpConstant && use.Sort == problem.LanguageSort:
			u.regex(use.Regex)
		}
	}
	functions := Function(p.Assertions...) != nil
	if functions {
		copies++
	}
	for _, r := range atoms.Relations {
		u.term(r.Left)
		u.term(r.Right)
		if r.Negated {
			copies++
			negatedFactors = negatedFactors || r.Op == problem.FactorOf && slices.ContainsFunc(r.Left, isUnknown)
		}
	}
	for _, m := range atoms.Memberships {
		u.term(m.Term)
		u.regex(m.Regex)
		u.open = u.open || m.Negated
	}
	slices.Sort(u.named)
	if p.Alphabet != "" {
		a.add([]rune(p.Alphabet)...)
		a.Usable = len(a.Letters)
		a.add(u.named...)
		return a
	}
	a.add(u.named...)
	// A graph with e edges can be coloured with k colours if k(k+1)/2 > e.
	k := 1
	for k*(k+1)/2 < copies {
		k++
	}
	a.Enough = !negatedFactors && !functions
	cuts := slices.Compact(slices.Sorted(slices.Values(append(u.cuts, 0, problem.MaxLetter+1))))
	var outside [][2]rune
	for i, from := range cuts[:len(cuts)-1] {
		interval := [2]rune{from, cuts[i+1] - 1}
		switch {
		case !slices.ContainsFunc(u.ranges, func(r [2]rune) bool { return r[0] <= from && from <= r[1] }):
			outside = append(outside, interval)
		case listing && interval[1]-from < maxListedRange:
			a.represent(maxListedRange, interval)
		default:
			a.represent(k, interval)
		}
	}
	if copies > 1 || u.open || len(a.Letters) == 0 {
		a.represent(k, outside...)
	}
	a.Usable = len(a.Letters)
	return a
}

func isUnknown(piece problem.Piece) bool { return piece.Word == nil }

func (a *Alphabet) add(letters ...rune) {
	for _, letter := range letters {
		if _, ok := a.index[letter]; !ok {
			a.index[letter] = len(a.Letters)
			a.Letters = append(a.Letters, letter)
		}
	}
}

// represent adds up to n new letters from the intervals, those that print well first.
func (a *Alphabet) represent(n int, intervals ...[2]rune) {
	goal, skipped := len(a.Letters)+n, false
	for _, liked := range regular.WellPrinted {
		for _, interval := range intervals {
			for letter := max(liked[0], interval[0]); letter <= min(liked[1]-1, interval[1]) && len(a.Letters) < goal; letter++ {
				if unicode.Is(unicode.Cs, letter) {
					skipped = true
				} else {
					a.add(letter)
				}
			}
		}
	}
	if skipped && len(a.Letters) < goal {
		a.Enough, a.Short = false, true
	}
}

// Indices numbers the letters of a text from the problem.
func (a *Alphabet) Indices(text string) []int {
	indices := make([]int, 0, len(text))
	for _, letter := range text {
		indices = append(indices, a.index[letter])
	}
	return indices
}

type letterUse struct {
	named, cuts []rune
	ranges      [][2]rune
	open        bool // some letter that is neither named nor in a range may be needed
	seen        map[*problem.Word]bool
}

func (u *letterUse) term(t problem.Term) {
	for _, piece := range t {
		if piece.Word != nil {
			u.word(piece.Word)
		}
	}
}

func (u *letterUse) word(w *problem.Word) {
	if u.seen[w] {
		return
	}
	u.seen[w] = true
	text, parts, _ := w.Rule()
	u.named = append(u.named, []rune(text)...)
	for _, part := range parts {
		u.word(part)
	}
}

func (u *letterUse) regex(r *problem.Regex) {
	u.named = append(u.named, []rune(r.Text)...)
	u.open = u.open || r.Op == problem.RegexComplement
	if from, to := rune(r.Min), rune(min(r.Max, problem.MaxLetter)); r.Op == problem.RegexRange && from <= to {
		u.cuts = append(u.cuts, from, to+1)
		u.ranges = append(u.ranges, [2]rune{from, to})
	}
	for _, sub := range r.Sub {
		u.regex(sub)
	}
}
