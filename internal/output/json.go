package output

import (
	"bufio"
	"encoding/json"
	"math/big"
	"time"

	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// RecordVersion is the version of result lines.
const RecordVersion = 1

// A Record is a result line. Its field names are a promise to scripts.
type Record struct {
	Problem   string          `json:"problem"`
	Kind      string          `json:"kind,omitempty"`
	Status    solve.Status    `json:"status"`
	Reason    string          `json:"reason,omitempty"`
	Count     *big.Int        `json:"count"`
	Complete  bool            `json:"complete"`
	Limited   bool            `json:"limited,omitempty"`
	Objective *int            `json:"objective,omitempty"`
	Bound     *int            `json:"bound,omitempty"`
	Method    string          `json:"method,omitempty"`
	Solution  json.RawMessage `json:"solution,omitempty"`
	Stats     Stats           `json:"stats"`
	History   []Moment        `json:"history,omitempty"`
	Version   int             `json:"version"`
}

// Stats are a record's figures. What is not known is left out.
type Stats struct {
	Variables     int     `json:"variables"`
	Clauses       int     `json:"clauses"`
	Literals      int     `json:"literals"`
	Conflicts     *int64  `json:"conflicts,omitempty"`
	Decisions     *int64  `json:"decisions,omitempty"`
	EncodeSeconds float64 `json:"encode_seconds"`
	SolveSeconds  float64 `json:"solve_seconds"`
	PeakMemory    int64   `json:"peak_memory_bytes,omitempty"`
}

// A Moment is a point in a run's history.
type Moment struct {
	Seconds   float64 `json:"seconds"`
	Count     int64   `json:"count,omitempty"`
	Objective *int    `json:"objective,omitempty"`
	Bound     *int    `json:"bound,omitempty"`
}

// NewRecord describes a result, without its solution.
func NewRecord(job Job, r solve.Result) Record {
	record := Record{
		Problem: job.Name, Status: r.Status, Reason: r.Reason, Count: r.Count, Complete: r.Complete, Limited: r.Limited,
		Objective: r.Objective, Bound: r.Bound, Method: r.Method, Version: RecordVersion,
		Stats: Stats{
			Variables: r.Stats.Variables, Clauses: r.Stats.Clauses, Literals: r.Stats.Literals,
			Conflicts: r.Stats.Conflicts, Decisions: r.Stats.Decisions, PeakMemory: r.Stats.SolverMemory,
			EncodeSeconds: seconds(r.Stats.EncodeTime), SolveSeconds: seconds(r.Stats.SolveTime),
		},
	}
	if job.Problem != nil {
		record.Kind = job.Problem.Kind()
	}
	for _, p := range r.History {
		record.History = append(record.History, Moment{seconds(p.Elapsed), p.Count, p.Objective, p.Bound})
	}
	return record
}

// Failure is the result of a problem that could not be run.
func Failure(err error) solve.Result {
	return solve.Result{Status: solve.Error, Reason: err.Error(), Count: new(big.Int)}
}

func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }

// SolutionJSON returns the value of a "solution" field.
func SolutionJSON(s problem.Solution) json.RawMessage { return marshal(s) }

// marshal is for types of our own, which always have a JSON form.
func marshal[T any](value T) []byte {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

// Line returns the record as a line of JSON.
func (r Record) Line() []byte { return append(marshal(r), '\n') }

type jsonStyle struct{}

func (jsonStyle) begin(*bufio.Writer, Job) {}

func (jsonStyle) solution(w *bufio.Writer, _ Job, _ int, s problem.Solution) {
	w.WriteString(`{"solution":`)
	w.Write(SolutionJSON(s))
	w.WriteString("}\n")
}

func (jsonStyle) result(w *bufio.Writer, job Job, r solve.Result) { w.Write(NewRecord(job, r).Line()) }
