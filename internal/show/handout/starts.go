package handout

import (
	"fmt"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/problem"
)

// A Start is where in the roster a team is when the first week begins.
type Start struct {
	Team string
	Week int // from 0
	// Weekday is empty if that is the first day of the week, as it is for all teams that are whole weeks apart.
	Weekday string
}

func (s Start) String() string {
	if s.Weekday == "" {
		return fmt.Sprint("week ", s.Week+1)
	}
	return fmt.Sprintf("week %d, %s", s.Week+1, s.Weekday)
}

// Starts returns each team's start in a roster of the right shape. Where the cycle repeats, it takes the first lap that has the team at the start of a week.
func Starts(p *problem.Schedule, roster problem.Roster) (starts []Start) {
	week, teams := p.WeekLength(), p.Measure(problem.FewestWeeks, roster)
	cycle := teams * p.Stagger()
	for team := range teams {
		first := sheet.PlaceOf(p, cycle, team, 0)
		start := Start{Team: p.TeamName(team), Week: first / week, Weekday: p.Weekday(first % week)}
		for place := first; place < len(roster)*week && start.Weekday != ""; place += cycle {
			if place%week == 0 {
				start.Week, start.Weekday = place/week, ""
			}
		}
		starts = append(starts, start)
	}
	return starts
}

// Starters names, for each week of a roster of the right shape, the teams that start in it.
func Starters(p *problem.Schedule, roster problem.Roster) []string {
	starters := make([]string, len(roster))
	for _, start := range Starts(p, roster) {
		if starters[start.Week] != "" {
			starters[start.Week] += ", "
		}
		starters[start.Week] += start.Team
		if start.Weekday != "" {
			starters[start.Week] += " (" + start.Weekday + ")"
		}
	}
	return starters
}
