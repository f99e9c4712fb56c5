package problem

import (
	"fmt"
	"maps"
	"slices"

	"github.com/satomata/satomata/internal/decimal"
)

// FlatShown is what a solution to [FlatZinc] shows: for each output, its constants in order.
// It can be checked only once the other variables have been found, by solving [FlatZinc.Showing].
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
type FlatShown map[string][]Operand

func (FlatShown) solution() {}

// objectiveName is what MiniZinc calls the objective when it is asked to print it.
const objectiveName = "_objective"

// Showing returns the problem whose solutions are those of p that show just this.
// The error says how it fails to fit the outputs and their domains.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (p *FlatZinc) Showing(shown FlatShown) (*FlatZinc, error) {
	var given []FlatConstraint
	left := maps.Clone(shown)
	outputs := p.Outputs
	if _, stated := shown[objectiveName]; stated && p.Objective != nil {
		outputs = append(slices.Clip(outputs), FlatOutput{Name: objectiveName, Operands: []Operand{p.Objective.Value}, Denominator: p.Objective.Denominator})
	}
	for _, o := range outputs {
		values, ok := shown[o.Name]
		if delete(left, o.Name); !ok || len(values) != len(o.Operands) {
			return nil, fmt.Errorf("variables: %s has %d values, not %d", o.Name, len(values), len(o.Operands))
		}
		for i, x := range o.Operands {
			if !p.canShow(x, values[i]) {
				return nil, fmt.Errorf("variables: %s is %s, which is not one of its values", o.EntryName(i), p.spellOver(values[i], o.Denominator))
			}
			name := [...]string{"int_eq", "bool_eq", "set_eq"}[x.Type]
			given = append(given, FlatConstraint{Name: name, Args: []Argument{{Operands: []Operand{x}}, {Operands: values[i : i+1]}}})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(left)) {
		return nil, fmt.Errorf("variables: there is no output %s", name)
	}
	return &FlatZinc{Variables: p.Variables, Constraints: append(given, p.Constraints...), Outputs: p.Outputs, Objective: p.Objective}, nil
}

func (p *FlatZinc) spellOver(value Operand, denominator int) string {
	if value.Type != FlatInt || value.Variable != 0 {
		return p.Spell(value)
	}
	return decimal.Format(value.Number, denominator)
}

func (p *FlatZinc) canShow(x, value Operand) bool {
	if x.Variable > 0 {
		return p.Variables[x.Variable-1].Takes(value)
	}
	return value.Type == x.Type && value.Number == x.Number && (x.Set == nil || value.Set != nil && slices.Equal(*x.Set, *value.Set))
}

// EntryName names one of an output's operands as MiniZinc does: x, or m[1,2].
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (o FlatOutput) EntryName(place int) string {
	if len(o.Indices) == 0 {
		return o.Name
	}
	indices := ""
	for _, r := range slices.Backward(o.Indices) {
		size := r.Max - r.Min + 1
		indices, place = fmt.Sprint(",", r.Min+place%size, indices), place/size
	}
	return o.Name + "[" + indices[1:] + "]"
}
