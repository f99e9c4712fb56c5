package schedule

// Two stretches of a cycle that begin in one column, and end in one, can change places without touching the
// demand. If the machine is in the same state at both beginnings, and at both ends, its rules and counts are
// kept too. So they are if the states differ but soon agree again, which makes new blocks.
// The order of the days is thus free to serve the rest: windows, fixed days,
// the gap between free weekends, and fairness.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// An arrangement is a cycle with the state before each of its days.
type arrangement struct {
	*judge
	machine *machine
	states  []int32
	random  *rand.Rand
	// reach is the most weeks between two days that change places.
	reach int
	// spareDays and spareStates hold a stretch as a transposition would make it, or as it was before.
	spareDays   []uint8
	spareStates []int32
}

// arrange returns a roster with the same demand and no worse counts, in an order that breaks as few rules as it finds, and then is as fair.
// The roster, for so many teams, must keep the rules of the machine.
func arrange(ctx context.Context, n *plan, roster problem.Roster, teams int, seed uint64, allowed effort.Amount) problem.Roster {
	days := cycleOf(n.Schedule, roster, teams)
	a := &arrangement{judge: newJudge(n, days), machine: newMachine(n, graphDetail{}), random: rand.New(rand.NewPCG(seed, 3))}
	if teams < 2 || !a.trace() {
		return roster
	}
	a.reach = min(teams, max(leastReach, gapsInReach*a.longest))
	a.tryWhole(a.retour)
	if len(n.Fixed) > 0 && !n.NoWrap {
		a.tryWhole(a.turnToFixed)
	}
	a.search(ctx, allowed)
	return rosterOf(n.Schedule, a.days)
}

// trace finds the states, and reports whether the cycle comes back to its first.
func (a *arrangement) trace() bool {
	m := a.machine
	a.states = make([]int32, len(a.days))
	state := int32(0)
	// The machine looks back on at most two weeks, or on a block.
	for range 4 + 2*m.week/len(a.days) {
		for i, symbol := range a.days {
			a.states[i] = state
			if state = m.read(state, int(symbol)).to; state == automata.Dead {
				return false
			}
		}
		if a.NoWrap || state == a.states[0] {
			return true
		}
	}
	return false
}

// tryWhole keeps a change of the whole cycle unless it is for the worse.
func (a *arrangement) tryWhole(change func()) {
	days, states, before := slices.Clone(a.days), slices.Clone(a.states), a.cost(0, len(a.days))
	if change(); before.less(a.cost(0, len(a.days))) {
		copy(a.days, days)
		a.states = states
	}
}

// retour walks the same days again, and at each state takes the symbol that has fallen furthest behind its share.
// That spreads every kind of day at once. What is left when the walk is stuck is spliced in, as by Hierholzer.
func (a *arrangement) retour() {
	if a.NoWrap {
		return
	}
	type way struct {
		symbol      uint8
		to          int32
		left, total float64
		phase       float64
	}
	ways := make([][]way, slices.Max(a.states)+1)
	for i, symbol := range a.days {
		from := a.states[i]
		at := slices.IndexFunc(ways[from], func(w way) bool { return w.symbol == symbol })
		if at < 0 {
			at = len(ways[from])
			ways[from] = append(ways[from], way{symbol: symbol, to: a.states[(i+1)%len(a.days)], phase: a.random.Float64()})
		}
		ways[from][at].left++
		ways[from][at].total++
	}
	type visit struct {
		state  int32
		symbol uint8 // that led here
	}
	end := len(a.days)
	for path := []visit{{state: a.states[0]}}; end > 0; {
		last := path[len(path)-1]
		var best *way
		for i := range ways[last.state] {
			if w := &ways[last.state][i]; w.left > 0 && (best == nil || (w.left-w.phase)/w.total > (best.left-best.phase)/best.total) {
				best = w
			}
		}
		if best != nil {
			best.left--
			path = append(path, visit{best.to, best.symbol})
			continue
		}
		path, end = path[:len(path)-1], end-1
		a.days[end], a.states[end] = last.symbol, path[len(path)-1].state
	}
}

// turnToFixed begins the cycle with the team that suits the fixed days best.
func (a *arrangement) turnToFixed() {
	best, least := 0, a.fixedCost(0, len(a.days), 0)
	for turn := a.Stagger(); turn < len(a.days); turn += a.Stagger() {
		if c := a.fixedCost(0, len(a.days), turn); c.less(least) {
			best, least = turn, c
		}
	}
	copy(a.days, slices.Concat(a.days[best:], a.days[:best]))
	a.states = slices.Concat(a.states[best:], a.states[:best])
}

func (a *arrangement) search(ctx context.Context, allowed effort.Amount) {
	whole := a.cost(0, len(a.days))
	broken, penalty := whole.broken, whole.penalty
	patience := movesPerTeam * len(a.days) / a.Stagger()
	var troubles []int
	for moves, idle := 0, 0; a.spent < allowed && (broken+penalty > 0 || idle < patience); moves, idle = moves+1, idle+1 {
		if moves%(movesPerSurvey+len(a.days)/daysPerMove) == 0 {
			if troubles = a.troubles(); ctx.Err() != nil {
				return
			}
		}
		start := a.random.IntN(len(a.days))
		if len(troubles) > 0 && a.random.IntN(aimlessPeriod) > 0 {
			start = a.wrap(troubles[a.random.IntN(len(troubles))] - a.random.IntN((1+a.random.IntN(a.reach))*a.Stagger()))
		}
		cuts, ok := a.pickCuts(start)
		if !ok || !a.transpose(cuts) {
			continue
		}
		before := a.cost(cuts[0], cuts[3])
		a.exchange(cuts[0])
		after := a.cost(cuts[0], cuts[3])
		// While a rule is broken or a penalty is paid, fairness would only be in the way. A step back now and then frees the search.
		wander := broken > 0 && float64(after.broken-before.broken) <= temperature*a.random.ExpFloat64() ||
			penalty > 0 && after.broken == before.broken && after.penalty == before.penalty && mayDrift(a.spent, allowed)
		switch {
		case after.less(before):
			idle = 0
		case before.less(after) && !wander:
			a.exchange(cuts[0])
			continue
		}
		broken += after.broken - before.broken
		penalty += after.penalty - before.penalty
	}
}

// mayDrift keeps the last part of the effort for fairness, whatever penalty is still paid.
func mayDrift(spent, allowed effort.Amount) bool { return spent < allowed/fairShare*(fairShare-1) }

// pickCuts returns four places in order, of which the first and third are alike, and so are the second and fourth.
func (a *arrangement) pickCuts(first int) (cuts [4]int, ok bool) {
	end := first + len(a.days)
	if a.NoWrap {
		end = len(a.days) - 1
	}
	third := a.pickAlike(first, first, end)
	if third < 0 {
		return cuts, false
	}
	second := first + 1 + a.random.IntN(third-first)
	fourth := a.pickAlike(second, third, end)
	return [4]int{first, second, third, fourth}, fourth >= 0
}

// pickAlike returns a place within reach beyond another, and up to the end, at which the cycle can cross the model; or -1.
func (a *arrangement) pickAlike(model, beyond, end int) int {
	step := a.Stagger()
	first := beyond + step - (beyond-model)%step
	if first > end {
		return -1
	}
	// Near places cost less to try, so they come up more often.
	places := min(1+a.random.IntN(a.reach), 1+(end-first)/step)
	for i, from := 0, a.random.IntN(places); i < places; i++ {
		if at := first + (from+i)%places*step; a.leadsOn(model, at) && a.leadsOn(at, model) {
			return at
		}
	}
	return -1
}

// leadsOn reports whether the days from one place on can follow those before another.
func (a *arrangement) leadsOn(before, from int) bool {
	state := a.states[a.wrap(before)]
	for at := from; at < from+2*a.week && state != automata.Dead; at++ {
		if a.spent += followPrice; state == a.states[a.wrap(at)] {
			return true
		}
		state = a.machine.read(state, int(a.days[a.wrap(at)])).to
	}
	return false
}

// transpose prepares to exchange the first and the last of the three stretches between the cuts.
// It reports false if the machine would refuse that, or count more against it.
func (a *arrangement) transpose(cuts [4]int) bool {
	a.spareDays, a.spareStates = a.spareDays[:0], a.spareStates[:0]
	for stretch := 2; stretch >= 0; stretch-- {
		for at := cuts[stretch]; at < cuts[stretch+1]; at++ {
			a.spareDays = append(a.spareDays, a.days[a.wrap(at)])
		}
	}
	end := cuts[0] + len(a.days)
	if a.NoWrap {
		end = len(a.days) - 1
	}
	var busy, penalty int
	for at, state := cuts[0], a.states[cuts[0]]; at < cuts[3] || state != a.states[a.wrap(at)]; at++ {
		if at >= cuts[3] {
			a.spareDays = append(a.spareDays, a.days[a.wrap(at)])
		}
		was, now := a.machine.read(a.states[a.wrap(at)], int(a.days[a.wrap(at)])), a.machine.read(state, int(a.spareDays[at-cuts[0]]))
		if a.spent += transposePrice; now.to == automata.Dead || at >= end {
			return false
		}
		a.spareStates = append(a.spareStates, state)
		state = now.to
		busy += int(now.busy - was.busy)
		penalty += now.penalty - was.penalty
	}
	return penalty <= 0 && (busy <= 0 || !a.asks(problem.MostFreeWeekends))
}

// exchange puts the spare stretch into the cycle, and keeps what was there. Doing it again undoes it.
func (a *arrangement) exchange(start int) {
	for i := range a.spareDays {
		at := a.wrap(start + i)
		a.days[at], a.spareDays[i] = a.spareDays[i], a.days[at]
		a.states[at], a.spareStates[i] = a.spareStates[i], a.states[at]
	}
	a.spent += effort.Of(len(a.spareDays), exchangePrice)
}
