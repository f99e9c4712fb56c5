package fzn

// MiniZinc may declare a set without a domain, even one that it has made itself from others.
// Such a set gets the members that its constraints allow.

import (
	"cmp"
	"slices"

	"github.com/satomata/satomata/problem"
)

// A containment says that one argument lies within the union of some others.
type containment struct {
	inner int
	outer []int
}

var containments = map[string][]containment{
	"set_eq":                {{0, []int{1}}, {1, []int{0}}},
	"set_subset":            {{0, []int{1}}},
	"set_superset":          {{1, []int{0}}},
	"set_union":             {{2, []int{0, 1}}, {0, []int{2}}, {1, []int{2}}},
	"set_intersect":         {{2, []int{0}}, {2, []int{1}}},
	"set_diff":              {{2, []int{0}}, {0, []int{1, 2}}},
	"set_symdiff":           {{2, []int{0, 1}}, {0, []int{1, 2}}, {1, []int{0, 2}}},
	"array_set_element":     {{2, []int{1}}},
	"array_var_set_element": {{2, []int{1}}},
}

func inferUniverses(p *problem.FlatZinc) {
	lacksUniverse := func(o operand) bool {
		return o.Type == problem.FlatSet && o.Variable > 0 && p.Variables[o.Variable-1].Unbounded
	}
	var pending []*problem.FlatConstraint
	waiting := map[int32][]*problem.FlatConstraint{}
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if containments[c.Name] == nil {
			continue
		} else if name, _ := c.Predicate(); name == "" {
			continue // validation names the fault
		}
		pending = append(pending, c)
		for _, arg := range c.Args {
			for _, o := range arg.Operands {
				if lacksUniverse(o) {
					waiting[o.Variable] = append(waiting[o.Variable], c)
				}
			}
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		c := pending[0]
		for _, rule := range containments[c.Name] {
			inner := c.Args[rule.inner].Operands
			if len(inner) != 1 || !lacksUniverse(inner[0]) {
				continue
			}
			var outer []operand
			for _, at := range rule.outer {
				outer = append(outer, c.Args[at].Operands...)
			}
			if !slices.ContainsFunc(outer, lacksUniverse) {
				v := &p.Variables[inner[0].Variable-1]
				v.Domain, v.Unbounded = universeOf(p, outer), false
				pending = append(pending, waiting[inner[0].Variable]...)
			}
		}
	}
}

// universeOf returns all that any of some sets may hold.
func universeOf(p *problem.FlatZinc, sets []operand) (universe problem.IntSet) {
	var ranges []problem.Interval
	for _, o := range sets {
		if o.Variable > 0 {
			ranges = append(ranges, p.Variables[o.Variable-1].Domain...)
		} else if o.Set != nil {
			ranges = append(ranges, *o.Set...)
		}
	}
	slices.SortFunc(ranges, func(a, b problem.Interval) int { return cmp.Compare(a.Min, b.Min) })
	for _, r := range ranges {
		if last := len(universe) - 1; last >= 0 && r.Min-1 <= universe[last].Max {
			universe[last].Max = max(universe[last].Max, r.Max)
		} else {
			universe = append(universe, r)
		}
	}
	return universe
}
