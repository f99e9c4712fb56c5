package schedule

// Long windows make too many states for a graph, and formulas that propagate badly. Yet rosters that keep them
// are many, and simulated annealing finds one: see Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated
// annealing". Any rule may be broken on the way, at a weight. The weights shift towards the rules that stay broken.
// Each cooling is slower than the last. It proves nothing.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/satomata/satomata/internal/effort"
)

// An annealer looks for ever better cycles for one number of teams.
type annealer struct {
	mover
	weights, firstWeights [sortsOfFault]float64
	cost                  float64
	// best is the last cycle without a fault, until it is handed over. isDone is set if there can be no better.
	best   []uint8
	isDone bool

	// A cooling has levels of equally many moves. Of the one in hand, so many are left.
	level, moves, left int
	temperature        float64
	// strain adds up the cost at the end of each level, of which there have been so many.
	strain, levels float64
	// wasValid is set once a level has seen a cycle that breaks no rule, whatever its measures.
	wasValid bool
	// wasBroken holds the sorts of rule that some level has left broken.
	wasBroken [firstMeasure]bool
}

// canAnneal is false for a cycle so short that a rule meets one day twice. SAT settles those.
func canAnneal(n *plan) bool {
	longest := 2 * n.WeekLength()
	for _, w := range n.Windows {
		longest = max(longest, w.Days)
	}
	for _, s := range n.Priced {
		longest = max(longest, s.Days)
	}
	return n.Weeks >= 2 && longest <= n.cycleDays() && n.cycleDays() <= maxAnnealedDays && len(n.Constraints) == 0 && !mustBeLeast(n.Schedule)
}

// newAnnealer takes a plan that it can anneal.
func newAnnealer(n *plan, reader *faultReader, seed uint64) *annealer {
	start := leastStaffed(n)
	for day, symbol := range symbolsOf(n.Schedule, n.Near) {
		if day < len(start) && symbol >= 0 {
			start[day] = uint8(symbol)
		}
	}
	a := &annealer{mover: mover{score: newScore(n, reader, start), random: rand.NewPCG(seed, 7)}, moves: firstMovesPerDay * len(start), level: -1}
	a.weights = firstWeights
	a.weights[penaltyFault] /= float64(leastPrice(n) * n.WeekLength() / a.stride)
	a.firstWeights = a.weights
	return a
}

// leastStaffed returns a cycle that keeps the demand, as far as the teams suffice.
func leastStaffed(n *plan) []uint8 {
	days := slices.Repeat([]uint8{uint8(len(n.Shifts))}, n.cycleDays())
	for column := range n.Stagger() {
		day := column
		for s := range n.Shifts {
			for needed := Demand(n.Schedule, s, column).Min; needed > 0 && day < len(days); needed-- {
				days[day], day = uint8(s), day+n.Stagger()
			}
		}
	}
	return days
}

// leastPrice is what the penalty is weighed in.
func leastPrice(n *plan) int {
	prices := []int{n.Weekends.Penalty}
	for _, l := range n.Limits {
		prices = append(prices, l.Penalty)
	}
	for _, s := range n.Priced {
		prices = append(prices, s.Penalty)
	}
	for _, f := range n.Fixed {
		prices = append(prices, f.Penalty)
	}
	if prices = slices.DeleteFunc(prices, func(price int) bool { return price == 0 }); len(prices) == 0 {
		return 1
	}
	return slices.Min(prices)
}

// run returns a cycle that is better than any before, or nil.
func (a *annealer) run(ctx context.Context, allowed effort.Amount) (best []uint8) {
	a.cost = a.weigh()
	for end := a.spent + allowed; a.spent < end && !a.isDone; a.left-- {
		if a.left%movesPerLook == 0 && ctx.Err() != nil {
			break
		}
		if a.left == 0 {
			a.cool()
		}
		if a.cost == 0 {
			a.best, a.spent = append(a.best[:0], a.days...), a.spent+effort.Of(len(a.days), surveyPrice)
			a.aimHigher()
		} else if a.tryMove() {
			a.wasValid = a.wasValid || a.isValid()
		}
	}
	best, a.best = a.best, nil
	return best
}

func (a *annealer) weigh() (cost float64) {
	for sort := range sortsOfFault {
		cost += a.weights[sort] * float64(a.faults(sort))
	}
	return cost
}

func (a *annealer) isValid() bool {
	return !slices.ContainsFunc(a.counts[:firstMeasure], func(faults int) bool { return faults > 0 })
}

// aimHigher asks for more than the cycle in hand has.
func (a *annealer) aimHigher() {
	if sort, ok := measureOf(a.Objective); ok {
		a.allowed[sort] = a.counts[sort] - 1
		a.aimAt(a.Goals[a.Objective])
	} else if a.Objective != "" {
		a.aimAt(a.Measure(a.Objective, rosterOf(a.Schedule, a.days)) - 1)
	} else {
		a.isDone = true
	}
}

// aimAt gives the objective a goal, unless it has a higher one.
func (a *annealer) aimAt(goal int) {
	ideal, _ := extremesOf(a.Schedule, a.Objective)
	if sort, ok := measureOf(a.Objective); ok {
		a.allow(a.Objective, goal)
		a.isDone = a.allowed[sort] < a.countAt(a.Objective, ideal)
	} else if a.isDone = goal < ideal; !a.isDone && goal < a.Goals[a.Objective] {
		spent := a.spent
		a.score = newScore(a.reaching(a.Objective, goal), a.reader, a.days)
		a.spent += spent
	}
	a.cost = a.weigh()
}

// cool goes on to the next level, which after the last is the first of a slower cooling.
func (a *annealer) cool() {
	if a.level >= 0 {
		a.strain, a.levels = a.strain+a.cost, a.levels+1
	}
	for sort := range firstMeasure {
		a.wasBroken[sort] = a.wasBroken[sort] || a.counts[sort] > 0
	}
	if a.level >= coolingLevels/2 {
		a.shiftWeights()
	}
	if a.level++; a.level == coolingLevels {
		a.level, a.moves = 0, int(float64(a.moves)*coolingGrowth)
	}
	// A longer cycle has more places for a fault, so each must be the rarer.
	coldest := 1 / (coldness + math.Log(float64(len(a.days))))
	a.temperature = hottest * math.Pow(coldest/hottest, float64(a.level)/(coolingLevels-1))
	a.left, a.wasValid, a.cost = a.moves, a.isValid(), a.weigh()
}

// shiftWeights keeps the mean of the rules' weights, or the cycle would freeze. A measure weighs as much as the rules can bear.
func (a *annealer) shiftWeights() {
	broken, sorts := 0.0, 0.0
	for sort := range firstMeasure {
		if a.wasBroken[sort] {
			broken, sorts = broken+float64(min(a.counts[sort], 1)), sorts+1
		}
	}
	for sort := range sortsOfFault {
		factor := 1.0
		switch {
		case sort < firstMeasure && a.wasBroken[sort]:
			factor = math.Pow(weightGrowth, float64(min(a.counts[sort], 1))-broken/sorts)
		case a.faults(sort) > 0 && a.wasValid:
			factor = measureGrowth
		case a.faults(sort) > 0:
			factor = 1 / measureDecay
		}
		first := a.firstWeights[sort]
		a.weights[sort] = min(max(a.weights[sort]*factor, first*lightestShare), first*heaviestShare)
	}
}

// exponentials spares each move a logarithm.
var exponentials = func() (table [256]float64) {
	for i := range table {
		table[i] = -math.Log((float64(i) + 0.5) / float64(len(table)))
	}
	return table
}()

// tryMove follows a move through the parts of the score, the cheap ones first. It takes it back
// as soon as the rest are unlikely to make up for it.
func (a *annealer) tryMove() (isTaken bool) {
	if a.propose(); a.isIdle() {
		return false
	}
	d := a.dice()
	most := a.cost + a.temperature*exponentials[d.roll(len(exponentials))]
	sequences := 0.0
	for _, c := range a.move {
		sequences += a.weights[sequenceFault] * float64(a.sequenceFaultsWith(c))
	}
	if a.cost+sequences > most+min(hopeBeyondSequences, a.cost) {
		return false
	}
	hope := min(hopeInWindows, a.weights[windowFault]*float64(a.counts[windowFault])+a.weights[penaltyFault]*float64(a.faults(penaltyFault)))
	limits := [...]float64{daysPart: most - sequences + hope, weeksPart: most - sequences + hope, windowsPart: most - sequences, sequencesPart: most}
	a.exchangeAll()
	for p, limit := range limits {
		if a.follow(part(p)); a.weigh() > limit {
			a.exchangeAll()
			for undone := range part(p + 1) {
				a.follow(undone)
			}
			return false
		}
	}
	a.cost = a.weigh()
	return true
}

type part uint8

const (
	daysPart part = iota
	weeksPart
	windowsPart
	sequencesPart
)

func (a *annealer) exchangeAll() {
	for _, c := range a.move {
		a.exchange(c)
	}
}

func (a *annealer) follow(p part) {
	a.spent += followingPrice
	for _, c := range a.move {
		switch p {
		case daysPart:
			if !a.keepsStaff || a.prices != nil {
				a.recountDays(c)
			}
		case weeksPart:
			a.rereadWeeks(c)
		case windowsPart:
			a.slideWindows(c)
		case sequencesPart:
			a.rereadSequence(c)
		}
	}
}
