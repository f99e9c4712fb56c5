// Package necklace is the kind necklace. It turns a problem into an automaton and a ring. Package ring lists and counts those.
package necklace

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// Kind describes a necklace problem.
func Kind(p *problem.Necklace) search.Kind {
	return search.Kind{
		Encodings: []string{"cardinality", "regular"},
		Encode:    func(b *compile.Builder) { encoder{b}.encode(p) },
		Decode:    func(l compile.Layout, a cnf.Assignment) (problem.Solution, error) { return decode(p, l, a) },
		Methods: []search.Candidate{
			{Name: "formula", Suits: func(o search.Options) bool { return o.Probing == "" }, Start: func(r *search.Run) (search.Method, error) { return startFormula(r, p) }},
			{Name: "search", Probes: true, Start: func(r *search.Run) (search.Method, error) { return startSearch(r, p) }},
			search.SATCandidate,
		},
		Oracle: func(compile.Layout) (*oracle.Oracle, error) {
			n, err := newRules(p)
			if err != nil {
				return nil, err
			}
			return ring.NewOracle(n.Same), nil
		},
	}
}
