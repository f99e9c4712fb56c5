package general

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lazy"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

// Any other choice of FlatZinc counts as input_order, or as indomain_min.
var (
	picks = map[string]lazy.Pick{
		"first_fail": lazy.FewestValues, "most_constrained": lazy.FewestValues, "anti_first_fail": lazy.MostValues,
		"smallest": lazy.Smallest, "largest": lazy.Largest, "smallest_largest": lazy.SmallestGreatest, "largest_smallest": lazy.LargestLeast,
		"dom_w_deg": lazy.Hardest, "impact": lazy.Hardest, "random_order": lazy.AtRandom,
	}
	tries = map[string]lazy.Try{
		"indomain_split": lazy.LowerHalf, "indomain_reverse_split": lazy.LowerHalf, "indomain_interval": lazy.LowerHalf,
		"indomain_middle": lazy.MiddleValue, "indomain_median": lazy.MedianValue,
		"indomain_random": lazy.RandomValue, "indomain_split_random": lazy.RandomValue,
		// To take values off one end is to arrive at the other.
		"outdomain_min": lazy.LowerHalf, "outdomain_max": lazy.LowerHalf,
	}
)

func (l *Lowered) viewsOf(variable int32) (views []integer.View) {
	l.Settings(nil, variable, func(x integer.View, _ int) { views = append(views, x) })
	return views
}

// decided returns the views of all decisions.
func (l *Lowered) decided(decisions []problem.FlatDecision) (views []integer.View) {
	for _, d := range decisions {
		views = append(views, l.viewsOf(d.Variable-1)...)
	}
	return views
}

// plan returns the modeller's searches, and then one of all that is left.
func (l *Lowered) plan(p *integer.Posting, decisions []problem.FlatDecision) (groups []lazy.Group) {
	for i, d := range decisions {
		if i == 0 || d.Search != decisions[i-1].Search {
			groups = append(groups, lazy.Group{Pick: picks[d.Pick], Try: tries[d.Try]})
		}
		g, views := &groups[len(groups)-1], l.viewsOf(d.Variable-1)
		high := d.High || d.Try == "outdomain_min"
		if len(views) > 1 { // a set, whose least or greatest member is put in first
			if high {
				slices.Reverse(views)
			}
			g.Pick, high = lazy.InOrder, true
		}
		for _, x := range views {
			if p.Has(x) {
				g.Choices = append(g.Choices, lazy.Choice{Int: p.Int(x), High: high})
			}
		}
	}
	free, defined := p.Undecided()
	rest := lazy.Group{Choices: free}
	if len(free) <= maxRankedChoices {
		rest.Pick = lazy.Hardest
	}
	return append(groups, rest, lazy.Group{Choices: defined})
}
