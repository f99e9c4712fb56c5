// Package kind is the one table of the kinds of problem. Each has a folder beneath this one,
// with its rules, its symmetries, its encoding and decoding, and its methods.
package kind

import (
	"fmt"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/kind/commafree"
	"github.com/satomata/satomata/internal/kind/equation"
	"github.com/satomata/satomata/internal/kind/flatzinc"
	"github.com/satomata/satomata/internal/kind/formula"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/internal/kind/necklace"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// An entry describes the problems of one kind, and returns false for any other.
type entry struct {
	describe func(problem.Problem) (search.Kind, bool)
	// blank is the kind's zero problem.
	blank problem.Problem
}

func entryOf[T any, P interface {
	*T
	problem.Problem
}](describe func(P) search.Kind) entry {
	return entry{blank: P(new(T)), describe: func(p problem.Problem) (search.Kind, bool) {
		if p, ok := p.(P); ok {
			return describe(p), true
		}
		return search.Kind{}, false
	}}
}

var table = []entry{
	entryOf(schedule.Kind), entryOf(necklace.Kind), entryOf(commafree.Kind), entryOf(equation.Kind),
	entryOf(model.Kind), entryOf(flatzinc.Kind), entryOf(formula.Kind),
}

// Of describes a valid problem.
func Of(p problem.Problem) search.Kind {
	for _, e := range table {
		if k, ok := e.describe(p); ok {
			return k
		}
	}
	return search.Kind{
		Encode: func(*compile.Builder) { compile.Refuse("%T is not a kind of problem", p) },
		Decode: func(compile.Layout, cnf.Assignment) (problem.Solution, error) {
			return nil, fmt.Errorf("no decoding for %T", p)
		},
	}
}

// Methods returns the methods of all kinds that can be asked for, each once. If traced is set, only those that can show their steps.
func Methods(traced bool) (names []string) {
	for _, e := range table {
		for _, c := range Of(e.blank).Methods {
			if !search.IsAuto(c.Name) && !slices.Contains(names, c.Name) && (c.Traces || !traced) {
				names = append(names, c.Name)
			}
		}
	}
	return names
}
