package schedule

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/problem"
)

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
