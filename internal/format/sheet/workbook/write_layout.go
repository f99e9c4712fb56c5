package workbook

// How a sheet looks, on the screen and on paper.

import (
	"slices"
	"strings"
)

// A Layout is all that is not in a sheet's cells.
type Layout struct {
	Name   string // one word
	Hidden bool
	Widths []int // of the columns, in letters; 0 is the usual one
	// Labels is how many columns stay in view and on every page. If there are any, so does the first row.
	Labels      int
	PagesAcross int
	Landscape   bool
	// Highlights colour the cells beside the labels by what they hold, even after an edit.
	Highlights []Highlight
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
type NumberFormat int

// AsText is built in, and AsDate is the first that a workbook can define.
const (
	AsText NumberFormat = 49
	AsDate NumberFormat = 164
)

const paperA4 = 9

// Style adds one.
func (w *Writer) Style(s Style) StyleNumber {
	w.styles = append(w.styles, s)
	return StyleNumber(len(w.styles)) // 0 is that of the cells which are not written
}

func (w *Writer) writeView(l Layout) {
	w.printf(`<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0" tabSelected="%t">`, len(w.layouts) == 1)
	if l.Labels > 0 {
		w.printf(`<pane xSplit="%d" ySplit="1" topLeftCell="%v" activePane="bottomRight" state="frozen"/>`, l.Labels, place{1, l.Labels})
	}
	w.printf("</sheetView></sheetViews>")
	if len(l.Widths) == 0 {
		return
	}
	w.printf("<cols>")
	for column, width := range l.Widths {
		if width > 0 {
			w.printf(`<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, column+1, width)
		}
	}
	w.printf("</cols>")
}

func (w *Writer) writeHighlights(l Layout) {
	if len(l.Highlights) == 0 {
		return
	}
	w.printf(`<conditionalFormatting sqref="%v:%v">`, place{1, l.Labels}, place{w.rows - 1, len(l.Widths) - 1})
	for i, h := range l.Highlights {
		literal := `"` + strings.ReplaceAll(h.Text, `"`, `""`) + `"`
		w.printf(`<cfRule type="cellIs" dxfId="%d" priority="%d" operator="equal"><formula>%s</formula></cfRule>`, len(w.highlights), i+1, escaped(literal))
		w.highlights = append(w.highlights, h.Colour)
	}
	w.printf("</conditionalFormatting>")
}

func (w *Writer) writePage(l Layout) {
	orientation := "portrait"
	if l.Landscape {
		orientation = "landscape"
	}
	w.printf(`<pageSetup paperSize="%d" fitToWidth="%d" fitToHeight="0" orientation="%s"/>`, paperA4, max(l.PagesAcross, 1), orientation)
	w.printf("<headerFooter><oddFooter>%s</oddFooter></headerFooter>", escaped("&L&A&R&P / &N"))
}

func (w *Writer) writePrintTitles() {
	if !slices.ContainsFunc(w.layouts, func(l Layout) bool { return l.Labels > 0 }) {
		return
	}
	w.printf("<definedNames>")
	for i, l := range w.layouts {
		if l.Labels > 0 {
			w.printf(`<definedName name="_xlnm.Print_Titles" localSheetId="%d">%s!$A:$%s,%[2]s!$1:$1</definedName>`, i, escaped(l.Name), columnName(l.Labels-1))
		}
	}
	w.printf("</definedNames>")
}

func (w *Writer) writeStyles() {
	const font = `<sz val="11"/><name val="Calibri"/><family val="2"/>`
	w.begin("xl/styles.xml")
	w.printf(`<styleSheet xmlns="%s">`, mainSpace)
	w.printf(`<numFmts count="1"><numFmt numFmtId="%d" formatCode="yyyy-mm-dd"/></numFmts>`, AsDate)
	w.printf(`<fonts count="2"><font>%s</font><font><b/>%[1]s</font></fonts>`, font)
	w.writeFills()
	w.printf(`<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border><border>`)
	for _, side := range []string{"left", "right", "top", "bottom"} {
		w.printf(`<%s style="thin"><color rgb="FFBBBBBB"/></%[1]s>`, side)
	}
	w.printf(`<diagonal/></border></borders>`)
	w.writeCellStyles()
	w.printf(`<dxfs count="%d">`, len(w.highlights))
	for _, colour := range w.highlights {
		w.printf(`<dxf><fill><patternFill patternType="solid"><fgColor rgb="FF%s"/><bgColor rgb="FF%[1]s"/></patternFill></fill></dxf>`, colour)
	}
	w.printf("</dxfs></styleSheet>")
}

// reservedFills come first in every workbook. After them, each style has its own.
const reservedFills = 2

func (w *Writer) writeFills() {
	const none = `<fill><patternFill patternType="none"/></fill>`
	w.printf(`<fills count="%d">%s<fill><patternFill patternType="gray125"/></fill>`, reservedFills+len(w.styles), none)
	for _, s := range w.styles {
		if s.Colour == "" {
			w.printf(none)
		} else {
			w.printf(`<fill><patternFill patternType="solid"><fgColor rgb="FF%s"/></patternFill></fill>`, s.Colour)
		}
	}
	w.printf("</fills>")
}

func (w *Writer) writeCellStyles() {
	const plain = `numFmtId="0" fontId="0" fillId="0" borderId="0"`
	w.printf(`<cellStyleXfs count="1"><xf %s/></cellStyleXfs>`, plain)
	w.printf(`<cellXfs count="%d"><xf %s xfId="0"/>`, 1+len(w.styles), plain)
	for i, s := range w.styles {
		font, alignment := 0, "center"
		if s.Bold {
			font = 1
		}
		if s.Left {
			alignment = "left"
		}
		w.printf(`<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="1" xfId="0" `, s.Format, font, reservedFills+i)
		w.printf(`applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment horizontal="%s"/></xf>`, alignment)
	}
	w.printf(`</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>`)
}
