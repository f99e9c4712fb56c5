package output

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/solve"
)

const eraseLine = "\r\x1b[K"

// isTerminal reports whether a person is watching the file.
func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

// A Meter shows on standard error how a solve is going: a live line, once a
// second has passed and only on a terminal, and each improvement if verbose.
type Meter struct {
	job     Job
	verbose bool
	shared  bool // solutions go to a terminal too
	start   time.Time
	solver  string // that was asked for

	mutex   sync.Mutex
	timer   *time.Timer
	now     solve.Progress
	outlook string
	yielded time.Time
	shown   bool
}

// NewMeter starts a meter, which must be stopped.
func NewMeter(job Job, verbose bool, solver string) *Meter {
	m := &Meter{job: job, solver: solver, verbose: verbose, start: time.Now()}
	if isTerminal(os.Stderr) {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.shared = isTerminal(os.Stdout)
		m.timer = time.AfterFunc(quietFor, m.draw)
	}
	return m
}

// Update records the latest progress.
func (m *Meter) Update(p solve.Progress) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.verbose && p.Objective != nil && (m.now.Objective == nil || *m.now.Objective != *p.Objective) {
		m.erase()
		fmt.Fprintf(os.Stderr, "%.2fs: found %s\n", p.Elapsed.Seconds(), Objective(m.job.Problem, *p.Objective))
	}
	if m.verbose && p.Bound != nil && m.now.Bound != nil && *p.Bound != *m.now.Bound && m.job.Problem.Kind() == "commafree" {
		m.erase()
		fmt.Fprintf(os.Stderr, "%.2fs: proved the bound %d\n", p.Elapsed.Seconds(), *p.Bound)
	}
	m.now = p
}

// ShowOutlook puts on the live line how far the parts of a question have come.
func (m *Meter) ShowOutlook(outlook string) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.outlook = outlook
}

// Tell prints a line if verbose.
func (m *Meter) Tell(news string) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.verbose {
		m.erase()
		fmt.Fprintf(os.Stderr, "%.2fs: %s\n", time.Since(m.start).Seconds(), news)
	}
}

// Yield gets the live line out of the way of a solution.
func (m *Meter) Yield() {
	if m.shared {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.yielded = time.Now()
		m.erase()
	}
}

// Stop removes the live line for good.
func (m *Meter) Stop() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.timer != nil {
		m.timer.Stop()
		m.timer = nil
	}
	m.erase()
}

func (m *Meter) erase() {
	if m.shown {
		m.shown = false
		fmt.Fprint(os.Stderr, eraseLine)
	}
}

func (m *Meter) draw() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.timer == nil {
		return
	}
	m.timer.Reset(redrawInterval)
	if time.Since(m.yielded) < redrawInterval {
		return
	}
	if time.Since(m.start) > adviceAfter && m.solver == sat.Auto && m.now.Solver != "" {
		advise.Do(m.adviseInstalling)
	}
	line := fmt.Sprintf("solving, %.0fs", time.Since(m.start).Seconds())
	if m.now.Objective != nil && m.now.Bound != nil {
		line += fmt.Sprintf(", best %s, bound %s", Objective(m.job.Problem, *m.now.Objective), unscaled(m.now.Bound, m.job.denominator()))
	}
	if m.now.Count > 0 {
		line += fmt.Sprintf(", %d solutions", m.now.Count)
	}
	if m.outlook != "" {
		line += ", " + m.outlook
	} else if m.now.Conflicts > 0 {
		line += fmt.Sprintf(", %d conflicts", m.now.Conflicts)
	}
	m.shown = true
	fmt.Fprint(os.Stderr, eraseLine+line)
}

var advise sync.Once

func (m *Meter) adviseInstalling() {
	if sat.Stronger() == "" {
		m.erase()
		fmt.Fprintln(os.Stderr, "satomata: note: hard problems go several times faster with Kissat or CaDiCaL on PATH; on Debian, apt install cadical")
	}
}

// Statistics describes a run's work in a line.
func Statistics(r solve.Result) string {
	s := r.Stats
	parts := []string{"method " + r.Method}
	if s.Clauses > 0 {
		parts = append(parts, fmt.Sprintf("%d variables, %d clauses, encoded in %.3fs", s.Variables, s.Clauses, s.EncodeTime.Seconds()))
		if s.Conflicts != nil {
			parts = append(parts, fmt.Sprint(*s.Conflicts, " conflicts"))
		}
		if s.Solver != "" {
			parts = append(parts, "by "+s.Solver)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.Counters)) {
		parts = append(parts, fmt.Sprint(s.Counters[name], " ", strings.ReplaceAll(name, "_", " ")))
	}
	return strings.Join(append(parts, fmt.Sprintf("solved in %.3fs", s.SolveTime.Seconds())), ", ")
}
