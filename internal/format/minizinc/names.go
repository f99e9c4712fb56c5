package minizinc

// A model and its data are one problem, whose name is their paths joined by plus signs.

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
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

// textParts matches comments, strings, and the keyword that makes a string a file's name.
var textParts = reader.Lazily(`(?s)%[^\n]*|/\*.*?\*/|"(?:[^"\\\n]|\\.)*"|\binclude\b`)

func includedNames(content string) (names []string) {
	including := false
	for _, part := range textParts().FindAllString(content, -1) {
		if part[0] == '"' && including {
			names = append(names, strings.Trim(part, `"`))
		}
		if part[0] != '%' && part[0] != '/' {
			including = part == "include"
		}
	}
	return names
}

// Includes returns the files that a model includes, at any depth, from beside itself or the file that includes them.
// The missing are the places where others, such as MiniZinc's own, would be found if they were there.
func Includes(model string) (found, missing []string) {
	seen := map[string]bool{filepath.Clean(model): true}
	for files := []string{model}; len(files) > 0; files = files[1:] {
		if !isRegular(files[0]) {
			continue // a pipe can be read only once
		}
		content, _ := text.ReadFile(files[0], text.MaxProblem) // whoever flattens it reports the error
		for _, name := range includedNames(content) {
			for _, beside := range []string{files[0], model} {
				path := filepath.Clean(name)
				if !filepath.IsAbs(name) {
					path = filepath.Join(filepath.Dir(beside), name)
				}
				switch {
				case seen[path]:
				case isRegular(path):
					found, files = append(found, path), append(files, path)
				default:
					missing = append(missing, path)
				}
				seen[path] = true
			}
		}
	}
	return found, missing
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
