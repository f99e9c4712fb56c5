package main

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/satomata/satomata/internal/process"
)

// A trial is one run of a program. One that ran out of time has taken the limit.
type trial struct {
	seconds float64
	memory  int64
	output  string
}

func measure(limit time.Duration, command ...string) trial {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	cmd := process.Command(ctx, command[0], command[1:]...)
	began := time.Now()
	var output tail
	cmd.Stdout = &output
	_ = cmd.Run() // solvers exit with their verdict
	if ctx.Err() != nil {
		return trial{seconds: limit.Seconds()}
	}
	return trial{time.Since(began).Seconds(), process.PeakMemory(cmd.ProcessState), string(output)}
}

// A tail keeps the end of the output, because a child's peak memory is never reported below its parent's.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const kept = 1 << 18
	*t = append(*t, p...)
	if len(*t) > 2*kept {
		*t = slices.Delete(*t, 0, len(*t)-kept)
	}
	return len(p), nil
}

// median repeats a quick command.
func median(repeats int, command ...string) trial {
	trials := make([]trial, repeats)
	for i := range trials {
		trials[i] = measure(10*time.Minute, command...)
	}
	slices.SortFunc(trials, func(a, b trial) int { return cmp.Compare(a.seconds, b.seconds) })
	return trials[repeats/2]
}

// ours completes a command line of the program under test.
func (b *bench) ours(words string, more ...string) []string {
	return slices.Concat([]string{b.satomata}, strings.Fields(words), more)
}

// status returns the verdict of our text output.
func (t trial) status() string {
	_, status, _ := strings.Cut(t.output, "status: ")
	return cmp.Or(strings.TrimSpace(status), "unknown")
}

// verdict finds sat or unsat in the output of any of the programs.
func (t trial) verdict() string {
	for line := range strings.Lines(t.output) {
		word, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(line), "status: "), " ")
		switch strings.TrimSuffix(word, ",") {
		case "sat", "optimal", "----------":
			return "sat"
		case "unsat", "=====UNSATISFIABLE=====":
			return "unsat"
		}
	}
	return ""
}

func (b *bench) write(name, content string) string {
	path := filepath.Join(b.dir, name)
	must(0, os.MkdirAll(filepath.Dir(path), 0o700))
	return must(path, os.WriteFile(path, []byte(content), 0o600))
}

// instances lists the files with one of the endings under a folder, and the known answers by path.
func instances(folder string, endings ...string) (paths []string, answers map[string]string) {
	must(0, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if slices.Contains(endings, filepath.Ext(path)) {
			paths = append(paths, path)
		}
		return err
	}))
	answers = map[string]string{}
	table, _ := os.ReadFile(filepath.Join(folder, "answers.tsv"))
	column := -1
	for line := range strings.Lines(string(table)) {
		if cells := strings.Fields(line); column < 0 {
			column = slices.Index(cells, "answer")
		} else if column < len(cells) {
			answers[filepath.Join(folder, cells[0])] = cells[column]
		}
	}
	return paths, answers
}

// inParallel does n things in order, so many at a time.
func inParallel(jobs, n int, do func(i int)) {
	var group errgroup.Group
	group.SetLimit(jobs)
	for i := range n {
		group.Go(func() error {
			do(i)
			return nil
		})
	}
	must(0, group.Wait())
}

// A contest runs programs over the same instances under one limit.
type contest struct {
	paths   []string
	answers map[string]string
	limit   time.Duration
	first   float64 // the total time of the first entrant
}

func (c *contest) enter(name string, jobs int, command func(path string) []string) {
	trials := make([]trial, len(c.paths))
	inParallel(jobs, len(trials), func(i int) { trials[i] = measure(c.limit, command(c.paths[i])...) })

	var decided, wrong int
	var total, slowest float64
	var memory int64
	for i, t := range trials {
		if verdict, known := t.verdict(), c.answers[c.paths[i]]; verdict != "" {
			decided++
			if (known == "sat" || known == "unsat") && known != verdict {
				wrong++
			}
			slowest = max(slowest, t.seconds)
			memory = max(memory, t.memory)
		}
		total += t.seconds
	}
	c.first = cmp.Or(c.first, total)
	say("%-18s %d of %d decided, %d wrong; total %.2f s (%.1f times the first), mean %.3f s; of those decided, at most %.2f s and %d MB",
		name, decided, len(trials), wrong, total, total/c.first, total/float64(len(trials)), slowest, memory>>20)
}
