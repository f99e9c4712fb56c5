package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/process"
)

const (
	modelLimit = 10 * time.Second
	// overrun is how long a solver may take to print its best and stop. A proof that ends then does not count.
	overrun = 3 * time.Second
)

// A challenge is a model with its data. Its sense is 1 to maximise, -1 to minimise, and 0 for neither.
type challenge struct {
	model, data string
	sense       int
}

// An outcome is what a solver made of a challenge.
type outcome struct {
	closed, answered, unsat bool
	objective               int
	seconds                 float64
}

// rank orders outcomes: closed beats open, and then the better objective wins.
func (o outcome) rank(sense int) []int {
	number := map[bool]int{true: 1}
	return []int{number[o.closed], number[o.answered], sense * o.objective}
}

func (o outcome) String() string {
	switch {
	case o.closed:
		return fmt.Sprintf("%d in %.1f s", o.objective, o.seconds)
	case o.answered:
		return fmt.Sprint(o.objective, " open")
	}
	return "nothing"
}

// readChallenges reads a table whose first columns are the model, the data and the sense.
func readChallenges(table, root string) (all []challenge) {
	for _, line := range slices.Collect(strings.Lines(string(must(os.ReadFile(table)))))[1:] {
		cells := strings.Fields(line)
		sense := map[string]int{"maximize": 1, "minimize": -1}[cells[2]]
		all = append(all, challenge{filepath.Join(root, cells[0]), filepath.Join(root, cells[1]), sense})
	}
	return all
}

func (c challenge) run(solver []string) outcome {
	ctx, cancel := context.WithTimeout(context.Background(), modelLimit+overrun)
	defer cancel()
	args := slices.Concat([]string{"--solver"}, solver, []string{"-f", "--output-mode", "dzn", "--output-objective", c.model, c.data})
	if args = append(args, "--time-limit", fmt.Sprint(modelLimit.Milliseconds())); c.sense != 0 {
		args = append(args, "-a")
	}
	cmd := process.Command(ctx, "minizinc", args...)
	var output tail
	cmd.Stdout = &output
	began := time.Now()
	_ = cmd.Run() // what it printed says how it went
	o := outcome{seconds: time.Since(began).Seconds()}
	for line := range strings.Lines(string(output)) {
		switch line = strings.TrimSpace(line); line {
		case "----------":
			o.answered, o.closed = true, c.sense == 0
		case "==========", "=====UNSATISFIABLE=====":
			o.answered, o.closed, o.unsat = true, true, line != "=========="
		}
		if value, ok := strings.CutPrefix(line, "_objective = "); ok {
			o.objective = must(strconv.Atoi(strings.TrimSuffix(value, ";")))
		}
	}
	o.closed = o.closed && o.seconds <= modelLimit.Seconds()
	return o
}

// contradicts reports a claim of proof that another solver's solution refutes.
func (o outcome) contradicts(other outcome, sense int) bool {
	return o.closed && other.answered && !other.unsat && (o.unsat || sense*other.objective > sense*o.objective)
}

func (b *bench) miniZincSuite() {
	measure(time.Minute, b.ours("minizinc install --dir", b.dir)...)
	var names []string
	var solvers [][]string
	for name := range strings.SplitSeq(b.satSolvers, ",") {
		names, solvers = append(names, "satomata on "+name), append(solvers, []string{filepath.Join(b.dir, "satomata.msc"), "--sat-solver", name})
	}
	ours := len(names)
	for _, peer := range b.peers {
		names, solvers = append(names, filepath.Base(peer)), append(solvers, []string{peer})
	}
	challenges := readChallenges(b.challenges, b.models)
	outcomes := make([][]outcome, len(challenges))
	for i := range outcomes {
		outcomes[i] = make([]outcome, len(solvers))
	}
	inParallel(b.jobs, len(challenges)*len(solvers), func(run int) {
		i, j := run/len(solvers), run%len(solvers)
		outcomes[i][j] = challenges[i].run(solvers[j])
	})

	for i, c := range challenges {
		say("%s: %v", filepath.Base(filepath.Dir(c.model)), strings.ReplaceAll(fmt.Sprintf("%q", outcomes[i]), `" "`, `"; "`))
	}
	for j, name := range names {
		summarise(name, j, challenges, outcomes)
		for peer := ours; j < ours && peer < len(names); peer++ {
			duel(names[peer], j, peer, challenges, outcomes)
		}
	}
}

func summarise(name string, solver int, challenges []challenge, outcomes [][]outcome) {
	var closed, answered, wrong int
	for i, c := range challenges {
		o := outcomes[i][solver]
		closed += o.rank(0)[0]
		answered += o.rank(0)[1]
		if slices.ContainsFunc(outcomes[i], func(other outcome) bool { return o.contradicts(other, c.sense) }) {
			wrong++
		}
	}
	say("%-22s %d of %d closed, %d with an answer, %d contradicted", name, closed, len(challenges), answered, wrong)
}

func duel(name string, solver, peer int, challenges []challenge, outcomes [][]outcome) {
	wins := 0
	var losses []string
	for i, c := range challenges {
		switch slices.Compare(outcomes[i][solver].rank(c.sense), outcomes[i][peer].rank(c.sense)) {
		case 1:
			wins++
		case -1:
			losses = append(losses, filepath.Base(filepath.Dir(c.model)))
		}
	}
	say("  against %s: %d wins, %d losses %v", name, wins, len(losses), losses)
}

// modelSuite solves model files on the embedded solver alone.
func (b *bench) modelSuite() {
	paths, _ := instances(b.classics, ".yaml")
	for _, path := range paths {
		t := measure(modelLimit+overrun, b.ours("solve --solver gophersat --timeout", modelLimit.String(), path)...)
		say("%s: %s, in %.2f s and %d MB", filepath.Base(path), t.status(), t.seconds, t.memory>>20)
	}
}
