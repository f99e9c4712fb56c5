package commafree

// The search takes Metropolis steps over the ranks, and a class that stays
// missed grows dearer until something gives way for it. The ranks of short
// strings shape the whole code and are too costly to change by chance, so each
// round forces one of them, lets the rest settle, and mostly keeps the outcome
// unless it is worse. The ranks of single letters change only with a fresh
// start: every other one lets no word end in the first letter.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// An annealer looks for large codes of length 3 or more. It proves nothing.
type annealer struct {
	*ranking
	// best is the largest code so far.
	best []int

	random              *rand.Rand
	blank, home         [][]int8
	homeSize            int
	peak                int // since the last fresh start
	idle, steps, starts int
	forced              change
	undo                []change
}

// newAnnealer prepares a search.
func newAnnealer(w *Words, seed uint64) *annealer {
	a := &annealer{ranking: newRanking(w), random: rand.New(rand.NewPCG(seed, 2))}
	a.blank = a.snapshot()
	return a
}

// round searches for a while, and stops early at a code of goal words.
func (a *annealer) round(ctx context.Context, goal int) {
	peak := 0
	if a.home != nil && a.Length >= leastAnnealedLength {
		a.forced = a.reranked(2 + a.random.IntN(a.Length/2-1))
		a.apply(a.forced)
		peak = a.settle(ctx, goal)
		a.forced = change{}
	}
	peak = max(peak, a.settle(ctx, goal))
	a.idle++
	if peak > a.peak {
		a.idle, a.peak = 0, peak
	}
	switch {
	case a.idle > restartRounds:
		a.restore(a.blank)
		a.starts++
		a.apply(change{1, 0, int8(1 - a.starts%2)})
		a.home, a.homeSize, a.peak, a.idle = nil, 0, 0, 0
	case a.random.Float64() < math.Exp(float64(peak-a.homeSize)/roundTemperature):
		a.home = a.snapshot()
		a.homeSize = peak
	default:
		a.restore(a.home)
	}
}

// settle returns the largest size that it passes through.
func (a *annealer) settle(ctx context.Context, goal int) (peak int) {
	for a.work = 0; a.work < settlingWork*a.total() && len(a.best) < goal && len(a.missed) > 0; a.work++ {
		a.steps++
		if a.steps%len(a.classes) == 0 {
			a.reweigh()
		}
		if a.steps%stepsPerLook == 0 && ctx.Err() != nil {
			break
		}
		a.undo, a.loss = a.undo[:0], 0
		if a.random.Float64() < admitShare {
			a.admit()
		} else {
			a.wander()
		}
		if a.loss > roundingLoss && a.random.Float64() > math.Exp(-a.loss/temperature) {
			for _, c := range slices.Backward(a.undo) {
				a.apply(c)
			}
		} else if peak = max(peak, a.size()); a.worthKeeping(goal) {
			a.best = a.code()
		}
	}
	if a.size() > len(a.best) {
		a.best = a.code()
	}
	return peak
}

// worthKeeping passes over the small gains of the first climb, since listing a code takes a pass over all words.
func (a *annealer) worthKeeping(goal int) bool {
	return a.size() > len(a.best) && (a.home != nil || a.size() >= goal || a.size() > len(a.best)*(100+keptGainPercent)/100)
}

func (a *annealer) reweigh() {
	for c, weight := range a.weight {
		a.weight[c] = 1 + (weight-1)*(1-forgetting)
	}
	for _, c := range a.missed {
		a.weight[c] += surcharge
	}
}

// reranked picks a string of some length, and another rank for it.
func (a *annealer) reranked(length int) change {
	c := a.current(length, a.random.IntN(a.Power[length]))
	c.rank = (c.rank + 1 + int8(a.random.IntN(2))) % 3
	return c
}

// wander changes the rank of any string. Most strings are long, and so are most changes.
func (a *annealer) wander() {
	length := a.Length - 1
	for length > 2 && a.random.IntN(a.Letters) == 0 {
		length--
	}
	a.try(a.reranked(length))
}

// admit mends every split of one word from a missed class.
func (a *annealer) admit() {
	class := a.classes[a.missed[a.random.IntN(len(a.missed))]]
	word := class[a.random.IntN(len(class))]
	for range tournament - 1 {
		if other := class[a.random.IntN(len(class))]; a.faults[other] < a.faults[word] {
			word = other
		}
	}
	for n := 1; n < a.Length; n++ {
		start := a.current(n, a.prefix(word, n))
		end := a.current(a.Length-n, a.suffix(word, a.Length-n))
		// A single letter does not give way, so its split may be past mending.
		for start.rank >= end.rank && (start.length > 1 || end.rank < 2) && (end.length > 1 || start.rank > 0) {
			// The longer string has fewer other words to upset, so it gives way more often.
			ofStart, ofEnd := a.Power[start.length], a.Power[end.length]
			if end.length == 1 || start.length > 1 && start.rank > 0 && (end.rank == 2 || a.random.IntN(ofStart+ofEnd) < ofStart) {
				start.rank--
			} else {
				end.rank++
			}
		}
		a.try(start)
		a.try(end)
	}
}

func (a *annealer) try(c change) {
	if old := a.current(c.length, c.part); old != c && (c.length != a.forced.length || c.part != a.forced.part) {
		a.undo = append(a.undo, old)
		a.apply(c)
	}
}
