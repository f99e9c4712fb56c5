package sheet

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/sheet/workbook"
	"github.com/satomata/satomata/internal/text"
)

// TotalLabel begins each row of totals under the cycle of a planner's workbook.
const TotalLabel = "Total "

// A File is a table's bytes, or the reason why there are none.
type File struct {
	path, sheet string
	raw         []byte
	Err         error
	// Dated is the sheet by date, and Issued what is hidden, once Text has taken the cycle of a planner's workbook.
	Dated  string
	Issued Issued
}

// SplitSheet parts plan.xlsx#March into a file and a sheet. Any other path has no sheet.
func SplitSheet(path string) (file, sheet string) {
	const ending = ".xlsx#"
	for at := 0; at+len(ending) <= len(path); at++ {
		if !strings.EqualFold(path[at:at+len(ending)], ending) {
			continue
		}
		if _, err := os.Stat(path); err != nil {
			return path[:at+len(ending)-1], path[at+len(ending):]
		}
	}
	return path, ""
}

// FileOf returns a table that is at hand. Its name is only for messages.
func FileOf(name string, raw []byte) *File { return &File{path: name, raw: raw} }

// Open takes the bytes of a table from read.
func Open(path string, read func(path string) ([]byte, error)) *File {
	t := new(File)
	t.path, t.sheet = SplitSheet(path)
	t.raw, t.Err = read(t.path)
	return t
}

// Text returns the table as text. The names that it is expected to hold may show its code page.
func (t *File) Text(limit, weekLength int, names []string) (text.Decoded, error) {
	if t.Err != nil {
		return text.Decoded{}, t.Err
	}
	if !workbook.Is(t.raw) {
		return text.TranscodeFor(t.path, t.raw, limit, names)
	}
	csv, err := t.chooseSheet(weekLength)
	if err != nil {
		return text.Decoded{}, &text.Error{File: t.path, Cause: err.Error()}
	}
	return text.Decoded{Content: csv}, nil
}

// chooseSheet takes the one that is named, the cycle of a planner's workbook, the only one, or the only one with weekdays.
func (t *File) chooseSheet(weekLength int) (string, error) {
	book, err := workbook.Open(t.raw)
	if err != nil {
		return "", err
	}
	candidates := book.Visible()
	if t.sheet != "" {
		candidates = []string{t.sheet}
	} else if slices.Contains(candidates, CycleSheet) && slices.Contains(candidates, DatedSheet) {
		return t.readHandout(book)
	}
	var names, tables []string
	for _, name := range candidates {
		csv, err := book.CSV(name)
		if err != nil {
			return "", err
		}
		if strings.TrimSpace(csv) != "" {
			names = append(names, name)
			tables = append(tables, csv)
		}
	}
	if len(tables) > 1 {
		tables = withWeekdays(tables, weekLength)
	}
	switch {
	case len(names) == 0:
		return "", errors.New("the workbook is empty")
	case len(tables) != 1:
		return "", fmt.Errorf("the workbook has the sheets %s; name one, as in %q", strings.Join(names, ", "), t.path+"#"+names[0])
	}
	return tables[0], nil
}

// withWeekdays returns all the tables if they are too many to search.
func withWeekdays(tables []string, weekLength int) (found []string) {
	searched := 0
	for _, csv := range tables {
		top := csv[:min(len(csv), sheetSearched)]
		if searched += len(top); searched > workbookSearched {
			return tables
		}
		if namesWeekdays(top, weekLength) {
			found = append(found, csv)
		}
	}
	return found
}

func (t *File) readHandout(book *workbook.Book) (cycle string, err error) {
	if book.Has(IssuedSheet) {
		hidden, err := book.CSV(IssuedSheet)
		if err != nil {
			return "", err
		}
		if t.Issued, err = readIssued(hidden); err != nil {
			return "", err
		}
	}
	if book.Has(IssuedDaysSheet) {
		if t.Issued.Days, err = book.CSV(IssuedDaysSheet); err != nil {
			return "", err
		}
	}
	if t.Dated, err = book.CSV(DatedSheet); err != nil {
		return "", err
	}
	// Some programs drop the results of the totals, which no reader of the cycle needs.
	if err := book.SkipFormulas(CycleSheet, TotalLabel); err != nil {
		return "", err
	}
	return book.CSV(CycleSheet)
}
