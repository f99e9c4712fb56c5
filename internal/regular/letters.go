package regular

import (
	"slices"
	"unicode/utf8"

	"github.com/satomata/satomata/problem"
)

// Letters is a set of code points, given by those at which membership changes, in order. It is never changed in place.
type Letters []rune

const firstSurrogate, lastSurrogate = 0xD800, 0xDFFF

var (
	// AnyLetter holds all of SMT-LIB's letters.
	AnyLetter = Letters{0, problem.MaxLetter + 1}
	// Spellable leaves out the surrogates, which a Go string cannot hold.
	Spellable = Letters{0, firstSurrogate, lastSurrogate + 1, problem.MaxLetter + 1}
	// WellPrinted holds ranges of letters, those that print best first.
	WellPrinted = []Letters{{'a', 'z' + 1}, {'0', '9' + 1}, {'A', 'Z' + 1}, {'!', '~' + 1}, {0xA1, problem.MaxLetter + 1}, {0, 0xA1}}
)

// Span returns the letters from first to last.
func Span(first, last rune) Letters {
	if first > last {
		return nil
	}
	return Letters{first, last + 1}
}

// Has reports whether the letter is in the set.
func (a Letters) Has(letter rune) bool {
	changes, _ := slices.BinarySearch(a, letter+1)
	return changes%2 == 1
}

// And returns the letters in both sets.
func (a Letters) And(b Letters) Letters { return a.merge(b, func(x, y bool) bool { return x && y }) }

// Or returns the letters in either set.
func (a Letters) Or(b Letters) Letters { return a.merge(b, func(x, y bool) bool { return x || y }) }

// Without returns the letters that b lacks.
func (a Letters) Without(b Letters) Letters {
	return a.merge(b, func(x, y bool) bool { return x && !y })
}

func (a Letters) merge(b Letters, keep func(inA, inB bool) bool) (merged Letters) {
	for i, j := 0, 0; i < len(a) || j < len(b); {
		var at rune
		if j == len(b) || i < len(a) && a[i] <= b[j] {
			at = a[i]
		} else {
			at = b[j]
		}
		if i < len(a) && a[i] == at {
			i++
		}
		if j < len(b) && b[j] == at {
			j++
		}
		if keep(i%2 == 1, j%2 == 1) != (len(merged)%2 == 1) {
			merged = append(merged, at)
		}
	}
	return merged
}

// onlySurrogates is for a set that is not empty.
func (a Letters) onlySurrogates() bool {
	return a[0] >= firstSurrogate && a[len(a)-1] <= lastSurrogate+1
}

// Pick returns a spellable letter that prints well. Different choices give different letters, while there are more of the same kind.
func (a Letters) Pick(choice int) rune {
	if len(a) == 2 && a[1] == a[0]+1 {
		return a[0]
	}
	for _, liked := range WellPrinted {
		some := a.And(liked).And(Spellable)
		size := 0
		for span := range slices.Chunk(some, 2) {
			size += int(span[1] - span[0])
		}
		left := rune(choice % max(size, 1))
		for span := range slices.Chunk(some, 2) {
			if left < span[1]-span[0] {
				return span[0] + left
			}
			left -= span[1] - span[0]
		}
	}
	return utf8.RuneError
}
