package workbook

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// The size of a sheet in every spreadsheet.
const sheetRows, sheetColumns = 1 << 20, 1 << 14

// A place is a cell's row and column, both from 0.
type place struct{ row, column int }

func (p place) String() string { return columnName(p.column) + strconv.Itoa(p.row+1) }

func (p place) isOnSheet() bool {
	return p.row >= 0 && p.row < sheetRows && p.column >= 0 && p.column < sheetColumns
}

func columnName(column int) string {
	const letters = 26
	last := string(rune('A' + column%letters))
	if column < letters {
		return last
	}
	return columnName(column/letters-1) + last
}

// placeOf reads B7 or $B$7.
func placeOf(name string) (place, error) {
	rest := strings.ToUpper(strings.ReplaceAll(name, "$", ""))
	column := 0
	for rest != "" && rest[0] >= 'A' && rest[0] <= 'Z' && column <= sheetColumns {
		column = 26*column + int(rest[0]-'A') + 1
		rest = rest[1:]
	}
	row, err := strconv.Atoi(rest)
	p := place{row - 1, column - 1}
	if err != nil || !p.isOnSheet() {
		return p, fmt.Errorf("there is no cell %.20q", name)
	}
	return p, nil
}

// An area is a rectangle of cells, with both its corners.
type area struct{ first, last place }

// areaOf reads B7:C9, or one cell.
func areaOf(name string) (area, error) {
	from, to, isRange := strings.Cut(name, ":")
	if !isRange {
		to = from
	}
	a, err := placeOf(from)
	if err != nil {
		return area{}, err
	}
	b, err := placeOf(to)
	first := place{min(a.row, b.row), min(a.column, b.column)}
	last := place{max(a.row, b.row), max(a.column, b.column)}
	return area{first, last}, err
}

func (a area) height() int { return max(a.last.row-a.first.row+1, 0) }

func (a area) width() int { return max(a.last.column-a.first.column+1, 0) }

// places yields the cells row by row.
func (a area) places(yield func(place) bool) {
	for i := range a.height() * a.width() {
		if !yield(place{a.first.row + i/a.width(), a.first.column + i%a.width()}) {
			return
		}
	}
}

// A date is stored as the days since one of these. Before March 1900, spreadsheets count a day that never was.
var (
	epoch1900 = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	epoch1904 = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
)

const (
	secondsADay = 24 * 60 * 60
	// lastSerial is the end of the year 9999.
	lastSerial = 2_958_465
)

// dateOf spells out a stored number, and leaves anything else as it is.
func (b *Book) dateOf(stored string) string {
	serial, err := strconv.ParseFloat(stored, 64)
	if isDate := err == nil && serial >= 0 && serial <= lastSerial; !isDate {
		return stored
	}
	epoch := epoch1900
	if b.from1904 {
		epoch = epoch1904
	}
	// A sum of times may fall just short of midnight.
	const halfSecond = 0.5 / secondsADay
	return epoch.AddDate(0, 0, int(serial+halfSecond)).Format(time.DateOnly)
}
