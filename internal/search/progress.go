package search

import (
	"io"
	"time"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/engine/sat"
)

// progress tells the caller how the run stands. The mutex must be held.
func (r *Run) progress(event bool) {
	now := Progress{
		Elapsed: time.Since(r.start), Count: r.listed, Conflicts: max(r.work.Conflicts, 0),
		Objective: r.result.Objective, Bound: r.result.Bound, Solver: r.result.Stats.Solver,
	}
	// Counts are sampled ever more thinly, so the history stays short.
	if n := len(r.result.History); event || n > 0 && now.Count > r.result.History[n-1].Count*3/2 && r.Options.Listing() {
		r.result.History = append(r.result.History, now)
	}
	if r.Options.OnProgress != nil && (event || now.Elapsed-r.reported >= progressInterval) {
		r.reported = now.Elapsed
		r.Options.OnProgress(now)
	}
}

func (r *Run) addWork(w sat.Work) {
	// A total is unknown once any part of it is.
	add := func(total *int64, part int64) {
		if *total < 0 || part < 0 {
			*total = -1
		} else {
			*total += part
		}
	}
	r.update(func(result *Result) {
		result.Stats.addSolver(w.Solver)
		add(&r.work.Conflicts, w.Conflicts)
		add(&r.work.Decisions, w.Decisions)
		r.work.PeakMemory = max(r.work.PeakMemory, w.PeakMemory)
		r.progress(false)
	})
}

// Compiling records the time that some encoding takes, and the size of its formula.
func (r *Run) Compiling(build func() (*compile.Encoding, error)) (e *compile.Encoding, err error) {
	if r.Preparing(func() { e, err = build() }); err == nil {
		r.update(func(result *Result) { result.Stats.addFormula(e.Formula) })
	}
	return e, err
}

// Preparing records the time of some work as that of encoding.
func (r *Run) Preparing(work func()) {
	began := time.Now()
	work()
	r.update(func(result *Result) { result.Stats.EncodeTime += time.Since(began) })
}

func (s *Stats) addFormula(f *cnf.Formula) {
	const standIns = "stand_ins"
	if more := int64(f.StandIns()) - s.Counters[standIns]; more > 0 {
		s.add(standIns, more)
	}
	if f.Literals() >= s.Literals {
		s.Variables, s.Clauses, s.Literals = f.Variables(), f.Clauses(), f.Literals()
	}
}

func (s *Stats) add(counter string, n int64) {
	if s.Counters == nil {
		s.Counters = map[string]int64{}
	}
	s.Counters[counter] += n
}

// Credit names the method that has answered, in place of the one that was started.
func (r *Run) Credit(method string) { r.update(func(result *Result) { result.Method = method }) }

// Qualify says what the search was confined to, or by what argument it ended.
func (r *Run) Qualify(reason string) { r.update(func(result *Result) { result.Reason = reason }) }

// AddCounters adds to a method's own figures.
func (r *Run) AddCounters(counters map[string]int64) {
	r.update(func(result *Result) {
		for name, n := range counters {
			result.Stats.add(name, n)
		}
	})
}

// Trace returns where a method writes its steps, or nil.
func (r *Run) Trace() io.Writer {
	if r.Options.Trace == nil {
		return nil
	}
	return traceWriter{r}
}

// A traceWriter drops what a method writes after Solve has returned.
type traceWriter struct{ run *Run }

func (t traceWriter) Write(p []byte) (n int, err error) {
	t.run.update(func(*Result) { n, err = t.run.Options.Trace.Write(p) })
	return n, err
}
