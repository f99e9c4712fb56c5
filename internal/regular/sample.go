package regular

import (
	"container/heap"
	"slices"
)

// A Sample is the outcome of a search for a word.
type Sample struct {
	Found bool
	// Places holds the letters that may stand at each place of the word, in any combination.
	Places []Letters
	// Unsure is set if none was found, but one with a surrogate might be.
	Unsure bool
}

// A visit is a state of a search, with the way to it.
type visit struct {
	at       Language
	by       Letters
	previous *visit
	length   int
	// The lowest rank goes first, and then the lowest serial.
	rank, serial int
}

type visits []*visit

func (q visits) Len() int { return len(q) }

func (q visits) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q visits) Less(i, j int) bool {
	return q[i].rank < q[j].rank || q[i].rank == q[j].rank && q[i].serial < q[j].serial
}

func (q *visits) Push(v any) { *q = append(*q, v.(*visit)) }

func (q *visits) Pop() any {
	v := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return v
}

// Sample looks for a word of l, which is short but need not be the shortest.
func (s *Store) Sample(l Language) Sample {
	sample, ok := s.samples[l]
	if !ok {
		seen := map[Language]bool{}
		sample = s.search(l, func(v *visit) bool {
			isNew := !seen[v.at]
			seen[v.at] = true
			v.rank = s.nodes[v.at].distance
			return isNew
		}, func(v *visit) bool { return s.Nullable(v.at) })
		s.samples[l] = sample
	}
	return sample
}

// PlainlyEmpty reports whether so many states are enough to show that l has no word.
func (s *Store) PlainlyEmpty(l Language, states int) bool {
	for state := range s.Reachable(l, All) {
		if states--; states < 0 || s.Nullable(state) {
			return false
		}
	}
	return true
}

// SampleOfLength looks for a word of l that has so many letters.
func (s *Store) SampleOfLength(l Language, length int) Sample {
	seen := map[[2]int]bool{}
	return s.search(l, func(v *visit) bool {
		n, key := s.nodes[v.at], [2]int{int(v.at), v.length}
		if left := length - v.length; left < n.shortest || left > n.longest || seen[key] {
			return false
		}
		seen[key] = true
		v.rank = -v.length
		return true
	}, func(v *visit) bool { return v.length == length })
}

// search goes best first through the states that admit lets in and ranks.
func (s *Store) search(l Language, admit, isGoal func(*visit) bool) (sample Sample) {
	var queue visits
	serial := 0
	add := func(v *visit) {
		if admit(v) {
			serial++
			v.serial = serial
			heap.Push(&queue, v)
		}
	}
	for add(&visit{at: l}); len(queue) > 0; {
		v := heap.Pop(&queue).(*visit)
		if isGoal(v) {
			for ; v.previous != nil; v = v.previous {
				sample.Places = append(sample.Places, v.by)
			}
			slices.Reverse(sample.Places)
			return Sample{Found: true, Places: sample.Places}
		}
		s.Spend(stepsPerVisit)
		for _, arc := range s.Arcs(v.at) {
			if arc.Letters.onlySurrogates() {
				sample.Unsure = true
			} else {
				add(&visit{at: arc.To, by: arc.Letters, previous: v, length: v.length + 1})
			}
		}
	}
	return sample
}
