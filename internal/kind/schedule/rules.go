package schedule

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

// MaxWeeks is the longest roster that is ever written out.
const MaxWeeks = 1_000_000

// WeeksRange returns limits on the fewest weeks of a roster. Between two days
// that demand needs, a shortest roster never comes to the same node twice.
func WeeksRange(p *problem.Schedule) problem.Range {
	r, needed := problem.Range{Min: 1}, 0
	for weekday := range p.WeekLength() {
		teams := 0
		for _, shift := range p.Shifts {
			teams += shift.Demand[weekday].Min
		}
		r.Min, needed = max(r.Min, teams), needed+teams
	}
	r.Max = r.Min // if the rules are too large, no method will start
	if d, err := Automaton(p); err == nil {
		r.Max = (needed + 1) * (d.States() + 1)
	}
	return r
}

// Automaton returns one minimal automaton for all block and sequence rules,
// over the symbols of p.Names(). If the rules wrap, it is for cyclic use.
func Automaton(p *problem.Schedule) (*automata.DFA, error) {
	off := len(p.Shifts)
	days := p.Weeks * p.WeekLength()
	if p.Objective == problem.FewestWeeks {
		days = problem.Unbounded - 1
	}
	var each []automata.Run
	for s, shift := range p.Shifts {
		each = append(each, dfa.Run([]int{s}, shift.Block, days))
	}
	each = append(each, dfa.Run([]int{off}, p.OffBlock, days))
	shifts, err := automata.Stretch(off+1, each)
	if err != nil {
		return nil, err
	}
	work, err := automata.Stretch(off+1, []automata.Run{dfa.Run(perm.Identity(off), p.WorkBlock, days)})
	if err != nil {
		return nil, err
	}
	forbid, err := automata.Forbid(off+1, dfa.Symbols(p.Forbid, p.Names()))
	if err != nil {
		return nil, err
	}
	all, err := automata.Product(shifts, work)
	if err != nil {
		return nil, err
	}
	if all, err = automata.Product(all, forbid); err != nil {
		return nil, err
	}
	if p.NoWrap {
		return all.Minimize(), nil
	}
	// Each factor of a valid cycle extends to a valid open sequence, by going
	// on round the cycle to where a block ends.
	return all.Factors()
}

// Demand returns how many teams may hold a symbol on a weekday. For the day
// off, that is what the shifts leave over.
func Demand(p *problem.Schedule, symbol, weekday int) problem.Range {
	if symbol < len(p.Shifts) {
		return p.Shifts[symbol].Demand[weekday]
	}
	left := problem.Range{Min: p.Weeks, Max: p.Weeks}
	for _, shift := range p.Shifts {
		left.Min = max(0, left.Min-shift.Demand[weekday].Max)
		left.Max -= shift.Demand[weekday].Min
	}
	return left
}
