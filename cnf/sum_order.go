package cnf

// The order encoding of a sum is that of Tamura, Taga, Kitagawa and Banbara, "Compiling finite
// linear CSP into SAT", over a balanced tree of partial sums that both bounds share.
//
// A partial sum has only the values that its parts can reach. Values that are alike for the
// bounds, whatever the other terms come to, are merged into its least or its greatest.

import (
	"cmp"
	"slices"
)

// A partial is a term, or the sum of two others. The latter has no literals until it is written.
type partial struct {
	ladder
	left, right *partial
}

// A sumTree says that three partial sums add up to between lo and hi.
type sumTree struct {
	builder         *Builder
	lo, hi          int
	least, greatest int // of the whole sum
	top             [3]*partial
	clauses, room   int
}

// planTree returns nil if the tree would have more clauses than there is room for.
func (b *Builder) planTree(terms []ladder, lo, hi, room int) *sumTree {
	t := &sumTree{builder: b, room: room}
	t.least, t.greatest = extremes(terms)
	t.lo, t.hi = max(lo, t.least), min(hi, t.greatest)
	// Terms with the same steps have few sums, so they become neighbours.
	terms = slices.Clone(terms)
	slices.SortStableFunc(terms, func(x, y ladder) int { return cmp.Compare(x.values[1]-x.values[0], y.values[1]-y.values[0]) })
	// The largest term is often what the others add up to, and costs nothing at the top.
	largest := 0
	for i, l := range terms {
		if len(l.values) >= len(terms[largest].values) {
			largest = i
		}
	}
	t.top[2] = &partial{ladder: terms[largest]}
	terms = slices.Delete(terms, largest, largest+1)
	half := len(terms) / 2
	t.top[0], t.top[1] = t.plan(terms[:half]), t.plan(terms[half:])
	if t.top[0] == nil || t.top[1] == nil {
		return nil
	}
	slices.SortStableFunc(t.top[:], func(x, y *partial) int { return cmp.Compare(len(x.values), len(y.values)) })
	if !t.afford(t.top[0], t.top[1]) {
		return nil
	}
	return t
}

func (t *sumTree) afford(x, y *partial) bool {
	pairs := len(x.values) * len(y.values)
	if t.lo > t.least && t.hi < t.greatest {
		pairs *= 2
	}
	t.clauses += pairs
	return t.clauses <= t.room
}

func (t *sumTree) plan(terms []ladder) *partial {
	switch len(terms) {
	case 0:
		return &partial{ladder: zero}
	case 1:
		return &partial{ladder: terms[0]}
	}
	t.builder.tick()
	p := &partial{left: t.plan(terms[:len(terms)/2])}
	if p.left == nil {
		return nil
	}
	if p.right = t.plan(terms[len(terms)/2:]); p.right == nil || !t.afford(p.left, p.right) {
		return nil
	}
	least, greatest := extremes(terms)
	othersLeast, othersGreatest := t.least-least, t.greatest-greatest
	floor, ceiling := t.lo-othersGreatest-1, t.hi-othersLeast+1
	if t.lo == t.least {
		floor = t.hi - othersGreatest
	}
	if t.hi == t.greatest {
		ceiling = t.lo - othersLeast
	}
	p.values = sums(p.left.values, p.right.values, floor, ceiling)
	return p
}

// sums returns each sum of two values, raised to the floor and lowered to the ceiling, in order.
func sums(xs, ys []int, floor, ceiling int) (all []int) {
	clamped := func(sum int) int { return max(floor, min(sum, ceiling)) }
	least, greatest := clamped(xs[0]+ys[0]), clamped(xs[len(xs)-1]+ys[len(ys)-1])
	if greatest-least > maxSpreadPerPair*len(xs)*len(ys) {
		for _, x := range xs {
			for _, y := range ys {
				all = append(all, clamped(x+y))
			}
		}
		slices.Sort(all)
		return slices.Compact(all)
	}
	reached := make([]bool, greatest-least+1)
	for _, x := range xs {
		for _, y := range ys {
			reached[clamped(x+y)-least] = true
		}
	}
	for i, is := range reached {
		if is {
			all = append(all, least+i)
		}
	}
	return all
}

func (t *sumTree) write() {
	for _, p := range t.top {
		t.writePartial(p)
	}
	x, y, z := t.top[0].ladder, t.top[1].ladder, t.top[2].ladder
	if t.hi < t.greatest {
		t.builder.raise(x, y, z.scaled(-1, t.hi), false)
	}
	if t.lo > t.least {
		t.builder.raise(x.negated(), y.negated(), z.scaled(1, -t.lo), false)
	}
}

func (t *sumTree) writePartial(p *partial) {
	if p.left == nil {
		return
	}
	t.writePartial(p.left)
	t.writePartial(p.right)
	b := t.builder.always()
	p.above = b.newLadder(len(p.values) - 1)
	if t.hi < t.greatest {
		b.raise(p.left.ladder, p.right.ladder, p.ladder, true)
	}
	if t.lo > t.least {
		b.raise(p.left.negated(), p.right.negated(), p.negated(), true)
	}
}

// raise requires that z be at least x + y or, if capped, at its greatest.
func (b *Builder) raise(x, y, z ladder, capped bool) {
	top := len(z.values)
	if capped {
		top--
	}
	// forced[j] is the highest step of z that y's j-th value has forced with a lower value of x.
	forced := make([]int, len(y.values))
	for i, first := range x.values {
		step := 0
		for j, second := range y.values {
			before := step
			for step = max(step, forced[j]); step < top && z.values[step] < first+second; {
				step++
			}
			if step > before && step > forced[j] {
				b.add(x.atLeast(i).Not(), y.atLeast(j).Not(), z.atLeast(step))
			}
			forced[j] = step
			if step == top {
				break
			}
		}
	}
}
