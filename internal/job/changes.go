package job

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/text"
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
}

// Load reads a problem file or a part file, and applies the changes.
func (c Changes) Load(path string) (problem.Problem, *format.Part, error) {
	p, part, err := format.LoadPart(path)
	if err != nil {
		return nil, nil, err
	}
	if part != nil && !reflect.ValueOf(c).IsZero() {
		return nil, nil, errors.New("a part cannot be changed; give these flags to split instead")
	}
	return p, part, c.Apply(p)
}

// Inputs returns the files that loading some problem files reads.
func (c Changes) Inputs(paths ...string) []string {
	inputs := append(slices.Clone(paths), c.Demand)
	for _, path := range paths {
		inputs = append(inputs, format.DemandFile(path))
	}
	return slices.DeleteFunc(inputs, func(path string) bool { return path == "" })
}

// Protect returns an error if writing any of the outputs would overwrite an input.
func (c Changes) Protect(paths []string, outputs ...string) error {
	for _, path := range outputs {
		if _, err := os.Stat(path); err != nil {
			continue
		}
		if err := text.RefuseOverwrite(path, c.Inputs(paths...)...); err != nil {
			return err
		}
	}
	return nil
}

// Apply changes a problem, and validates the outcome.
func (c Changes) Apply(p problem.Problem) error {
	if c.UpTo != nil {
		if err := setUpTo(p, format.UpTo(c.UpTo)); err != nil {
			return err
		}
	}
	if c.Maximize+c.Minimize != "" {
		schedule, ok := p.(*problem.Schedule)
		if ok {
			schedule.Objective = format.ScheduleObjective("maximize", c.Maximize) + format.ScheduleObjective("minimize", c.Minimize)
		}
		if !ok || schedule.Objective == "" {
			return errors.New("the objective flags apply to schedules; choose from --maximize free_weekends, --minimize weeks")
		}
	}
	if schedule, ok := p.(*problem.Schedule); c.Demand != "" && !ok {
		return fmt.Errorf("--demand applies to schedules, not to the kind %s", p.Kind())
	} else if c.Demand != "" {
		if err := format.SetDemand(schedule, c.Demand, schedule.WeekLength()); err != nil {
			return err
		}
	}
	if c.MaxLength != nil || c.Alphabet != "" {
		equation, ok := p.(*problem.Equation)
		if !ok {
			return fmt.Errorf("--max-length and --alphabet apply to equations, not to a %s problem", p.Kind())
		}
		equation.MaxLength, equation.Alphabet = cmp.Or(c.MaxLength, equation.MaxLength), cmp.Or(c.Alphabet, equation.Alphabet)
	}
	return p.Validate()
}

func setUpTo(p problem.Problem, upTo []problem.Symmetry) error {
	switch p := p.(type) {
	case *problem.CommaFree:
		p.UpTo = upTo
	case *problem.Necklace:
		if p.UpTo = upTo; !slices.Contains(upTo, problem.Colours) {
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
