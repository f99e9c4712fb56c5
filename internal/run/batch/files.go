package batch

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/text"
)

// companions are the endings of files that lie beside problems without being any.
var companions = []string{".md", ".tsv", ".csv", ".xlsx", ".jsonl", ".html", ".svg", ".tex", ".drat", ".log", ".png", ".pdf", ".slurm", ".ozn", ".msc"}

// isOurFormula reports an export, or the formula of a proof. Beside other problems, those are companions too.
func isOurFormula(path string) bool {
	const magic = "c satomata "
	if !strings.EqualFold(filepath.Ext(path), ".cnf") {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false // its worker reports that
	}
	defer func() { _ = file.Close() }()
	head, _ := io.ReadAll(io.LimitReader(file, int64(len(magic))))
	return string(head) == magic
}

// Files lists the problems among paths, each once. A folder stands for
// all that is under it, but for hidden files, companions and the file to skip.
func Files(paths []string, skip string) ([]string, error) {
	var files []string
	skipped, _ := filepath.Abs(skip)
	seen := map[string]bool{skipped: true}
	add := func(path string) {
		if absolute, _ := filepath.Abs(path); !seen[absolute] {
			seen[absolute] = true
			files = append(files, filepath.Clean(path))
		}
	}
	named := map[string][]string{}
	for _, name := range minizinc.Group(paths) {
		group := minizinc.Split(name)
		root := group[0]
		for _, data := range group[1:] {
			named[filepath.Clean(root)] = append(named[filepath.Clean(root)], filepath.Clean(data))
		}
		if info, err := os.Stat(root); root == text.Stdin {
			return nil, errors.New("workers cannot share standard input; save the problem as a file")
		} else if err != nil || !info.IsDir() {
			add(root) // a missing file gets its result line like any other bad one
			continue
		}
		// The separator makes a link to a folder be followed.
		start := filepath.Clean(root) + string(filepath.Separator)
		var exports []string
		before := len(files)
		err := filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || path == start {
				return err
			}
			unwanted := strings.HasPrefix(entry.Name(), ".") || slices.Contains(companions, strings.ToLower(filepath.Ext(path)))
			if unwanted && entry.IsDir() {
				return filepath.SkipDir
			} else if unwanted || entry.Type()&^fs.ModeSymlink != 0 {
				return nil
			}
			if isOurFormula(path) {
				exports = append(exports, path)
			} else {
				add(path)
			}
			return nil
		})
		if err != nil {
			return nil, err
		} else if len(files) > before {
			continue
		}
		for _, path := range exports {
			add(path)
		}
	}
	if files = withData(files, named); len(files) == 0 {
		return nil, fmt.Errorf("there is no problem file in %s", strings.Join(paths, ", "))
	}
	return files, nil
}
