package problem

import (
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// CommaFree asks for a comma-free code: a set of words of one length, none of
// which can be read across the boundary of two codewords written together.
type CommaFree struct {
	Length   int
	Alphabet string     // one character for each letter
	Size     int        // the number of words; 0 asks for the largest code
	UpTo     []Symmetry // Letters, Reversal
}

// A Code is a solution to [CommaFree]: its words.
type Code []string

func (Code) solution() {}

// Kind returns "commafree".
func (*CommaFree) Kind() string { return "commafree" }

// Validate implements [Problem].
func (p *CommaFree) Validate() error {
	letters := []rune(p.Alphabet)
	switch {
	case p.Length < 1 || p.Length > maxWordLength:
		return field{"length"}.errorf("must be from 1 to %d", maxWordLength)
	case len(letters) < 1 || len(letters) > maxLetters:
		return field{"alphabet"}.errorf("must have from 1 to %d letters", maxLetters)
	case p.Size < 0:
		return field{"size"}.fault("must not be negative")
	}
	for i, letter := range letters {
		if !unicode.IsGraphic(letter) || unicode.IsSpace(letter) || strings.ContainsRune(",;#\"\uFFFD", letter) {
			return field{"alphabet"}.errorf("%q cannot be a letter; write the letters together, as in ACGT", letter)
		}
		if slices.Contains(letters[:i], letter) {
			return field{"alphabet"}.errorf("the letter %q appears twice", letter)
		}
	}
	return validateUpTo(p.UpTo, Letters, Reversal)
}

// Bound returns the Möbius bound on a code's size: the number of rotation
// classes of aperiodic words, of which a code holds one word each at most.
func (p *CommaFree) Bound() *big.Int {
	letters := big.NewInt(int64(utf8.RuneCountInString(p.Alphabet)))
	// Every word is a power of one aperiodic word, so subtract those of shorter periods.
	aperiodic := make([]big.Int, p.Length+1)
	for d := 1; d <= p.Length; d++ {
		if p.Length%d != 0 {
			continue
		}
		aperiodic[d].Exp(letters, big.NewInt(int64(d)), nil)
		for e := 1; e < d; e++ {
			if d%e == 0 {
				aperiodic[d].Sub(&aperiodic[d], &aperiodic[e])
			}
		}
	}
	return new(big.Int).Div(&aperiodic[p.Length], big.NewInt(int64(p.Length)))
}

// Check implements [Problem], in time linear in the number of words. It does
// not ask that a code be the largest.
func (p *CommaFree) Check(s Solution) error { return firstBreach(p, s) }

func (p *CommaFree) check(s Solution, b *breaches) {
	code, ok := s.(Code)
	if !ok {
		b.wrongKind(p, s)
		return
	}
	words := p.oneBytePerLetter(code, b)
	// A word read across the boundary of xy is an end of x and then a start of y.
	ending, starting := map[string]int{}, map[string]int{}
	for split := 1; split < p.Length && !b.enough(); split++ {
		clear(ending)
		clear(starting)
		for i, word := range words {
			if word == "" {
				continue
			}
			ending[word[p.Length-split:]], starting[word[:p.Length-split]] = i, i
		}
		for i, word := range words {
			if word == "" {
				continue
			}
			if x, ok := ending[word[:split]]; ok {
				if y, ok := starting[word[split:]]; ok {
					b.add("not comma-free: %s can be read across the boundary of %s %s", code[i], code[x], code[y])
				}
			}
		}
	}
	if p.Size != 0 && len(code) != p.Size {
		b.add("size: the code has %d words, not %d", len(code), p.Size)
	}
}

// oneBytePerLetter respells each word so that it can be sliced. One that is malformed or repeated becomes empty.
func (p *CommaFree) oneBytePerLetter(code Code, b *breaches) []string {
	places := map[rune]int{}
	for i, letter := range []rune(p.Alphabet) {
		places[letter] = i
	}
	words := make([]string, len(code))
	seen := make(map[string]bool, len(code))
	var spelt []byte
	for i, word := range code {
		spelt = spelt[:0]
		foreign := rune(-1)
		for _, letter := range word {
			index, known := places[letter]
			if !known && foreign < 0 {
				foreign = letter
			}
			spelt = append(spelt, byte(index))
		}
		switch {
		case foreign >= 0:
			b.add("alphabet: %s has the letter %q, which is not in %s", word, foreign, p.Alphabet)
		case len(spelt) != p.Length:
			b.add("length: %q has %d letters, not %d", word, len(spelt), p.Length)
		case seen[word]:
			b.add("the word %s appears twice", word)
		default:
			seen[word] = true
			words[i] = string(spelt)
		}
	}
	return words
}
