package serve

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/form"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

type solveRequest struct {
	plan
	// Held lists the days that must stay as they are.
	Held []int `json:"held"`
	// IsRepair asks for the nearest roster, and not the best.
	IsRepair bool `json:"isRepair"`
}

// An event is one line of the answer to a solve. Any but the last may be overtaken.
type event struct {
	Days []string `json:"days,omitempty"`
	// Worth is the best roster's value in words, and Bound the best that has not been ruled out.
	Worth    string       `json:"worth,omitempty"`
	Bound    string       `json:"bound,omitempty"`
	Status   solve.Status `json:"status,omitempty"`
	Reason   string       `json:"reason,omitempty"`
	Conflict *conflict    `json:"conflict,omitempty"`
	Fault    *form.Fault  `json:"fault,omitempty"`
}

type conflict struct {
	Rules []statement `json:"rules"`
	// Sum is the arithmetic that shows the conflict, if there is some.
	Sum       string `json:"sum"`
	IsMinimal bool   `json:"isMinimal"`
	Offset    int    `json:"offset"`
}

// serveSolve sends events as they come. The search ends when the browser drops the request.
func serveSolve(w http.ResponseWriter, r *http.Request) {
	var request solveRequest
	if err := decode(r, &request); err != nil {
		refuse(w, err)
		return
	}
	p, err := request.question()
	if err != nil {
		refuse(w, err)
		return
	}
	w.Header().Set("Content-Type", "application/x-ndjson")
	s := &solving{plan: &request.plan, problem: p, tell: func(e event) error {
		return errors.Join(json.NewEncoder(w).Encode(e), http.NewResponseController(w).Flush())
	}}
	if err := cmp.Or(s.tell(event{}), s.run(r.Context())); err != nil {
		_ = s.tell(event{Status: solve.Error, Fault: faultOf(err)}) // if anyone is left to hear it
	}
}

func (r *solveRequest) question() (*problem.Schedule, error) {
	_, p, err := r.compose()
	if err != nil || !r.IsRepair && len(r.Held) == 0 {
		return p, err
	}
	roster, err := r.roster(p)
	if err != nil {
		return nil, err
	}
	if r.IsRepair {
		p = p.Nearest(roster)
	}
	for day, name := range slices.Concat(roster...) {
		if slices.Contains(r.Held, day) {
			p.Fixed = append(p.Fixed, problem.FixedDay{Week: day / p.WeekLength(), Weekday: day % p.WeekLength(), Shifts: []string{name}})
		}
	}
	return p, nil
}

// A solving is one search, and whom it tells.
type solving struct {
	*plan
	problem *problem.Schedule
	tell    func(event) error
}

// run uses the embedded solver, since any other would be handed files.
func (s *solving) run(ctx context.Context) error {
	bound := ""
	result, err := solve.Solve(ctx, s.problem, solve.Options{
		OnImprovement: func(best problem.Solution) error { return s.tellRoster(event{}, best) },
		OnProgress: func(progress solve.Progress) {
			if progress.Bound != nil && bound != s.words(*progress.Bound) {
				bound = s.words(*progress.Bound)
				_ = s.tell(event{Bound: bound}) // the context ends if nobody listens
			}
		},
	})
	verdict := event{Status: result.Status, Reason: result.Reason}
	switch {
	case err != nil:
		return err
	case result.Solution != nil:
		return s.tellRoster(verdict, result.Solution)
	}
	if err := s.tell(verdict); err != nil || result.Status != solve.Unsat {
		return err
	}
	return s.explain(ctx)
}

// explain comes after the verdict has been told, since it may take far longer.
func (s *solving) explain(ctx context.Context) error {
	result, err := solve.Solve(ctx, s.problem, solve.Options{Explain: true})
	if err != nil || result.Conflict == nil {
		return err
	}
	c := &conflict{IsMinimal: result.Conflict.Minimal, Offset: result.Conflict.Offset}
	for _, rule := range result.Conflict.Rules {
		key, words, _ := strings.Cut(rule, ": ")
		c.Rules = append(c.Rules, statement{key, words})
	}
	if last := len(c.Rules) - 1; result.Conflict.Counted {
		c.Sum, c.Rules = result.Conflict.Rules[last], c.Rules[:last]
	}
	return s.tell(event{Conflict: c})
}

func (s *solving) words(value int) string { return output.Objective(s.problem, value) }

func (s *solving) tellRoster(e event, found problem.Solution) (err error) {
	if e.Days, err = s.daysOf(s.problem, found.(problem.Roster)); err != nil {
		// A search for the fewest teams may begin with more than can be drawn.
		if e.Status == "" {
			return nil
		}
		return err
	}
	if value, hasObjective := solve.Value(s.problem, found); hasObjective {
		e.Worth = s.words(value)
	}
	for _, o := range s.problem.Then {
		e.Worth += ", " + output.Measure(o, s.problem.Measure(o, found))
	}
	return s.tell(e)
}
