package schedule

// The methods sat and search work day by day.

import (
	"errors"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

func analyse(p *problem.Schedule) (*automata.DFA, ring.Ring, error) {
	dfa, err := Automaton(p)
	if err != nil {
		return nil, ring.Ring{}, err
	}
	symmetries, err := symmetriesOf(p, dfa)
	return dfa, symmetries, err
}

func startSAT(r *search.Run, p *problem.Schedule) (search.Lister, error) {
	if len(p.UpTo) == 0 {
		return search.SAT{Run: r, Problem: p}, nil
	}
	_, symmetries, err := analyse(p)
	if err == nil && r.Options.Symmetry == "sbdd" && p.NoWrap && symmetries.Step < symmetries.Length {
		err = errors.New("symmetry sbdd does not apply: with wrap false, a rotation of a solution need not be one; choose from auto, static")
	}
	return search.SAT{Run: r, Problem: p}, err
}

// isQuickToSearch reports a whole listing of a short cycle, or options that only search takes.
func isQuickToSearch(p *problem.Schedule, o search.Options) bool {
	return o.Probing != "" || listsAll(o) && p.Objective == "" && p.Weeks*p.Stagger() <= maxSearchedDays
}

// isUnshared is false if other processes wait for parts, which only a formula has.
func isUnshared(o search.Options) bool { return o.Delegate == nil }

func listsAll(o search.Options) bool { return (o.All || o.Count) && o.Limit == 0 }

func startSearch(r *search.Run, p *problem.Schedule) (search.Lister, error) {
	if !isPlain(p) || p.Objective == problem.FewestChanges || len(r.Asked.(*problem.Schedule).Then) > 0 {
		return nil, errors.New("method search takes only demand, blocks, sequences, daily rest and one objective; choose from auto, flow, anneal, lazy, sat")
	}
	dfa, symmetries, err := analyse(p)
	quota := make([][]problem.Range, p.Stagger())
	for weekday := range quota {
		for symbol := range p.Names() {
			quota[weekday] = append(quota[weekday], Demand(p, symbol, weekday))
		}
	}
	return search.Ring{
		Run: r, Names: p.Names(),
		Search:   ring.Search{Ring: symmetries, Rules: dfa, Cyclic: !p.NoWrap, Quota: quota},
		Solution: func(days []string) problem.Solution { return p.Unroll(days) },
	}, err
}
