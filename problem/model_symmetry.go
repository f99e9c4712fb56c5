package problem

import (
	"fmt"
	"slices"
)

// The symmetries that only a [Model] takes, beside Rotation and Reflection.
const (
	Values  Symmetry = "values"
	Rows    Symmetry = "rows"
	Columns Symmetry = "columns"
)

// A ModelSymmetry says that solutions count as the same if they differ by one
// kind of change, made to all the Variables together. Rotation, Reflection and
// Rows move the cells of a sequence or the rows of a matrix.
//
// The constraints need not respect it: one solution is listed from each class
// all the same, only more slowly.
type ModelSymmetry struct {
	Kind      Symmetry
	Variables []string
	Values    []string // those that may swap, if Kind is Values
}

func (p *Model) validateSymmetries(variables catalogue) error {
	// An axis, or a value of a variable, moves with one set of variables.
	owners := map[string]string{}
	for i, s := range p.UpTo {
		f := field{"up_to"}.item(i)
		if err := validateUpTo([]Symmetry{s.Kind}, Values, Rotation, Reflection, Rows, Columns); err != nil {
			return err
		}
		if len(s.Variables) == 0 || (s.Kind == Values) != (len(s.Values) > 0) {
			return f.fault("a symmetry names its variables, and values only if it swaps values")
		}
		if err := validateNames(f, s.Variables); err != nil {
			return err
		}
		owner := fmt.Sprintf("%q %q", slices.Sorted(slices.Values(s.Variables)), slices.Sorted(slices.Values(s.Values)))
		for _, name := range s.Variables {
			if variables[name] == nil {
				return variables.unknown(f, name)
			}
			parts, err := s.partsOf(f, variables[name], variables[s.Variables[0]])
			if err != nil {
				return err
			}
			for _, part := range parts {
				if earlier, ok := owners[part]; ok && earlier != owner {
					return f.errorf("%s already moves with other variables or values", part)
				}
				owners[part] = owner
			}
		}
	}
	return nil
}

// partsOf names what the symmetry moves in v, which must be like the first variable.
func (s ModelSymmetry) partsOf(f field, v, first *Variable) ([]string, error) {
	if s.Kind == Values {
		var parts []string
		for _, value := range s.Values {
			parts = append(parts, fmt.Sprintf("the value %s of %s", value, v.Name))
		}
		return parts, validateGroups(f, [][]string{s.Values}, v.Values, "value")
	}
	axis := 0
	if s.Kind == Columns {
		axis = 1
	}
	if axis >= len(v.Shape) || v.Shape[axis] != first.Shape[axis] {
		return nil, f.errorf("%s does not have the shape for %s, or not the same as %s", v.Name, s.Kind, first.Name)
	}
	return []string{fmt.Sprintf("dimension %d of %s", axis+1, v.Name)}, nil
}
