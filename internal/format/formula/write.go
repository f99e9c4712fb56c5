package formula

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/satomata/satomata/problem"
)

// Write returns a file that reads back as a problem with the same solutions and objective. It takes
// what the readers make: an objective beside sums is linear.
func Write(p *problem.Formula) string {
	o := p.Objective
	if len(p.Sums) > 0 || p.Names != nil || o != nil && (o.Maximize || slices.ContainsFunc(o.Weights, func(weight int) bool { return weight < 0 })) {
		return string(appendOPB(nil, p))
	}
	var text []byte
	if p.Shown != nil {
		text = appendClause(append(text, "c p show "...), p.Shown)
	}
	for _, l := range slices.Sorted(maps.Keys(p.LiteralWeights)) {
		weight := "?"
		if p.LiteralWeights[l] != nil {
			weight = p.LiteralWeights[l].RatString()
		}
		text = fmt.Appendf(text, "c p weight %d %s 0\n", l, weight)
	}
	hard := ""
	if o == nil {
		text = fmt.Appendf(text, "p cnf %d %d\n", p.Variables, p.Clauses.Count())
	} else {
		top := 1
		for _, weight := range o.Weights {
			top += weight
		}
		hard = fmt.Sprint(top, " ")
		text = fmt.Appendf(text, "p wcnf %d %d %d\n", p.Variables, p.Clauses.Count()+len(o.Weights), top)
		for i, clause := range o.Soft.All() {
			text = appendClause(fmt.Append(text, o.Weights[i], " "), clause)
		}
	}
	for _, clause := range p.Clauses.All() {
		text = appendClause(append(text, hard...), clause)
	}
	return string(text)
}

func appendClause(text []byte, clause []int32) []byte {
	for _, l := range clause {
		text = append(strconv.AppendInt(text, int64(l), 10), ' ')
	}
	return append(text, "0\n"...)
}

func appendVariable(text []byte, l int32, names []string) []byte {
	text = append(text, ' ')
	if l < 0 {
		text = append(text, '~')
	}
	if names != nil {
		return append(append(text, names[max(l, -l)-1]...), ' ')
	}
	return append(strconv.AppendInt(append(text, 'x'), int64(max(l, -l)), 10), ' ')
}

func appendOPB(text []byte, p *problem.Formula) []byte {
	text = fmt.Appendf(text, "* #variable= %d #constraint= %d\n", p.Variables, len(p.Sums))
	if o := p.Objective; o != nil {
		text = append(text, map[bool]string{false: "min: ", true: "max: "}[o.Maximize]...)
		for i, clause := range o.Soft.All() {
			text = appendVariable(fmt.Append(text, o.Weights[i]), -clause[0], p.Names)
		}
		text = append(text, ";\n"...)
	}
	for _, sum := range p.Sums {
		for i, l := range sum.Literals {
			text = appendVariable(sum.Weights[i].Append(text, 10), l, p.Names)
		}
		if !sum.Equal {
			text = append(text, '>')
		}
		text = fmt.Appendf(text, "= %v ;\n", sum.Bound)
	}
	return text
}
