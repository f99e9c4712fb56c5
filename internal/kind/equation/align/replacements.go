package align

// Once the equations are gone, each replacement hands the language of its result back to its text,
// the last one first. If that is all that ties them, any word of the first text then leads to a
// solution, so one is tried. Otherwise a replacement is unfolded, one match at a time.

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
)

// A replacement is a fact of the kind Replaced.
type replacement struct {
	fact
	pulledBack, guessed bool
	// unfolded counts the matches that came before its text.
	unfolded int
}

// FirstMatch returns what says that a text has these parts, where the match is the first and shortest of a pattern.
func FirstMatch(store *regular.Store, pattern regular.Language, text, before, match, after Word) []Constraint {
	constraints := []Constraint{
		{Kind: Equation, Left: text, Right: slices.Concat(before, match, after)},
		{Kind: Member, Left: match, Language: store.Shortest(pattern)},
		{Kind: Member, Left: before, Language: store.Complement(store.Containing(pattern))},
	}
	if _, longest := store.Lengths(pattern); longest > 1 {
		constraints = append(constraints, Constraint{Kind: Unmatched, Left: before, Right: slices.Concat(match, after), Language: pattern})
	}
	return constraints
}

// ReplaceAll replaces each match in a ground text.
func ReplaceAll(store *regular.Store, text Word, pattern regular.Language, by Word) (result Word) {
	from := 0
	for start, end := range store.Matches(pattern, text.Letters()) {
		store.Spend(len(by))
		result = append(append(result, text[from:start]...), by...)
		from = end
	}
	return append(result, text[from:]...)
}

func (s *Solver) splitUnmatched() bool {
	f := s.unmatched[0]
	s.unmatched = s.unmatched[1:]
	s.resolve(&f)
	words, whyWords := s.wordsOf(f.Left)
	return s.branch(join(f.why, whyWords), false, func(yield func(entry) bool) {
		for word, following := range s.store.Unmatched(f.Language, words) {
			if !yield(func(why *reason) {
				s.addMember(fact{Constraint{Kind: Member, Left: f.Left, Language: word}, why})
				s.addMember(fact{Constraint{Kind: Member, Left: f.Right, Language: following}, why})
			}) {
				return
			}
		}
	})
}

// addReplacement also relates the lengths, by the number of matches and the letters in them.
func (s *Solver) addReplacement(f fact, unfolded int) {
	s.replacements = append(s.replacements, replacement{fact: f, unfolded: unfolded})
	shortest, longest := 1, regular.Endless
	if f.With.Pattern == nil {
		shortest, longest = s.store.Lengths(s.store.Shortest(f.Language))
	}
	matches := s.newNatural()
	removed := s.total(matches, shortest, longest, f.why)
	s.require(s.length(f.Left).Minus(removed), f.why)
	shortest, longest = s.store.Lengths(s.shapeOf(f.With.By))
	added := s.total(matches, shortest, longest, f.why)
	s.requireZero(s.length(f.Right).Minus(added).Minus(s.length(f.Left).Minus(removed)), f.why)
}

// shapeOf returns words that have every length which w may have.
func (s *Solver) shapeOf(w Word) regular.Language {
	singles := len(slices.DeleteFunc(slices.Clone(w), func(x Symbol) bool { return !s.single(x) }))
	if singles < len(w) {
		return s.store.Loop(regular.One, singles, regular.Endless)
	}
	return s.store.Loop(regular.One, singles, singles)
}

// total returns the length of so many words, each within some bounds.
func (s *Solver) total(count lia.Form, shortest, longest int, why *reason) lia.Form {
	least := lia.Form{}.Plus(lia.Of(shortest), count)
	if shortest == longest && longest < regular.Endless {
		return least
	}
	sum := least.Plus(lia.Of(1), s.newNatural())
	if longest < regular.Endless {
		s.require(lia.Form{}.Plus(lia.Of(longest), count).Minus(sum), why)
	}
	return sum
}

// simplifyReplacements makes equations of those whose result can be seen.
func (s *Solver) simplifyReplacements() {
	replacements := s.replacements
	s.replacements = replacements[:0]
	for _, f := range replacements {
		s.resolveReplacement(&f)
		s.spend(len(s.replacements))
		twin := slices.IndexFunc(s.replacements, f.sameArguments)
		switch pattern := f.With.Pattern; {
		case twin >= 0:
			s.equate(f.Right, s.replacements[twin].Right, join(f.why, s.replacements[twin].why))
		case pattern == nil && f.Left.Ground():
			s.equate(f.Right, ReplaceAll(s.store, f.Left, f.Language, f.With.By), f.why)
		case pattern != nil && slices.Equal(pattern, f.Left):
			s.equate(f.Right, f.With.By, f.why)
		case s.changesNothing(f.Constraint):
			s.equate(f.Right, f.Left, f.why)
		default:
			s.replacements = append(s.replacements, f)
		}
	}
}

func (s *Solver) changesNothing(c Constraint) bool {
	if c.With.Pattern != nil {
		return slices.Equal(c.With.Pattern, c.With.By)
	}
	return c.With.By.Ground() && s.store.Shortest(c.Language) == s.store.Text(c.With.By.Letters())
}

func (f replacement) sameArguments(other replacement) bool {
	return f.Language == other.Language && slices.Equal(f.Left, other.Left) &&
		slices.Equal(f.With.Pattern, other.With.Pattern) && slices.Equal(f.With.By, other.With.By)
}

// resolveReplacement also makes a language of a pattern that has become ground.
func (s *Solver) resolveReplacement(f *replacement) {
	s.resolve(&f.fact)
	operands := fact{Constraint{Left: f.With.Pattern, Right: f.With.By}, f.why}
	s.resolve(&operands)
	f.With, f.why = &Operands{Pattern: operands.Left, By: operands.Right}, operands.why
	if pattern := f.With.Pattern; pattern != nil && pattern.Ground() {
		f.Language, f.With.Pattern, f.pulledBack = s.store.NonEmpty(s.store.Text(pattern.Letters())), nil, false
	}
}

// feeds reports whether one replacement's result has a part in another's arguments.
func (s *Solver) feeds(from, to replacement) bool {
	s.spend(1 + len(from.Right)*len(to.Left)/comparisonsPerStep)
	return slices.ContainsFunc(from.Right, func(x Symbol) bool {
		return x.IsUnknown() && (slices.Contains(to.Left, x) || slices.Contains(to.With.Pattern, x) || slices.Contains(to.With.By, x))
	})
}

// nextReplacement returns an open one that waits for no other open one or, if all wait, the first. It returns -1 if none is open.
func (s *Solver) nextReplacement(isOpen func(replacement) bool, waits func(f, other replacement) bool) int {
	for i, f := range s.replacements {
		if isOpen(f) && !slices.ContainsFunc(s.replacements, func(other replacement) bool { return isOpen(other) && waits(f, other) }) {
			return i
		}
	}
	return slices.IndexFunc(s.replacements, isOpen)
}

func (s *Solver) splitReplacement() bool {
	if i := s.nextReplacement(func(f replacement) bool { return !f.pulledBack }, s.feeds); i >= 0 {
		s.pullBack(&s.replacements[i])
		return s.search()
	}
	isFed := func(f, other replacement) bool { return s.feeds(other, f) }
	i := s.nextReplacement(func(replacement) bool { return true }, isFed)
	if !s.replacements[i].guessed {
		return s.guessText(i)
	}
	if s.firstToEnd {
		return s.splitMatches(i)
	}
	least := slices.MinFunc(s.replacements, func(a, b replacement) int { return a.unfolded - b.unfolded }).unfolded
	return s.splitMatches(s.nextReplacement(func(f replacement) bool { return f.unfolded == least }, isFed))
}

// splitMatches asks whether a text has a match.
func (s *Solver) splitMatches(i int) bool {
	f := s.replacements[i]
	s.replacements = slices.Delete(s.replacements, i, i+1)
	s.forgetPullBacks()
	if _, longest := s.store.Lengths(s.store.Shortest(f.Language)); f.With.Pattern == nil && longest == 1 && len(f.Left) > 1 {
		return s.either(f.why, true, func(why *reason) { s.distribute(f, why) })
	}
	return s.either(f.why, true, func(why *reason) {
		s.equate(f.Right, f.Left, why)
		if f.With.Pattern != nil {
			s.add(fact{Constraint{Kind: NotFactor, Left: f.With.Pattern, Right: f.Left}, why})
		} else {
			s.addMember(fact{Constraint{Kind: Member, Left: f.Left, Language: s.store.Complement(s.store.Containing(f.Language))}, why})
		}
	}, func(why *reason) { s.unfold(f.Constraint, f.unfolded, why) })
}

func (s *Solver) pullBack(f *replacement) {
	f.pulledBack = true
	results, whyResults := s.wordsWithinBounds(f.Right)
	by, whyBy := s.wordsWithinBounds(f.With.By)
	texts := s.store.Preimage(results, f.Language, by)
	if f.With.Pattern != nil {
		patterns, whyPatterns := s.wordsWithinBounds(f.With.Pattern)
		texts, whyBy = s.store.LoosePreimage(results, s.store.NonEmpty(patterns), by), join(whyBy, whyPatterns)
	}
	s.addMember(fact{Constraint{Kind: Member, Left: f.Left, Language: texts}, join(f.why, join(whyResults, whyBy))})
}

// forgetPullBacks is for a split that may tell more of the results.
func (s *Solver) forgetPullBacks() {
	for i := range s.replacements {
		s.replacements[i].pulledBack = false
	}
}

// guessText tries the words at hand for the text and the pattern of a replacement.
func (s *Solver) guessText(i int) bool {
	f := s.replacements[i]
	unknowns := slices.Concat(f.Left, f.With.Pattern)
	for _, n := range s.numerals {
		unknowns = append(unknowns, n.Left...)
	}
	m, split := s.modelOf(unknowns)
	if m == nil {
		s.forgetPullBacks()
		return split()
	}
	var values []Constraint
	for _, w := range []Word{f.With.Pattern, f.Left} {
		if _, short := m.word(w).Expand(longestGuess); !short {
			s.replacements[i].guessed = true
			return s.search()
		}
		for _, x := range w {
			if x.IsUnknown() {
				text, _ := m.valueOf(x).Expand(longestGuess)
				values = append(values, Constraint{Kind: Equation, Left: Word{x}, Right: Spell(text)})
			}
		}
	}
	return s.guess([]entry{s.adding(values...)}, func() { s.replacements[i].guessed = true })
}

// distribute replaces in each piece of a text by itself. It is for matches of one letter, which cannot span two.
func (s *Solver) distribute(c replacement, why *reason) {
	var results Word
	for piece := range c.Left.Pieces() {
		part := c.Constraint
		part.Left, part.Right = piece, s.newWord(s.newNatural(), why)
		results = append(results, part.Right...)
		s.addReplacement(fact{part, why}, c.unfolded)
	}
	s.equate(c.Right, results, why)
}

// unfold says that there is a first match, and leaves what follows it to another replacement.
func (s *Solver) unfold(c Constraint, unfolded int, why *reason) {
	before, match := s.newWord(s.newNatural(), why), c.With.Pattern
	if match == nil {
		match = s.newWord(s.newNatural(), why)
	}
	rest := c
	rest.Left = s.newWord(s.length(c.Left).Minus(s.length(slices.Concat(before, match))), why)
	rest.Right = s.newWord(s.length(c.Right).Minus(s.length(slices.Concat(before, c.With.By))), why)
	if c.With.Pattern == nil {
		s.adding(FirstMatch(s.store, c.Language, c.Left, before, match, rest.Left)...)(why)
	} else {
		// The pattern's last letter would complete it, so what comes before that lacks it.
		most := s.newWord(s.length(match).Shift(-1), why)
		s.adding(
			Constraint{Kind: Equation, Left: c.Left, Right: slices.Concat(before, match, rest.Left)},
			Constraint{Kind: Equation, Left: match, Right: slices.Concat(most, s.newWord(lia.Constant(1), why))},
			Constraint{Kind: NotFactor, Left: match, Right: slices.Concat(before, most)},
			Constraint{Kind: First, Left: match, Right: c.Left, Form: s.length(before)},
		)(why)
	}
	s.equate(c.Right, slices.Concat(before, c.With.By, rest.Right), why)
	s.addReplacement(fact{rest, why}, unfolded+1)
}
