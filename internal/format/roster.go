package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/satomata/satomata/problem"
)

// readRoster reads a table of weeks. It may have a title, weekday headings
// across or down, and a label for each week. An empty cell is a day off.
func readRoster(lines []textLine, p *problem.Schedule) problem.Roster {
	rows, names := readTable(lines), p.Names()
	duty := func(cell string) string {
		if i := indexNamed(names, cell); i >= 0 {
			return names[i]
		}
		return cmp.Or(cell, names[len(p.Shifts)])
	}
	if first := firstWeekdayRow(rows, p.WeekLength()); first >= 0 {
		rows = transpose(rows[first:])
	}
	var roster problem.Roster
	for i, heading := range rows {
		columns := weekdayColumns(heading, p.WeekLength())
		if columns == nil || !slices.ContainsFunc(columns, func(c int) bool { return !slices.Contains(names, heading.fields[c]) }) {
			continue
		}
		for _, r := range rows[i+1:] {
			r.requireWithin(heading)
			var week []string
			for _, column := range columns {
				week = append(week, duty(r.cell(column)))
			}
			roster = append(roster, week)
		}
		return roster
	}
	for _, r := range rows {
		week := r.fields
		for len(week) > p.WeekLength() && week[len(week)-1] == "" {
			week = week[:len(week)-1]
		}
		known := func(cell string) bool { return indexNamed(names, cell) >= 0 }
		if len(roster) == 0 && !slices.ContainsFunc(week, known) && len(rows) > p.Weeks {
			continue // a title
		}
		for len(week) > p.WeekLength() && (!known(week[0]) || len(week) == p.WeekLength()+1 && isNumber(week[0])) {
			week = week[1:] // a label
		}
		if joined := strings.Split(week[0], ""); len(week) == 1 && len(joined) == p.WeekLength() {
			week = joined
		}
		for day := range week {
			week[day] = duty(week[day])
		}
		roster = append(roster, week)
	}
	return roster
}

func isNumber(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }
