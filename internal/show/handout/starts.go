package handout

import (
	"fmt"
	"slices"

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

// CycleOf returns how many days pass until a roster of the right shape repeats itself.
func CycleOf(p *problem.Schedule, roster problem.Roster) int {
	return p.Measure(problem.FewestWeeks, roster) * p.Stagger()
}

// Starts returns each team's start in a roster of the right shape. Where the cycle repeats, it takes the first lap that has the team at the start of a week.
func Starts(p *problem.Schedule, roster problem.Roster) (starts []Start) {
	week, cycle := p.WeekLength(), CycleOf(p, roster)
	for team := range cycle / p.Stagger() {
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

// starts returns those of the teams that are rolled out, which are all or one.
func (d *Dated) starts() []Start {
	return slices.DeleteFunc(Starts(d.Problem, d.Roster), func(s Start) bool { return len(d.Teams) == 1 && s.Team != d.Teams[0] })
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
