package schedule

import (
	"cmp"
	"slices"
	"time"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

// maxWeeks is the longest roster that is ever written out.
const maxWeeks = 1_000_000

const wholeDay = 24 * time.Hour

// Automaton returns one minimal automaton for the rules that do not know the weekday: blocks, sequences, overlaps
// and daily rest. It is over the symbols of p.Names(). If the rules wrap, it is for cyclic use.
func Automaton(p *problem.Schedule) (*automata.DFA, error) {
	off := len(p.Shifts)
	days := p.Weeks * p.Stagger()
	if p.Objective == problem.FewestWeeks {
		days = problem.Unbounded - 1
	}
	var each []automata.Run
	for s, shift := range p.Shifts {
		each = append(each, dfa.Run([]int{s}, shift.Block, days))
	}
	each = append(each, dfa.Run([]int{off}, p.OffBlock, days))
	c := dfa.Combiner{Symbols: off + 1}
	shifts := c.Keep(automata.Stretch(off+1, each))
	work := c.Keep(automata.Stretch(off+1, []automata.Run{dfa.Run(perm.Identity(off), p.WorkBlock, days)}))
	all := c.Keep(automata.Product(c.Keep(automata.Product(shifts, work)), c.Keep(sequences(p, overlapsOf(p)))))
	if c.Err != nil {
		return nil, c.Err
	}
	if p.NoWrap {
		return all.Minimize(), nil
	}
	// Each factor of a valid cycle extends to a valid open sequence, by going
	// on round the cycle to where a block ends.
	return all.Factors()
}

// sequences returns the automaton for the forbidden sequences, some overlaps and the daily rest.
func sequences(p *problem.Schedule, overlaps []overlap) (*automata.DFA, error) {
	c := dfa.Combiner{Symbols: len(p.Shifts) + 1}
	all := c.Keep(automata.Forbid(c.Symbols, dfa.Symbols(p.Forbid, p.Names())))
	for _, pattern := range barredPatterns(p) {
		all = c.Keep(automata.Product(all, c.Keep(avoiding(p, pattern)))).Minimize()
	}
	if len(overlaps) > 0 {
		all = c.Keep(automata.Product(all, c.Keep(keepingApart(c.Symbols, overlaps)))).Minimize()
	}
	if p.DailyRest > 0 {
		all = c.Keep(automata.Product(all, c.Keep(resting(p)))).Minimize()
	}
	return all, c.Err
}

func always[S any](S) bool { return true }

func avoiding(p *problem.Schedule, pattern [][]string) (*automata.DFA, error) {
	s := sequenceOf(p, problem.Sequence{Days: pattern})
	return automata.Build(len(s.Fits), 0, func(matched uint64, symbol int) (uint64, bool) {
		next, occurs := s.read(matched, symbol)
		return next, !occurs
	}, always)
}

// resting keeps how long after the day's start the next shift may begin.
func resting(p *problem.Schedule) (*automata.DFA, error) {
	return automata.Build(len(p.Shifts)+1, 0, func(earliest time.Duration, symbol int) (time.Duration, bool) {
		if symbol == len(p.Shifts) {
			return max(0, earliest-wholeDay), true
		}
		t := p.Shifts[symbol].Time
		return max(0, t.Start+t.Length+p.DailyRest-wholeDay), t.Start >= earliest
	}, always)
}

// Demand returns how many teams may hold a symbol in a column: at the places of the cycle that
// lie a multiple of the offset beyond it, which are worked on the same days. With an offset, a column
// meets several weekdays. For the day off, it is what the shifts leave over. The range may be empty.
func Demand(p *problem.Schedule, symbol, column int) problem.Range {
	if symbol < len(p.Shifts) {
		stride := strideOf(p)
		all := problem.Range{Max: problem.Unbounded}
		for weekday := column % stride; weekday < p.WeekLength(); weekday += stride {
			demand := p.Shifts[symbol].Demand[weekday]
			all = problem.Range{Min: max(all.Min, demand.Min), Max: min(all.Max, demand.Max)}
		}
		return all
	}
	left := problem.Range{Min: p.Weeks, Max: p.Weeks}
	for s := range p.Shifts {
		demand := Demand(p, s, column)
		left.Min = max(0, left.Min-demand.Max)
		left.Max -= demand.Min
	}
	return left
}

// strideOf returns how far apart the places of the cycle are at which some team's week begins.
func strideOf(p *problem.Schedule) int { return arith.GCD(p.Stagger(), p.WeekLength()) }

// rosterOf returns the roster of a cycle of symbols.
func rosterOf[T int | uint8](p *problem.Schedule, cycle []T) problem.Roster {
	names, days := p.Names(), make([]string, len(cycle))
	for i, symbol := range cycle {
		days[i] = names[symbol]
	}
	return p.Unroll(days)
}

// symbolOf returns -1 for a name that is none of the schedule's.
func symbolOf(p *problem.Schedule, name string) int {
	if name == cmp.Or(p.OffName, "-") {
		return len(p.Shifts)
	}
	return slices.IndexFunc(p.Shifts, func(s problem.Shift) bool { return s.Name == name })
}

func symbolsOf(p *problem.Schedule, roster problem.Roster) (symbols []int) {
	for _, name := range slices.Concat(roster...) {
		symbols = append(symbols, symbolOf(p, name))
	}
	return symbols
}

// cycleOf returns that of a valid roster for so many teams.
func cycleOf(p *problem.Schedule, roster problem.Roster, teams int) []uint8 {
	days := make([]uint8, teams*p.Stagger())
	for i := range days {
		days[i] = uint8(symbolOf(p, roster[i/p.WeekLength()][i%p.WeekLength()]))
	}
	return days
}
