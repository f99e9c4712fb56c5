package workbook

import (
	"archive/zip"
	"bufio"
	"cmp"
	"compress/flate"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
)

const (
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	mainSpace   = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	linkSpace   = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	packageRoot = "http://schemas.openxmlformats.org/package/2006/"
)

// A Writer writes a workbook row by row, and keeps only its different texts in memory. It keeps its first error for Close to return.
type Writer struct {
	ctx     context.Context
	archive *zip.Writer
	part    *bufio.Writer
	err     error

	layouts    []Layout
	styles     []Style
	highlights []string // their colours
	texts      []string
	numbers    map[string]int // of the texts
	rows       int            // of the sheet in hand
	columns    []string       // their names
	row        []byte
}

// NewWriter returns a writer that fails once ctx has ended.
func NewWriter(ctx context.Context, w io.Writer) *Writer {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	return &Writer{ctx: ctx, archive: archive, part: bufio.NewWriter(io.Discard), numbers: map[string]int{}}
}

// A Cell is one to be written. The zero value is left out.
type Cell struct {
	value  string
	isText bool
	style  StyleNumber
}

// Text returns a cell that no spreadsheet runs or converts.
func Text(text string, style StyleNumber) Cell { return Cell{text, true, style} }

// Number returns a cell with a number.
func Number(number float64, style StyleNumber) Cell {
	return Cell{value: strconv.FormatFloat(number, 'f', -1, 64), style: style}
}

// Date returns a cell with a midnight in UTC, whose style must show a date.
func Date(date time.Time, style StyleNumber) Cell {
	return Number(float64((date.Unix()-epoch1900.Unix())/secondsADay), style)
}

// Sheet writes a sheet, whose rows come from calls of [Writer.Row] in fill.
func (w *Writer) Sheet(l Layout, fill func()) {
	if w.err != nil {
		return
	}
	w.layouts = append(w.layouts, l)
	w.rows = 0
	w.begin(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(w.layouts)))
	w.printf(`<worksheet xmlns="%s">`, mainSpace)
	w.writeView(l)
	w.printf("<sheetData>")
	fill()
	w.printf("</sheetData>")
	w.writeHighlights(l)
	w.writePage(l)
	w.printf("</worksheet>")
}

// Row writes the next row, and reports whether more are of any use.
func (w *Writer) Row(cells ...Cell) bool {
	w.rows++
	if w.rows > sheetRows || len(cells) > sheetColumns {
		w.try(fmt.Errorf("a sheet has at most %d rows and %d columns", sheetRows, sheetColumns))
	}
	if w.try(w.ctx.Err()); w.err != nil {
		return false
	}
	for len(w.columns) < len(cells) {
		w.columns = append(w.columns, columnName(len(w.columns)))
	}
	number := strconv.Itoa(w.rows)
	w.row = appendAll(w.row[:0], `<row r="`, number, `">`)
	for column, c := range cells {
		if c == (Cell{}) {
			continue
		}
		w.row = appendAll(w.row, `<c r="`, w.columns[column], number, `" s="`, strconv.Itoa(int(c.style)))
		if c.isText {
			w.row = appendAll(w.row, `" t="s"><v>`, strconv.Itoa(w.share(c.value)), "</v></c>")
		} else {
			w.row = appendAll(w.row, `"><v>`, c.value, "</v></c>")
		}
	}
	w.row = appendAll(w.row, "</row>")
	_, err := w.part.Write(w.row)
	w.try(err)
	return w.err == nil
}

func appendAll(to []byte, pieces ...string) []byte {
	for _, piece := range pieces {
		to = append(to, piece...)
	}
	return to
}

func (w *Writer) share(text string) int {
	number, known := w.numbers[text]
	if !known {
		number = len(w.texts)
		w.numbers[text] = number
		w.texts = append(w.texts, text)
	}
	return number
}

// Close writes what the sheets share.
func (w *Writer) Close() error {
	if w.err != nil {
		return w.err
	}
	w.writeTexts()
	w.writeStyles()
	w.writeSheetList()
	w.writeLinks()
	w.try(w.part.Flush())
	w.try(w.archive.Close())
	return w.err
}

func (w *Writer) try(err error) { w.err = cmp.Or(w.err, err) }

// printf leaves its errors to the part's next flush.
func (w *Writer) printf(format string, args ...any) { fmt.Fprintf(w.part, format, args...) }

func (w *Writer) begin(name string) {
	w.try(w.part.Flush())
	part, err := w.archive.Create(name)
	if w.try(err); err != nil {
		part = io.Discard
	}
	w.part.Reset(part)
	w.part.WriteString(declaration)
}

func escaped(text string) string {
	var safe strings.Builder
	_ = xml.EscapeText(&safe, []byte(text)) // a builder takes anything
	return safe.String()
}

// withEscapes is the reverse of [unescaped].
func withEscapes(text string) string {
	var safe strings.Builder
	for at, c := range text {
		if c < ' ' || strings.HasPrefix(text[at:], "_x") {
			fmt.Fprintf(&safe, "_x%04X_", c)
		} else {
			safe.WriteRune(c)
		}
	}
	return safe.String()
}

func (w *Writer) writeTexts() {
	w.begin("xl/sharedStrings.xml")
	w.printf(`<sst xmlns="%s">`, mainSpace)
	for _, text := range w.texts {
		w.printf(`<si><t xml:space="preserve">%s</t></si>`, escaped(withEscapes(text)))
	}
	w.printf("</sst>")
}

func (w *Writer) writeSheetList() {
	w.begin("xl/workbook.xml")
	w.printf(`<workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews><sheets>`, mainSpace, linkSpace)
	for i, l := range w.layouts {
		state := "visible"
		if l.Hidden {
			state = "hidden"
		}
		w.printf(`<sheet name="%s" sheetId="%d" state="%s" r:id="sheet%[2]d"/>`, escaped(l.Name), i+1, state)
	}
	w.printf("</sheets>")
	w.writePrintTitles()
	w.printf("</workbook>")
}

func (w *Writer) writeLinks() {
	type part struct{ id, kind, name string }
	parts := []part{{"texts", "sharedStrings", "sharedStrings.xml"}, {"styles", "styles", "styles.xml"}}
	for i := range w.layouts {
		id := fmt.Sprint("sheet", i+1)
		parts = append(parts, part{id, "worksheet", "worksheets/" + id + ".xml"})
	}
	writeAll := func(name string, parts ...part) {
		w.begin(name)
		w.printf(`<Relationships xmlns="%srelationships">`, packageRoot)
		for _, p := range parts {
			w.printf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, p.id, linkSpace, p.kind, p.name)
		}
		w.printf("</Relationships>")
	}
	writeAll("xl/_rels/workbook.xml.rels", parts...)
	writeAll("_rels/.rels", part{"main", "officeDocument", "xl/workbook.xml"})

	w.begin("[Content_Types].xml")
	w.printf(`<Types xmlns="%scontent-types">`, packageRoot)
	w.printf(`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`)
	w.printf(`<Default Extension="xml" ContentType="application/xml"/>`)
	for _, p := range append(parts, part{kind: "sheet.main", name: "workbook.xml"}) {
		w.printf(`<Override PartName="/xl/%s" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml"/>`, p.name, p.kind)
	}
	w.printf("</Types>")
}
