// Bench measures Satomata beside its peers in one run, and prints solved counts
// and ratios. Every time is the wall time of a whole process, unless a line says otherwise.
//
//	go run ./internal/bench -schedules DIR -equations DIR -minizinc TABLE [-only SUITE,...]
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

type bench struct {
	schedules, rosters, equations, strings string
	// challenges is a table of MiniZinc problems under the folder models, for our satSolvers and the peers.
	challenges, models, satSolvers string
	peers                          []string
	classics                       string
	jobs                           int
	dir                            string // scratch
	satomata                       string
}

type suite struct {
	name  string
	peers []string // the programs it needs
	input string   // the flag that it needs, if any
	run   func(*bench)
}

var suites = []suite{
	{"compiler", nil, "", (*bench).compiler},
	{"sizes", nil, "", (*bench).sizes},
	{"necklaces", []string{"cc"}, "", (*bench).necklaces},
	{"labelling", []string{"dreadnaut"}, "", (*bench).labelling},
	{"workforce", nil, "schedules", (*bench).workforce},
	{"rosters", nil, "rosters", (*bench).plannersRosters},
	{"schedules", []string{"minizinc", "cadical"}, "schedules", (*bench).scheduleSuite},
	{"equations", []string{"z3", "cvc5"}, "equations", (*bench).equationSuite},
	{"strings", []string{"z3", "cvc5"}, "strings", (*bench).stringSuite},
	{"models", nil, "classics", (*bench).modelSuite},
	{"minizinc", []string{"minizinc"}, "minizinc", (*bench).miniZincSuite},
	{"codes", []string{"cadical"}, "", (*bench).codes},
	{"counts", nil, "", (*bench).counts},
	// Last, since making their files raises the least peak memory that can be seen.
	{"reading", nil, "", (*bench).reading},
	{"formulas", []string{"cadical", "clasp"}, "", (*bench).formulas},
}

func main() {
	var b bench
	var names []string
	for _, s := range suites {
		names = append(names, s.name)
	}
	flag.StringVar(&b.schedules, "schedules", "", "a folder of rotating workforce instances, with answers.tsv if known")
	flag.StringVar(&b.rosters, "rosters", "", "a folder of schedule files in YAML")
	flag.StringVar(&b.equations, "equations", "", "a folder of SMT-LIB files, with answers.tsv if known")
	flag.StringVar(&b.strings, "strings", "", "another such folder, for formulas with Boolean structure and functions")
	flag.StringVar(&b.classics, "classics", "", "a folder of model files")
	flag.StringVar(&b.challenges, "minizinc", "", "a table of MiniZinc problems, whose first columns are model, data and sense")
	flag.StringVar(&b.models, "models", ".", "the folder that the table's paths start from")
	flag.StringVar(&b.satSolvers, "sat-solvers", "gophersat,cadical", "the SAT solvers to run on the MiniZinc problems")
	flag.Func("peer", "the .msc file of a MiniZinc solver to compare with; repeatable", func(path string) error {
		b.peers = append(b.peers, path)
		return nil
	})
	flag.IntVar(&b.jobs, "jobs", 1, "MiniZinc runs, and slow schedule and code peers, to run at once; keep it within the cores")
	only := flag.String("only", strings.Join(names, ","), "the suites to run")
	flag.Parse()

	b.dir = must(os.MkdirTemp("", "satomata-bench-"))
	defer func() { _ = os.RemoveAll(b.dir) }()
	b.satomata = filepath.Join(b.dir, "satomata")
	build := exec.Command("go", "build", "-ldflags=-s -w", "-o", b.satomata, "github.com/satomata/satomata/cmd/satomata")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	build.Stderr = os.Stderr
	must(build.Output())

	for _, s := range suites {
		if !slices.Contains(strings.Split(*only, ","), s.name) {
			continue
		}
		fmt.Printf("\n%s\n", s.name)
		if missing := slices.IndexFunc(s.peers, func(peer string) bool { _, err := exec.LookPath(peer); return err != nil }); missing >= 0 {
			say("skipped: %s is not installed", s.peers[missing])
		} else if s.input != "" && flag.Lookup(s.input).Value.String() == "" {
			say("skipped: give -%s", s.input)
		} else {
			s.run(&b)
		}
	}
}

// must ends the benchmark on an error, since a figure from a broken run is worthless.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func say(format string, args ...any) { fmt.Printf("  "+format+"\n", args...) }
