package model

import (
	"slices"

	"github.com/satomata/satomata/automata"
)

// admits judges the codes of the first cells of the scope. With all of them it
// is exact; with fewer it returns false only if no completion can hold. A
// nested constraint must have been flattened to a table.
func (c *constraint) admits(codes []int) bool {
	whole := len(codes) == len(c.Scope)
	switch c.Shape {
	case tableShape:
		if c.Sorted {
			_, found := slices.BinarySearchFunc(c.Rows, codes, func(row, codes []int) int { return slices.Compare(row[:len(codes)], codes) })
			return found
		}
		matched := slices.ContainsFunc(c.Rows, func(row []int) bool {
			return slices.EqualFunc(row[:len(codes)], codes, func(want, got int) bool { return want == got || want == wildcard })
		})
		return matched != c.Negated || c.Negated && !whole
	case sumShape:
		rest := constraint{Codes: c.Codes[len(codes):]}
		least, greatest := rest.extremes()
		for _, code := range codes {
			least, greatest = least+code, greatest+code
		}
		return (least <= c.Hi && greatest >= c.Lo) != c.Negated || c.Negated && !whole
	case distinctShape:
		if whole && c.Cyclic {
			codes = slices.Concat(codes, codes[:c.Width-1])
		}
		for j := 1; j+c.Width <= len(codes); j++ {
			for i := range j {
				if slices.Equal(codes[i:i+c.Width], codes[j:j+c.Width]) {
					return false
				}
			}
		}
	case chainShape:
		for i := c.Width; i+c.Width <= len(codes); i += c.Width {
			if order := slices.Compare(codes[i-c.Width:i], codes[i:i+c.Width]); order > 0 || order == 0 && c.Negated {
				return false
			}
		}
	default:
		if !whole {
			return c.DFA.Run(automata.Start, codes) != automata.Dead
		}
		return c.Cyclic && c.DFA.AcceptsCycle(codes) || !c.Cyclic && c.DFA.Accepts(codes)
	}
	return true
}

// canComplete reports whether a nested constraint's sub-model has a solution
// with these codes as its parameters. Each step spends one of budget, and the
// answer means nothing once that is negative.
func (c *constraint) canComplete(codes []int, budget *int) bool {
	if c.Shape != nestedShape {
		*budget--
		return c.admits(codes)
	}
	if slices.Contains(codes, -1) {
		return false
	}
	values := slices.Repeat([]int{-1}, len(c.Sub.Cells))
	for i, cell := range c.Parameters {
		values[cell] = codes[i]
	}
	return completes(c.Sub.Constraints, values, budget)
}

func completes(open []constraint, values []int, budget *int) bool {
	if len(open) == 0 || *budget < 0 {
		return true
	}
	c := &open[0]
	codes := make([]int, len(c.Scope))
	for i, cell := range c.Scope {
		if values[cell] >= 0 {
			codes[i] = c.Codes[i][values[cell]]
			continue
		}
		found := false
		for value := 0; value < len(c.Codes[i]) && !found; value++ {
			values[cell] = value
			found = completes(open, values, budget)
		}
		values[cell] = -1
		return found
	}
	return c.canComplete(codes, budget) && completes(open[1:], values, budget)
}
