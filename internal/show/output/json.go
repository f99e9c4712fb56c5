package output

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

const (
	// RecordVersion is the version of result lines.
	RecordVersion = 1
	// PieceVersion is that of the lines for a piece or a cut, which a reader of version 1 would take for a whole part's.
	PieceVersion = 2
)

// A Record is a result line. Its field names are a promise to scripts.
type Record struct {
	Problem         string          `json:"problem"`
	Kind            string          `json:"kind,omitempty"`
	Status          solve.Status    `json:"status"`
	Reason          string          `json:"reason,omitempty"`
	Notes           []string        `json:"notes,omitempty"`
	Count           *big.Int        `json:"count"`
	WeightedCount   string          `json:"weighted_count,omitempty"`
	Complete        bool            `json:"complete"`
	Limited         bool            `json:"limited,omitempty"`
	Objective       *int            `json:"objective,omitempty"`
	Objectives      []int           `json:"objectives,omitempty"`
	Bound           *int            `json:"bound,omitempty"`
	MaxLength       *int            `json:"max_length,omitempty"`
	Method          string          `json:"method,omitempty"`
	Solver          string          `json:"solver,omitempty"`
	Conflict        []string        `json:"conflict,omitempty"`
	ConflictMinimal *bool           `json:"conflict_minimal,omitempty"`
	WorkingOffset   int             `json:"working_offset,omitempty"`
	Solution        json.RawMessage `json:"solution,omitempty"`
	Changes         []Change        `json:"changes,omitzero"`
	Stats           Stats           `json:"stats"`
	History         []Moment        `json:"history,omitempty"`

	// Counted is set if Count is of all solutions, not just of the one asked for.
	Counted bool `json:"counted,omitempty"`
	// Sense is 1 if the objective is maximised, and -1 if it is minimised.
	Sense int `json:"sense,omitempty"`
	// Denominator, if not 0, is what the values of a float objective are over here. A line has them as decimals.
	Denominator int `json:"denominator,omitempty"`
	// The rest is written by batch and compare.
	Configuration string     `json:"configuration,omitempty"`
	Seed          uint64     `json:"seed,omitempty"`
	TimeLimit     float64    `json:"time_limit_seconds,omitempty"`
	Goal          *int       `json:"goal,omitempty"`   // from --bound
	Inputs        []string   `json:"inputs,omitempty"` // the files that were read
	Key           string     `json:"key,omitempty"`    // of their bytes and the options
	BadInput      bool       `json:"bad_input,omitempty"`
	Rival         *Rival     `json:"rival,omitempty"`
	Wrong         bool       `json:"wrong,omitempty"` // the answer was refuted
	Part          *yaml.Part `json:"part,omitempty"`
	Classes       []string   `json:"classes,omitempty"`
	Piece         *Piece     `json:"piece,omitempty"`
	// Pieces holds the further conditions of each piece that this was cut into.
	Pieces [][]Condition `json:"pieces,omitempty"`
	// Outlook is for merged parts that have not all finished.
	Outlook *Outlook `json:"outlook,omitempty"`

	Origin  *Origin `json:"origin,omitempty"`
	Version int     `json:"version"`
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
	// ReadSeconds is a worker's time for reading the problem, which is in neither of the other times.
	ReadSeconds float64 `json:"read_seconds,omitempty"`
	// Counters are particular to the method, and stand beside the other figures.
	Counters map[string]int64 `json:"-"`
}

type commonStats Stats

// MarshalJSON adds the counters to the object.
func (s Stats) MarshalJSON() ([]byte, error) {
	common := marshal(commonStats(s))
	if len(s.Counters) == 0 {
		return common, nil
	}
	return slices.Concat(common[:len(common)-1], []byte(","), marshal(s.Counters)[1:]), nil
}

// UnmarshalJSON takes every other whole number for a counter.
func (s *Stats) UnmarshalJSON(data []byte) error {
	var all, common map[string]json.RawMessage
	if err := errors.Join(json.Unmarshal(data, (*commonStats)(s)), json.Unmarshal(data, &all), json.Unmarshal(marshal(commonStats(*s)), &common)); err != nil {
		return err
	}
	s.Counters = map[string]int64{}
	for name, value := range all {
		if n, err := strconv.ParseInt(string(value), 10, 64); err == nil && common[name] == nil {
			s.Counters[name] = n
		}
	}
	return nil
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
		Problem: job.Name, Notes: job.Notes, Status: r.Status, Reason: r.Reason, Count: r.Count, Complete: r.Complete, Limited: r.Limited,
		Objective: r.Objective, Objectives: r.Objectives, Bound: r.Bound, Method: r.Method, Solver: r.Stats.Solver, Version: RecordVersion,
		Counted: job.Counting || job.Listing, Classes: r.Classes, Origin: newOrigin(), Denominator: job.denominator(),
		Changes: changesIn(job, r.Solution),
		Stats: Stats{
			Variables: r.Stats.Variables, Clauses: r.Stats.Clauses, Literals: r.Stats.Literals,
			Conflicts: r.Stats.Conflicts, Decisions: r.Stats.Decisions, PeakMemory: r.Stats.SolverMemory, Counters: r.Stats.Counters,
			EncodeSeconds: seconds(r.Stats.EncodeTime), SolveSeconds: seconds(r.Stats.SolveTime),
		},
	}
	if r.WeightedCount != nil {
		record.WeightedCount = decimal.Exact(r.WeightedCount)
	}
	if job.Problem != nil {
		record.Kind = job.Problem.Kind()
	}
	if p, ok := job.Problem.(*problem.Equation); ok {
		record.MaxLength = p.MaxLength
	}
	if r.Objective != nil {
		record.Sense = solve.Sense(job.Problem)
	}
	if r.Conflict != nil {
		record.Conflict = r.Conflict.Rules
		record.ConflictMinimal, record.WorkingOffset = &r.Conflict.Minimal, r.Conflict.Offset
	}
	for _, p := range r.History {
		record.History = append(record.History, Moment{seconds(p.Elapsed), p.Count, p.Objective, p.Bound})
	}
	return record
}

func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }

// SolutionJSON returns the value of a "solution" field.
func SolutionJSON(p problem.Problem, s problem.Solution) json.RawMessage {
	switch s := s.(type) {
	case problem.Substitution:
		return substitutionJSON(s)
	case problem.Assignment:
		return assignmentJSON(p.(*problem.Model), s)
	case problem.Valuation:
		return valuationJSON(p.(*problem.FlatZinc), s)
	case problem.Literals:
		if names := p.(*problem.Formula).Names; names != nil {
			return marshal(namedLiterals(names, s))
		}
	}
	return marshal(s)
}

// marshal is for types of our own, which always have a JSON form.
func marshal[T any](value T) []byte {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

// Line returns the record as a line of JSON.
func (r Record) Line() []byte {
	if r.Denominator > 0 {
		return append(marshal(r.inDecimals()), '\n')
	}
	return append(marshal(r), '\n')
}

// ParseRecord reads one result line.
func ParseRecord(line []byte) (record Record, err error) {
	if record, err = unmarshalRecord(line); err != nil || record.Status == "" {
		return record, errors.New("not a result line")
	} else if record.Version > PieceVersion {
		return record, fmt.Errorf("result version %d is newer than this release reads", record.Version)
	}
	record.Count = cmp.Or(record.Count, new(big.Int))
	return record, nil
}

// Seconds returns the time that the run took.
func (r Record) Seconds() float64 { return r.Stats.EncodeSeconds + r.Stats.SolveSeconds }

// Summary says in a line how the problem was answered.
func (r Record) Summary() string {
	return Summary(Job{Counting: r.Counted, recorded: r.Denominator}, r.Result())
}

// Result returns the record's verdict.
func (r Record) Result() solve.Result {
	weighted, _ := new(big.Rat).SetString(r.WeightedCount) // nil if there is none
	return solve.Result{
		Status: r.Status, Reason: r.Reason, Count: r.Count, Complete: r.Complete, Limited: r.Limited, Objective: r.Objective, Objectives: r.Objectives, Bound: r.Bound,
		WeightedCount: weighted,
	}
}

// SolutionPrefix tells a solution line from a result line.
const SolutionPrefix = `{"solution":`

// SolutionLine returns a solution as a line of JSON.
func SolutionLine(solution json.RawMessage) []byte {
	return slices.Concat([]byte(SolutionPrefix), solution, []byte("}\n"))
}

type jsonStyle struct{}

func (jsonStyle) begin(*bufio.Writer, Job) {}

func (jsonStyle) solution(w *bufio.Writer, job Job, _ int, s problem.Solution) {
	if job.Dated != nil {
		w.Write(datedLine(SolutionJSON(job.Problem, s), job.Dated))
		return
	}
	w.Write(SolutionLine(SolutionJSON(job.Problem, s)))
}

func (jsonStyle) result(w *bufio.Writer, job Job, r solve.Result) { w.Write(NewRecord(job, r).Line()) }
