package general

// Large neighbourhood search, after Shaw, "Using constraint programming and local search methods to
// solve vehicle routing problems", keeps most decisions of the best solution and solves for the rest.
// Each way to pick the rest has a size of its own, which grows when there was nothing to find and
// shrinks when the solver gave up. The ways that have found most for their effort are picked most often.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// A Neighbourhood is the solutions that are like a given one.
type Neighbourhood struct {
	Around problem.Solution
	// Kept are the variables that keep their values, as far as the goal allows; the earlier ones first.
	Kept []int32
	// Freed are the other decisions.
	Freed []int32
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

// An ending is what came of one question to a solver.
type ending uint8

const (
	improved ending = iota
	exhausted
	tooHard
	// overtaken is by a rival search.
	overtaken
)

// neighbourhoods picks one neighbourhood after another.
type neighbourhoods struct {
	*Graph
	random *rand.Rand
	last   way
	// For each way: the share of the decisions to free, and its recent improvements and effort.
	share, gains, spent [ways]float64
}

// newNeighbourhoods takes a valid problem with an objective.
func newNeighbourhoods(source Source, seed uint64) *neighbourhoods {
	n := &neighbourhoods{Graph: source.Graph(), random: rand.New(rand.NewPCG(seed, 1))}
	for w := range ways {
		n.share[w] = min(firstShare, firstFreed/float64(len(n.Decisions)+1))
	}
	return n
}

// Next returns a neighbourhood of a solution.
func (n *neighbourhoods) Next(best problem.Solution) *Neighbourhood {
	n.last = n.pick()
	near := &Neighbourhood{Around: best}
	order := slices.Clone(n.Decisions)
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
		n.sortByValue(order, n.Values(best))
		if n.last == shifted {
			near.Slack = leastSlack + furtherSlack*n.random.Float64()
		}
	case connected:
		n.sortByWalk(order, order[0], free)
	case nearObjective:
		n.sortByWalk(order, n.Objective, free)
	default:
	}
	near.Freed, near.Kept = order[:free], order[free:]
	n.shuffle(near.Kept)
	return near
}

func (n *neighbourhoods) shuffle(variables []int32) {
	n.random.Shuffle(len(variables), func(i, j int) { variables[i], variables[j] = variables[j], variables[i] })
}

func (n *neighbourhoods) pick() way {
	var weights [ways]float64
	total := 0.0
	for w := range ways {
		weights[w] = (n.gains[w] + presumedGains) / (n.spent[w] + float64(presumedEffort))
		total += weights[w]
	}
	w, at := way(0), n.random.Float64()*total
	for ; w < ways-1 && at >= weights[w]; w++ {
		at -= weights[w]
	}
	return w
}

// Narrow goes back to neighbourhoods that leave most of the problem alone, as befits a new solution.
func (n *neighbourhoods) Narrow() {
	for w := range ways {
		n.share[w] = min(n.share[w], narrowShare)
	}
}

// Wide reports whether the last neighbourhood was most of the problem.
func (n *neighbourhoods) Wide() bool { return n.share[n.last] > wideShare }

// Report says what came of the last neighbourhood, and at what effort.
func (n *neighbourhoods) Report(outcome ending, spent effort.Amount) {
	w := n.last
	n.gains[w], n.spent[w] = memory*n.gains[w], memory*n.spent[w]+float64(spent)
	switch outcome {
	case improved:
		n.gains[w]++
	case exhausted:
		n.share[w] = min(n.share[w]*shareGrowth, (1+n.share[w])/2)
	case tooHard:
		n.share[w] *= shareShrinking
	case overtaken:
	}
}

// sortByValue puts first the variables whose values are nearest to the first one's, and to another's.
func (n *neighbourhoods) sortByValue(order []int32, value func(variable int32) int) {
	first, second := value(order[0]), value(order[n.random.IntN(2)*(len(order)-1)])
	apart := func(a, b int) uint64 { return uint64(max(a, b) - min(a, b)) }
	distance := func(v int32) uint64 { return min(apart(value(v), first), apart(value(v), second)) }
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(distance(a), distance(b)) })
}

// sortByWalk puts first so many of the decisions that random steps along constraints lead to from a variable.
func (n *neighbourhoods) sortByWalk(order []int32, from int32, wanted int) {
	reached := make([]bool, len(n.constraintsOf))
	isDecision := make([]bool, len(n.constraintsOf))
	for _, v := range order {
		isDecision[v] = true
	}
	visited := []int32{from}
	reached[from] = true
	for steps := stepsPerDecision * wanted; steps > 0 && wanted > 0; steps-- {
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

// A Graph says which variables share a constraint.
type Graph struct {
	// Decisions are the variables that a neighbourhood keeps or frees.
	Decisions []int32
	Objective int32
	Values    func(problem.Solution) func(variable int32) int

	scopes, constraintsOf [][]int32
}

// NewGraph returns one of so many variables, and no constraints.
func NewGraph(variables int, objective int32) *Graph {
	return &Graph{Objective: objective, constraintsOf: make([][]int32, variables)}
}

// Join adds a constraint.
func (g *Graph) Join(scope []int32) {
	if len(scope) < 2 {
		return
	}
	for _, v := range scope {
		g.constraintsOf[v] = append(g.constraintsOf[v], int32(len(g.scopes)))
	}
	g.scopes = append(g.scopes, scope)
}
