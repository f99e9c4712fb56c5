package cnf

import (
	"slices"
	"sort"
)

// A reach is the amounts that lead to a node.
type reach struct {
	lo, hi int
	node   int32
}

// reaches holds those of one level in ascending order, cut into runs.
type reaches struct {
	runs [][]reach
	// starts holds the least amount of each run but the first.
	starts []int
}

// A slot is a place among reaches.
type slot struct{ run, at int }

// holding returns the reach that holds an amount or else, if there is none, where it belongs.
func (r *reaches) holding(amount int) (*reach, slot) {
	if r.runs == nil {
		r.runs = [][]reach{nil}
	}
	s := slot{run: sort.SearchInts(r.starts, amount+1)}
	// A run is seldom in the cache, and reading it in order is then quicker than halving it.
	run := r.runs[s.run]
	for s.at < len(run) && run[s.at].hi < amount {
		s.at++
	}
	if s.at < len(run) && run[s.at].lo <= amount {
		return &run[s.at], s
	}
	return nil, s
}

func (r *reaches) add(s slot, added reach) {
	run := slices.Insert(r.runs[s.run], s.at, added)
	if len(run) < longestRun {
		r.runs[s.run] = run
		return
	}
	upper := append(make([]reach, 0, longestRun), run[longestRun/2:]...)
	r.runs[s.run] = run[:longestRun/2]
	r.runs = slices.Insert(r.runs, s.run+1, upper)
	r.starts = slices.Insert(r.starts, s.run, upper[0].lo)
}
