package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/show/handout"
	"github.com/satomata/satomata/problem"
)

// calendar draws a roster and its coverage. Without the problem, demand is not shown.
func calendar(roster [][]string, p *problem.Schedule) []grid {
	names := slices.Compact(slices.Sorted(slices.Values(slices.Concat(roster...))))
	off, days := "-", &problem.Schedule{Shifts: []problem.Shift{{Demand: make([]problem.Range, len(roster[0]))}}}
	if p != nil {
		names = p.Names()
		off = names[len(p.Shifts)]
	}
	top := headings("")
	for day := range roster[0] {
		top = append(top, headings(days.Weekday(day))...)
	}
	shades := colours{}
	paint := func(name string) tile {
		if name == off {
			return tile{Text: name, Style: "background:#f1f1f1;color:#555"}
		}
		return shades.tile(name, name)
	}
	weeks, coverage := grid{Title: "Roster", Rows: [][]tile{top}}, grid{Title: "Coverage: teams on duty (and needed)", Rows: [][]tile{top}}
	for s, name := range names {
		row := []tile{paint(name)}
		for day := range roster[0] {
			text := onDuty(roster, p, name, day)
			if p != nil && name != off {
				text += " (" + strings.TrimPrefix(p.Shifts[s].Demand[day].String(), "exactly ") + ")"
			}
			row = append(row, tile{Text: text})
		}
		coverage.Rows = append(coverage.Rows, row)
	}
	for w, week := range roster[:min(len(roster), maxTiles/len(top))] {
		row := headings(fmt.Sprint("week ", w+1))
		for _, name := range week {
			row = append(row, paint(name))
		}
		weeks.Rows = append(weeks.Rows, row)
	}
	return []grid{weeks, coverage}
}

func summary(p *problem.Schedule, roster problem.Roster) []grid {
	s := handout.Summarise(p, roster)
	weeks, whole := grid{Title: "Each week", Rows: [][]tile{headings(s.Weeks[0]...)}}, grid{Title: "Summary"}
	for _, week := range s.Weeks[1:min(len(s.Weeks), maxTiles/len(s.Weeks[0]))] {
		row := headings(week[0])
		for _, text := range week[1:] {
			row = append(row, tile{Text: text})
		}
		weeks.Rows = append(weeks.Rows, row)
	}
	for _, figure := range s.Figures {
		whole.Rows = append(whole.Rows, append(headings(figure[0]), tile{Text: figure[1]}))
	}
	return []grid{weeks, whole}
}

// onDuty returns how many teams have a name on a weekday. With an offset, that may differ from week to week.
func onDuty(roster [][]string, p *problem.Schedule, name string, weekday int) string {
	days, week := slices.Concat(roster...), len(roster[0])
	teams, offset := len(roster), week
	if p != nil {
		teams, offset = p.Measure(problem.FewestWeeks, problem.Roster(roster)), p.Stagger()
	}
	var counts []int
	for day := weekday; day < offset*week; day += week {
		count := 0
		for team := range teams {
			if days[(day+team*offset)%len(days)] == name {
				count++
			}
		}
		counts = append(counts, count)
	}
	if least, most := slices.Min(counts), slices.Max(counts); least < most {
		return fmt.Sprint(least, " to ", most)
	}
	return strconv.Itoa(counts[0])
}
