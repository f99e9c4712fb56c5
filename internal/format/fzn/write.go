package fzn

import (
	"fmt"
	"strings"

	"github.com/satomata/satomata/problem"
)

// Write returns a valid problem as FlatZinc that reads back the same, though
// outputs that are variables of the same name then come before the others.
func Write(p *problem.FlatZinc) string {
	var w strings.Builder
	annotations, taken := map[string]string{}, map[string]bool{}
	for _, o := range p.Outputs {
		annotations[o.Name] = " :: output_var" + spellDenominator(o.Denominator)
	}
	for _, v := range p.Variables {
		taken[v.Name] = true
		fmt.Fprintf(&w, "var %s: %s%s;\n", typeOf(v), v.Name, annotations[v.Name])
	}
	for _, o := range p.Outputs {
		switch {
		case taken[o.Name]:
		case len(o.Indices) == 0:
			fmt.Fprintf(&w, "var %s: %s%s = %s;\n", o.Operands[0].Type, o.Name, annotations[o.Name], p.Spell(o.Operands[0]))
		default:
			declareArray(&w, p, o.Name+" :: output_array(["+spellIndices(o.Indices)+"])"+spellDenominator(o.Denominator), o.Operands)
		}
		taken[o.Name] = true
	}
	shared := shareArrays(&w, p, taken)
	for _, c := range p.Constraints {
		writeConstraint(&w, p, c, shared)
	}
	w.WriteString("solve")
	if o := p.Objective; o != nil {
		w.WriteString(spellDenominator(o.Denominator))
	}
	writeSearch(&w, p)
	switch o := p.Objective; {
	case o == nil:
		w.WriteString(" satisfy;\n")
	case o.Maximize:
		fmt.Fprintf(&w, " maximize %s;\n", p.Spell(o.Value))
	default:
		fmt.Fprintf(&w, " minimize %s;\n", p.Spell(o.Value))
	}
	return w.String()
}

func typeOf(v problem.FlatVariable) string {
	switch {
	case v.Type == problem.FlatBool || v.Unbounded:
		return v.Type.String()
	case v.Type == problem.FlatSet:
		return "set of " + v.Domain.String()
	}
	return v.Domain.String()
}

func spellIndices(indices []problem.Interval) string {
	ranges := make([]string, len(indices))
	for i, r := range indices {
		ranges[i] = fmt.Sprintf("%d..%d", r.Min, r.Max)
	}
	return strings.Join(ranges, ", ")
}

func spellArray(p *problem.FlatZinc, operands []operand, separator string) string {
	entries := make([]string, len(operands))
	for i, o := range operands {
		entries[i] = p.Spell(o)
	}
	return "[" + strings.Join(entries, separator) + "]"
}

func declareArray(w *strings.Builder, p *problem.FlatZinc, name string, operands []operand) {
	entryType, kind := problem.FlatInt, ""
	for _, o := range operands {
		entryType = o.Type
		if o.Variable != 0 {
			kind = "var "
		}
	}
	if strings.Contains(name, "::") {
		kind = "var " // a parameter takes no annotation
	}
	fmt.Fprintf(w, "array [1..%d] of %s%s: %s = %s;\n", len(operands), kind, entryType, name, spellArray(p, operands, ","))
}

// An arrayKey tells an array by where it lies.
type arrayKey struct {
	first  *operand
	length int
}

func keyOf(arg argument) arrayKey {
	if len(arg.Operands) < minSharedArray {
		return arrayKey{}
	}
	return arrayKey{&arg.Operands[0], len(arg.Operands)}
}

// shareArrays declares the long arrays that occur twice, and returns their names.
func shareArrays(w *strings.Builder, p *problem.FlatZinc, taken map[string]bool) map[arrayKey]string {
	names, seen := map[arrayKey]string{}, map[arrayKey]bool{}
	for _, c := range p.Constraints {
		for _, arg := range c.Args {
			key := keyOf(arg)
			if key.length > 0 && seen[key] && names[key] == "" {
				name := fmt.Sprint("shared", len(names))
				for taken[name] {
					name += "_"
				}
				names[key] = name
				declareArray(w, p, name, arg.Operands)
			}
			seen[key] = true
		}
	}
	return names
}

func writeConstraint(w *strings.Builder, p *problem.FlatZinc, c problem.FlatConstraint, shared map[arrayKey]string) {
	args := make([]string, len(c.Args))
	for i, arg := range c.Args {
		switch name := shared[keyOf(arg)]; {
		case name != "":
			args[i] = name
		case arg.Array:
			args[i] = spellArray(p, arg.Operands, ",")
		default:
			args[i] = p.Spell(arg.Operands[0])
		}
	}
	fmt.Fprintf(w, "constraint %s(%s)", c.Name, strings.Join(args, ","))
	if c.Defines > 0 {
		fmt.Fprintf(w, " :: defines_var(%s)", p.Variables[c.Defines-1].Name)
	}
	w.WriteString(";\n")
}
