//go:build linux

package main

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

const root = "../.."

// TestTheManualsCommands runs each console block. The lines under a command
// must be what it prints, with ... for anything.
func TestTheManualsCommands(t *testing.T) {
	pages := append(testkit.Must(filepath.Glob(root+"/docs/*.md")), root+"/README.md")
	for _, page := range pages {
		content := string(testkit.Must(os.ReadFile(page)))
		for _, link := range regexp.MustCompile(`\]\(([^)#]+)`).FindAllStringSubmatch(content, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s links to %s, which is missing", page, link[1])
			}
		}
		for _, block := range regexp.MustCompile("(?s)```console(\n.*?)```").FindAllStringSubmatch(content, -1) {
			t.Run(filepath.Base(page), func(t *testing.T) { runConsole(t, block[1]) })
		}
	}
}

func runConsole(t *testing.T, block string) {
	s := newSandbox(t)
	for program, sign := range map[string]string{"cadical": "$ cadical", "minizinc": ".mzn"} {
		if strings.Contains(block, sign) {
			testkit.Program(t, program)
		}
	}
	if err := os.CopyFS(filepath.Join(s.dir, "fixtures"), os.DirFS(root+"/fixtures")); err != nil {
		t.Fatal(err)
	}
	for _, step := range strings.Split(block, "\n$ ")[1:] {
		command, shown, _ := strings.Cut(step, "\n")
		output, _ := s.command("sh", "-c", strings.Replace(command, "go run ./cmd/satomata", "satomata", 1)).CombinedOutput()
		pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(shown)), `\.\.\.`, ".*")
		if !regexp.MustCompile(`(?s)\A` + pattern + `\z`).MatchString(strings.TrimSpace(string(output))) {
			t.Fatalf("$ %s\n%s\nbut the manual shows\n%s", command, output, shown)
		}
	}
}

func TestImportsRunAsTheArchitecturePageShows(t *testing.T) {
	const module = "github.com/satomata/satomata/"
	level := map[string]int{}
	page := string(testkit.Must(os.ReadFile(root + "/docs/architecture.md")))
	for i, row := range regexp.MustCompile("(?m)^\\| (`.*?) \\|").FindAllStringSubmatch(page, -1) {
		for name := range strings.SplitSeq(row[1], ", ") {
			level[strings.Trim(name, "`")] = i + 1
		}
	}
	testkit.Must(0, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		p, _ := build.ImportDir(filepath.Join(root, path), 0) // a folder without Go files has no imports
		if len(p.GoFiles) > 0 && level[path] == 0 {
			t.Errorf("%s is not on the page", path)
		}
		for _, imported := range p.Imports {
			if name, ours := strings.CutPrefix(imported, module); ours && level[name] >= level[path] {
				t.Errorf("%s imports %s, which is not above it", path, name)
			}
		}
		return nil
	}))
}
