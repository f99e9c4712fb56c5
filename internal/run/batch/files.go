package batch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/text"
)

// companions are the endings of files that lie beside problems without being any.
var companions = []string{".md", ".tsv", ".csv", ".xlsx", ".jsonl", ".html", ".cnf", ".drat", ".log", ".png", ".pdf", ".slurm", ".ozn", ".msc"}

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
		err := filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || path == start {
				return err
			}
			unwanted := strings.HasPrefix(entry.Name(), ".") || slices.Contains(companions, strings.ToLower(filepath.Ext(path)))
			if unwanted && entry.IsDir() {
				return filepath.SkipDir
			} else if !unwanted && entry.Type()&^fs.ModeSymlink == 0 {
				add(path)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	if files = withData(files, named); len(files) == 0 {
		return nil, fmt.Errorf("there is no problem file in %s", strings.Join(paths, ", "))
	}
	return files, nil
}
