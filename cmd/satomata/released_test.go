//go:build linux

package main

// Each folder under testdata/released holds what one release offered and wrote.
// Nothing in it may be changed: it stands for users' scripts and files.

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/internal/show/compare"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/testkit"
)

const firstRelease, secondRelease = "testdata/released/a9b5031", "testdata/released/6c64661"

// commandLineInterface lists, a fact to a line, all that a script may rely on.
func commandLineInterface() []string {
	facts := []string{
		fmt.Sprint("exit answered ", exitAnswered), fmt.Sprint("exit failed ", exitFailed),
		fmt.Sprint("exit usage ", exitUsage), fmt.Sprint("exit incomplete ", exitIncomplete),
	}
	for other, name := range otherSpellings {
		facts = append(facts, fmt.Sprintf("spelling --%s for --%s", other, name))
	}
	facts = append(facts, commandFacts(newRoot())...)
	facts = append(facts, jsonFields("json result", reflect.TypeFor[output.Record]())...)
	facts = append(facts, jsonFields("json ranking", reflect.TypeFor[compare.Row]())...)
	facts = append(facts, jsonFields("json grammar", reflect.TypeFor[terms.Rule]())...)
	slices.Sort(facts)
	return facts
}

// commandFacts lists the commands under a parent, at any depth, with their flags.
func commandFacts(parent *cobra.Command) (facts []string) {
	for _, cmd := range parent.Commands() {
		name := strings.TrimPrefix(cmd.CommandPath(), "satomata ")
		facts = append(facts, "command "+name)
		facts = append(facts, commandFacts(cmd)...)
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			flag := fmt.Sprintf("flag %s --%s", name, f.Name)
			facts = append(facts, flag+" takes "+f.Value.Type())
			if f.Shorthand != "" {
				facts = append(facts, flag+" is -"+f.Shorthand)
			}
			if f.DefValue != "" {
				facts = append(facts, flag+" is by default "+f.DefValue)
			}
			if complete, ok := cmd.GetFlagCompletionFunc(f.Name); ok {
				values, _ := complete(cmd, nil, "")
				for _, value := range values {
					facts = append(facts, flag+" may be "+value)
				}
			}
		})
	}
	return facts
}

func jsonFields(path string, t reflect.Type) (facts []string) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		if t.Kind() == reflect.Slice {
			path += "[]"
		}
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || t.PkgPath() == "math/big" {
		return []string{path + " is " + strings.Replace(t.Kind().String(), "struct", "a big int", 1)}
	}
	for field := range t.Fields() {
		name, option, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "" || name == "-" {
			continue
		}
		facts = append(facts, jsonFields(path+"."+name, field.Type)...)
		if option == "" {
			facts = append(facts, path+"."+name+" is always there")
		}
	}
	return facts
}

// wantKept requires that what each release recorded under a name is still among
// the facts. SATOMATA_RECORD names a new release, for which they are first recorded.
func wantKept(t *testing.T, name string, facts []string, spell func(fact string) string) {
	if release := os.Getenv("SATOMATA_RECORD"); release != "" {
		testkit.Must(0, os.WriteFile(filepath.Join("testdata/released", release, name), []byte(strings.Join(facts, "\n")+"\n"), 0o666))
	}
	holds := map[string]bool{}
	for _, fact := range facts {
		holds[spell(fact)] = true
	}
	for _, release := range testkit.Must(filepath.Glob("testdata/released/*")) {
		for line := range strings.Lines(string(testkit.Must(os.ReadFile(filepath.Join(release, name))))) {
			if fact := strings.TrimSpace(line); !holds[spell(fact)] {
				t.Errorf("%s: no longer true: %s", release, fact)
			}
		}
	}
}

func TestTheReleasedCommandLineIsKept(t *testing.T) {
	t.Parallel()
	// The solver auto gives the same verdicts as gophersat, and is gophersat where nothing else is installed.
	sameDefault := strings.NewReplacer("--solver is by default auto", "--solver is by default gophersat")
	wantKept(t, "interface.txt", commandLineInterface(), func(fact string) string { return sameDefault.Replace(strings.TrimSpace(fact)) })
}

func withFilesOf(t *testing.T, release string) *sandbox {
	s := newSandbox(t)
	testkit.Must(0, os.CopyFS(s.dir, os.DirFS(release)))
	return s
}

func TestReleasedExportsDecode(t *testing.T) {
	t.Parallel()
	for _, release := range []string{firstRelease, secondRelease} {
		s := withFilesOf(t, release)
		for _, path := range testkit.Must(filepath.Glob(release + "/exports/*.cnf")) {
			name := "exports/" + strings.TrimSuffix(filepath.Base(path), ".cnf")
			s.run(exitAnswered, s.read(name+".want"), "decode", name+".cnf", name+".out")
		}
	}
}

func TestReleasedProblemsKeepTheirAnswers(t *testing.T) {
	t.Parallel()
	s := withFilesOf(t, firstRelease)
	for name, count := range map[string]int{"code.yaml": 2241, "necklace.yaml": 8, "queens.yaml": 92, "nonogram.yaml": 1, "sum.yaml": 6, "long.yaml": 0} {
		s.run(exitAnswered, fmt.Sprintf(", %d solution", count), "solve", "problems/"+name, "--count")
	}
	for _, path := range testkit.Must(filepath.Glob(firstRelease + "/printed/[sqg]*")) {
		problem := map[byte]string{'s': "shop.yaml", 'q': "queens.yaml", 'g': "greeting.smt2"}[filepath.Base(path)[0]]
		s.run(exitAnswered, "ok:", "check", "problems/"+problem, "printed/"+filepath.Base(path))
	}
}

func TestAReleasedBatchCarriesOn(t *testing.T) {
	t.Parallel()
	s := withFilesOf(t, firstRelease)
	torn := s.read("results.jsonl")
	whole := torn[:strings.LastIndexByte(torn, '\n')+1]
	s.run(exitAnswered, "", "report", "results.jsonl", "-o", "report.html")
	s.run(exitUsage, "12 of these were done in an earlier run", "batch", "problems", "-o", "results.jsonl", "--timeout", "1m")
	added, kept := strings.CutPrefix(s.read("results.jsonl"), whole)
	if !kept || strings.Count(added, "\n") != 1 || !strings.Contains(added, `"status":"optimal","count":1,"complete":true,"objective":12`) {
		t.Fatalf("the file goes on with %s", added)
	}
}

func TestAReleasedResultFallsWithItsTable(t *testing.T) {
	t.Parallel()
	s := withFilesOf(t, firstRelease)
	s.write("problems/shop-demand.csv", strings.Replace(s.read("problems/shop-demand.csv"), "Morning,2", "Morning,9", 1))
	s.run(exitUsage, "11 of these were done", "batch", "problems", "-o", "results.jsonl", "--timeout", "1m")
}

func TestReleasedPartsMerge(t *testing.T) {
	t.Parallel()
	s := withFilesOf(t, firstRelease)
	s.run(exitAnswered, "2 of these were done in an earlier run.\nmerged parts of problems/necklace.yaml: sat, 8 solutions",
		"batch", "parts/necklace", "-o", "counted-parts.jsonl", "--count")
	s.run(exitAnswered, "3 of these were done in an earlier run.\nmerged parts of problems/sum.yaml: sat, objective 8",
		"batch", "parts/sum", "-o", "bounded-parts.jsonl", "--bound", "7")
	s.run(exitAnswered, "sum.yaml: optimal, objective 12", "batch", "parts/sum", "-o", "sum.jsonl")
	s.run(exitAnswered, "pairs.yaml: unsat", "batch", "parts/pairs", "-o", "pairs.jsonl")
	s.run(exitAnswered, "long.yaml: unsat", "batch", "parts/long", "-o", "long.jsonl")
}

func TestSolutionsOfTheSecondReleaseAreValid(t *testing.T) {
	t.Parallel()
	s := withFilesOf(t, secondRelease)
	problems := map[string][2]string{
		"crews": {"crews.yaml", "2 free weekends, weekend gap 3"}, "pick": {"pick.fzn", "objective 321"}, "soft": {"soft.wcnf", "objective 3"},
	}
	for _, path := range testkit.Must(filepath.Glob(secondRelease + "/printed/*")) {
		stem, _, _ := strings.Cut(filepath.Base(path), ".")
		s.run(exitAnswered, "valid, with "+problems[stem][1], "check", "problems/"+problems[stem][0], "printed/"+filepath.Base(path))
	}
}

func TestAReleasedWorkbookKeepsItsDates(t *testing.T) {
	t.Parallel()
	s := withFilesOf(t, secondRelease)
	s.run(exitAnswered, "ok:", "check", "problems/crews.yaml", "printed/crews.xlsx", "--format", "ics", "--team", "A", "-o", "a.ics")
	if calendar := s.read("a.ics"); !strings.Contains(calendar, "DTSTART:20270104T060000") {
		t.Fatalf("the first shift is missing:\n%s", calendar)
	}
}

// wantNothingAdded runs a command whose results are all in a file already.
func (s *sandbox) wantNothingAdded(results, says string, args ...string) {
	s.Helper()
	before := s.read(results)
	s.run(exitAnswered, says, args...)
	if added := strings.TrimPrefix(s.read(results), before); added != "" {
		s.Fatalf("%s goes on with %s", results, added)
	}
}

func TestResultsOfTheSecondReleaseStand(t *testing.T) {
	t.Parallel()
	s := withFilesOf(t, secondRelease)
	s.wantNothingAdded("results.jsonl", "6 of these were done", "batch", "-o", "results.jsonl", "--timeout", "1m",
		"problems/pick.fzn", "problems/soft.wcnf", "problems/shown.cnf", "problems/cover.opb", "problems/crews.yaml", "problems/choice.smt2")
	s.wantNothingAdded("misses.jsonl", "misses.yaml: unsat", "batch", "parts/misses", "-o", "misses.jsonl")
	s.wantNothingAdded("checkpoint.jsonl", "status: unsat", "solve", "problems/too-many.yaml", "--checkpoint", "checkpoint.jsonl", "--solver", "gophersat")
	s.write("stall", "#!/bin/sh\nexit 1\n")
	s.wantNothingAdded("pieces.jsonl", "pairs.yaml: sat, 36 solutions", "batch", "parts/pairs", "-o", "pieces.jsonl", "--count", "--solver", "./stall", "--timeout", "2s", "--recut")
	s.run(exitAnswered, "", "report", "results.jsonl", "misses.jsonl", "pieces.jsonl", "-o", "report.html")
}

func TestPartsOfTheSecondReleaseMerge(t *testing.T) {
	t.Parallel()
	s := withFilesOf(t, secondRelease)
	s.run(exitAnswered, "misses.yaml: unsat", "batch", "parts/misses", "-o", "anew.jsonl")
	s.run(exitAnswered, "pick.fzn: optimal, objective 321", "batch", "parts/pick", "-o", "pick.jsonl")
}
