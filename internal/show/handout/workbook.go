package handout

import (
	"context"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/sheet/workbook"
)

// tints are Okabe and Ito's colours, lightened so that black print shows on them.
var tints = []string{"B3DDF5", "F7D999", "99D8C7", "EBC9DC", "F9F4B3", "EEBF99", "99C7E0", "D9D9D9"}

// Tints returns the colours that the shifts take in turn, such as B3DDF5.
func Tints() []string { return slices.Clone(tints) }

const (
	summarySheet = "Summary"
	white, grey  = "FFFFFF", "EEEEEE"
	// These widths are in letters. That of a page is what can still be read on it.
	leastWidth, mostWidth, margin, dateWidth = 7, 60, 3, 12
	labelWidth, figureWidth                  = 24, 15
	portraitWidth, landscapeWidth            = 95, 200
	titleSize                                = 16
	// firstDutyRow is where the summary lists what a day can hold, counted from 0. The cycle's lists and totals refer to those cells.
	firstDutyRow = 3
)

// A book is a workbook that is being written.
type book struct {
	*Dated
	*workbook.Writer
	title, note, heading, label, plain, date workbook.StyleNumber
	duties                                   map[string]workbook.Cell
	tints                                    []workbook.Highlight
}

// WriteWorkbook writes the cycle, the teams by date, the summary and each team's year. Every name is a text cell, which no spreadsheet runs or converts.
// It stops with the context's error once that has ended.
func (d *Dated) WriteWorkbook(ctx context.Context, w io.Writer) error {
	years, err := d.Years()
	if err != nil {
		return err
	}
	b := &book{Dated: d, Writer: workbook.NewWriter(ctx, w), duties: map[string]workbook.Cell{}}
	b.addStyles()
	b.addCycle()
	dates := tableLayout(sheet.DatedSheet, []int{dateWidth, 0}, len(d.Teams), slices.Concat(d.Problem.Names(), d.Teams))
	dates.Title = d.Title
	b.Sheet(dates, b.writeDates)
	b.Sheet(workbook.Layout{Name: summarySheet, Widths: []int{labelWidth, figureWidth, figureWidth, figureWidth}}, b.writeSummary)
	b.addYears(years)
	b.Sheet(workbook.Layout{Name: sheet.IssuedSheet, Hidden: true}, b.writeIssued)
	b.Sheet(workbook.Layout{Name: sheet.IssuedDaysSheet, Hidden: true}, b.writeIssuedDays)
	return b.Close()
}

func (b *book) addStyles() {
	b.title = b.Style(workbook.Style{Format: workbook.AsText, Bold: true, Left: true, Bare: true, Size: titleSize})
	b.note = b.Style(workbook.Style{Format: workbook.AsText, Left: true, Bare: true})
	b.heading = b.Style(workbook.Style{Format: workbook.AsText, Bold: true, Colour: grey})
	b.label = b.Style(workbook.Style{Format: workbook.AsText, Left: true})
	b.plain = b.Style(workbook.Style{})
	b.date = b.Style(workbook.Style{Format: workbook.AsDate})
	for symbol, name := range b.Problem.Names() {
		tint := white
		if symbol < len(b.Problem.Shifts) {
			tint = tints[symbol%len(tints)]
		}
		b.duties[name] = workbook.Text(name, b.Style(workbook.Style{Format: workbook.AsText, Colour: tint}))
		b.tints = append(b.tints, workbook.Highlight{Text: name, Colour: tint})
	}
}

// widthFor returns the width of a column that shows some texts.
func widthFor(texts []string) int {
	width := leastWidth
	for _, text := range texts {
		width = max(width, min(utf8.RuneCountInString(text)+margin, mostWidth))
	}
	return width
}

// tableLayout takes the widths of the labels, and sizes the columns after them for some texts.
func tableLayout(name string, labels []int, columns int, texts []string) workbook.Layout {
	width := widthFor(texts)
	whole := width * (len(labels) + columns)
	return workbook.Layout{
		Name: name, Labels: len(labels), Widths: slices.Concat(labels, slices.Repeat([]int{width}, columns)),
		PagesAcross: 1 + whole/landscapeWidth, Landscape: whole > portraitWidth,
	}
}

func (b *book) textRow(style workbook.StyleNumber, texts ...string) {
	var row []workbook.Cell
	for _, text := range texts {
		row = append(row, workbook.Text(text, style))
	}
	b.Row(row...)
}

// figure is a number if its text is one.
func (b *book) figure(text string) workbook.Cell {
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return workbook.Number(number, b.plain)
	}
	return workbook.Text(text, b.plain)
}

func (b *book) weekday(name string, isWeekend bool) workbook.Cell {
	if isWeekend {
		return workbook.Text(name, b.heading)
	}
	return workbook.Text(name, b.plain)
}

func (b *book) writeDates() {
	b.textRow(b.heading, slices.Concat(sheet.DatedHeadings, b.Teams)...)
	var row []workbook.Cell
	for i, date := range b.Dates {
		row = append(row[:0], workbook.Date(date, b.date), b.weekday(b.Weekdays[i], isWeekend(date)))
		for _, duties := range b.Duties {
			row = append(row, b.duties[duties[i]])
		}
		if !b.Row(row...) {
			return
		}
	}
}

func (b *book) writeSummary() {
	b.textRow(b.title, b.Title)
	b.Row()
	b.textRow(b.heading, "Shift", "Time")
	for i, clock := range Times(b.Problem) {
		b.Row(b.duties[b.Problem.Shifts[i].Name], workbook.Text(clock, b.plain))
	}
	b.Row(b.duties[b.Problem.Names()[len(b.Problem.Shifts)]], workbook.Text("day off", b.plain))
	b.Row()
	summary := Summarise(b.Problem, b.Roster)
	for _, figure := range summary.Figures {
		b.Row(workbook.Text(figure[0], b.label), b.figure(figure[1]))
	}
	b.Row()
	b.textRow(b.heading, "Team", "Starts in")
	for _, start := range b.starts() {
		b.Row(workbook.Text(start.Team, b.label), workbook.Text(start.String(), b.plain))
	}
	b.Row()
	b.textRow(b.heading, summary.Weeks[0]...)
	var row []workbook.Cell
	for _, week := range summary.Weeks[1:] {
		row = row[:0]
		for _, text := range week {
			row = append(row, b.figure(text))
		}
		if !b.Row(row...) {
			return
		}
	}
}

func (b *book) writeIssued() {
	issued := sheet.Issued{Start: b.Dates[0], Digest: sheet.DigestOf(b.Roster)}
	b.textRow(b.label, issued.Cells(b.Problem)...)
}

func (b *book) writeIssuedDays() {
	for _, cell := range sheet.IssuedDays(b.Problem, b.Roster) {
		b.textRow(b.label, cell)
	}
}
