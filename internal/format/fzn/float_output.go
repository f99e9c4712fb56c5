package fzn

// A scaled float is written as the whole number that stands for it, under an annotation of our own that gives its denominator.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

const (
	denominatorAnnotation = "satomata_denominator"
	// objectiveName is what MiniZinc calls the objective.
	objectiveName = "_objective"
)

func spellDenominator(denominator int) string {
	if denominator == 0 {
		return ""
	}
	return fmt.Sprintf(" :: %s(%d)", denominatorAnnotation, denominator)
}

// SpellShown writes a constant of an output.
func SpellShown(p *problem.FlatZinc, o problem.FlatOutput, constant problem.Operand) string {
	if o.Denominator == 0 {
		return p.Spell(constant)
	}
	return decimal.Format(constant.Number, o.Denominator)
}

func spellShownArray(p *problem.FlatZinc, o problem.FlatOutput, constants []operand) string {
	if o.Denominator == 0 {
		return spellArray(p, constants, ", ")
	}
	entries := make([]string, len(constants))
	for i, constant := range constants {
		entries[i] = SpellShown(p, o, constant)
	}
	return "[" + strings.Join(entries, ", ") + "]"
}

// Denominators returns that of each float that a solution may show.
func Denominators(p *problem.FlatZinc) map[string]int {
	denominators := map[string]int{}
	if o := p.Objective; o != nil {
		denominators[objectiveName] = o.Denominator
	}
	for _, o := range p.Outputs {
		denominators[o.Name] = o.Denominator
	}
	return denominators
}

// ShownFloat reads the value that a solution gives to a float, as the whole number that stands for it.
func ShownFloat(name, written string, denominator, line int) problem.Operand {
	numerator, ok := decimal.Numerator(written, denominator)
	if !ok {
		reader.Fail(line, "%s cannot be %.40s: its values are whole multiples of 1/%d", name, written, denominator)
	}
	return operand{Number: numerator}
}

// floatsOf returns an output of floats as the floats that it stands for.
func (n *naming) floatsOf(o problem.FlatOutput) (floats []operand) {
	for _, x := range o.Operands {
		f := &float{numerator: x, denominator: o.Denominator}
		floats = append(floats, n.scaler.newFloat(f))
	}
	return floats
}

// scaleNamed puts the floats that the output model has named back over one denominator.
func (n *naming) scaleNamed(o *problem.FlatOutput) {
	if !slices.ContainsFunc(o.Operands, isFloat) {
		return
	}
	if slices.ContainsFunc(o.Operands, func(x operand) bool { return !isFloat(x) }) {
		reader.Fail(0, "floats are mixed with other values")
	}
	for _, x := range o.Operands {
		n.covered[n.scaler.floats.all[x.Number].numerator] = true
	}
	n.scaler.scaleOutput(o)
}
