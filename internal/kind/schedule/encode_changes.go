package schedule

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/problem"
)

// namesDays reports a rule or an objective that tells the teams' places in the cycle apart.
func (n *plan) namesDays() bool {
	return len(n.Fixed)+len(n.Constraints) > 0 || n.Objective == problem.FewestChanges
}

// symbolsOf returns the days of a roster. A name that is none of the schedule's is -1.
func symbolsOf(p *problem.Schedule, roster problem.Roster) []int {
	names := p.Names()
	var symbols []int
	for _, name := range slices.Concat(roster...) {
		symbols = append(symbols, slices.Index(names, name))
	}
	return symbols
}

// limitChanges keeps a goal for the days that differ from the roster that is repaired.
func (b encoder) limitChanges(n *plan, days [][]cnf.Lit) {
	most, asked := n.Goals[problem.FewestChanges]
	if !asked {
		return
	}
	var changed []cnf.Lit
	for day, symbol := range symbolsOf(n.Schedule, n.Near) {
		if symbol < 0 {
			most--
		} else {
			changed = append(changed, days[day%len(days)][symbol].Not())
		}
	}
	b.AtMost(changed, most)
}
