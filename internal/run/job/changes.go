package job

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/problem"
)

// Changes alter a problem after it is read, which formats without such keys need.
type Changes struct {
	UpTo      []string `json:"up_to,omitempty"`
	Maximize  string   `json:"maximize,omitempty"`
	Minimize  string   `json:"minimize,omitempty"`
	Demand    string   `json:"demand,omitempty"` // a table's path
	MaxLength *int     `json:"max_length,omitempty"`
	Alphabet  string   `json:"alphabet,omitempty"`
	Optimize  []string `json:"optimize,omitempty"`
	MaxSAT    bool     `json:"maxsat,omitempty"`
}

func (c Changes) none() bool { return reflect.ValueOf(c).IsZero() }

// Apply changes a problem that came from no file, and validates the outcome.
func (c Changes) Apply(p problem.Problem) error {
	if schedule, ok := p.(*problem.Schedule); ok {
		if err := (&format.Loader{Demand: c.Demand}).ApplyDemand(schedule); err != nil {
			return err
		}
	}
	if c.none() {
		return p.Validate()
	}
	return c.applyAfterDemand(p)
}

// applyAfterDemand makes the changes that need no file.
func (c Changes) applyAfterDemand(p problem.Problem) error {
	if c.none() {
		return nil
	}
	if c.UpTo != nil {
		if err := setUpTo(p, shorthand.UpTo(c.UpTo)); err != nil {
			return err
		}
	}
	if c.Maximize+c.Minimize != "" || c.Optimize != nil {
		if err := c.setObjectives(p); err != nil {
			return err
		}
	}
	if c.Demand != "" && p.Kind() != "schedule" {
		return fmt.Errorf("--demand applies to schedules, not to the kind %s", p.Kind())
	}
	if c.MaxSAT && p.Kind() != "formula" {
		return fmt.Errorf("--maxsat applies to CNF files, not to the kind %s", p.Kind())
	}
	if c.MaxLength != nil || c.Alphabet != "" {
		equation, ok := p.(*problem.Equation)
		if !ok {
			return fmt.Errorf("--max-length and --alphabet apply to equations, not to a %s problem", p.Kind())
		}
		equation.MaxLength = cmp.Or(c.MaxLength, equation.MaxLength)
		equation.Alphabet = cmp.Or(c.Alphabet, equation.Alphabet)
	}
	return p.Validate()
}

func (c Changes) setObjectives(p problem.Problem) error {
	sense, names := "optimize", c.Optimize
	if c.Maximize != "" {
		sense, names = "maximize", []string{c.Maximize}
	} else if c.Minimize != "" {
		sense, names = "minimize", []string{c.Minimize}
	}
	misuse := errors.New("the objective flags apply to schedules; choose from --maximize free_weekends, --minimize weeks, weekend_gap, surplus or penalty")
	schedule, ok := p.(*problem.Schedule)
	if !ok || len(names) == 0 {
		return misuse
	}
	objectives := make([]problem.ScheduleObjective, len(names))
	for i, name := range names {
		var err error
		if objectives[i], err = shorthand.ScheduleObjective(sense, name); err != nil {
			return misuse
		}
	}
	schedule.Objective, schedule.Then = objectives[0], objectives[1:]
	return nil
}

func setUpTo(p problem.Problem, upTo []problem.Symmetry) error {
	switch p := p.(type) {
	case *problem.CommaFree:
		p.UpTo = upTo
	case *problem.Necklace:
		p.UpTo = upTo
		if !slices.Contains(upTo, problem.Colours) {
			p.Interchangeable = nil
		}
	case *problem.Schedule:
		p.UpTo = upTo
	case *problem.Model:
		p.UpTo = slices.DeleteFunc(p.UpTo, func(s problem.ModelSymmetry) bool { return !slices.Contains(upTo, s.Kind) })
		for _, kind := range upTo {
			if !slices.ContainsFunc(p.UpTo, func(s problem.ModelSymmetry) bool { return s.Kind == kind }) {
				return fmt.Errorf("for a model, --up-to chooses among the symmetries that its file declares, and %s is not one", kind)
			}
		}
	default:
		return fmt.Errorf("--up-to does not apply to an %s", p.Kind())
	}
	return nil
}
