package workbook

// How a sheet looks, on the screen and on paper.

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A Layout is all that is not in a sheet's cells.
type Layout struct {
	Name   string // one word
	Hidden bool   // not for the first sheet
	Widths []int  // of the columns, in letters; 0 is the usual one
	// Labels is how many columns stay in view and on every page. If there are any, so does the first row.
	Labels      int
	PagesAcross int
	Landscape   bool
	// Highlights colour the cells beside the labels, in so many Rows under the first, by what they hold. That lasts after an edit.
	Highlights []Highlight
	Rows       int
}

// A Highlight is the colour of the cells with some text.
type Highlight struct{ Text, Colour string }

// A Style is how a cell looks. Each has a thin border.
type Style struct {
	Format     NumberFormat
	Colour     string // such as B3DDF5; empty for none
	Bold, Left bool
}

// A StyleNumber stands for a [Style] in one workbook.
type StyleNumber int

// A NumberFormat says how a cell shows what it holds. The zero value shows a number plainly.
type NumberFormat string

// The other formats.
const (
	AsText NumberFormat = "@"
	AsDate NumberFormat = "yyyy-mm-dd"
)

const paperA4 = 9

func fill(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

// Style adds one.
func (w *Writer) Style(s Style) StyleNumber {
	style := &excelize.Style{Alignment: &excelize.Alignment{Horizontal: "center"}}
	for _, side := range []string{"left", "right", "top", "bottom"} {
		style.Border = append(style.Border, excelize.Border{Type: side, Color: "BBBBBB", Style: 1})
	}
	if s.Format != "" {
		style.CustomNumFmt = new(string(s.Format))
	}
	if s.Colour != "" {
		style.Fill = fill(s.Colour)
	}
	if s.Bold {
		style.Font = &excelize.Font{Bold: true}
	}
	if s.Left {
		style.Alignment.Horizontal = "left"
	}
	number, err := w.file.NewStyle(style)
	w.try(err)
	return StyleNumber(number)
}

// layOut sets what the library must know before a sheet's rows are streamed.
func (w *Writer) layOut(l Layout) {
	orientation := "portrait"
	if l.Landscape {
		orientation = "landscape"
	}
	w.try(w.file.SetSheetProps(l.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.try(w.file.SetPageLayout(l.Name, &excelize.PageLayoutOptions{Size: new(paperA4), Orientation: &orientation, FitToWidth: new(max(l.PagesAcross, 1)), FitToHeight: new(0)}))
	w.try(w.file.SetHeaderFooter(l.Name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"}))
	if l.Labels > 0 {
		titles := fmt.Sprintf("%s!$A:$%s,%[1]s!$1:$1", l.Name, columnName(l.Labels-1))
		w.try(w.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: l.Name, RefersTo: titles}))
	}
	if l.Hidden {
		// The library's SetSheetVisible would parse all the sheets before this one again, and heeds no context.
		sheets := w.file.WorkBook.Sheets.Sheet
		sheets[len(sheets)-1].State = "hidden"
	}
	if len(l.Highlights) > 0 {
		w.highlight(l)
	}
}

func (w *Writer) highlight(l Layout) {
	var rules []excelize.ConditionalFormatOptions
	for _, h := range l.Highlights {
		style, err := w.file.NewConditionalStyle(&excelize.Style{Fill: fill(h.Colour)})
		w.try(err)
		rules = append(rules, excelize.ConditionalFormatOptions{Type: "cell", Criteria: "==", Format: &style, Value: `"` + strings.ReplaceAll(h.Text, `"`, `""`) + `"`})
	}
	w.try(w.file.SetConditionalFormat(l.Name, fmt.Sprint(place{1, l.Labels}, ":", place{l.Rows, len(l.Widths) - 1}), rules))
}

// setColumns gives neighbours of one width one entry, since the library is slow to add to many.
func (w *Writer) setColumns(l Layout) {
	for first, end := 0, 0; first < len(l.Widths); first = end {
		for end < len(l.Widths) && l.Widths[end] == l.Widths[first] {
			end++
		}
		if l.Widths[first] > 0 {
			w.try(w.stream.SetColWidth(first+1, end, float64(l.Widths[first])))
		}
	}
	if l.Labels > 0 {
		w.try(w.stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: l.Labels, YSplit: 1, TopLeftCell: place{1, l.Labels}.String(), ActivePane: "bottomRight"}))
	}
}
