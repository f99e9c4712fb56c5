package fzn

// The annotations of the solve item say how to search. They are advice, so one that is not understood changes no answer.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// searches reads those annotations again, from where they began. Variables that only an unknown one names are decided last.
func (p *parser) searches(from scanner) {
	end := p.scanner
	var others []operand
	for p.scanner = from; len(p.rest) > len(end.rest); {
		switch name := p.next(); name {
		case "int_search", "bool_search", "set_search":
			_ = reader.Attempt(p.search)
		case "warm_start":
			_ = reader.Attempt(p.warmStart)
		default:
			if len(others) < reader.MaxValues {
				others = append(others, p.names[name].Operands...)
			}
		}
	}
	p.scanner = end
	p.decide(others, problem.FlatDecision{})
}

func (p *parser) search() {
	p.expect("(")
	variables := p.argument()
	p.expect(",")
	pick := p.name()
	p.expect(",")
	try := p.name()
	p.decide(variables.Operands, problem.FlatDecision{High: try == "indomain_max" || try == "indomain_reverse_split", Pick: pick, Try: try})
}

func (p *parser) decide(variables []operand, like problem.FlatDecision) {
	all := &p.problem.Decisions
	if len(*all) > 0 {
		like.Search = (*all)[len(*all)-1].Search + 1
	}
	for _, o := range variables {
		if like.Variable = o.Variable; o.Variable > 0 && len(*all) < reader.MaxValues {
			*all = append(*all, like)
		}
	}
}

func (p *parser) warmStart() {
	p.expect("(")
	variables := p.argument().Operands
	p.expect(",")
	values := p.argument().Operands
	for i, o := range variables[:min(len(variables), len(values))] {
		if o.Variable > 0 && values[i].Variable == 0 && values[i].Type == o.Type && len(p.problem.Start) < reader.MaxValues {
			p.problem.Start = append(p.problem.Start, problem.FlatSetting{Variable: o.Variable, Value: values[i]})
		}
	}
}

// writeSearch writes a search for each run of decisions that are alike, and the values to start from.
func writeSearch(w *strings.Builder, p *problem.FlatZinc) {
	var searches []string
	for rest := p.Decisions; len(rest) > 0; {
		first := rest[0]
		t := p.Variables[first.Variable-1].Type
		length := slices.IndexFunc(rest, func(d problem.FlatDecision) bool {
			isOtherType := p.Variables[d.Variable-1].Type != t
			d.Variable = first.Variable
			return d != first || isOtherType
		})
		if length < 0 {
			length = len(rest)
		}
		var run []operand
		for _, d := range rest[:length] {
			run = append(run, operand{Variable: d.Variable})
		}
		rest = rest[length:]
		kind, _, _ := strings.Cut(t.String(), " ")
		try := cmp.Or(first.Try, map[bool]string{false: "indomain_min", true: "indomain_max"}[first.High])
		searches = append(searches, fmt.Sprintf("%s_search(%s,%s,%s,complete)", kind, spellArray(p, run, ","), cmp.Or(first.Pick, "input_order"), try))
	}
	if len(searches) > 0 {
		fmt.Fprintf(w, " :: seq_search([%s])", strings.Join(searches, ","))
	}
	for _, s := range p.Start {
		fmt.Fprintf(w, " :: warm_start([%s],[%s])", p.Variables[s.Variable-1].Name, p.Spell(s.Value))
	}
}
