package workbook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A grid is the content of a sheet. A row ends with its last cell that holds anything.
type grid struct {
	rows   [][]storedCell
	width  int
	merged []area
}

// A storedCell keeps a number as it is stored, since its format might round it.
type storedCell struct {
	value  string
	kind   cellKind
	isDate bool // if it is a number
}

type cellKind uint8

const (
	numberCell cellKind = iota
	textCell
	// A formulaCell has no result yet, and its value is the formula. An openCell is one that is being worked out.
	formulaCell
	openCell
)

// at returns nil beyond what is stored.
func (g *grid) at(p place) *storedCell {
	if p.row >= len(g.rows) || p.column >= len(g.rows[p.row]) {
		return nil
	}
	return &g.rows[p.row][p.column]
}

func (g *grid) set(p place, c storedCell) error {
	g.width = max(g.width, p.column+1)
	if g.width*max(len(g.rows), p.row+1) > maxCells {
		return fmt.Errorf("its content spans more than %d cells", maxCells)
	}
	g.rows = lengthened(g.rows, p.row+1)
	g.rows[p.row] = lengthened(g.rows[p.row], p.column+1)
	g.rows[p.row][p.column] = c
	return nil
}

func lengthened[T any](items []T, length int) []T {
	if length <= len(items) {
		return items
	}
	return slices.Grow(items, length-len(items))[:length]
}

// A gridReader is at the cell that it read last, since rows and cells need not say where they are.
type gridReader struct {
	*grid
	book *Book
	now  place
}

func (b *Book) readGrid(part string) (*grid, error) {
	r := &gridReader{grid: new(grid), book: b, now: place{row: -1}}
	if err := b.scan(part, r.readTag); err != nil {
		return nil, err
	}
	return r.grid, b.cells.take(r.width * len(r.rows))
}

func (r *gridReader) readTag(s *scanner) error {
	switch {
	case s.isStartOf("row"):
		r.now = place{r.now.row + 1, -1}
		if number, err := strconv.Atoi(s.attribute("r")); err == nil {
			r.now.row = number - 1
		}
	case s.isStartOf("c"):
		return r.readCell(s)
	case s.isStartOf("mergeCell"):
		merged, err := areaOf(s.attribute("ref"))
		r.merged = append(r.merged, merged)
		return err
	}
	return nil
}

func (r *gridReader) readCell(s *scanner) (err error) {
	r.now.column++
	if name := s.attribute("r"); name != "" {
		if r.now, err = placeOf(name); err != nil {
			return err
		}
	}
	if s.closes {
		return nil
	}
	c, err := r.book.cellIn(s)
	switch {
	case err != nil:
		return fmt.Errorf("cell %v: %w", r.now, err)
	case c.value == "" && c.kind != formulaCell:
		return nil
	case !r.now.isOnSheet():
		return fmt.Errorf("a cell lies outside the %d rows and %d columns of a sheet", sheetRows, sheetColumns)
	}
	return r.set(r.now, c)
}

func (b *Book) cellIn(s *scanner) (c storedCell, err error) {
	kind := s.attribute("t")
	if len(b.showsDate) > 0 {
		style := 0
		if written := s.attribute("s"); written != "" {
			style, _ = strconv.Atoi(written) // then it has the plain style
		}
		c.isDate = style >= 0 && style < len(b.showsDate) && b.showsDate[style]
	}
	var formula string
	var hasFormula, hasValue bool
	s.within(func() {
		switch s.name {
		case "f":
			formula, hasFormula = s.text(), true
		case "v":
			c.value, hasValue = unescaped(s.text()), true
		case "is":
			c.value = richText(s)
		}
	})
	// Programs write formulas without their results, and an empty cell would be a day off.
	hasResult := c.value != "" || hasValue && kind == "str"
	switch {
	case hasFormula && !hasResult:
		c.value, c.kind = formula, formulaCell
	case kind == "s" && c.value != "":
		number, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || number < 0 || number >= len(b.texts) {
			return c, fmt.Errorf("the workbook is damaged: it has no text %.20q", c.value)
		}
		c.value, c.kind = b.texts[number], textCell
	case kind != "" && kind != "n" && kind != "b":
		c.kind = textCell
	}
	return c, nil
}

// complete makes a grid what its reader sees: with the results of formulas, and a merged cell's value in all that it covers.
func (b *Book) complete(g *grid) error {
	for p := range g.span().places {
		if _, err := b.valueAt(g, p); err != nil {
			return err
		}
	}
	for _, merged := range g.merged {
		if err := b.spread(g, merged); err != nil {
			return err
		}
	}
	for _, row := range g.rows {
		for _, c := range row {
			if err := b.letters.take(len(c.value)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (g *grid) span() area { return area{last: place{len(g.rows) - 1, g.width - 1}} }

// clipped returns as much of an area as lies within the content.
func (g *grid) clipped(a area) area {
	return area{a.first, place{min(a.last.row, len(g.rows)-1), min(a.last.column, g.width-1)}}
}

func (b *Book) spread(g *grid, merged area) error {
	corner := g.at(merged.first)
	if corner == nil {
		return nil
	}
	c := *corner
	merged = g.clipped(merged)
	if err := b.cells.take(merged.height() * merged.width()); err != nil {
		return err
	}
	for p := range merged.places {
		if err := g.set(p, c); err != nil {
			return err
		}
	}
	return nil
}

func (b *Book) asCSV(g *grid) string {
	var csv strings.Builder
	begun := false
	for _, row := range g.rows {
		begun = begun || len(row) > 0
		for column := 0; column < g.width && begun; column++ {
			if column > 0 {
				csv.WriteByte(',')
			}
			if column < len(row) {
				csv.WriteString(quoted(b.shown(row[column])))
			}
		}
		csv.WriteByte('\n')
	}
	return csv.String()
}

func (b *Book) shown(c storedCell) string {
	if c.kind == numberCell && c.isDate {
		return b.dateOf(c.value)
	}
	return c.value
}

// quoted puts a cell on one line, and quotes whatever a reader could take for a separator or a comment.
func quoted(cell string) string {
	cell = strings.ReplaceAll(cell, "\r", "")
	cell = strings.TrimSpace(strings.ReplaceAll(cell, "\n", " "))
	if strings.ContainsAny(cell, " \t,;|\"#") {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
