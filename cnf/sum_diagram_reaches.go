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

// longestRun is the most reaches that have to move for one to be added.
const longestRun = 128

// reaches holds those of one level in ascending order, cut into runs.
type reaches struct {
	runs [][]reach
	// starts holds the least amount of each run but the first.
	starts []int
}

// place returns where the first reach is, or would be, that ends at an amount or above it.
func (r *reaches) place(amount int) (run, at int) {
	run = sort.SearchInts(r.starts, amount+1)
	held := r.runs[run]
	return run, sort.Search(len(held), func(i int) bool { return held[i].hi >= amount })
}

func (r *reaches) holding(amount int) (reach, bool) {
	if r.runs == nil {
		return reach{}, false
	}
	run, at := r.place(amount)
	if held := r.runs[run]; at < len(held) && held[at].lo <= amount {
		return held[at], true
	}
	return reach{}, false
}

// add takes a reach that meets no other.
func (r *reaches) add(added reach) {
	if r.runs == nil {
		r.runs = [][]reach{nil}
	}
	run, at := r.place(added.lo)
	r.runs[run] = slices.Insert(r.runs[run], at, added)
	if len(r.runs[run]) < longestRun {
		return
	}
	upper := append(make([]reach, 0, longestRun), r.runs[run][longestRun/2:]...)
	r.runs[run] = r.runs[run][:longestRun/2]
	r.runs = slices.Insert(r.runs, run+1, upper)
	r.starts = slices.Insert(r.starts, run, upper[0].lo)
}
