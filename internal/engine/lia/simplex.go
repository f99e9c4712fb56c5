package lia

// A Simplex keeps one point, and moves it only when a new bound cuts it off. When it cannot, the
// bounds that stand in the way are the conflict. Bland's rule makes that end.
//
// Only the variables have rows, which give each in terms of the current columns. The row of a
// bounded sum is worked out when it is needed, so a sum costs nothing once its bounds are taken back.

import (
	"math"
	"slices"
)

// A Simplex holds bounds on sums of integer variables, numbered from 0 and of either sign. Bounds
// can be taken back, and each has a reason of type R by which a conflict names it.
type Simplex[R any] struct {
	// Steps counts the entries handled, for the caller to put a price on.
	Steps int
	// WeighsDigits makes Steps also count the arithmetic on fractions, which is most of the work in a dense system.
	WeighsDigits bool

	sums    []sum[R]
	numbers map[string]int
	rows    [][]entry // by variable
	point   []ratio
	trail   []change[R]
	// The point is known to meet the bounds of this much of the trail.
	checked int
	saved   []ratio
	key     []byte
}

const lower, upper = 0, 1

// A sum has no common factor, and a positive first coefficient.
type sum[R any] struct {
	terms    []Term
	bounds   [2]*bound[R]
	isColumn bool
}

type bound[R any] struct {
	value  Int
	reason R
}

type change[R any] struct {
	sum, side int
	replaced  *bound[R]
}

type entry struct {
	column int
	coef   ratio
}

func (s *Simplex[R]) number(terms []Term) int {
	s.key = Form{Terms: terms}.AppendKey(s.key[:0])
	n, ok := s.numbers[string(s.key)]
	if !ok {
		if s.numbers == nil {
			s.numbers = map[string]int{}
		}
		n = len(s.sums)
		s.numbers[string(s.key)] = n
		s.sums = append(s.sums, sum[R]{terms: terms})
	}
	return n
}

func (s *Simplex[R]) reach(variable int) {
	for v := len(s.rows); v <= variable; v++ {
		column := s.number(Var(v).Terms)
		s.sums[column].isColumn = true
		s.rows = append(s.rows, []entry{{column, whole(Of(1))}})
		s.point = append(s.point, ratio{})
	}
}

// Suggest moves a variable that no bound mentions.
func (s *Simplex[R]) Suggest(variable int, value Int) {
	s.reach(variable)
	s.point[variable] = whole(value)
}

// Assert adds that f is at least zero. It returns a conflict if it sees one at a glance, and otherwise nil.
func (s *Simplex[R]) Assert(f Form, reason R) []R {
	s.Steps += stepsPerBound + len(f.Terms)
	if len(f.Terms) == 0 {
		if f.Const.Sign() < 0 {
			return []R{reason}
		}
		return nil
	}
	s.reach(f.Terms[len(f.Terms)-1].Var)
	terms, limit, isLower := f.Oriented()
	n, side, inwards := s.number(terms), upper, -1
	if isLower {
		side, inwards = lower, 1
	}
	bounds := &s.sums[n].bounds
	if old := bounds[side]; old != nil && limit.Cmp(old.value) != inwards {
		return nil
	}
	if opposite := bounds[1-side]; opposite != nil && limit.Cmp(opposite.value) == inwards {
		return []R{reason, opposite.reason}
	}
	s.trail = append(s.trail, change[R]{n, side, bounds[side]})
	bounds[side] = &bound[R]{limit, reason}
	return nil
}

// Mark returns a state that [Simplex.Retract] can go back to.
func (s *Simplex[R]) Mark() int { return len(s.trail) }

// Retract takes back the bounds since a mark.
func (s *Simplex[R]) Retract(mark int) {
	for _, c := range slices.Backward(s.trail[mark:]) {
		s.sums[c.sum].bounds[c.side] = c.replaced
	}
	s.trail = s.trail[:mark]
	s.checked = min(s.checked, mark)
}

func (s *Simplex[R]) at(terms []Term) (value ratio) {
	for _, t := range terms {
		if t.Var < len(s.point) {
			value = value.plus(whole(t.Coef), s.point[t.Var])
		}
	}
	return value
}

// Value returns f at the current point, rounded down.
func (s *Simplex[R]) Value(f Form) Int { return s.at(f.Terms).floor().Add(f.Const) }

// Check moves to a rational point within the bounds and returns nil, or stays and returns a conflict.
func (s *Simplex[R]) Check() []R {
	_, conflict := s.CheckUntil(math.MaxInt)
	return conflict
}

// CheckUntil is [Simplex.Check] that gives up, and stays, once Steps has passed a limit.
func (s *Simplex[R]) CheckUntil(maxSteps int) (Verdict, []R) {
	n, side := s.broken(s.checked)
	if n >= 0 {
		s.saved = append(s.saved[:0], s.point...)
	}
	for ; n >= 0; n, side = s.broken(0) {
		if s.Steps > maxSteps {
			copy(s.point, s.saved)
			return Undecided, nil
		}
		before := s.Steps
		if conflict := s.mend(n, side); conflict != nil {
			copy(s.point, s.saved)
			return Infeasible, conflict
		}
		if s.WeighsDigits {
			s.Steps += s.digitSteps(s.Steps - before)
		}
	}
	s.checked = len(s.trail)
	return Feasible, nil
}

// digitSteps prices a pivot of so many entries, and the look at all bounds that follows it, by the size of the point's fractions.
func (s *Simplex[R]) digitSteps(entries int) int {
	for _, c := range s.trail {
		entries += len(s.sums[c.sum].terms)
	}
	width := 0
	for _, value := range s.point {
		width = max(width, value.den.bitLen())
	}
	return entries * (1 + width/bitsPerStep)
}

// Rules returns nil if some rational point has all the forms at least zero, and otherwise
// the bounds that rule that out. It changes neither the bounds nor the point.
func (s *Simplex[R]) Rules(forms ...Form) (conflict []R) {
	if s.checked == len(s.trail) && !slices.ContainsFunc(forms, func(f Form) bool { return s.Value(f).Sign() < 0 }) {
		return nil
	}
	mark, checked, point := s.Mark(), s.checked, slices.Clone(s.point)
	var none R
	for i := 0; i < len(forms) && conflict == nil; i++ {
		conflict = s.Assert(forms[i], none)
	}
	if conflict == nil {
		conflict = s.Check()
	}
	s.Retract(mark)
	s.checked = checked
	copy(s.point, point)
	return conflict
}

// broken returns the first sum that is out of bounds, columns before others, or -1.
func (s *Simplex[R]) broken(from int) (first, side int) {
	first = -1
	s.Steps += len(s.trail) - from
	for _, c := range s.trail[from:] {
		q := &s.sums[c.sum]
		if first >= 0 && c.sum >= first && !q.isColumn {
			continue
		}
		if s.at(q.terms).cmp(q.bounds[c.side].value) == 2*c.side-1 {
			first, side = c.sum, c.side
			if q.isColumn {
				break
			}
		}
	}
	return first, side
}

// mend puts a sum on the bound that it breaks.
func (s *Simplex[R]) mend(n, side int) (conflict []R) {
	broken := s.sums[n].bounds[side]
	var row []entry
	for _, t := range s.sums[n].terms {
		row = combined(row, whole(t.Coef), s.rows[t.Var])
	}
	conflict = []R{broken.reason}
	for _, e := range row {
		towards := 1 - side
		if e.coef.sign() < 0 {
			towards = side
		}
		column := &s.sums[e.column]
		if stop := column.bounds[towards]; stop != nil && s.at(column.terms).cmp(stop.value) == 0 {
			conflict = append(conflict, stop.reason)
			continue
		}
		s.pivot(n, row, e, whole(broken.value).plus(whole(Of(-1)), s.at(s.sums[n].terms)))
		return nil
	}
	return conflict
}

// pivot makes a sum, whose row is given, a column in place of another, and raises it by so much.
func (s *Simplex[R]) pivot(n int, row []entry, leaving entry, rise ratio) {
	s.Steps += len(s.rows)
	// Adding a multiple of this to a row swaps the columns, since it is zero.
	zero := combined([]entry{{n, whole(Of(1))}}, whole(Of(-1)), row)
	inverse := leaving.coef.inverse()
	for v, own := range s.rows {
		i, found := slices.BinarySearchFunc(own, leaving.column, func(e entry, column int) int { return e.column - column })
		if !found {
			continue
		}
		times := ratio{}.plus(own[i].coef, inverse)
		s.point[v] = s.point[v].plus(times, rise)
		s.rows[v] = combined(own, times, zero)
		s.Steps += len(own) + len(zero)
	}
	s.sums[leaving.column].isColumn = false
	s.sums[n].isColumn = true
}

// combined returns a + times·b.
func combined(a []entry, times ratio, b []entry) []entry {
	row := make([]entry, 0, len(a)+len(b))
	for _, e := range b {
		for len(a) > 0 && a[0].column < e.column {
			row = append(row, a[0])
			a = a[1:]
		}
		var coef ratio
		if len(a) > 0 && a[0].column == e.column {
			coef = a[0].coef
			a = a[1:]
		}
		if coef = coef.plus(times, e.coef); coef.sign() != 0 {
			row = append(row, entry{e.column, coef})
		}
	}
	return append(row, a...)
}
