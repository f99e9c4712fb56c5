package handout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/sheet/workbook"
)

// narrowWidth holds the number of a date, or two letters of its weekday.
const narrowWidth = 4

// dateHeight, in points, lets the dates fill the page.
const dateHeight = 22

// addYears gives each team a sheet. It is locked, since nothing reads an edit there.
func (b *book) addYears(years []Year) {
	taken := map[string]bool{}
	for i, year := range years {
		name := "Year " + year.Start.Team
		if !workbook.IsSheetName(name) || taken[strings.ToLower(name)] {
			name = fmt.Sprintf("Year-%d", i+1) // no team's own has the dash there
		}
		taken[strings.ToLower(name)] = true
		month := []int{narrowWidth, widthFor(b.Problem.Names())}
		widths := slices.Concat([]int{narrowWidth}, slices.Repeat(month, len(year.Months)))
		b.Sheet(workbook.Layout{Name: name, Widths: widths, RowHeight: dateHeight, Locked: true, OnePage: true, Landscape: true}, func() { b.writeYear(year) })
	}
}

func (b *book) writeYear(year Year) {
	var times []string
	for i, clock := range Times(b.Problem) {
		if clock != "" {
			times = append(times, b.Problem.Shifts[i].Name+" "+clock)
		}
	}
	b.textRow(b.title, b.Title+": "+year.Start.Team)
	b.textRow(b.note, b.Opening(year.Start))
	b.textRow(b.note, strings.Join(times, "; "))
	b.Row()

	headings := []string{""}
	for _, month := range year.Months {
		headings = append(headings, month.Name, "")
	}
	b.textRow(b.heading, headings...)
	for month := range year.Months {
		b.Join(1+2*month, 2+2*month)
	}
	for date := range longestMonth {
		row := []workbook.Cell{workbook.Number(float64(date+1), b.plain)}
		for _, month := range year.Months {
			var weekday, duty workbook.Cell
			if date < len(month.Days) {
				day := month.Days[date]
				weekday, duty = b.weekday(day.Weekday, day.IsWeekend), b.duties[day.Duty]
			}
			row = append(row, weekday, duty)
		}
		b.Row(row...)
	}
}
