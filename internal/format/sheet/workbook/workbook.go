// Package workbook reads the sheets of an .xlsx file as CSV, so that one set of readers serves both, and writes such files.
//
// A few bytes of a workbook can stand for a vast sheet: a far cell, a merged area, a text that many cells share,
// a formula. So all that is read draws on allowances, which are for the whole workbook.
package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// Is reports whether a file starts as workbooks do, of this format or the one before.
func Is(raw []byte) bool { return bytes.HasPrefix(raw, []byte("PK\x03\x04")) || isOld(raw) }

func isOld(raw []byte) bool { return bytes.HasPrefix(raw, []byte("\xd0\xcf\x11\xe0")) }

// A Book is a workbook whose sheets are read when they are needed.
type Book struct {
	parts  map[string]*zip.File
	sheets []*storedSheet
	texts  []string // that cells share
	// showsDate is by the number of a cell's style.
	showsDate []bool
	from1904  bool

	unpacked, cells, letters allowance
	calculator               *calculator
}

type storedSheet struct {
	name, part string
	visible    bool
	grid       *grid // nil until it is read
}

// An allowance is how much is left of something that a workbook may take.
type allowance struct {
	left   int
	beyond error
}

func (a *allowance) take(amount int) error {
	if a.left -= amount; a.left < 0 {
		return a.beyond
	}
	return nil
}

var errNoWorkbook = errors.New("this archive is not an .xlsx workbook; save it as one, or as CSV")

// Open reads what the sheets of a workbook share.
func Open(raw []byte) (*Book, error) {
	if isOld(raw) {
		return nil, errors.New("this is an .xls workbook, or one with a password; save it as .xlsx without one, or as CSV")
	}
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, fmt.Errorf("not an .xlsx workbook: %w", err)
	}
	b := &Book{
		parts:    map[string]*zip.File{},
		unpacked: allowance{maxUnpacked, fmt.Errorf("the workbook is larger than the limit of %d MB, unpacked", maxUnpacked>>20)},
		letters:  allowance{maxText, fmt.Errorf("the workbook's cells hold more than %d MB of text", maxText>>20)},
		cells:    allowance{maxCellsInAll, fmt.Errorf("the workbook's sheets and merged areas span more than %d cells", maxCellsInAll)},
	}
	for _, file := range archive.File {
		b.parts[partKey(file.Name)] = file
	}
	return b, b.readShared()
}

// partKey gives the name of a part one spelling.
func partKey(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

// scan shows each tag of a part to a function.
func (b *Book) scan(part string, visit func(*scanner) error) error {
	content, err := b.unpack(part)
	if err != nil {
		return err
	}
	s := &scanner{rest: content}
	for s.next() {
		if err := visit(s); err != nil {
			return err
		}
	}
	if !s.isWhole() {
		return fmt.Errorf("the workbook is damaged: %s is not well-formed XML", part)
	}
	return nil
}

func (b *Book) unpack(part string) (string, error) {
	file := b.parts[partKey(part)]
	if file == nil {
		return "", fmt.Errorf("the workbook is damaged: it lacks %s", part)
	}
	// The archive's reader refuses a part that is larger than it says.
	size := int(min(file.UncompressedSize64, maxUnpacked+1))
	if err := b.unpacked.take(size); err != nil {
		return "", err
	}
	var content strings.Builder
	content.Grow(size)
	packed, err := file.Open()
	if err == nil {
		_, err = io.Copy(&content, packed)
		err = errors.Join(err, packed.Close())
	}
	if err != nil {
		return "", fmt.Errorf("the workbook is damaged: %s: %w", part, err)
	}
	return inUTF8(part, content.String())
}

// Visible returns the names of the sheets that are not hidden.
func (b *Book) Visible() (names []string) {
	for _, s := range b.sheets {
		if s.visible {
			names = append(names, s.name)
		}
	}
	return names
}

// Has reports whether there is a sheet, visible or not.
func (b *Book) Has(name string) bool { return b.sheetNamed(name) != nil }

// sheetNamed minds no letter case, as spreadsheets do.
func (b *Book) sheetNamed(name string) *storedSheet {
	for _, s := range b.sheets {
		if strings.EqualFold(s.name, name) {
			return s
		}
	}
	return nil
}

// CSV returns a line for each row of a sheet, so line and row numbers agree. It is empty if the sheet is.
func (b *Book) CSV(name string) (string, error) {
	g, err := b.gridOf(name)
	if err != nil {
		return "", err
	}
	if err := b.complete(g); err != nil {
		return "", fmt.Errorf("sheet %s: %w", name, err)
	}
	return b.asCSV(g), nil
}

// SkipFormulas takes 0 for each formula without a result, in the rows of a sheet whose label begins with some text.
func (b *Book) SkipFormulas(name, label string) error {
	g, err := b.gridOf(name)
	if err != nil {
		return err
	}
	for _, row := range g.rows {
		for i, c := range row {
			if c.kind == formulaCell && strings.HasPrefix(row[0].value, label) {
				row[i] = storedCell{value: "0"}
			}
		}
	}
	return nil
}

func (b *Book) gridOf(name string) (*grid, error) {
	s := b.sheetNamed(name)
	if s == nil {
		return nil, fmt.Errorf("there is no sheet %q; choose from %s", name, strings.Join(b.Visible(), ", "))
	}
	if s.grid == nil {
		g, err := b.readGrid(s.part)
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", name, err)
		}
		s.grid = g
	}
	return s.grid, nil
}
