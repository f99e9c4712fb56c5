// Package symbolic holds words in which unknowns stand among the letters, as all the solvers for equations write them.
package symbolic

import (
	"iter"
	"slices"
)

// A Symbol is the number of a letter or, if negative, the complement of an unknown's number.
type Symbol int32

// IsLetter reports whether s is no unknown.
func (s Symbol) IsLetter() bool { return s >= 0 }

// IsUnknown reports whether s is no letter.
func (s Symbol) IsUnknown() bool { return s < 0 }

// Number returns the number of an unknown.
func (s Symbol) Number() int { return int(^s) }

// A Word is never changed in place, so cases share them.
type Word []Symbol

// Ground reports whether w has no unknown.
func (w Word) Ground() bool { return !slices.ContainsFunc(w, Symbol.IsUnknown) }

// Letters returns the letters of a ground word whose symbols are code points.
func (w Word) Letters() []rune {
	letters := make([]rune, len(w))
	for i, s := range w {
		letters[i] = rune(s)
	}
	return letters
}

// Pieces yields each unknown of w, and each run of letters.
func (w Word) Pieces() iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for len(w) > 0 {
			n := 1
			for n < len(w) && w[0].IsLetter() && w[n].IsLetter() {
				n++
			}
			if !yield(w[:n]) {
				return
			}
			w = w[n:]
		}
	}
}

// Index returns where a factor first stands in w, symbol for symbol, or -1.
func (w Word) Index(factor Word) int {
	for at := 0; at+len(factor) <= len(w); at++ {
		if slices.Equal(w[at:at+len(factor)], factor) {
			return at
		}
	}
	return -1
}

// An End is the side of a word from which it is read.
type End bool

// The two ends.
const (
	Left  End = false
	Right End = true
)

// At returns a symbol, counted from an end.
func (w Word) At(i int, from End) Symbol {
	if from == Right {
		return w[len(w)-1-i]
	}
	return w[i]
}

// Split returns the first n symbols from an end, and the rest.
func (w Word) Split(n int, from End) (near, far Word) {
	if from == Right {
		return w[len(w)-n:], w[:len(w)-n]
	}
	return w[:n], w[n:]
}

// Cancel removes what two words share at one end, and reports whether two different letters then meet there.
func Cancel(a, b Word, from End) (restOfA, restOfB Word, clash bool) {
	n, most := 0, min(len(a), len(b))
	for n < most && a.At(n, from) == b.At(n, from) {
		n++
	}
	_, restOfA = a.Split(n, from)
	_, restOfB = b.Split(n, from)
	return restOfA, restOfB, n < most && a.At(n, from).IsLetter() && b.At(n, from).IsLetter()
}
