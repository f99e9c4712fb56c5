package sheet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// Cycle returns the days of a cycle of so many teams as most duties give them, with "" where they give none.
// The error has a line for each duty that differs, in the named file.
func (d Dated) Cycle(file string, p *problem.Schedule, teams int) ([]string, error) {
	days := make([]string, teams*p.Stagger())
	type vote struct {
		place int
		name  string
	}
	votes := map[vote]int{}
	winners := map[int]int{} // a duty, by its place
	for i, duty := range d.Duties {
		place := PlaceOf(p, len(days), duty.Team, duty.Day)
		votes[vote{place, duty.Name}]++
		if votes[vote{place, duty.Name}] > votes[vote{place, days[place]}] {
			days[place], winners[place] = duty.Name, i
		}
	}
	var faults []error
	for _, duty := range d.Duties {
		if place := PlaceOf(p, len(days), duty.Team, duty.Day); duty.Name != days[place] {
			other := d.Duties[winners[place]]
			cause := fmt.Sprintf("%s, but on line %d %s, which is the same day of the cycle; a change must be made to the cycle", duty.Describe(p), other.Line, other.Describe(p))
			faults = append(faults, &text.Error{File: file, Line: duty.Line, Cause: cause})
		}
	}
	return days, errors.Join(faults...)
}

// Roster returns the one that the duties roll out.
func (d Dated) Roster(file string, p *problem.Schedule) (problem.Roster, error) {
	const uncovered = "these dates and teams do not cover the whole cycle"
	teams := p.Weeks
	if p.Objective == problem.FewestWeeks {
		last := slices.MaxFunc(d.Duties, func(a, b Duty) int { return a.Team - b.Team })
		teams = 1 + last.Team
	}
	if teams*p.Stagger() > len(d.Duties) {
		reader.Fail(d.Line, uncovered)
	}
	cycle, err := d.Cycle(file, p, teams)
	if err != nil {
		return nil, err
	}
	if slices.Contains(cycle, "") {
		reader.Fail(d.Line, uncovered)
	}
	return p.Unroll(cycle), nil
}
