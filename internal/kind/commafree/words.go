package commafree

import (
	"iter"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

// Words numbers the words of a comma-free problem in lexicographic order: a
// word is its value in base Letters.
type Words struct {
	Length, Letters int
	// Power[i] is the number of words of length i.
	Power    []int
	alphabet []rune
}

// wordsSize estimates, in literals, what it takes to have a variable for each of p's words.
func wordsSize(p *problem.CommaFree) float64 {
	words := math.Pow(float64(utf8.RuneCountInString(p.Alphabet)), float64(p.Length))
	return min(3*float64(p.Length)*words, math.MaxFloat64)
}

// NewWords numbers p's words. The caller has made sure that they are few enough.
func NewWords(p *problem.CommaFree) *Words {
	w := &Words{Length: p.Length, alphabet: []rune(p.Alphabet), Power: []int{1}}
	w.Letters = len(w.alphabet)
	for i := range p.Length {
		w.Power = append(w.Power, w.Power[i]*w.Letters)
	}
	return w
}

// total returns the number of words.
func (w *Words) total() int { return w.Power[w.Length] }

// prefix returns the first n letters of a word.
func (w *Words) prefix(word, n int) int { return word / w.Power[w.Length-n] }

// suffix returns the last n letters of a word.
func (w *Words) suffix(word, n int) int { return word % w.Power[n] }

// rotate moves a word's first letter to its end.
func (w *Words) rotate(word int) int {
	return w.suffix(word, w.Length-1)*w.Letters + w.prefix(word, 1)
}

// eachClass yields the rotation classes of the aperiodic words, in a slice that
// is reused. A periodic word can be read inside its own square, so no code holds one.
func (w *Words) eachClass() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		class := make([]int, 0, w.Length)
		for word := range w.total() {
			class = append(class[:0], word)
			for next := w.rotate(word); next > word; next = w.rotate(next) {
				class = append(class, next)
			}
			if len(class) == w.Length && !yield(class) {
				return
			}
		}
	}
}

// rotationClasses returns all that eachClass yields.
func (w *Words) rotationClasses() (classes [][]int) {
	for class := range w.eachClass() {
		classes = append(classes, slices.Clone(class))
	}
	return classes
}

// Digits returns a word's letters as numbers.
func (w *Words) Digits(word int) []int {
	digits := make([]int, w.Length)
	for i := w.Length - 1; i >= 0; i-- {
		digits[i], word = word%w.Letters, word/w.Letters
	}
	return digits
}

// spell writes a word in the problem's alphabet.
func (w *Words) spell(word int) string {
	letters := make([]rune, w.Length)
	for i := w.Length - 1; i >= 0; i-- {
		letters[i] = w.alphabet[word%w.Letters]
		word /= w.Letters
	}
	return string(letters)
}

// A wordMap renames letters, and may also reverse.
type wordMap struct {
	Rename  []int
	Reverse bool
}

// image maps a word, or a part of one, that has n letters.
func (w *Words) image(m wordMap, word, n int) int {
	image := 0
	for i := range n {
		place := i
		if m.Reverse {
			place = n - 1 - i
		}
		image += m.Rename[word%w.Letters] * w.Power[place]
		word /= w.Letters
	}
	return image
}

// symmetries returns the symmetries in upTo, without the identity. If there are more
// than limit it returns only swaps of two letters, with and without reversal, and false.
func (w *Words) symmetries(upTo []problem.Symmetry, limit int) (maps []wordMap, all bool) {
	var classes [][]int
	if slices.Contains(upTo, problem.Letters) {
		classes = [][]int{perm.Identity(w.Letters)}
	}
	renamings, all := perm.Renamings(w.Letters, classes, limit)
	for b := 2; !all && b < min(w.Letters, maxSwapped); b++ {
		for a := range b - 1 {
			renamings = append(renamings, perm.Swap(w.Letters, a, b))
		}
	}
	for i, rename := range renamings {
		if i > 0 {
			maps = append(maps, wordMap{Rename: rename})
		}
		if slices.Contains(upTo, problem.Reversal) {
			maps = append(maps, wordMap{Rename: rename, Reverse: true})
		}
	}
	return maps, all
}
