package problem

import (
	"slices"
)

// Use makes a model a constraint. The constraint's cells stand, in order, for
// the cells of the model's Parameters. It holds if the model's other variables,
// which belong to this use alone, can complete a solution.
type Use struct {
	Name       string
	Model      *Model
	Parameters []string // all the model's variables if empty
}

// Keyword returns "use".
func (Use) Keyword() string { return "use" }

// Cells returns the model's cells that the constraint's cells stand for.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (u Use) Cells() []Cell {
	var cells []Cell
	if len(u.Parameters) == 0 {
		for _, v := range u.Model.Variables {
			cells = append(cells, v.Cells()...)
		}
	}
	variables := u.Model.catalogue()
	for _, name := range u.Parameters {
		cells = append(cells, variables[name].Cells()...)
	}
	return cells
}

func (u Use) validate(c ruleContext) error {
	if u.Model == nil || u.Model.Objective != nil || len(u.Model.UpTo) > 0 {
		return c.field.fault("needs a sub-model, with no objective and no symmetry")
	}
	if c.state.written[u.Model] == 0 {
		c.state.depth++
		if c.state.depth > maxModelDepth {
			return c.field.errorf("sub-models nest more than %d deep, or use themselves", maxModelDepth)
		}
		if err := u.Model.validate(c.state); err != nil {
			return c.field.errorf("in the sub-model %s, %v", u.Name, err)
		}
		c.state.depth--
		c.state.written[u.Model] = c.state.writtenOut(u.Model)
	}
	var names []string
	for _, v := range u.Model.Variables {
		names = append(names, v.Name)
	}
	if err := validateGroups(c.field, [][]string{u.Parameters}, names, "parameter"); err != nil {
		return err
	}
	if n := len(u.Cells()); n != len(c.scope) {
		return c.field.at("vars").errorf("%s takes %d cells, not %d", u.Name, n, len(c.scope))
	}
	return c.open()
}

func (u Use) holds(values []string, _ bool, _ scope) bool {
	variables := u.Model.catalogue()
	a := Assignment{}
	for _, v := range u.Model.Variables {
		a[v.Name] = make([]string, v.Size())
	}
	for i, cell := range u.Cells() {
		if !slices.Contains(variables[cell.Variable].Values, values[i]) {
			return false
		}
		a[cell.Variable][cell.Index] = values[i]
	}
	// Open cells are tried in turn, and each constraint is due when its last open cell has a value.
	var open []Cell
	turn := map[Cell]int{}
	due := [][]Constraint{nil}
	for _, c := range u.Model.Constraints {
		last := 0
		for _, cell := range c.Vars {
			if a[cell.Variable][cell.Index] == "" && turn[cell] == 0 {
				open = append(open, cell)
				due = append(due, nil)
				turn[cell] = len(open)
			}
			last = max(last, turn[cell])
		}
		due[last] = append(due[last], c)
	}
	var complete func(done int) bool
	complete = func(done int) bool {
		if slices.ContainsFunc(due[done], func(c Constraint) bool { return !c.Rule.holds(a.of(c.Vars), c.Cyclic, variables.scope(c.Vars)) }) {
			return false
		}
		return done == len(open) || slices.ContainsFunc(variables[open[done].Variable].Values, func(value string) bool {
			a[open[done].Variable][open[done].Index] = value
			return complete(done + 1)
		})
	}
	return complete(0)
}
