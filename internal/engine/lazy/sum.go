package lazy

// A sum keeps its slack: how far the terms at their least are below the limit. No term can rise by
// more than that. The reason is the other terms' bounds, which are looked up only if a conflict asks.

import (
	"cmp"
	"math"
	"slices"

	"github.com/satomata/satomata/internal/arith"
)

type sum struct {
	slack     int
	widest    int // the first term's span
	condition Lit
	queued    bool
	limit     int
	terms     []term // by falling span
}

type term struct {
	side   side
	factor int // positive
	span   int // how far it could rise when the sum was added
}

type termWatch struct {
	sum    int32
	factor int
}

// Sum requires that the numbers add up to at most a limit, if the condition is true.
// The limit and their magnitudes together must be below 2^62. [Solver.WideSum] takes any.
func (s *Solver) Sum(condition Lit, xs []Int, limit int) {
	terms, constant := s.collect(xs)
	limit -= constant
	divisor, least, greatest := 0, 0, 0
	for _, t := range terms {
		divisor = arith.GCD(divisor, t.factor)
		least += t.factor * s.lower[t.side]
		greatest -= t.factor * s.lower[t.side.opposite()]
	}
	switch {
	case greatest <= limit || s.truth[condition] < 0:
	case least > limit:
		s.Clause(condition.Not())
	case len(terms) == 1:
		s.Clause(condition.Not(), s.AtMost(Int{terms[0].side, divisor, 0}, limit))
	case len(terms) == 2 && terms[0].factor == terms[1].factor:
		s.addEdge(edge{terms[0].side, terms[1].side.opposite(), condition, -arith.FloorDiv(limit, divisor)})
	default:
		s.addSum(sum{slack: limit - least, condition: condition, limit: limit, terms: terms})
	}
}

// collect returns each variable that has several values once, and what else the numbers add up to.
func (s *Solver) collect(xs []Int) (terms []term, constant int) {
	terms = make([]term, 0, len(xs))
	for _, x := range xs {
		if s.isFixed(x.side) {
			constant += s.Least(x)
		} else {
			constant += x.offset
			terms = append(terms, term{side: x.side, factor: x.scale})
		}
	}
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.side, b.side) })
	merged := terms[:0]
	for _, t := range terms {
		switch last := len(merged) - 1; {
		case last < 0 || merged[last].side>>1 != t.side>>1:
			merged = append(merged, t)
		case merged[last].side == t.side:
			merged[last].factor += t.factor
		case merged[last].factor >= t.factor:
			merged[last].factor -= t.factor
		default:
			merged[last] = term{side: t.side, factor: t.factor - merged[last].factor}
		}
	}
	s.steps += stepsPerLiteral * len(xs)
	return slices.DeleteFunc(merged, func(t term) bool { return t.factor == 0 }), constant
}

func (s *Solver) addSum(c sum) {
	number := int32(len(s.sums))
	for i, t := range c.terms {
		c.terms[i].span = t.factor * (-s.lower[t.side.opposite()] - s.lower[t.side])
		s.sides[t.side].terms = append(s.sides[t.side].terms, termWatch{number, t.factor})
	}
	slices.SortStableFunc(c.terms, func(a, b term) int { return cmp.Compare(b.span, a.span) })
	c.widest = c.terms[0].span
	s.sums = push(s.sums, c)
	s.react(c.condition, enableSum, number)
	s.checkSum(number)
}

func (s *Solver) useSlack(watches []termWatch, rise int) {
	s.steps += stepsPerTerm * len(watches)
	for _, w := range watches {
		c := &s.sums[w.sum]
		if c.slack -= w.factor * rise; c.slack < c.widest && !c.queued {
			s.checkSum(w.sum)
		}
	}
}

func (s *Solver) returnSlack(watches []termWatch, rise int) {
	for _, w := range watches {
		s.sums[w.sum].slack += w.factor * rise
	}
}

// checkSum queues a sum from which something may follow.
func (s *Solver) checkSum(number int32) {
	c := &s.sums[number]
	if truth := s.truth[c.condition]; !c.queued && (truth > 0 || truth == 0 && c.slack < 0) {
		c.queued = true
		s.tight.add(number)
	}
}

func (s *Solver) propagateSum(number int32) bool {
	c := &s.sums[number]
	c.queued = false
	if c.slack < 0 {
		return s.set(c.condition.Not(), reason{kind: byBrokenSum, a: number})
	}
	for i := 0; i < len(c.terms) && c.terms[i].span > c.slack; i++ {
		t := &c.terms[i]
		s.steps++
		if least := s.lower[t.side]; t.factor*(-s.lower[t.side.opposite()]-least) > c.slack {
			if !s.nudge(fact{t.side.opposite(), -least - c.slack/t.factor}, reason{kind: bySum, a: number, b: int32(i)}) {
				return false
			}
		}
	}
	return true
}

// explainSum says why a term is at most -needed, or with no such term why the sum is over its limit.
// Where the bounds say more than that takes, the narrowest terms are left out, and then one is weakened.
func (s *Solver) explainSum(facts []fact, c *sum, bounded int32, needed int, before int32) []fact {
	start, spare := len(facts), -c.limit-1
	factors := s.factors[:0]
	for i, t := range slices.Backward(c.terms) {
		if int32(i) == bounded {
			spare += t.factor * (1 - needed)
			continue
		}
		bound := s.lower[t.side]
		if bound > s.baseLower[t.side] {
			bound = s.lowerBefore(t.side, before)
		}
		spare += t.factor * bound
		if bound > s.baseLower[t.side] {
			facts, factors = append(facts, fact{t.side, bound}), append(factors, t.factor)
		}
	}
	s.factors = factors
	s.steps += len(c.terms)
	kept, cheapest, leastFactor := start, 0, math.MaxInt
	for i, f := range facts[start:] {
		if worth := factors[i] * (f.bound - s.baseLower[f.side]); worth <= spare {
			spare -= worth
			continue
		}
		if factors[i] <= leastFactor {
			cheapest, leastFactor = kept, factors[i]
		}
		facts[kept] = f
		kept++
	}
	if kept > start {
		facts[cheapest].bound -= spare / leastFactor
	}
	return facts[:kept]
}
