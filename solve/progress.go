package solve

import (
	"io"
	"time"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
)

const progressInterval = 100 * time.Millisecond

// progress tells the caller how the run stands. The mutex must be held.
func (r *run) progress(event bool) {
	now := Progress{
		Elapsed: time.Since(r.start), Count: r.listed, Conflicts: max(r.work.Conflicts, 0),
		Objective: r.result.Objective, Bound: r.result.Bound, Solver: r.result.Stats.Solver,
	}
	// Counts are sampled ever more thinly, so the history stays short.
	if n := len(r.result.History); event || n > 0 && now.Count > r.result.History[n-1].Count*3/2 && r.options.listing() {
		r.result.History = append(r.result.History, now)
	}
	if r.options.OnProgress != nil && (event || now.Elapsed-r.reported >= progressInterval) {
		r.reported = now.Elapsed
		r.options.OnProgress(now)
	}
}

func (r *run) addWork(w sat.Work) {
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

// addFormula records an attempt to encode; e is nil if it failed.
func (r *run) addFormula(e *encode.Encoding, took time.Duration) {
	r.update(func(result *Result) {
		s := &result.Stats
		s.EncodeTime += took
		if e != nil && int64(e.Formula.StandIns()) > s.Counters["stand_ins"] {
			if s.Counters == nil {
				s.Counters = map[string]int64{}
			}
			s.Counters["stand_ins"] = int64(e.Formula.StandIns())
		}
		if e != nil && e.Formula.Literals() >= s.Literals {
			s.Variables = e.Formula.Variables()
			s.Clauses = e.Formula.Clauses()
			s.Literals = e.Formula.Literals()
		}
	})
}

func (r *run) addCounters(counters map[string]int64) {
	r.update(func(result *Result) {
		if result.Stats.Counters == nil {
			result.Stats.Counters = map[string]int64{}
		}
		for name, n := range counters {
			result.Stats.Counters[name] += n
		}
	})
}

// trace returns where a method writes its steps, or nil.
func (r *run) trace() io.Writer {
	if r.options.Trace == nil {
		return nil
	}
	return traceWriter{r}
}

// A traceWriter drops what a method writes after Solve has returned.
type traceWriter struct{ run *run }

func (t traceWriter) Write(p []byte) (n int, err error) {
	t.run.update(func(*Result) { n, err = t.run.options.Trace.Write(p) })
	return n, err
}
