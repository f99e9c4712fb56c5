package batch

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/text"
)

// withData makes a problem of each MiniZinc model among the files and each of its data files: those that
// were named right after it, or else those beside it. A model's data, and what it includes, are no problems of their own.
func withData(files []string, named map[string][]string) (problems []string) {
	used := map[string]bool{}
	data := map[string][]string{}
	for _, file := range files {
		if !minizinc.IsModel(file) {
			continue
		}
		included := minizinc.Includes(file).Found
		if data[file] = named[file]; data[file] == nil {
			data[file] = slices.DeleteFunc(dataBeside(file), func(path string) bool { return slices.Contains(included, path) })
		}
		for _, path := range slices.Concat(data[file], included) {
			used[path] = path != file
		}
	}
	for _, file := range files {
		if used[file] {
			continue
		}
		for _, path := range data[file] {
			problems = append(problems, minizinc.Join(file, path))
		}
		if len(data[file]) == 0 {
			problems = append(problems, file)
		}
	}
	return problems
}

var ourJSON = reader.Lazily(`"kind"\s*:\s*"(commafree|necklace|schedule|equation|model)"|^\{"(problem|solution)":`)

func dataBeside(model string) (paths []string) {
	entries, _ := os.ReadDir(filepath.Dir(model)) // the model's worker reports the error
	for _, entry := range entries {
		path := filepath.Join(filepath.Dir(model), entry.Name())
		if !minizinc.IsData(path) || entry.IsDir() || entry.Name()[0] == '.' {
			continue
		}
		if text.Ending(path) == ".json" {
			if content, _ := text.ReadFile(path, text.MaxProblem); ourJSON().MatchString(content[:min(len(content), jsonSearched)]) {
				continue
			}
		}
		paths = append(paths, path)
	}
	return paths
}
