package report

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/satomata/satomata/internal/show/output"
)

// A File is a chart or a table by itself.
type File struct {
	Name, Format string
	Content      []byte
}

// Text returns the content, for the page to save.
func (f File) Text() string { return string(f.Content) }

// Files returns each chart as SVG, and each table as CSV and LaTeX.
func (r *Report) Files() (files []File) {
	for _, t := range slices.Concat(r.Ranking, r.Tables) {
		files = append(files, t.Files()...)
	}
	for _, a := range r.Answers {
		for _, g := range a.Grids {
			files = append(files, g.Files()...)
		}
	}
	for _, f := range r.figures() {
		files = append(files, File{f.File + ".svg", "SVG", f.SVG()})
	}
	return files
}

func tableFiles(name string, rows [][]string, headed bool) []File {
	var csv, latex bytes.Buffer
	_, _ = output.WriteCSV(&csv, rows...), output.WriteLaTeX(&latex, rows, headed) // a buffer takes all
	return []File{{name + ".csv", "CSV", csv.Bytes()}, {name + ".tex", "LaTeX", latex.Bytes()}}
}

// Files returns the table in each format.
func (t table) Files() []File { return tableFiles(t.File, t.Rows, true) }

// Files returns the texts of the tiles in each format.
func (g grid) Files() []File {
	var rows [][]string
	for _, tiles := range g.Rows {
		var row []string
		for _, t := range tiles {
			row = append(append(row, t.Text), make([]string, max(t.Span-1, 0))...)
		}
		rows = append(rows, row)
	}
	return tableFiles(g.File, rows, len(g.Rows) > 0 && !slices.ContainsFunc(g.Rows[0], func(t tile) bool { return !t.Heading }))
}

// stem makes part of a file's name from a title or a path.
func stem(text string) string {
	text = strings.TrimSuffix(filepath.Base(text), filepath.Ext(text))
	words := strings.FieldsFunc(strings.ToLower(text), func(c rune) bool { return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	return cmp.Or(strings.TrimRight(fmt.Sprintf("%.40s", strings.Join(words, "-")), "-"), "unnamed")
}

// nameFiles numbers the names that would be the same.
func (r *Report) nameFiles() {
	taken := map[string]bool{}
	name := func(file *string) {
		for wanted, n := *file, 2; taken[*file]; n++ {
			*file = fmt.Sprint(wanted, "-", n)
		}
		taken[*file] = true
	}
	for i := range r.Charts {
		name(&r.Charts[i].File)
	}
	for _, a := range r.Answers {
		for i := range a.History {
			name(&a.History[i].File)
		}
		for i, g := range a.Grids {
			a.Grids[i].File = stem(a.Name) + "-" + stem(g.Title)
			name(&a.Grids[i].File)
		}
	}
}
