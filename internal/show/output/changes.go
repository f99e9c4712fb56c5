package output

import (
	"fmt"
	"strings"

	"github.com/satomata/satomata/problem"
)

// A Change is a day that a repair has altered. Weeks count from 1.
type Change struct {
	Week int    `json:"week"`
	Day  string `json:"day"`
	From string `json:"from"`
	To   string `json:"to"`
}

// changesIn returns nil unless the solution is a repaired roster.
func changesIn(job Job, s problem.Solution) []Change {
	p, isSchedule := job.Problem.(*problem.Schedule)
	if !isSchedule || p.Objective != problem.FewestChanges || s == nil {
		return nil
	}
	changes := []Change{}
	for w, week := range s.(problem.Roster) {
		for day, name := range week {
			if before := p.Near[w][day]; name != before {
				changes = append(changes, Change{w + 1, p.Weekday(day), before, name})
			}
		}
	}
	return changes
}

// Changes lists the days that a repair has altered, in comments that a reader of rosters passes over.
func Changes(job Job, s problem.Solution) string {
	var lines strings.Builder
	for _, c := range changesIn(job, s) {
		fmt.Fprintf(&lines, "# Changed: week %d %s, from %s to %s\n", c.Week, c.Day, bare(c.From), bare(c.To))
	}
	return lines.String()
}
