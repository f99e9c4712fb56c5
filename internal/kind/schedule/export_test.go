package schedule

import (
	"context"
	"slices"
	"strings"

	"github.com/satomata/satomata/problem"
)

// These are for the tests that go through package solve, and so must stand outside.
var (
	IsPlain          = isPlain
	RosterOf         = rosterOf[int]
	Symmetries       = symmetriesOf
	RefuteByCounting = refuteByCounting
)

// OnlyNamed returns a schedule with its demand, and of its other rules only those that are named.
func OnlyNamed(p *problem.Schedule, names []string) *problem.Schedule {
	set := ruleSet(p)
	var kept []int
	for rule := range set.Rules {
		isNamed := func(name string) bool { return strings.HasPrefix(set.Name(rule), name) }
		if isNamed("demand:") || slices.ContainsFunc(names, isNamed) {
			kept = append(kept, rule)
		}
	}
	only, _ := set.Only(context.Background(), kept)
	return only.(*problem.Schedule)
}
