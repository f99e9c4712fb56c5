package minizinc

// A model and its data are one problem, whose name is their paths joined by plus signs.

import (
	"os"
	"strings"

	"github.com/satomata/satomata/internal/text"
)

// IsModel goes by a file's ending, as MiniZinc does.
func IsModel(path string) bool { return text.Ending(path) == ".mzn" }

// IsData reports a file whose ending is that of MiniZinc's data.
func IsData(path string) bool { return text.Ending(path) == ".dzn" || text.Ending(path) == ".json" }

// Join names the problem that a model makes with some data.
func Join(model string, data ...string) string {
	return strings.Join(append([]string{model}, data...), "+")
}

// Split returns the files of a problem's name, of which a model is the first. Any other name is one file.
func Split(name string) []string {
	var paths []string
	start := 0
	for at := range len(name) {
		if path := name[start:at]; name[at] == '+' && (start == 0 && IsModel(path) || start > 0 && IsData(path)) {
			paths, start = append(paths, path), at+1
		}
	}
	if start > 0 {
		if _, err := os.Lstat(name); err == nil {
			return []string{name}
		}
	}
	return append(paths, name[start:])
}

// Group makes one problem of each model and the data files that follow it.
func Group(paths []string) (names []string) {
	for _, path := range paths {
		if last := len(names) - 1; last >= 0 && IsData(path) && IsModel(Split(names[last])[0]) {
			names[last] = Join(names[last], path)
		} else {
			names = append(names, path)
		}
	}
	return names
}
