// Package workbook reads the sheets of an .xlsx file as CSV, so that one set of readers serves both.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

const (
	maxUnpacked = 64 << 20
	// maxCells limits the rectangle that a sheet's content spans.
	maxCells = 2_000_000
)

// Is reports whether a file starts as workbooks do, of this format or the one before.
func Is(raw []byte) bool { return bytes.HasPrefix(raw, []byte("PK\x03\x04")) || isOld(raw) }

func isOld(raw []byte) bool { return bytes.HasPrefix(raw, []byte("\xd0\xcf\x11\xe0")) }

// A Sheet has a line of CSV for each row, so line and row numbers agree.
type Sheet struct{ Name, CSV string }

// Read returns the sheet with the given name or, if that is empty, every visible sheet with content.
func Read(raw []byte, only string) (sheets []Sheet, err error) {
	if isOld(raw) {
		return nil, errors.New("this is an .xls workbook, or one with a password; save it as .xlsx without one, or as CSV")
	}
	defer func() {
		if fault := recover(); fault != nil { // the library is not ours, and bad input must not crash
			sheets = nil
			err = fmt.Errorf("the workbook is damaged: %v", fault)
		}
	}()
	file, err := excelize.OpenReader(bytes.NewReader(raw), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, fmt.Errorf("not an .xlsx workbook of up to %d MB unpacked: %w", maxUnpacked>>20, err)
	}
	defer func() { _ = file.Close() }()
	names := file.GetSheetList()
	if len(names) == 0 {
		return nil, errors.New("this archive is not an .xlsx workbook; save it as one, or as CSV")
	}
	if only != "" && !slices.Contains(names, only) {
		return nil, fmt.Errorf("there is no sheet %q; choose from %s", only, strings.Join(names, ", "))
	}
	for _, name := range names {
		if visible, _ := file.GetSheetVisible(name); name != only && (only != "" || !visible) {
			continue
		}
		rows, err := sheetReader{file, name}.rows()
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", name, err)
		}
		if csv := asCSV(rows); strings.TrimSpace(csv) != "" {
			sheets = append(sheets, Sheet{name, csv})
		}
	}
	return sheets, nil
}

type sheetReader struct {
	file *excelize.File
	name string
}

// rows returns the cells as a rectangle.
func (s sheetReader) rows() ([][]string, error) {
	rows, width, err := s.storedRows()
	if err != nil {
		return nil, err
	}
	for r, row := range rows {
		for c, stored := range row {
			place, _ := excelize.CoordinatesToCellName(c+1, r+1) // it came from the sheet
			if row[c], err = s.value(place, stored); err != nil {
				return nil, fmt.Errorf("cell %s: %w", place, err)
			}
		}
		rows[r] = append(row, make([]string, width-len(row))...)
	}
	return rows, s.spreadMerged(rows, width)
}

func (s sheetReader) storedRows() (rows [][]string, width int, err error) {
	cursor, err := s.file.Rows(s.name)
	if err != nil {
		return nil, 0, err
	}
	defer func() { _ = cursor.Close() }()
	height := 0
	for cursor.Next() {
		row, err := cursor.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, 0, err
		}
		rows = append(rows, row)
		if len(row) > 0 {
			width, height = max(width, len(row)), len(rows)
		}
		if width*height > maxCells {
			return nil, 0, fmt.Errorf("its content spans more than %d cells", maxCells)
		}
	}
	return rows[:height], width, cursor.Error()
}

// value keeps a number as it is stored, since its format might round it, but spells out a date.
func (s sheetReader) value(place, stored string) (string, error) {
	if stored == "" {
		// Programs write formulas without their results, and an empty cell would be a day off.
		if formula, err := s.file.GetCellFormula(s.name, place); formula == "" {
			return "", err
		}
		var err error
		if stored, err = s.file.CalcCellValue(s.name, place, excelize.Options{RawCellValue: true}); err != nil {
			return "", fmt.Errorf("its formula has no stored result, and cannot be worked out: %w", err)
		}
	}
	serial, notNumber := strconv.ParseFloat(stored, 64)
	if notNumber != nil || !s.showsDate(place) {
		return stored, nil //nolint:nilerr // text is as good a value
	}
	properties, err := s.file.GetWorkbookProps()
	if err != nil {
		return "", err
	}
	date, err := excelize.ExcelDateToTime(serial, properties.Date1904 != nil && *properties.Date1904)
	return date.Format(time.DateOnly), err
}

func (s sheetReader) showsDate(place string) bool {
	kind, _ := s.file.GetCellType(s.name, place)
	number, _ := s.file.GetCellStyle(s.name, place)
	style, err := s.file.GetStyle(number)
	if err != nil || kind == excelize.CellTypeSharedString || kind == excelize.CellTypeInlineString {
		return false
	}
	if style.CustomNumFmt == nil {
		return style.NumFmt >= 14 && style.NumFmt <= 17 || style.NumFmt == 22
	}
	// What stands in quotes or brackets, or after a backslash, is no code for a part of a date.
	var closing rune
	for i, c := range *style.CustomNumFmt {
		switch {
		case closing != 0:
			if c == closing {
				closing = 0
			}
		case c == '"':
			closing = c
		case c == '[':
			closing = ']'
		case (c == 'd' || c == 'D') && !strings.HasSuffix((*style.CustomNumFmt)[:i], `\`):
			return true
		}
	}
	return false
}

// spreadMerged gives the value of a merged cell to all that it covers.
func (s sheetReader) spreadMerged(rows [][]string, width int) error {
	merged, err := s.file.GetMergeCells(s.name, true)
	for _, area := range merged {
		left, top, badStart := excelize.CellNameToCoordinates(area.GetStartAxis())
		right, bottom, badEnd := excelize.CellNameToCoordinates(area.GetEndAxis())
		if err := errors.Join(badStart, badEnd); err != nil {
			return err
		}
		for r := top - 1; r < min(bottom, len(rows)); r++ {
			for c := left - 1; c < min(right, width); c++ {
				rows[r][c] = rows[top-1][left-1]
			}
		}
	}
	return err
}

// asCSV quotes whatever a reader could take for a separator or a comment.
func asCSV(rows [][]string) string {
	var csv strings.Builder
	begun := false
	for _, row := range rows {
		begun = begun || strings.Join(row, "") != ""
		for c, cell := range row {
			if c > 0 && begun {
				csv.WriteByte(',')
			}
			cell = strings.TrimSpace(strings.ReplaceAll(strings.ReplaceAll(cell, "\r", ""), "\n", " "))
			if strings.ContainsAny(cell, " \t,;|\"#") {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			csv.WriteString(cell)
		}
		csv.WriteByte('\n')
	}
	return csv.String()
}
