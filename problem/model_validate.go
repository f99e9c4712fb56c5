package problem

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Validate implements [Problem].
func (p *Model) Validate() error {
	return p.validate(&validation{written: map[*Model]int{}, values: map[*Variable]map[string]bool{}})
}

// A validation remembers what it has worked out, and how deep it is among sub-models.
type validation struct {
	// written has, for each model that has passed, the cells that it names with every use written out.
	written map[*Model]int
	values  map[*Variable]map[string]bool
	depth   int
}

func (s *validation) isValue(v *Variable, value string) bool {
	if len(v.Values) <= quickToSearch {
		return slices.Contains(v.Values, value)
	}
	if s.values[v] == nil {
		s.values[v] = setOf(v.Values)
	}
	return s.values[v][value]
}

// writtenOut returns what one use of a valid sub-model costs.
func (s *validation) writtenOut(p *Model) (size int) {
	for _, v := range p.Variables {
		size += v.Size()
	}
	for _, c := range p.Constraints {
		size += len(c.Vars)
		if use, ok := c.Rule.(Use); ok {
			size += s.written[use.Model]
		}
	}
	return size
}

func (p *Model) validate(state *validation) error {
	if err := p.validateVariables(); err != nil {
		return err
	}
	variables := p.catalogue()
	used := 0
	for i, c := range p.Constraints {
		f := field{"constraints"}.item(i)
		if c.Rule == nil {
			return f.fault("the constraint has no rule")
		}
		f = f.at(c.Rule.Keyword())
		if err := variables.validateCells(f, c.Vars); err != nil {
			return err
		}
		if err := c.Rule.validate(ruleContext{f, variables.scope(c.Vars), c.Cyclic, state}); err != nil {
			return err
		}
		if use, ok := c.Rule.(Use); ok {
			used += state.written[use.Model]
			if used > maxWrittenOut {
				return f.errorf("written out, the uses of sub-models name more than %d cells", maxWrittenOut)
			}
		}
	}
	if o := p.Objective; o != nil {
		f := field{map[bool]string{true: "maximize", false: "minimize"}[o.Maximize]}
		if err := variables.validateCells(f, o.Vars); err != nil {
			return err
		}
		c := ruleContext{field: f, scope: variables.scope(o.Vars)}
		if len(o.Count) > 0 && len(o.Coefficients) > 0 {
			return f.fault("a count takes no coefficients")
		} else if len(o.Count) > 0 {
			return cmp.Or(c.knownValues(f, o.Count), p.validateSymmetries(variables))
		} else if err := c.validateSum("coefficients", o.Coefficients); err != nil {
			return err
		}
	}
	return p.validateSymmetries(variables)
}

func (p *Model) validateVariables() error {
	if len(p.Variables) == 0 {
		return field{"variables"}.fault("a model needs at least one variable")
	}
	var names []string
	cells := 0
	for _, v := range p.Variables {
		f := field{"variables", v.Name}
		names = append(names, v.Name)
		switch {
		case strings.ContainsAny(v.Name, "[](),="):
			return f.fault("a name must not hold a bracket, a comma or an equals sign")
		case len(v.Values) < 1 || len(v.Values) > maxValues:
			return f.errorf("there must be from 1 to %d values", maxValues)
		case slices.Contains(v.Values, Wildcard):
			return f.errorf("%s is the wildcard of tables, and cannot be a value", Wildcard)
		case len(v.Shape) > 2 || slices.ContainsFunc(v.Shape, func(n int) bool { return n < 1 || n > maxCells }):
			return f.errorf("a variable has at most two dimensions, each from 1 to %d", maxCells)
		}
		cells += v.Size()
		if cells > maxCells {
			return f.errorf("the model has more than %d cells", maxCells)
		}
		if err := validateNames(f.at("values"), v.Values); err != nil {
			return err
		}
	}
	return validateNames(field{"variables"}, names)
}

func (c catalogue) unknown(f field, name string) error {
	return f.errorf("unknown variable %q%s", name, suggestion(name, slices.Sorted(maps.Keys(c))))
}

func (c catalogue) validateCells(f field, cells []Cell) error {
	if len(cells) == 0 {
		return f.at("vars").fault("names no variable")
	}
	for _, cell := range cells {
		if v := c[cell.Variable]; v == nil {
			return c.unknown(f.at("vars"), cell.Variable)
		} else if cell.Index < 0 || cell.Index >= v.Size() {
			return f.at("vars").errorf("%s has no cell %d", v.Name, cell.Index)
		}
	}
	return nil
}

// A ruleContext is what a rule needs to validate itself.
type ruleContext struct {
	field  field
	scope  scope
	cyclic bool
	state  *validation
}

func (c ruleContext) open() error {
	if c.cyclic {
		return c.field.at("cyclic").fault("applies only to stretch, regex, dfa, and to all_different, count and linear with a window of 2 or more")
	}
	return nil
}

func (c ruleContext) validateWindow(width int) error {
	switch {
	case width == 0:
		return c.open()
	case width < 0 || width > len(c.scope):
		return c.field.at("window").fault("must be from 1 to the number of variables")
	case width*len(c.scope) > maxWrittenOut:
		return c.field.at("window").errorf("written out, the windows name more than %d cells", maxWrittenOut)
	}
	return nil
}

func (c ruleContext) knownValues(f field, values []string) error {
	return validateGroups(f, [][]string{values}, c.scope.values(), "value")
}

// validateSum requires numbers, one for each cell or none, that add up within range.
func (c ruleContext) validateSum(key string, numbers []int) error {
	if len(numbers) > 0 && len(numbers) != len(c.scope) {
		return c.field.at(key).errorf("has %d entries for %d variables", len(numbers), len(c.scope))
	}
	largest := map[*Variable]float64{}
	for _, v := range c.scope.variables() {
		if !v.Numeric() {
			return c.field.errorf("the values of %s are not all whole numbers", v.Name)
		}
		for _, value := range v.Values {
			n, _ := strconv.Atoi(value)
			largest[v] = max(largest[v], 1, math.Abs(float64(n)))
		}
	}
	total := 0.0
	for i, n := range numbers {
		total += math.Abs(float64(n)) * largest[c.scope[i]]
	}
	if total > maxSum {
		return c.field.at(key).fault("the sum could pass 2^53")
	}
	return nil
}
