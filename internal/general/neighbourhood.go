package general

// Large neighbourhood search, after Shaw, "Using constraint programming and local search methods to
// solve vehicle routing problems", keeps most decisions of the best solution and solves for the rest.
// Each way to pick the rest has a size of its own, which grows when there was nothing to find and
// shrinks when the solver gave up. The ways that have found most for their effort are picked most often.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/satomata/satomata/problem"
)

// A Neighbourhood is the solutions that are like a given one.
type Neighbourhood struct {
	Around problem.Solution
	// Kept are the variables that keep their values, as far as the goal allows; the earlier ones first.
	Kept []int32
	// Slack is the share of its range by which a kept variable may still move.
	Slack float64
}

type way uint8

const (
	scattered way = iota
	consecutive
	alikeInValue
	connected
	nearObjective
	shifted // as alikeInValue, but the rest may move a little, as times must to close a gap
	ways
)

// An Outcome is what came of searching a neighbourhood.
type Outcome uint8

// The outcomes.
const (
	Improved Outcome = iota
	Exhausted
	TooHard
	// Overtaken is by a rival search.
	Overtaken
)

// Neighbourhoods picks one neighbourhood after another.
type Neighbourhoods struct {
	*graph
	random *rand.Rand
	last   way
	// For each way: the share of the decisions to free, and its recent improvements and effort.
	share, gains, effort [ways]float64
}

// NewNeighbourhoods takes a valid problem with an objective.
func (c *Compiler) NewNeighbourhoods(seed uint64) *Neighbourhoods {
	n := &Neighbourhoods{graph: c.source.graph(), random: rand.New(rand.NewPCG(seed, 1))}
	for w := range ways {
		n.share[w] = min(0.25, 40/float64(len(n.decisions)+1))
	}
	return n
}

// Next returns a neighbourhood of a solution.
func (n *Neighbourhoods) Next(best problem.Solution) *Neighbourhood {
	n.last = n.pick()
	near := &Neighbourhood{Around: best}
	order := slices.Clone(n.decisions)
	if len(order) == 0 {
		return near
	}
	free := min(len(order), 2+int(n.share[n.last]*float64(len(order))))
	start := n.random.IntN(len(order))
	if n.last == consecutive {
		order = slices.Concat(order[start:], order[:start])
	} else {
		n.shuffle(order)
	}
	switch n.last {
	case shifted, alikeInValue:
		n.sortByValue(order, n.values(best))
		if n.last == shifted {
			near.Slack = 0.01 + 0.05*n.random.Float64()
		}
	case connected:
		n.sortByWalk(order, order[0], free)
	case nearObjective:
		n.sortByWalk(order, n.objective, free)
	default:
	}
	near.Kept = order[free:]
	n.shuffle(near.Kept)
	return near
}

func (n *Neighbourhoods) shuffle(variables []int32) {
	n.random.Shuffle(len(variables), func(i, j int) { variables[i], variables[j] = variables[j], variables[i] })
}

func (n *Neighbourhoods) pick() way {
	var weights [ways]float64
	total := 0.0
	for w := range ways {
		weights[w] = (n.gains[w] + 0.3) / (n.effort[w] + 50_000)
		total += weights[w]
	}
	w, at := way(0), n.random.Float64()*total
	for ; w < ways-1 && at >= weights[w]; w++ {
		at -= weights[w]
	}
	return w
}

// Narrow goes back to neighbourhoods that leave most of the problem alone, as befits a new solution.
func (n *Neighbourhoods) Narrow() {
	for w := range ways {
		n.share[w] = min(n.share[w], 0.4)
	}
}

// Wide reports whether the last neighbourhood was most of the problem.
func (n *Neighbourhoods) Wide() bool { return n.share[n.last] > 0.75 }

// Report says what came of the last neighbourhood, and at what effort.
func (n *Neighbourhoods) Report(outcome Outcome, effort float64) {
	const memory = 0.9
	w := n.last
	n.gains[w], n.effort[w] = memory*n.gains[w], memory*n.effort[w]+effort
	switch outcome {
	case Improved:
		n.gains[w]++
	case Exhausted:
		n.share[w] = min(n.share[w]*1.4, (1+n.share[w])/2)
	case TooHard:
		n.share[w] *= 0.7
	case Overtaken:
	}
}

// sortByValue puts first the variables whose values are nearest to the first one's, and to another's.
func (n *Neighbourhoods) sortByValue(order []int32, value func(variable int32) int) {
	first, second := value(order[0]), value(order[n.random.IntN(2)*(len(order)-1)])
	apart := func(a, b int) uint64 { return uint64(max(a, b) - min(a, b)) }
	distance := func(v int32) uint64 { return min(apart(value(v), first), apart(value(v), second)) }
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(distance(a), distance(b)) })
}

// sortByWalk puts first so many of the decisions that random steps along constraints lead to from a variable.
func (n *Neighbourhoods) sortByWalk(order []int32, from int32, wanted int) {
	reached := make([]bool, len(n.constraintsOf))
	isDecision := make([]bool, len(n.constraintsOf))
	for _, v := range order {
		isDecision[v] = true
	}
	visited := []int32{from}
	reached[from] = true
	for steps := 400 * wanted; steps > 0 && wanted > 0; steps-- {
		// Stepping on from the latest variables goes deep enough to reach decisions.
		at := visited[len(visited)-1-n.random.IntN(1+n.random.IntN(len(visited)))]
		if len(n.constraintsOf[at]) == 0 {
			continue
		}
		scope := n.scopes[n.constraintsOf[at][n.random.IntN(len(n.constraintsOf[at]))]]
		if next := scope[n.random.IntN(len(scope))]; !reached[next] {
			reached[next], visited = true, append(visited, next)
			if isDecision[next] {
				wanted--
			}
		}
	}
	first := 0
	for i, v := range order {
		if reached[v] {
			order[first], order[i] = v, order[first]
			first++
		}
	}
}

// A graph says which variables share a constraint.
type graph struct {
	decisions     []int32
	objective     int32
	scopes        [][]int32
	constraintsOf [][]int32
	values        func(problem.Solution) func(variable int32) int
}

func (g *graph) join(scope []int32) {
	if len(scope) < 2 {
		return
	}
	for _, v := range scope {
		g.constraintsOf[v] = append(g.constraintsOf[v], int32(len(g.scopes)))
	}
	g.scopes = append(g.scopes, scope)
}
