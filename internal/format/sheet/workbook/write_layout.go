package workbook

// How a sheet looks, on the screen and on paper.

import (
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// A Layout is all that is not in a sheet's cells.
type Layout struct {
	Name   string // one word, if there are Labels
	Title  string // heads each printed page
	Locked bool   // against slips: there is no password
	Hidden bool   // not for the first sheet
	Widths []int  // of the columns, in letters; 0 is the usual one
	// Labels is how many columns stay in view and on every page. If there are any, so does the first row.
	Labels      int
	PagesAcross int
	RowHeight   float64 // in points; 0 is the usual one
	OnePage     bool
	Landscape   bool
	Entries     *Entries
}

// Entries are the cells of a sheet that are meant to be edited.
type Entries struct {
	Area string
	// Choices names the cells, with their sheet, that a drop-down list offers.
	Choices string
	// Highlights colour the cells by what they hold, which lasts after an edit.
	Highlights []Highlight
}

// IsSheetName reports whether every spreadsheet takes a name for a sheet.
func IsSheetName(name string) bool {
	return len(utf16.Encode([]rune(name))) <= excelize.MaxSheetNameLength && !strings.ContainsAny(name, `:\/?*[]'`)
}

// A Highlight is the colour of the cells with some text.
type Highlight struct{ Text, Colour string }

// A Style is how a cell looks.
type Style struct {
	Format     NumberFormat
	Colour     string // such as B3DDF5; empty for none
	Bold, Left bool
	Bare       bool    // without the thin border
	Size       float64 // of the letters, in points; 0 is the usual one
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

const (
	paperA4   = 9
	usualFont = "Calibri"
	// maxTitle is in letters. A page's header holds 255 units, and a letter may take two.
	maxTitle = 120
)

func fill(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

// Style adds one.
func (w *Writer) Style(s Style) StyleNumber {
	style := &excelize.Style{Alignment: &excelize.Alignment{Horizontal: "center"}}
	for _, side := range []string{"left", "right", "top", "bottom"} {
		if !s.Bare {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: "BBBBBB", Style: 1})
		}
	}
	if s.Format != "" {
		style.CustomNumFmt = new(string(s.Format))
	}
	if s.Colour != "" {
		style.Fill = fill(s.Colour)
	}
	if s.Bold || s.Size > 0 {
		style.Font = &excelize.Font{Family: usualFont, Bold: s.Bold, Size: s.Size}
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
	pagesDown := 0 // as many as it takes
	if l.OnePage {
		pagesDown = 1
	}
	header := ""
	if l.Title != "" {
		header = "&L&14&B" + strings.ReplaceAll(fmt.Sprintf("%.*s", maxTitle, l.Title), "&", "&&")
	}
	properties := &excelize.SheetPropsOptions{FitToPage: new(true)}
	if l.RowHeight > 0 {
		properties.DefaultRowHeight, properties.CustomHeight = &l.RowHeight, new(true)
	}
	w.try(w.file.SetSheetProps(l.Name, properties))
	w.try(w.file.SetPageLayout(l.Name, &excelize.PageLayoutOptions{Size: new(paperA4), Orientation: &orientation, FitToWidth: new(max(l.PagesAcross, 1)), FitToHeight: &pagesDown}))
	w.try(w.file.SetHeaderFooter(l.Name, &excelize.HeaderFooterOptions{OddHeader: header, OddFooter: "&L&A&R&P / &N"}))
	if l.Labels > 0 {
		titles := fmt.Sprintf("%s!$A:$%s,%[1]s!$1:$1", l.Name, columnName(l.Labels-1))
		w.try(w.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: l.Name, RefersTo: titles}))
	}
	if l.Hidden {
		// The library's SetSheetVisible would parse all the sheets before this one again, and heeds no context.
		sheets := w.file.WorkBook.Sheets.Sheet
		sheets[len(sheets)-1].State = "hidden"
	}
	if l.Locked {
		w.try(w.file.ProtectSheet(l.Name, &excelize.SheetProtectionOptions{SelectLockedCells: true, SelectUnlockedCells: true, FormatCells: true, FormatColumns: true, FormatRows: true}))
	}
	if l.Entries != nil {
		w.guideEntries(l.Name, *l.Entries)
	}
}

func (w *Writer) guideEntries(sheet string, e Entries) {
	area := strings.ReplaceAll(e.Area, "$", "")
	list := excelize.NewDataValidation(true)
	list.SetSqref(area)
	list.SetSqrefDropList(e.Choices)
	list.SetError(excelize.DataValidationErrorStyleStop, "Not in the list", "Choose an entry from the list.")
	w.try(w.file.AddDataValidation(sheet, list))

	var rules []excelize.ConditionalFormatOptions
	for _, h := range e.Highlights {
		style, err := w.file.NewConditionalStyle(&excelize.Style{Fill: fill(h.Colour)})
		w.try(err)
		rules = append(rules, excelize.ConditionalFormatOptions{Type: "cell", Criteria: "==", Format: &style, Value: `"` + strings.ReplaceAll(h.Text, `"`, `""`) + `"`})
	}
	w.try(w.file.SetConditionalFormat(sheet, area, rules))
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
