package commafree

// The words of a code that keep to fewer letters are a code too. A rotation class
// with j different letters lies in s-j of the s ways to leave one of s letters out.
// So divide its weight by s-j: the weights that those sub-alphabets miss then add
// up to what the whole misses, less the classes that need every letter. The
// lightest misses at most an s-th of that, and renaming makes it the first s-1
// letters. The same step applies to it in turn, and only the renamings of the
// last sub-alphabet, and reversal, are left as symmetries.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A missLimit limits the rotation classes that a code misses among its first letters.
type missLimit struct {
	Letters int
	// Weights[j] is the weight of a class with j different letters, from 2 on.
	Weights []int
	Most    int
}

func (l missLimit) String() string {
	var terms []string
	for j := 2; j < len(l.Weights); j++ {
		terms = append(terms, fmt.Sprintf("%d m%d", l.Weights[j], j))
	}
	return fmt.Sprintf("on the first %d letters, %s <= %d", l.Letters, strings.Join(terms, " + "), l.Most)
}

// missLimits returns limits, from all the letters down to the innermost, that
// some renaming of a code keeps if it misses at most so many classes.
func missLimits(length, letters, innermost, missed int) []missLimit {
	level := missLimit{letters, slices.Repeat([]int{1}, min(length, letters)+1), missed}
	levels := []missLimit{level}
	for level.Letters > innermost {
		level = level.lightest()
		levels = append(levels, level)
	}
	return levels
}

// lightest returns the limit on the lightest sub-alphabet that has one letter less.
func (l missLimit) lightest() missLimit {
	next := missLimit{Letters: l.Letters - 1, Weights: make([]int, min(len(l.Weights), l.Letters))}
	// The unit is the greatest fraction of which every share is a multiple.
	shares := make([]*big.Rat, len(next.Weights))
	above, below := new(big.Int), big.NewInt(1)
	for j := 2; j < len(shares); j++ {
		shares[j] = big.NewRat(int64(l.Weights[j]), int64(l.Letters-j))
		above.GCD(nil, nil, above, shares[j].Num())
		common := new(big.Int).GCD(nil, nil, below, shares[j].Denom())
		below.Mul(below, shares[j].Denom()).Div(below, common)
	}
	unit := new(big.Rat).SetFrac(above, below)
	wholeUnits := func(x *big.Rat) int {
		x.Quo(x, unit)
		return int(new(big.Int).Div(x.Num(), x.Denom()).Int64())
	}
	for j := 2; j < len(shares); j++ {
		next.Weights[j] = wholeUnits(shares[j])
	}
	next.Most = wholeUnits(big.NewRat(int64(l.Most), int64(l.Letters)))
	return next
}

// span returns how many different letters a word has, and the shortest start of the alphabet that holds them.
func (w *Words) span(word int) (different, within int) {
	letters := slices.Compact(slices.Sorted(slices.Values(w.Digits(word))))
	return len(letters), letters[len(letters)-1] + 1
}
