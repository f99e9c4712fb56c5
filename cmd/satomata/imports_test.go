//go:build linux

package main

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

// levels returns the row of each package in the architecture page's table.
func levels() map[string]int {
	level := map[string]int{}
	page := string(testkit.Must(os.ReadFile(root + "/docs/architecture.md")))
	_, table, _ := strings.Cut(page, "| Packages | Job |")
	table, _, _ = strings.Cut(table, "\n\n")
	for i, row := range regexp.MustCompile("(?m)^\\| (`.*?) \\|").FindAllStringSubmatch(table, -1) {
		for name := range strings.SplitSeq(row[1], ", ") {
			level[strings.Trim(name, "`")] = i + 1
		}
	}
	return level
}

// imports returns those of our own packages that each one imports.
func imports() map[string][]string {
	const module = "github.com/satomata/satomata/"
	all := map[string][]string{}
	testkit.Must(0, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		p, _ := build.ImportDir(filepath.Join(root, path), 0) // a folder without Go files has no imports
		if len(p.GoFiles) > 0 {
			all[path] = nil
		}
		for _, imported := range p.Imports {
			if name, ours := strings.CutPrefix(imported, module); ours {
				all[path] = append(all[path], name)
			}
		}
		return nil
	}))
	return all
}

func TestImportsRunAsTheArchitecturePageShows(t *testing.T) {
	level := levels()
	for path, names := range imports() {
		if level[path] == 0 {
			t.Errorf("%s is not on the page", path)
		}
		for _, name := range names {
			if level[name] >= level[path] {
				t.Errorf("%s imports %s, which is not above it", path, name)
			}
		}
	}
}

func TestImportsBetweenFoldersGoOneWay(t *testing.T) {
	folderOf := regexp.MustCompile(`^(internal/)?[^/]+`).FindString
	leadsTo := map[string][]string{}
	for path, names := range imports() {
		for _, name := range names {
			// What serves only tests stands beside all folders.
			if from, to := folderOf(path), folderOf(name); from != to && from != "internal/testkit" {
				leadsTo[from] = append(leadsTo[from], to)
			}
		}
	}
	for start, reached := range leadsTo {
		reached = slices.Clone(reached)
		for i := 0; i < len(reached); i++ {
			for _, next := range leadsTo[reached[i]] {
				if !slices.Contains(reached, next) {
					reached = append(reached, next)
				}
			}
		}
		if slices.Contains(reached, start) {
			t.Errorf("imports lead from %s back to it", start)
		}
	}
}
