package workbook

import (
	"archive/zip"
	"cmp"
	"compress/flate"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/satomata/satomata/internal/text"
)

// A Writer writes a workbook row by row. It keeps its first error for Close to return.
type Writer struct {
	ctx  context.Context
	to   io.Writer
	file *excelize.File
	err  error

	sheets int
	stream *excelize.StreamWriter
	rows   int // of the sheet in hand
}

// NewWriter returns a writer that fails once ctx has ended.
func NewWriter(ctx context.Context, w io.Writer) *Writer {
	file := excelize.NewFile()
	file.SetZipWriter(func(w io.Writer) excelize.ZipWriter {
		archive := zip.NewWriter(text.Cancellable(ctx, w))
		archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
		return archive
	})
	return &Writer{ctx: ctx, to: w, file: file}
}

func (w *Writer) try(err error) { w.err = cmp.Or(w.err, err) }

// A Cell is one to be written. The zero value is left out.
type Cell struct{ cell *excelize.Cell }

// Text returns a cell that no spreadsheet runs or converts.
func Text(text string, style StyleNumber) Cell {
	return Cell{&excelize.Cell{Value: text, StyleID: int(style)}}
}

// Number returns a cell with a number.
func Number(number float64, style StyleNumber) Cell {
	return Cell{&excelize.Cell{Value: number, StyleID: int(style)}}
}

// Formula returns a cell that a spreadsheet keeps up to date, with its result for those that do not.
func Formula(formula string, result float64, style StyleNumber) Cell {
	return Cell{&excelize.Cell{Formula: formula, Value: result, StyleID: int(style)}}
}

// Area names some cells of a sheet in a formula. Rows and columns count from 0, and both corners are included.
func Area(top, left, bottom, right int) string {
	corner := func(row, column int) string { return fmt.Sprintf("$%s$%d", columnName(column), row+1) }
	if top == bottom && left == right {
		return corner(top, left)
	}
	return corner(top, left) + ":" + corner(bottom, right)
}

// Date returns a cell with a midnight in UTC, whose style must show a date.
func Date(date time.Time, style StyleNumber) Cell {
	return Number(float64((date.Unix()-epoch1900.Unix())/secondsADay), style)
}

// Sheet writes a sheet, whose rows come from calls of [Writer.Row] in fill.
func (w *Writer) Sheet(l Layout, fill func()) {
	if w.sheets++; w.sheets == 1 {
		w.try(w.file.SetSheetName(w.file.GetSheetName(0), l.Name))
	}
	_, err := w.file.NewSheet(l.Name)
	w.try(err)
	w.layOut(l)
	if w.stream, err = w.file.NewStreamWriter(l.Name); err != nil || w.err != nil {
		w.try(err)
		return
	}
	w.rows = 0
	w.setColumns(l)
	fill()
	w.try(w.stream.Flush())
}

// Row writes the next row, and reports whether more are of any use.
func (w *Writer) Row(cells ...Cell) bool {
	if w.try(w.ctx.Err()); w.err != nil {
		return false
	}
	values := make([]any, len(cells)) // as the library takes them
	for i, c := range cells {
		if c.cell != nil {
			values[i] = c.cell
		}
	}
	w.try(w.stream.SetRow(place{w.rows, 0}.String(), values))
	w.rows++
	return w.err == nil
}

// Join merges some cells of the row that was written last. Columns count from 0, and both are included.
func (w *Writer) Join(left, right int) {
	if w.err == nil && left < right {
		w.try(w.stream.MergeCell(place{w.rows - 1, left}.String(), place{w.rows - 1, right}.String()))
	}
}

// Close writes the file.
func (w *Writer) Close() error {
	if w.err == nil {
		w.try(w.file.Write(w.to))
	}
	return errors.Join(w.err, w.file.Close())
}
