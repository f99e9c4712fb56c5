package reduce

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

func (r *reducer) replaceAll(text, pattern, by align.Word) align.Word {
	isEmpty := r.isZero(r.Length(pattern))
	switch {
	case len(text) == 0 || slices.Equal(pattern, by):
		return text
	case pattern.Ground():
		return r.replaceMatches(text, r.Languages.Text(pattern.Letters()), by)
	case slices.Equal(text, pattern):
		return r.chooseWord(isEmpty, nil, by)
	}
	return r.definedWord(key("replace_all").words(text, pattern, by), func(w align.Word, length lia.Form) cnf.Lit {
		found := r.and(isEmpty.Not(), r.related(align.NotFactor, pattern, text))
		value := r.claim(align.Constraint{Kind: align.Replaced, Left: text, Right: w, With: &align.Operands{Pattern: pattern, By: by}})
		gain := r.Length(by).Minus(r.Length(pattern))
		holdsBy := r.atLeastZero(length.Minus(r.Length(by)))
		return r.ite(found, r.and(value, holdsBy, r.gainsAsEachMatch(length.Minus(r.Length(text)), gain)), r.related(align.NotEqual, w, text))
	})
}

// gainsAsEachMatch says that a text with a match gains or loses at least as much as one match does.
func (r *reducer) gainsAsEachMatch(total, each lia.Form) cnf.Lit {
	atLeast := func(total, each lia.Form) cnf.Lit {
		return r.or(r.atLeastZero(each).Not(), r.atLeastZero(total.Minus(each)))
	}
	return r.and(atLeast(total, each), atLeast(lia.Form{}.Minus(total), lia.Form{}.Minus(each)))
}

func (r *reducer) replaceMatches(text align.Word, pattern regular.Language, by align.Word) align.Word {
	store := r.Languages
	pattern = store.NonEmpty(pattern)
	if pattern == regular.None {
		return text
	} else if text.Ground() {
		return align.ReplaceAll(store, text, pattern, by)
	}
	return r.definedWord(key("replace_re_all").number(int(pattern)).words(text, by), func(w align.Word, length lia.Form) cnf.Lit {
		value := r.claim(align.Constraint{Kind: align.Replaced, Left: text, Right: w, Language: pattern, With: &align.Operands{By: by}})
		if by.Ground() {
			return value
		}
		// Alignment relates the lengths only where it can multiply.
		bounds := r.atLeastZero(length.Minus(r.Length(by)))
		if shortest, longest := store.Lengths(pattern); shortest == longest && longest < regular.Endless {
			bounds = r.and(bounds, r.gainsAsEachMatch(length.Minus(r.Length(text)), r.Length(by).Shift(-shortest)))
		}
		return r.ite(r.member(text, store.Containing(pattern)), r.and(value, bounds), r.related(align.NotEqual, w, text))
	})
}

func (r *reducer) replaceMatch(text align.Word, pattern regular.Language, by align.Word) align.Word {
	store := r.Languages
	if store.Nullable(pattern) {
		return slices.Concat(by, text)
	}
	found := r.member(text, store.Containing(pattern))
	if found == cnf.False {
		return text
	} else if text.Ground() {
		for start, end := range store.Matches(pattern, text.Letters()) {
			return slices.Concat(text[:start], by, text[end:])
		}
	}
	return r.definedWord(key("replace_re").number(int(pattern)).words(text, by), func(w align.Word, _ lia.Form) cnf.Lit {
		part := func(name string) align.Word {
			return once(r, r.values, key(name).number(int(pattern)).words(text), func() value { return value{word: r.newWord(r.newVariable(true))} }).word
		}
		o, match := occurrence{part("before match"), part("after match")}, part("match")
		changed := []cnf.Lit{r.claimEqual(w, o.joined(by))}
		for _, c := range align.FirstMatch(store, pattern, text, o.before, match, o.after) {
			changed = append(changed, r.claim(c))
		}
		return r.ite(found, r.and(changed...), r.related(align.NotEqual, w, text))
	})
}

// replaceByLanguage is str.replace_re or str.replace_re_all.
func (r *reducer) replaceByLanguage(op problem.Operator, text align.Word, language *problem.Expr, by align.Word) align.Word {
	ofWord, ofLanguage := r.replace, r.replaceMatch
	if op == problem.OpReplaceReAll {
		ofWord, ofLanguage = r.replaceAll, r.replaceMatches
	}
	if pattern, ok := r.onlyWord(language); ok {
		return ofWord(text, pattern, by)
	} else if r.isOpen(language) {
		r.Loose = true
		return r.newWord(r.newVariable(true))
	}
	return forLanguage(r, language, r.chooseWord, func(pattern *problem.Regex) align.Word {
		return ofLanguage(text, r.Languages.Load(pattern), by)
	})
}
