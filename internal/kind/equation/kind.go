// Package equation is the kind equation. It encodes words of bounded length, and lets the solvers beneath it take turns on a formula.
package equation

import (
	"cmp"
	"fmt"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// Kind describes a system of word equations.
func Kind(p *problem.Equation) search.Kind {
	offer := func(name string) search.Candidate {
		return search.Candidate{Name: name, Traces: name == "recompression", Start: func(r *search.Run) (search.Method, error) { return startEquation(r, p, name) }}
	}
	return search.Kind{
		Encodings: []string{"cardinality", "regular"},
		Encode:    func(b *compile.Builder) { encode(b, p) },
		Decode:    func(l compile.Layout, a cnf.Assignment) (problem.Solution, error) { return decode(p, l, a) },
		Methods:   []search.Candidate{offer("auto"), offer(search.SATName), offer("recompression")},
		Rules:     func() search.RuleSet { return rules(p) },
	}
}

func rules(p *problem.Equation) search.RuleSet {
	var a search.Additions[*problem.Equation]
	for i, r := range p.Relations {
		a.Rule(cmp.Or(r.Label, fmt.Sprint("equation ", i+1)), func(q *problem.Equation) { q.Relations = append(q.Relations, r) })
	}
	for i, l := range p.Lengths {
		a.Rule(cmp.Or(l.Label, fmt.Sprint("length constraint ", i+1)), func(q *problem.Equation) { q.Lengths = append(q.Lengths, l) })
	}
	for i, m := range p.Memberships {
		a.Rule(cmp.Or(m.Label, fmt.Sprint("membership ", i+1)), func(q *problem.Equation) { q.Memberships = append(q.Memberships, m) })
	}
	for i, e := range p.Assertions {
		a.Rule(cmp.Or(e.Label, fmt.Sprint("assertion ", i+1)), func(q *problem.Equation) { q.Assertions = append(q.Assertions, e) })
	}
	if p.MaxLength != nil {
		a.Rule(fmt.Sprint("max length ", *p.MaxLength), func(q *problem.Equation) { q.MaxLength = p.MaxLength })
	}
	return a.To(func() *problem.Equation {
		return &problem.Equation{Unknowns: p.Unknowns, Integers: p.Integers, Booleans: p.Booleans, Alphabet: p.Alphabet}
	})
}
