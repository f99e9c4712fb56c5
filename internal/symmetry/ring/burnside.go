package ring

// By Burnside's lemma, the number of classes is the mean number of sequences
// that a symmetry fixes. A symmetry is a turn and a renaming. A cycle of L
// positions can be filled from any cycle of symbols whose length divides L, so
// only the cycle types of the two matter.

import (
	"context"
	"math/big"

	"github.com/satomata/satomata/internal/arith"
)

// A turnType is a number of turns that each have the same cycles of positions:
// some fixed ones, and cycles of one length.
type turnType struct {
	turns, fixed, cycles, length int
	mirror                       bool
}

// A symbolCycle is a cycle of a renaming. Each of its symbols must occur content times.
type symbolCycle struct {
	length, content int
	symbols         []int // they start this list
}

type burnside struct {
	ctx        context.Context
	types      []turnType
	hasContent bool
	factors    *Factors
	cycles     []symbolCycle
	sum        big.Rat
}

// Burnside counts the classes of sequences, with the given content if it is not
// empty, and without some factors if those are not nil. The ring's Step is 1 or its Length, and classes have equal content.
func Burnside(ctx context.Context, r Ring, content []int, factors *Factors) (*big.Int, error) {
	b := &burnside{ctx: ctx, types: turnTypes(r), hasContent: len(content) > 0, factors: factors}
	// A group is a class, or a lone symbol: so many symbols of one content.
	var groups []symbolCycle
	grouped := make([]bool, r.Symbols)
	add := func(class []int) {
		group := symbolCycle{length: len(class), symbols: class}
		if b.hasContent {
			group.content = content[class[0]]
		}
		if factors != nil {
			groups = append(groups, group)
		} else if !b.hasContent || group.content > 0 {
			group.length = min(group.length, r.Length) // a sequence cannot use more symbols than it has positions
			groups = append(groups, group)
		}
	}
	for _, class := range r.Classes {
		add(class)
		for _, a := range class {
			grouped[a] = true
		}
	}
	for a, done := range grouped {
		if !done {
			add([]int{a})
		}
	}
	b.eachRenaming(groups, groups[0].length, groups[0].length, big.NewInt(1))
	turns := 0
	for _, t := range b.types {
		turns += t.turns
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return b.sum.Quo(&b.sum, big.NewRat(int64(turns), 1)).Num(), nil
}

func turnTypes(r Ring) []turnType {
	counts := map[turnType]int{}
	for _, t := range append(r.Turns(), Turn{Direction: 1}) {
		var shape turnType
		if t.Direction == 1 {
			shape.cycles = arith.GCD(r.Length, t.Start)
			shape.length = r.Length / shape.cycles
		} else {
			shape.mirror = true
			// Position i is fixed if 2i = Start round the ring.
			shape.fixed = r.Length % 2
			if shape.fixed == 0 && t.Start%2 == 0 {
				shape.fixed = 2
			}
			shape.cycles, shape.length = (r.Length-shape.fixed)/2, 2
		}
		counts[shape]++
	}
	var types []turnType
	for shape, turns := range counts {
		shape.turns = turns
		types = append(types, shape)
	}
	return types
}

// eachRenaming cuts the symbols left in the first group into cycles no longer
// than longest, and then the other groups. One renaming in share has the cycles so far.
func (b *burnside) eachRenaming(groups []symbolCycle, left, longest int, share *big.Int) {
	switch {
	case b.ctx.Err() != nil:
	case left == 0 && len(groups) == 1:
		total := new(big.Int)
		for _, t := range b.types {
			fixed := b.fixedBy(t)
			total.Add(total, fixed.Mul(fixed, big.NewInt(int64(t.turns))))
		}
		b.sum.Add(&b.sum, new(big.Rat).SetFrac(total, share))
	case left == 0:
		b.eachRenaming(groups[1:], groups[1].length, groups[1].length, share)
	default:
		depth := len(b.cycles)
		for length := min(left, longest); length >= 1; length-- {
			smaller := new(big.Int).Set(share)
			for copies := 1; copies*length <= left; copies++ {
				b.cycles = append(b.cycles, symbolCycle{length, groups[0].content, groups[0].symbols[left-copies*length:]})
				smaller.Mul(smaller, big.NewInt(int64(length*copies)))
				b.eachRenaming(groups, left-copies*length, length-1, smaller)
			}
			b.cycles = b.cycles[:depth]
		}
	}
}

// fixedBy counts the sequences that a turn of type t and the present renaming fix.
func (b *burnside) fixedBy(t turnType) *big.Int {
	if b.factors != nil {
		return b.walksFixedBy(t)
	}
	if !b.hasContent {
		choices := func(length, times int) *big.Int {
			symbols := 0
			for _, c := range b.cycles {
				if length%c.length == 0 {
					symbols += c.length
				}
			}
			return power(symbols, times)
		}
		ways := choices(1, t.fixed)
		return ways.Mul(ways, choices(t.length, t.cycles))
	}
	if t.fixed > 0 {
		t.fixed--
		ways := new(big.Int)
		for i := range b.cycles {
			if c := &b.cycles[i]; c.length == 1 && c.content > 0 {
				c.content--
				ways.Add(ways, b.fixedBy(t))
				c.content++
			}
		}
		return ways
	}
	ways := big.NewInt(1)
	open := t.cycles
	for _, c := range b.cycles {
		if t.length%c.length != 0 || c.content*c.length%t.length != 0 {
			return new(big.Int)
		}
		filled := c.content * c.length / t.length
		ways.Mul(ways, new(big.Int).Binomial(int64(open), int64(filled))).Mul(ways, power(c.length, filled))
		open -= filled
	}
	return ways
}

func power(base, exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
}
