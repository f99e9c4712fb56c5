package reduce

// A word that a definition cuts off has no variable for its length, but a sum of those at hand.
// So it may stand only in atoms that are needed true, and only where that sum is not negative.

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// definedNumber returns the integer that a key names, and that a formula defines.
func (r *reducer) definedNumber(k key, definition func(n lia.Form) cnf.Lit) lia.Form {
	return once(r, r.values, k, func() value {
		n := r.newVariable(false)
		r.define(n, func() cnf.Lit { return definition(n) })
		return value{number: n}
	}).number
}

func (r *reducer) definedWord(k key, definition func(w align.Word, length lia.Form) cnf.Lit) align.Word {
	return once(r, r.values, k, func() value {
		length := r.newVariable(true)
		w := r.newWord(length)
		r.define(length, func() cnf.Lit { return definition(w, length) })
		return value{word: w}
	}).word
}

func (r *reducer) likely(l cnf.Lit) cnf.Lit {
	r.Likely = append(r.Likely, l)
	return l
}

func (r *reducer) chooseNumber(condition cnf.Lit, then, otherwise lia.Form) lia.Form {
	if condition == cnf.True || then.Minus(otherwise).Is(0) {
		return then
	} else if condition == cnf.False {
		return otherwise
	}
	n := r.definedNumber(key("number").number(int(condition)).forms(then, otherwise), func(n lia.Form) cnf.Lit {
		return r.ite(condition, r.claimZero(n.Minus(then)), r.claimZero(n.Minus(otherwise)))
	})
	leaves := func(f lia.Form) int {
		if c, ok := r.choiceIn(f); ok {
			return c.leaves
		}
		return 1 + mostLeaves*len(f.Terms)
	}
	if c := (choice{condition, then, otherwise, leaves(then) + leaves(otherwise)}); c.leaves <= mostLeaves {
		r.choices[n.Terms[0].Var] = c
	}
	return n
}

// claimZero is isZero for the definition of a choice or of str.to_int, which must not be seen through.
func (r *reducer) claimZero(f lia.Form) cnf.Lit {
	_, isChoice := r.choiceIn(f)
	if _, isSign := r.signOf(f); !isChoice && !isSign {
		return r.isZero(f)
	}
	return r.and(r.claim(align.Constraint{Form: f}), r.claim(align.Constraint{Form: lia.Form{}.Minus(f)}))
}

func (r *reducer) chooseWord(condition cnf.Lit, then, otherwise align.Word) align.Word {
	if condition == cnf.True || slices.Equal(then, otherwise) {
		return then
	} else if condition == cnf.False {
		return otherwise
	}
	return r.definedWord(key("word").number(int(condition)).words(then, otherwise), func(w align.Word, _ lia.Form) cnf.Lit {
		return r.ite(condition, r.related(align.NotEqual, w, then), r.related(align.NotEqual, w, otherwise))
	})
}

func (r *reducer) substring(s align.Word, from, count lia.Form) align.Word {
	left := r.Length(s).Minus(from)
	if r.and(r.atLeastZero(from), r.atLeastZero(left.Shift(-1)), r.atLeastZero(count.Shift(-1))) == cnf.False {
		return nil
	}
	fits := r.atLeastZero(left.Minus(count))
	if from.Is(0) && r.atLeastZero(count.Minus(left)) == cnf.True {
		return s
	} else if len(from.Terms)+len(count.Terms) == 0 && s.Ground() {
		s = s[from.Const.Clamp(len(s)):]
		return s[:count.Const.Clamp(len(s))]
	}
	return r.definedWord(key("substr").words(s).forms(from, count), func(w align.Word, length lia.Form) cnf.Lit {
		before, empty := r.newWord(from), r.isZero(length)
		if count.Is(1) {
			letter := r.newWord(count)
			inRange := r.likely(r.and(r.atLeastZero(from), fits))
			return r.ite(inRange, r.and(r.claimEqual(w, letter), r.claimEqual(s, before, letter, r.newWord(left.Shift(-1)))), empty)
		}
		// At the edges of the range, the cut gives the empty word by itself.
		inRange := r.likely(r.and(r.atLeastZero(from), r.atLeastZero(left), r.atLeastZero(count)))
		return r.ite(inRange, r.ite(r.likely(fits), r.claimEqual(s, before, w, r.newWord(left.Minus(count))), r.claimEqual(s, before, w)), empty)
	})
}

// An occurrence is what lies on each side of a pattern in a text.
type occurrence struct{ before, after align.Word }

func (o occurrence) joined(middle align.Word) align.Word {
	return slices.Concat(o.before, middle, o.after)
}

// around names the sides of the first occurrence, if there is one. It does not say so.
func (r *reducer) around(text, pattern align.Word) occurrence {
	before := once(r, r.values, key("before").words(text, pattern), func() value { return value{word: r.newWord(r.newVariable(true))} }).word
	after := once(r, r.values, key("after").words(text, pattern), func() value {
		return value{word: r.newWord(r.Length(text).Minus(r.Length(slices.Concat(before, pattern))))}
	}).word
	return occurrence{before, after}
}

// first says that around gives the first occurrence.
func (r *reducer) first(text, pattern align.Word) cnf.Lit {
	return once(r, r.literals, key("first").words(text, pattern), func() cnf.Lit {
		o := r.around(text, pattern)
		// The pattern's last letter would complete it, so what comes before that lacks it.
		most, ending := pattern[:len(pattern)-1], cnf.True
		if last := pattern[len(pattern)-1:]; !r.Length(last).Is(1) {
			most = r.newWord(r.Length(pattern).Shift(-1))
			ending = r.claimEqual(pattern, most, r.newWord(lia.Constant(1)))
		}
		earlier := align.Constraint{Kind: align.NotFactor, Left: pattern, Right: slices.Concat(o.before, most)}
		hint := cnf.True
		if pattern.Ground() {
			earlier, _ = earlier.AsMember(r.Languages)
		} else {
			hint = r.claim(align.Constraint{Kind: align.First, Left: pattern, Right: text, Form: r.Length(o.before)})
		}
		isFirst := r.ite(r.isZero(r.Length(pattern)), r.isZero(r.Length(o.before)), r.and(ending, r.claim(earlier), hint))
		return r.and(r.claimEqual(text, o.joined(pattern)), isFirst)
	})
}

// plainIndex returns where the pattern first stands if that shows at a glance, and otherwise -1.
func plainIndex(text, pattern align.Word) int {
	if at := text.Index(pattern); at == 0 || at > 0 && text[:at+len(pattern)].Ground() {
		return at
	}
	return -1
}

func (r *reducer) indexOf(text, pattern align.Word, from lia.Form) lia.Form {
	absent := lia.Constant(-1)
	left := r.Length(text).Minus(from)
	rest := r.substring(text, from, left)
	found := r.and(r.atLeastZero(from), r.atLeastZero(left), r.related(align.NotFactor, pattern, rest))
	if found == cnf.False {
		return absent
	} else if at := plainIndex(rest, pattern); at >= 0 {
		return r.chooseNumber(found, from.Shift(at), absent)
	}
	return r.definedNumber(key("indexof").words(text, pattern).forms(from), func(n lia.Form) cnf.Lit {
		at := n.Minus(from).Minus(r.Length(r.around(rest, pattern).before))
		// With the bound on n, the SAT solver sees by itself that -1 means absent.
		return r.ite(found, r.and(r.first(rest, pattern), r.isZero(at), r.atLeastZero(n)), r.isZero(n.Minus(absent)))
	})
}

func (r *reducer) replace(text, pattern, by align.Word) align.Word {
	found := r.related(align.NotFactor, pattern, text)
	if found == cnf.False || slices.Equal(pattern, by) {
		return text
	} else if at := plainIndex(text, pattern); at >= 0 {
		return slices.Concat(text[:at], by, text[at+len(pattern):])
	} else if end := text.Index(pattern) + len(pattern); end >= len(pattern) && end < len(text) {
		return slices.Concat(r.replace(text[:end], pattern, by), text[end:]) // the first is no later than one that shows
	}
	return r.definedWord(key("replace").words(text, pattern, by), func(w align.Word, _ lia.Form) cnf.Lit {
		changed := r.and(r.first(text, pattern), r.claimEqual(w, r.around(text, pattern).joined(by)))
		return r.ite(found, changed, r.related(align.NotEqual, w, text))
	})
}

// letterOf returns an unknown that is the letter with a code.
func (r *reducer) letterOf(code lia.Form) align.Word {
	letter := r.newWord(lia.Constant(1))
	r.Unknowns[letter[0].Number()].Code = &code
	return letter
}

func (r *reducer) toCode(s align.Word) lia.Form {
	single := r.isZero(r.Length(s).Shift(-1))
	if single == cnf.False {
		return lia.Constant(-1)
	} else if s.Ground() {
		return lia.Constant(int(s[0]))
	}
	return r.definedNumber(key("to_code").words(s), func(n lia.Form) cnf.Lit {
		return r.ite(r.likely(single), r.and(r.claimEqual(s, r.letterOf(n)), r.atLeastZero(n)), r.isZero(n.Shift(1)))
	})
}

func (r *reducer) fromCode(code lia.Form) align.Word {
	inRange := r.and(r.atLeastZero(code), r.atLeastZero(lia.Constant(problem.MaxLetter).Minus(code)))
	if inRange == cnf.False {
		return nil
	} else if letter := rune(code.Const.Clamp(problem.MaxLetter)); len(code.Terms) == 0 && regular.Spellable.Has(letter) {
		return align.Word{align.Symbol(letter)}
	}
	return r.definedWord(key("from_code").forms(code), func(w align.Word, length lia.Form) cnf.Lit {
		return r.ite(r.likely(inRange), r.claimEqual(w, r.letterOf(code)), r.isZero(length))
	})
}

// precedes is the strict lexicographic order.
func (r *reducer) precedes(a, b align.Word) cnf.Lit {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case len(b) == 0:
		return cnf.False
	case b.Ground():
		return r.member(a, r.below(b, regular.None))
	case a.Ground():
		return r.member(b, r.below(a, regular.Empty)).Not()
	}
	// Unless one starts the other, they part at two letters. The order of the arguments makes no difference to which.
	swapped := slices.Compare(a, b) > 0
	x, y := a, b
	if swapped {
		x, y = b, a
	}
	parted := r.or(r.related(align.NotPrefix, x, y), r.related(align.NotPrefix, y, x)).Not()
	gap := r.definedNumber(key("gap").words(x, y), func(gap lia.Form) cnf.Lit {
		common, code := r.newWord(r.newVariable(true)), r.newVariable(false)
		part := func(w align.Word, code lia.Form) cnf.Lit {
			return r.claimEqual(w, common, r.letterOf(code), r.newWord(r.Length(w).Minus(r.Length(common)).Shift(-1)))
		}
		return r.or(parted.Not(), r.and(part(x, code), part(y, code.Plus(lia.Of(1), gap)), r.isZero(gap).Not()))
	})
	return r.ite(parted, signed(r.atLeastZero(gap), swapped), r.related(align.NotPrefix, b, a).Not())
}

// below returns the words that come before a ground one, and that word followed by any of a language.
func (r *reducer) below(w align.Word, after regular.Language) regular.Language {
	store := r.Languages
	for _, letter := range slices.Backward(w.Letters()) {
		less := store.Concat(store.Letters(regular.Span(0, letter-1)), regular.All)
		after = store.Union(regular.Empty, less, store.Concat(store.Text([]rune{letter}), after))
	}
	return after
}
