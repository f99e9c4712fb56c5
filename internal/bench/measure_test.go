package main

import (
	"maps"
	"path/filepath"
	"slices"
	"testing"
)

func TestEachProgramsVerdictIsFound(t *testing.T) {
	for output, want := range map[string]string{
		"Week Mon\nstatus: optimal, 5 free weekends\n": "sat",
		"status: unsat (within 9 letters)\n":           "unsat",
		"status: unknown (not yet sat)\n":              "",
		"x = 1;\n----------\n":                         "sat",
		"=====UNSATISFIABLE=====\n":                    "unsat",
		"=====UNKNOWN=====\n":                          "",
		"(error \"unsat core\")\n":                     "",
	} {
		if got := (trial{output: output}).verdict(); got != want {
			t.Errorf("%q gives %q, want %q", output, got, want)
		}
	}
}

func TestInstancesComeWithTheirAnswers(t *testing.T) {
	b := bench{dir: t.TempDir()}
	want := []string{b.write("a/one.smt2", ""), b.write("two.smt2", "")}
	b.write("answers.tsv", "file\tsize\tanswer\na/one.smt2\t3\tunsat\n")
	paths, answers := instances(b.dir, ".smt2")
	if !slices.Equal(paths, want) || !maps.Equal(answers, map[string]string{filepath.Join(b.dir, "a/one.smt2"): "unsat"}) {
		t.Errorf("got %v and %v", paths, answers)
	}
}
