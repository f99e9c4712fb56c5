package format

import (
	"cmp"
	"context"
	"slices"

	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// flatten reads a MiniZinc model with its data. It also reads what the model includes, for OnRead to see.
func (l *Loader) flatten(paths []string) (problem.Problem, error) {
	var files []minizinc.File
	var first error
	given := len(paths)
	for i := 0; i < len(paths); i++ {
		raw, err := l.read(paths[i])
		content, undecoded := text.Transcode(paths[i], raw, text.MaxProblem)
		first = cmp.Or(first, err, undecoded)
		files = append(files, minizinc.File{Path: paths[i], Content: text.UnixLines(content)})
		if !minizinc.IsData(paths[i]) {
			paths = append(paths, slices.DeleteFunc(minizinc.Included(paths[i], content), func(path string) bool { return slices.Contains(paths, path) })...)
		}
	}
	if first != nil {
		return nil, first
	}
	p, err := minizinc.Flatten(cmp.Or(l.Context, context.Background()), files[:given])
	if err != nil {
		return nil, err
	}
	return p, nil
}

// Files returns the files that a problem's name stands for: one, or a MiniZinc model and its data.
func Files(name string) []string { return minizinc.Split(name) }

// Limit returns the most bytes that a problem file may have.
func Limit(path string) int {
	if minizinc.Ending(path) == ".fzn" {
		return text.MaxFlat
	}
	return text.MaxProblem
}
