// Package align decides a conjunction of constraints on words by lining up the sides of its equations.
//
// Lengths lead. Where two unknowns meet at the end of an equation, one is as long as the other, or
// longer, or shorter, and a simplex says which of these can be. Once the equations are gone, a
// membership is split at the states between its unknowns. What is left is a language and a length
// for each unknown. A negated relation is taken apart only if the words so found break it.
// So are a number's digits and a product. A replacement hands languages back from its result to its text.
//
// Without those, the search ends unless an unknown comes to stand on both sides of an equation, which
// is rare in what programs ask of their strings. Every fact carries the constraints and the choices that
// it rests on. So a failure skips the choices that had no part in it, and names a small conflict.
package align

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/symbolic"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// A Symbol is a code point or an unknown.
type Symbol = symbolic.Symbol

// A Word is some symbols in a row.
type Word = symbolic.Word

type end = symbolic.End

const left, right = symbolic.Left, symbolic.Right

// inwards joins words that are given from an end.
func inwards(from end, words ...Word) Word {
	if from == right {
		slices.Reverse(words)
	}
	return slices.Concat(words...)
}

// Spell returns the word of a text.
func Spell(text string) (w Word) {
	for _, letter := range text {
		w = append(w, Symbol(letter))
	}
	return w
}

// An Unknown stands for a word.
type Unknown struct {
	Length lia.Form
	// Code, if not nil, is the code point of an unknown whose length is 1.
	Code *lia.Form
}

// A Vocabulary is what constraints speak of.
type Vocabulary struct {
	Unknowns []Unknown
	// Natural says of each integer variable whether it cannot be negative.
	Natural   []bool
	Languages *regular.Store
}

// A Kind is a type of constraint.
type Kind int

// The kinds. The negated relations deny that Left is Right, or that part of it.
const (
	Bound     Kind = iota // Form is at least zero
	Equation              // Left is Right
	Member                // Left is in Language
	NotEqual              //
	NotPrefix             //
	NotSuffix             //
	NotFactor             //
	// First says that Left stands in Right at the place Form, and at none before. It is
	// only a hint, and must follow from the other constraints.
	First
	// Decimal says that Left, which other constraints keep to digits, has the value Form. The empty word has 0.
	Decimal
	// Product says that Form is the product of the Factors.
	Product
	// Replaced says that Right is Left with each match replaced by By. A match is the Pattern or, if
	// that is nil, a word of Language. Other constraints must keep it from being empty.
	Replaced
	// Unmatched says that no word of Language starts within Left, where Right follows.
	Unmatched
)

// Operands are what a product or a replacement has beside the fields of all constraints.
type Operands struct {
	Factors     [2]lia.Form
	Pattern, By Word
}

// A Constraint also says that no unknown in it has a negative length, or a code that is no letter's.
type Constraint struct {
	Kind        Kind
	Left, Right Word
	Language    regular.Language
	Form        lia.Form
	With        *Operands
}

// Words returns all that the constraint speaks of.
func (c Constraint) Words() []Word {
	if c.With == nil {
		return []Word{c.Left, c.Right}
	}
	return []Word{c.Left, c.Right, c.With.Pattern, c.With.By}
}

// Forms returns the sums that the constraint speaks of.
func (c Constraint) Forms() []lia.Form {
	if c.With == nil {
		return []lia.Form{c.Form}
	}
	return []lia.Form{c.Form, c.With.Factors[0], c.With.Factors[1]}
}

// cancel removes what the sides share at one end, and reports whether two different letters then meet there.
func (c *Constraint) cancel(from end) (clash bool) {
	c.Left, c.Right, clash = symbolic.Cancel(c.Left, c.Right, from)
	return clash
}

// Cancel shortens the sides of a negated relation. It returns whether the relation is thereby settled, and if so whether its negation holds.
func (c *Constraint) Cancel() (settled, holds bool) {
	switch {
	case c.Kind == NotFactor:
		occurs := c.Right.Index(c.Left) >= 0
		return occurs || c.Left.Ground() && c.Right.Ground(), !occurs
	case c.Kind != NotSuffix && c.cancel(left), c.Kind != NotPrefix && c.cancel(right):
		return true, true
	}
	return len(c.Left) == 0 && (c.Kind != NotEqual || len(c.Right) == 0), false
}

// AsMember writes a negated relation that has a ground side as a membership of the other.
func (c Constraint) AsMember(store *regular.Store) (member Constraint, ok bool) {
	var l regular.Language
	switch {
	case c.Left.Ground():
		member.Left = c.Right
		l = store.Text(c.Left.Letters())
		if c.Kind == NotPrefix || c.Kind == NotFactor {
			l = store.Concat(l, regular.All)
		}
		if c.Kind == NotSuffix || c.Kind == NotFactor {
			l = store.Concat(regular.All, l)
		}
	case c.Right.Ground():
		member.Left = c.Left
		l = parts(store, c.Right.Letters(), c.Kind)
	default:
		return member, false
	}
	member.Kind, member.Language = Member, store.Complement(l)
	return member, true
}

// parts returns the words that a negated relation denies of a text.
func parts(store *regular.Store, text []rune, kind Kind) regular.Language {
	rests := []regular.Language{regular.Empty}
	rest := regular.Empty
	for _, letter := range slices.Backward(text) {
		rest = store.Concat(store.Letters(regular.Span(letter, letter)), rest)
		if kind == NotPrefix || kind == NotFactor {
			rest = store.Loop(rest, 0, 1)
		}
		rests = append(rests, rest)
	}
	if kind == NotSuffix || kind == NotFactor {
		return store.Union(rests...)
	}
	return rest
}

// lengthOf sums the lengths of a word's symbols.
func lengthOf(w Word, unknown func(Symbol) lia.Form) lia.Form {
	if len(w) == 1 && !w[0].IsLetter() {
		return unknown(w[0])
	}
	var terms []lia.Term
	var constant lia.Int
	for _, s := range w {
		length := lia.Constant(1)
		if !s.IsLetter() {
			length = unknown(s)
		}
		terms = append(terms, length.Terms...)
		constant = constant.Add(length.Const)
	}
	return lia.Sum(terms, constant)
}

// Length returns the length of a word.
func (v *Vocabulary) Length(w Word) lia.Form {
	return lengthOf(w, func(s Symbol) lia.Form { return v.Unknowns[s.Number()].Length })
}

// Op returns the relation that an equation states, or that a negated relation denies.
func (c Constraint) Op() problem.RelationOp {
	return problem.RelationOp(max(c.Kind-NotEqual, 0))
}
