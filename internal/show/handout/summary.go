package handout

import (
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

// A Summary is a roster's figures in words and numbers.
type Summary struct {
	// Weeks has a heading, and a row for each week.
	Weeks [][]string
	// Figures are of the whole, each with its name.
	Figures [][2]string
}

// Summarise leaves out what needs times that the shifts lack.
func Summarise(p *problem.Schedule, roster problem.Roster) Summary {
	figures := p.Summarise(roster)
	row := func(week, shifts, hours, weekend string) []string {
		if figures.AverageHours == nil {
			return []string{week, shifts, weekend}
		}
		return []string{week, shifts, hours, weekend}
	}
	s := Summary{Weeks: [][]string{row("Week", "Shifts", "Hours", "Weekend")}}
	for i, week := range figures.Weeks {
		s.Weeks = append(s.Weeks, row(strconv.Itoa(i+1), strconv.Itoa(week.Shifts), problem.InHours(week.Hours), map[bool]string{true: "free"}[week.FreeWeekend]))
	}
	add := func(name, value string) { s.Figures = append(s.Figures, [2]string{name, value}) }
	add("Free weekends", strconv.Itoa(figures.FreeWeekends))
	add("Longest gap in weeks", strconv.Itoa(figures.WeekendGap))
	if figures.ShortestRest != nil {
		add("Shortest rest in hours", problem.InHours(*figures.ShortestRest))
	}
	if figures.AverageHours != nil {
		add("Average hours a week", problem.InHours(*figures.AverageHours))
	}
	add("Surplus shifts", strconv.Itoa(figures.Surplus))
	if p.HasPenalties() {
		add("Penalty", strconv.Itoa(figures.Penalty))
	}
	if p.Stagger() != p.WeekLength() {
		add("Days in the cycle", strconv.Itoa(figures.Teams*p.Stagger()))
	}
	return s
}

// Times says when each shift runs. A shift without a time has "".
func Times(p *problem.Schedule) []string {
	times := make([]string, len(p.Shifts))
	for i, shift := range p.Shifts {
		var parts []string
		for _, part := range shift.Parts() {
			parts = append(parts, part.String())
		}
		times[i] = strings.Join(parts, ", ")
	}
	return times
}
