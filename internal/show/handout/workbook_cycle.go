package handout

// The weeks stand from B2 on, as in every release. What stands beside and below them is what any reader of tables passes over.

import (
	"fmt"
	"math"
	"strings"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/sheet/workbook"
	"github.com/satomata/satomata/problem"
)

const (
	startersHeading = "Team starting"
	// shortfallWidth holds a total with its warning.
	shortfallWidth = 11
)

// A total is a week of one shift's coverage.
type total struct {
	label       string
	shift, from int // the first of its columns in the coverage
	covers      []problem.Cover
}

func (b *book) addCycle() {
	p, starters, totals := b.Problem, Starters(b.Problem, b.Roster), b.totals()
	var labels []string
	for _, t := range totals {
		labels = append(labels, t.label)
	}
	l := tableLayout(sheet.CycleSheet, []int{widthFor(labels)}, p.WeekLength(), append(p.Names(), strings.Repeat(" ", shortfallWidth-margin)))
	l.Title, l.Landscape = b.Title, true
	l.Widths = append(l.Widths, widthFor(append(starters, startersHeading)))
	l.Entries = &workbook.Entries{
		Area: b.weeksArea(), Highlights: b.tints,
		Choices: summarySheet + "!" + workbook.Area(firstDutyRow, 0, firstDutyRow+len(p.Shifts), 0),
	}
	b.Sheet(l, func() {
		b.writeWeeks(starters)
		b.Row()
		b.writeTotals(totals)
	})
}

func (b *book) weeksArea() string { return workbook.Area(1, 1, len(b.Roster), b.Problem.WeekLength()) }

func (b *book) writeWeeks(starters []string) {
	headings := []string{"Week"}
	for day := range b.Problem.WeekLength() {
		headings = append(headings, b.Problem.Weekday(day))
	}
	b.textRow(b.heading, append(headings, startersHeading)...)
	var row []workbook.Cell
	for week, duties := range b.Roster {
		row = append(row[:0], workbook.Number(float64(week+1), b.plain))
		for _, duty := range duties {
			row = append(row, b.duties[duty])
		}
		if !b.Row(append(row, workbook.Text(starters[week], b.label))...) {
			return
		}
	}
}

func (b *book) totals() (totals []total) {
	week, times := b.Problem.WeekLength(), Times(b.Problem)
	for shift, covers := range b.Problem.Coverage(b.Roster) {
		for from := 0; from < len(covers); from += week {
			label := strings.TrimSpace(sheet.TotalLabel + b.Problem.Shifts[shift].Name + " " + times[shift])
			if len(covers) > week {
				label += fmt.Sprint(", week ", 1+from/week)
			}
			totals = append(totals, total{label, shift, from, covers[from : from+week]})
		}
	}
	return totals
}

func (b *book) writeTotals(totals []total) {
	styles := map[problem.Range]workbook.StyleNumber{}
	for _, t := range totals {
		row := []workbook.Cell{workbook.Text(t.label, b.label)}
		for day, cover := range t.covers {
			if _, known := styles[cover.Demand]; !known {
				styles[cover.Demand] = b.Style(workbook.Style{Format: warningBeyond(cover.Demand)})
			}
			row = append(row, workbook.Formula(b.countOf(t.shift, t.from+day), float64(cover.Teams), styles[cover.Demand]))
		}
		if !b.Row(row...) {
			return
		}
	}
}

// warningBeyond says so in words, and in red, if a total misses its demand.
func warningBeyond(demand problem.Range) workbook.NumberFormat {
	most := min(demand.Max, math.MaxInt32)
	return workbook.NumberFormat(fmt.Sprintf(`[Red][<%d]0", too few";[Red][>%d]0", too many";0`, demand.Min, most))
}

// countOf returns the formula for a column of the coverage. COUNTIF would take a name for a pattern, or for a number.
func (b *book) countOf(shift, column int) string {
	p, name := b.Problem, summarySheet+"!"+workbook.Area(firstDutyRow+shift, 0, firstDutyRow+shift, 0)
	if p.Stagger() == p.WeekLength() {
		return fmt.Sprintf("SUMPRODUCT(1*EXACT(%s,%s))", workbook.Area(1, 1+column, len(b.Roster), 1+column), name)
	}
	// One lap of the cycle has a place for each team, an offset apart.
	place := fmt.Sprintf("(ROW(%s)-2)*%d+COLUMN(%[1]s)-2", b.weeksArea(), p.WeekLength())
	return fmt.Sprintf("SUMPRODUCT(EXACT(%s,%s)*(MOD(%s,%d)=%d)*(%[3]s<%[6]d))", b.weeksArea(), name, place, p.Stagger(), column%p.Stagger(), CycleOf(p, b.Roster))
}
