package problem

// Searches and comparisons that do not spell out a long word.

import (
	"fmt"
	"math/big"
	"strings"
	"unicode/utf8"
)

func related(op RelationOp, part, whole *Word) (bool, error) {
	spare := new(big.Int).Sub(whole.length, part.length)
	if op == Equals || spare.Sign() <= 0 {
		return part.Equal(whole), nil
	}
	head, _ := whole.cut(part.length)
	_, tail := whole.cut(spare)
	switch {
	case op == PrefixOf:
		return part.Equal(head), nil
	case op == SuffixOf:
		return part.Equal(tail), nil
	case part.Equal(head) || part.Equal(tail):
		return true, nil
	}
	pattern, ok := part.Expand(longestFactor)
	if !ok {
		return false, fmt.Errorf("a factor of %v letters is too long to search for, so %w", part.length, ErrUnchecked)
	}
	return occurs([]rune(pattern), whole), nil
}

// occurs is the search of Knuth, Morris and Pratt for a pattern that is not empty.
func occurs(pattern []rune, w *Word) bool {
	border := make([]int, len(pattern)+1)
	step := func(matched int, letter rune) int {
		if matched == len(pattern) {
			return matched
		}
		for matched > 0 && pattern[matched] != letter {
			matched = border[matched]
		}
		if pattern[matched] == letter {
			matched++
		}
		return matched
	}
	for i := 1; i < len(pattern); i++ {
		border[i+1] = step(border[i], pattern[i])
	}
	return read(w, 0, step) == len(pattern)
}

func (w *Word) prefix(n *big.Int) *Word {
	head, _ := w.cut(n)
	return head
}

func lesser(a, b *big.Int) *big.Int {
	if a.Cmp(b) < 0 {
		return a
	}
	return b
}

// least returns the first number below end that passes a test, or end. Whatever is greater must pass too.
func least(end *big.Int, passes func(*big.Int) bool) *big.Int {
	low, high := new(big.Int), end
	for low.Cmp(high) < 0 {
		middle := new(big.Int).Add(low, high)
		if passes(middle.Rsh(middle, 1)) {
			high = middle
		} else {
			low = middle.Add(middle, once)
		}
	}
	return low
}

func substring(w *Word, from, count *big.Int) *Word {
	if from.Sign() < 0 || from.Cmp(w.length) >= 0 || count.Sign() <= 0 {
		return Text("")
	}
	_, rest := w.cut(from)
	return rest.prefix(lesser(count, rest.length))
}

func indexOf(whole, pattern *Word, from *big.Int) (*big.Int, error) {
	absent := big.NewInt(-1)
	if from.Sign() < 0 || from.Cmp(whole.length) > 0 {
		return absent, nil
	}
	_, rest := whole.cut(from)
	found, err := related(FactorOf, pattern, rest)
	if !found {
		return absent, err
	}
	if text, short := rest.Expand(shortWord); short {
		sought, _ := pattern.Expand(shortWord)
		before, _, _ := strings.Cut(text, sought)
		return new(big.Int).Add(from, big.NewInt(int64(utf8.RuneCountInString(before)))), nil
	}
	end := least(rest.length, func(n *big.Int) bool {
		found, unchecked := related(FactorOf, pattern, rest.prefix(n))
		if unchecked != nil {
			err = unchecked
		}
		return found
	})
	return end.Add(from, end.Sub(end, pattern.length)), err
}

func comesBefore(a, b *Word) bool {
	shorter := lesser(a.length, b.length)
	common := least(shorter, func(n *big.Int) bool {
		through := new(big.Int).Add(n, once)
		return !a.prefix(through).Equal(b.prefix(through))
	})
	// UTF-8 keeps the order of code points, and a word that has ended comes first.
	x, _ := substring(a, common, once).Expand(1)
	y, _ := substring(b, common, once).Expand(1)
	return x < y
}
