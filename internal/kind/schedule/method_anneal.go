package schedule

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// An annealing is all local search for one problem. It goes on from question to question, and always aims to beat its best roster.
type annealing struct {
	*plan
	seed uint64
	best problem.Roster
	// fewest is about the least that the teams can be, if they are to be found.
	fewest int

	reader *faultReader
	// isHopeless is set if the rules are too many for a reader.
	isHopeless bool
	// byTeams holds nil for a number that cannot be annealed.
	byTeams map[int]*annealer
	turns   int
}

func newAnnealing(n *plan, seed uint64) *annealing {
	return &annealing{plan: n, seed: seed, byTeams: map[int]*annealer{}}
}

func (a *annealing) hasRun() bool { return a.turns > 0 }

// offer keeps a roster if it is valid and the best so far.
func (a *annealing) offer(roster problem.Roster) {
	if o := a.Objective; a.Check(roster) == nil && (a.best == nil || o.Sense()*a.Measure(o, roster) > o.Sense()*a.Measure(o, a.best)) {
		a.best = roster
	}
}

// reached returns the best roster if it reaches a goal, and otherwise nil.
func (a *annealing) reached(goal *int) problem.Solution {
	if o := a.Objective; a.best == nil || goal != nil && o != "" && o.Sense()*a.Measure(o, a.best) < o.Sense()**goal {
		return nil
	}
	return a.best
}

// turn returns the effort that it took, which is none if there is nothing to anneal.
func (a *annealing) turn(ctx context.Context, goal *int, allowed effort.Amount) (spent effort.Amount) {
	for idle := 0; spent < allowed && idle < idleTurns && a.reached(goal) == nil && ctx.Err() == nil; a.turns++ {
		teams := a.pickTeams(goal)
		one := a.annealerFor(ctx, teams)
		if one == nil || one.isDone {
			idle++
			continue
		}
		before := one.spent
		if days := one.run(ctx, min(allowed-spent, annealingSlice+effort.Of(len(one.days), slicePerDay))); days != nil {
			a.offer(rosterOf(a.Schedule, slices.Repeat(days, a.timesOf(teams))))
		}
		spent += one.spent - before + 1
	}
	return spent
}

// pickTeams says for how many the next slice is.
func (a *annealing) pickTeams(goal *int) int {
	switch {
	case !a.isOpen():
		sizes := foldedSizes(a.plan)
		return sizes[a.turns%len(sizes)]
	case a.best == nil:
		return a.firstTeams(*goal)
	case a.turns%skippingPeriod == 0:
		return max(a.fewest, min(*goal, a.Measure(problem.FewestWeeks, a.best)-2))
	}
	return a.Measure(problem.FewestWeeks, a.best) - 1
}

// firstTeams is for a first roster. More teams are mostly easier to fit, until there is too little work for them.
// So several numbers are tried in turn, and most slices go to the one whose cycles have had the fewest faults.
func (a *annealing) firstTeams(most int) int {
	var tried []int
	for _, spare := range spareTeams {
		teams := min(most, a.fewest+spare*(1+a.fewest/teamsPerSpare))
		if one, isKnown := a.byTeams[teams]; !isKnown {
			return teams
		} else if one != nil {
			tried = append(tried, teams)
		}
	}
	if tried == nil {
		return min(most, a.fewest)
	} else if a.turns%exploringPeriod == 0 {
		return tried[a.turns/exploringPeriod%len(tried)]
	}
	strainOf := func(teams int) float64 { return a.byTeams[teams].strain / max(a.byTeams[teams].levels, 1) }
	return slices.MinFunc(tried, func(x, y int) int { return cmp.Compare(strainOf(x), strainOf(y)) })
}

// timesOf returns how often a cycle for so many teams is repeated.
func (a *annealing) timesOf(teams int) int {
	if a.isOpen() {
		return 1
	}
	return a.Weeks / teams
}

func (a *annealing) annealerFor(ctx context.Context, teams int) *annealer {
	one, isKnown := a.byTeams[teams]
	if !isKnown {
		one = a.start(ctx, teams)
		a.byTeams[teams] = one
	}
	if o := a.Objective; one != nil && a.best != nil && o != "" && !a.isOpen() {
		one.aimAt(shareOf(o, a.Measure(o, a.best)+o.Sense(), a.timesOf(teams)))
	}
	return one
}

func (a *annealing) start(ctx context.Context, teams int) *annealer {
	p := withTeams(a.Schedule, teams)
	if !a.isOpen() {
		p = folded(a.Schedule, a.timesOf(teams))
	}
	if a.isHopeless || p.Validate() != nil {
		return nil
	}
	n, err := newPlan(p)
	// Nothing else looks at another number of teams, and annealing would never give it up.
	isOtherSize := a.isOpen() || teams != a.Weeks
	if err != nil || !canAnneal(n) || isOtherSize && isSoonRefuted(ctx, n) {
		return nil
	}
	if a.reader == nil {
		if a.reader, err = newFaultReader(a.Rules); err != nil {
			a.isHopeless = true
			return nil
		}
	}
	if o := p.Objective; o != "" {
		_, worst := extremesOf(p, o)
		n = n.reaching(o, worst)
	}
	return newAnnealer(n, a.reader, a.seed)
}

// annealMethod is for rules that make too large a graph. SAT takes turns with it, for proofs.
type annealMethod struct {
	search.Lister
	*annealing
}

func startAnneal(r *search.Run, p *problem.Schedule) (search.Lister, error) {
	exact, err := startSAT(r, p)
	if err != nil {
		return nil, err
	}
	n, err := newPlan(p)
	return annealMethod{exact, newAnnealing(n, r.Options.Seed)}, err
}

func (m annealMethod) Find(ctx context.Context, goal *int, allowed effort.Amount) (found problem.Solution, err error) {
	isAlone := false
	anneal := func(ctx context.Context, turn search.Turn) (search.Outcome, error) {
		isAlone = m.turn(ctx, goal, turn.Allowed) == 0
		found = m.reached(goal)
		return search.OverIf(found != nil), nil
	}
	prove := func(ctx context.Context, turn search.Turn) (_ search.Outcome, err error) {
		share := turn.Allowed / annealingShare
		if isAlone {
			share = allowed
		}
		if found, err = m.Lister.Find(ctx, goal, share); errors.Is(err, sat.ErrGaveUp) && !isAlone {
			return search.GoesOn, nil
		}
		return search.Over, err
	}
	outcome, err := search.Turns{First: firstAnnealing, Growth: 2, Total: allowed}.Take(ctx, anneal, prove)
	if outcome != search.Over {
		return nil, sat.ErrGaveUp
	}
	return found, err
}
