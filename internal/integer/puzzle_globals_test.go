package integer

import (
	"fmt"
	"slices"

	"github.com/satomata/satomata/automata"
)

func allDiffer(values []int, excused func(int) bool) bool {
	for i, value := range values {
		if slices.Contains(values[:i], value) && !excused(value) {
			return false
		}
	}
	return true
}

func (p *puzzle) distinct(xs []number, exceptions ...int) {
	p.Distinct(views(xs), Of(exceptions...))
	p.require(fmt.Sprint("distinct but ", exceptions), xs, func(v []int) bool {
		return allDiffer(v, func(value int) bool { return slices.Contains(exceptions, value) })
	})
}

func isListed(rows [][]int, values []int) bool {
	return slices.ContainsFunc(rows, func(row []int) bool {
		return slices.EqualFunc(row, values, func(entry, value int) bool { return entry == Any || entry == value })
	})
}

func (p *puzzle) table(xs []number, rows ...[]int) {
	p.Table(views(xs), rows)
	p.require(fmt.Sprint("table ", rows), xs, func(v []int) bool { return isListed(rows, v) })
}

func (p *puzzle) forbid(xs []number, rows ...[]int) {
	p.Forbid(views(xs), rows)
	p.require(fmt.Sprint("none of ", rows), xs, func(v []int) bool { return !isListed(rows, v) })
}

func isAccepted(d *automata.DFA, alphabets [][]int, cyclic bool, values []int) bool {
	var word []int
	for i, value := range values {
		word = append(word, slices.Index(alphabets[i], value))
	}
	if slices.Contains(word, -1) {
		return false
	}
	if cyclic {
		return d.AcceptsCycle(word)
	}
	return d.Accepts(word)
}

func (p *puzzle) regular(xs []number, d *automata.DFA, alphabet []int, cyclic bool) {
	alphabets := slices.Repeat([][]int{alphabet}, len(xs))
	p.Regular(d, views(xs), alphabets, cyclic)
	p.require(fmt.Sprint("regular over ", alphabet, " cyclic ", cyclic), xs, func(v []int) bool { return isAccepted(d, alphabets, cyclic, v) })
}

func (p *puzzle) inverse(f []number, fFirst int, g []number, gFirst int) {
	p.Inverse(views(f), fFirst, views(g), gFirst)
	p.require(fmt.Sprint("inverse from ", fFirst, gFirst), slices.Concat(f, g), func(v []int) bool {
		for i := range f {
			if j := v[i] - gFirst; j < 0 || j >= len(g) || v[len(f)+j] != fFirst+i {
				return false
			}
		}
		return len(f) == len(g)
	})
}

func (p *puzzle) circuit(xs []number, first int, partial bool) {
	p.Circuit(views(xs), first, partial)
	p.require(fmt.Sprint("circuit from ", first, " partial ", partial), xs, func(v []int) bool {
		if !slices.Equal(slices.Sorted(slices.Values(v)), between(first, first+len(v)-1)) {
			return false
		}
		var moved []int
		for i, next := range v {
			if next != first+i {
				moved = append(moved, i)
			}
		}
		if len(moved) == 0 {
			return partial
		}
		length := 1
		for at := v[moved[0]] - first; at != moved[0]; at = v[at] - first {
			length++
		}
		return length == len(v) || partial && length == len(moved)
	})
}

func (p *puzzle) lex(xs, ys []number, strict bool) {
	p.Lex(views(xs), views(ys), strict)
	p.require(fmt.Sprint("lex after ", len(xs), " strict ", strict), slices.Concat(xs, ys), func(v []int) bool {
		order := slices.Compare(v[:len(xs)], v[len(xs):])
		return order < 0 || order == 0 && !strict
	})
}

func (p *puzzle) precede(xs []number, order ...int) {
	p.Precede(order, views(xs))
	p.require(fmt.Sprint("precede ", order), xs, func(v []int) bool {
		for i, value := range v {
			if rank := slices.Index(order, value); rank > 0 && !slices.Contains(v[:i], order[rank-1]) {
				return false
			}
		}
		return true
	})
}

func (p *puzzle) precedeInTurn(xs []number) {
	p.PrecedeInTurn(views(xs))
	p.require("precede in turn", xs, func(v []int) bool {
		for i, value := range v {
			if value > 1 && !slices.Contains(v[:i], value-1) {
				return false
			}
		}
		return true
	})
}

func (p *puzzle) windows(xs []number, width, lo, hi int) {
	p.Windows(views(xs), width, lo, hi)
	p.require(fmt.Sprint("windows of ", width, " from ", lo, " to ", hi), xs, func(v []int) bool {
		for i := 0; i+width <= len(v); i++ {
			sum := weigh(slices.Repeat([]int{1}, width), v[i:i+width])
			if sum.Cmp(exact(lo)) < 0 || sum.Cmp(exact(hi)) > 0 {
				return false
			}
		}
		return true
	})
}

// walk also requires that some accepted way cost at most so much.
func (p *puzzle) walk(xs []number, moves []Move, accepting []int, most int) {
	costs := p.Walk(views(xs), func(int) []Move { return moves }, 0, Of(accepting...))
	p.Linear(True, nil, costs, -Top, most)
	var goesOn func(state, spent int, rest []int) bool
	goesOn = func(state, spent int, rest []int) bool {
		if len(rest) == 0 {
			return slices.Contains(accepting, state) && spent <= most
		}
		return slices.ContainsFunc(moves, func(m Move) bool {
			return m.From == state && m.Value == rest[0] && goesOn(m.To, spent+m.Cost, rest[1:])
		})
	}
	p.require(fmt.Sprint("walk ", moves, " to ", accepting, " within ", most), xs, func(v []int) bool { return goesOn(0, 0, v) })
}

// tasksOf takes a start, a duration and a demand for each task.
func tasksOf(xs []number) (tasks []Task) {
	for t := range slices.Chunk(views(xs), 3) {
		tasks = append(tasks, Task{t[0], t[1], t[2]})
	}
	return tasks
}

// fitsWithin takes a start, an end and a demand for each task. The load is highest at some start.
func fitsWithin(capacity int, tasks []int) bool {
	for t := range slices.Chunk(tasks, 3) {
		load := 0
		for other := range slices.Chunk(tasks, 3) {
			if other[0] <= t[0] && t[0] < other[1] {
				load += other[2]
			}
		}
		if load > capacity {
			return false
		}
	}
	return true
}

func (p *puzzle) cumulative(capacity number, tasks ...number) {
	p.Cumulative(tasksOf(tasks), capacity.View)
	p.require("cumulative", append([]number{capacity}, tasks...), func(v []int) bool {
		for t := range slices.Chunk(v[1:], 3) {
			if t[1] < 0 || t[2] < 0 {
				return false
			}
			t[1] += t[0]
		}
		return fitsWithin(v[0], v[1:])
	})
}

func (p *puzzle) disjunctive(strict bool, tasks ...number) {
	p.Disjunctive(tasksOf(tasks), strict)
	p.require(fmt.Sprint("disjunctive strict ", strict), tasks, func(v []int) bool {
		all := slices.Collect(slices.Chunk(v, 3))
		for i, t := range all {
			overlaps := func(other []int) bool {
				return (strict || t[1] > 0 && other[1] > 0) && t[0]+t[1] > other[0] && other[0]+other[1] > t[0]
			}
			if t[1] < 0 || slices.ContainsFunc(all[:i], overlaps) {
				return false
			}
		}
		return true
	})
}
