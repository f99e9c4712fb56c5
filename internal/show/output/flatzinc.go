package output

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/problem"
)

// valuationJSON is an object of the outputs. An array has a list for each dimension, and a set is the list of its members.
func valuationJSON(p *problem.FlatZinc, values problem.Valuation) json.RawMessage {
	object := []byte{'{'}
	for i, o := range p.Outputs {
		if i > 0 {
			object = append(object, ',')
		}
		object = fmt.Appendf(object, "%s:%s", marshal(o.Name), nestedJSON(fzn.Shown(o, values), o.Indices, o.Denominator))
	}
	return append(object, '}')
}

func nestedJSON(constants []problem.Operand, indices []problem.Interval, denominator int) json.RawMessage {
	if len(indices) == 0 {
		return constantJSON(constants[0], denominator)
	}
	rows := []json.RawMessage{}
	if len(constants) > 0 {
		for row := range slices.Chunk(constants, len(constants)/(indices[0].Max-indices[0].Min+1)) {
			rows = append(rows, nestedJSON(row, indices[1:], denominator))
		}
	}
	return marshal(rows)
}

func constantJSON(o problem.Operand, denominator int) json.RawMessage {
	switch o.Type {
	case problem.FlatBool:
		return marshal(o.Number == 1)
	case problem.FlatSet:
		return marshal(o.Set.Members())
	default:
		return json.RawMessage(decimal.Format(o.Number, denominator))
	}
}

func valuationRow(p *problem.FlatZinc, values problem.Valuation) (heading []string, rows [][]string) {
	var row []string
	for _, o := range p.Outputs {
		for i, constant := range fzn.Shown(o, values) {
			heading = append(heading, o.EntryName(i))
			row = append(row, fzn.SpellShown(p, o, constant))
		}
	}
	return heading, [][]string{row}
}

// WholeSolutionJSON is [SolutionJSON] for another process, which must be able to check all of it.
func WholeSolutionJSON(p problem.Problem, s problem.Solution) json.RawMessage {
	values, ok := s.(problem.Valuation)
	if !ok {
		return SolutionJSON(p, s)
	}
	return nestedJSON(values, []problem.Interval{{Min: 1, Max: len(values)}}, 0)
}
