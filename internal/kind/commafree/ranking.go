package commafree

// Give every string shorter than a word a rank: 0 if it only starts codewords,
// 2 if it only ends them, and 1 if it does both. Then every split uv of a
// codeword has u ranked below v. Conversely, for any ranks at all, the words
// whose every split ascends are comma-free: across a boundary, an end would
// have to rank below a start. So local search can move freely over the ranks,
// and count the rotation classes that have such a word.

import (
	"slices"
)

// A ranking keeps track of the code that its ranks give.
type ranking struct {
	*Words
	classes [][]int
	class   []int32  // by word; -1 if periodic
	ranks   [][]int8 // by length, then by string
	faults  []int16  // by word: its splits that do not ascend
	sound   []int16  // by class: its words without a fault
	missed  []int32  // the classes that have none
	place   []int32  // by class: where it is in missed

	weight []float64 // by class: what missing it costs
	loss   float64   // the cost of the changes since it was last cleared
	work   int
}

// A change gives a rank to the string part of some length.
type change struct {
	length, part int
	rank         int8
}

func newRanking(w *Words) *ranking {
	r := &ranking{Words: w, classes: w.rotationClasses()}
	r.class = slices.Repeat([]int32{-1}, w.total())
	r.faults = slices.Repeat([]int16{int16(w.Length - 1)}, w.total())
	for c, class := range r.classes {
		for _, word := range class {
			r.class[word] = int32(c)
		}
		r.missed = append(r.missed, int32(c))
		r.place = append(r.place, int32(c))
		r.weight = append(r.weight, 1)
	}
	r.sound = make([]int16, len(r.classes))
	for n := range w.Length {
		r.ranks = append(r.ranks, slices.Repeat([]int8{1}, w.Power[n]))
	}
	return r
}

func (r *ranking) size() int { return len(r.classes) - len(r.missed) }

func (r *ranking) code() (words []int) {
	for word, faults := range r.faults {
		if faults == 0 {
			words = append(words, word)
		}
	}
	return words
}

func (r *ranking) current(length, part int) change {
	return change{length, part, r.ranks[length][part]}
}

func (r *ranking) apply(c change) {
	old, others := r.ranks[c.length][c.part], r.ranks[r.Length-c.length]
	low, high, rising := old, c.rank, int16(1)
	if c.rank < old {
		low, high, rising = c.rank, old, -1
	}
	stride := r.Power[c.length]
	for other, rank := range others {
		if other == c.part && len(others) == stride {
			continue // a square, which never ascends
		}
		if low < rank && rank <= high {
			r.blame(c.part*len(others)+other, rising)
		}
		if low <= rank && rank < high {
			r.blame(other*stride+c.part, -rising)
		}
	}
	r.ranks[c.length][c.part] = c.rank
	r.work += len(others) + 4
}

// blame adds to a word's faults.
func (r *ranking) blame(word int, faults int16) {
	before := r.faults[word]
	r.faults[word] += faults
	if before != 0 && before+faults != 0 {
		return
	}
	switch c := r.class[word]; {
	case c < 0: // periodic, and without faults only in the middle of a change
	case before == 0:
		r.sound[c]--
		if r.sound[c] == 0 {
			r.place[c] = int32(len(r.missed))
			r.missed = append(r.missed, c)
			r.loss += r.weight[c]
		}
	default:
		r.sound[c]++
		if r.sound[c] == 1 {
			last := r.missed[len(r.missed)-1]
			r.missed[r.place[c]], r.place[last] = last, r.place[c]
			r.missed = r.missed[:len(r.missed)-1]
			r.loss -= r.weight[c]
		}
	}
}

func (r *ranking) snapshot() (ranks [][]int8) {
	for _, byString := range r.ranks {
		ranks = append(ranks, slices.Clone(byString))
	}
	return ranks
}

func (r *ranking) restore(ranks [][]int8) {
	for length, byString := range ranks {
		for part, rank := range byString {
			if r.ranks[length][part] != rank {
				r.apply(change{length, part, rank})
			}
		}
	}
}
