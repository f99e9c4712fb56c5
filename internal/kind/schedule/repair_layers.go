package schedule

// The nearest roster is a cheapest closed path through the days, in the graph of the rules. Only sums spoil that:
// the demand, the averages and the windows. Each sum that is missed gets a price instead, which gives a path whose
// cost is a lower bound: see Fisher, "The Lagrangian relaxation method for solving integer programming problems".

import (
	"math"
	"slices"

	"github.com/satomata/satomata/internal/effort"
)

const (
	// changeCost is that of one change. Prices are whole numbers, so that bounds are exact.
	changeCost = 1 << 20
	// noPath is far above any cost, and far from overflow.
	noPath = math.MaxInt / 4
)

// layers are the days of a cycle from some cut, each with the arcs of its column.
type layers struct {
	*plan
	symbols, nodes int
	// arcs is by column. A node is numbered within its column.
	arcs [][]dayArc
	// first and last, by node, say where a roster that does not wrap may begin and end.
	first, last []bool
	cut         int
	// changes is by day of the cycle and symbol. It is noPath for one that is ruled out.
	changes []int
	// usual is the cheapest symbol of each day.
	usual []uint8
	sums  []*pathSum
	spent effort.Amount
}

type dayArc struct {
	from, to int32
	symbol   uint8
}

// A pathSum limits the weights of some days of the cycle.
type pathSum struct {
	window
	days  []int
	price int
}

// newLayers returns nil if the states are too many.
func newLayers(n *plan) *layers {
	g := dayArcs(n, graphDetail{Gap: true, MaxStates: mostPathStates})
	if g == nil {
		if g = dayArcs(n, graphDetail{}); g == nil {
			return nil
		}
	}
	l := &layers{plan: n, symbols: len(n.Shifts) + 1, arcs: make([][]dayArc, n.Stagger())}
	l.takeArcs(merged(onCycles(g)))
	if l.nodes*n.cycleDays() > mostPathNodes {
		return nil
	}
	for _, price := range dayPrices(n) {
		if price.broken > 0 {
			price.changes = noPath
		}
		l.changes = append(l.changes, price.changes)
	}
	for day := range slices.Chunk(l.changes, l.symbols) {
		l.usual = append(l.usual, uint8(slices.Index(day, slices.Min(day))))
	}
	l.addWholeSums()
	return l
}

func (l *layers) takeArcs(g *flowGraph) {
	numbers, sizes := map[int]int32{}, make([]int32, l.Stagger())
	number := func(node, column int) int32 {
		if _, isKnown := numbers[node]; !isKnown {
			numbers[node] = sizes[column]
			sizes[column]++
		}
		return numbers[node]
	}
	l.first, l.last = make([]bool, g.Nodes), make([]bool, g.Nodes)
	for _, arc := range g.Arcs {
		switch column := arc.Weekday; {
		case arc.Opens:
			l.first[number(arc.To, 0)] = true
		case len(arc.Symbols) == 0:
			l.last[number(arc.From, 0)] = true
		default:
			l.arcs[column] = append(l.arcs[column], dayArc{number(arc.From, column), number(arc.To, (column+1)%l.Stagger()), uint8(arc.Symbols[0])})
		}
	}
	for _, arcs := range l.arcs {
		slices.SortStableFunc(arcs, func(a, b dayArc) int { return int(a.from - b.from) })
	}
	l.nodes = int(slices.Max(sizes))
}

func (l *layers) addWholeSums() {
	columns, all := make([][]int, l.Stagger()), make([]int, l.cycleDays())
	for day := range all {
		all[day], columns[day%len(columns)] = day, append(columns[day%len(columns)], day)
	}
	for column, days := range columns {
		for s, shift := range l.Shifts {
			demand := Demand(l.Schedule, s, column)
			w := window{Weights: membersOf(l.Schedule, []string{shift.Name}), Min: demand.Min, Max: min(demand.Max, len(days))}
			l.sums = append(l.sums, &pathSum{window: w, days: days})
		}
	}
	for _, average := range l.averages() {
		w := window{Weights: average.Weights}
		w.Min, w.Max = average.over(l.Weeks, len(all))
		l.sums = append(l.sums, &pathSum{window: w, days: all})
	}
}

func (s *pathSum) of(cycle []uint8) (sum int) {
	for _, day := range s.days {
		sum += s.Weights[cycle[day]]
	}
	return sum
}

// refund is what a sum's price has added to a cost. It is never positive if the sum is within its range.
func (s *pathSum) refund(sum int) int {
	if s.price > 0 {
		return s.price * (sum - s.Max)
	}
	return s.price * (sum - s.Min)
}

// day returns that of the cycle, for a layer.
func (l *layers) day(layer int) int { return (l.cut + layer) % len(l.usual) }

// A pricing is the costs under the sums' prices.
type pricing struct {
	*layers
	// costs is by day and symbol. Each path also costs the constant.
	costs    []int
	constant int
	// ahead holds, by layer and node, the cost of the cheapest way to an end.
	ahead []int
}

// priced takes the nodes in which a path may end.
func (l *layers) priced(isEnd func(node int) bool) *pricing {
	p := &pricing{layers: l, costs: slices.Clone(l.changes), ahead: slices.Repeat([]int{noPath}, (len(l.usual)+1)*l.nodes)}
	for i, changes := range p.costs {
		if changes < noPath {
			p.costs[i] *= changeCost
		}
	}
	for _, s := range l.sums {
		p.constant += s.refund(0)
		for i := 0; i < len(s.days) && s.price != 0; i++ {
			for symbol, weight := range s.Weights {
				p.costs[s.days[i]*l.symbols+symbol] += s.price * weight
			}
		}
	}
	for node := range l.nodes {
		if isEnd(node) {
			p.aheadOf(len(l.usual))[node] = 0
		}
	}
	for layer := len(l.usual) - 1; layer >= 0; layer-- {
		here, next, costs := p.aheadOf(layer), p.aheadOf(layer+1), p.costsOf(layer)
		for _, arc := range l.arcsOf(layer) {
			here[arc.from] = min(here[arc.from], costs[arc.symbol]+next[arc.to])
		}
		l.spent += effort.Of(len(l.arcsOf(layer)), pathArcPrice)
	}
	return p
}

func (l *layers) arcsOf(layer int) []dayArc { return l.arcs[layer%len(l.arcs)] }

func (p *pricing) aheadOf(layer int) []int { return p.ahead[layer*p.nodes : (layer+1)*p.nodes] }

func (p *pricing) costsOf(layer int) []int { return p.costs[p.day(layer)*p.symbols:][:p.symbols] }

// isPath tells a true cost from noPath with some prices added.
func isPath(cost int) bool { return cost < noPath/2 }

// cheapest returns the cycle along the cheapest way from a node.
func (p *pricing) cheapest(node int32) []uint8 {
	cycle := make([]uint8, len(p.usual))
	for layer := range cycle {
		for _, arc := range p.arcsFrom(layer, node) {
			if p.costsOf(layer)[arc.symbol]+p.aheadOf(layer + 1)[arc.to] == p.aheadOf(layer)[node] {
				cycle[p.day(layer)], node = arc.symbol, arc.to
				break
			}
		}
	}
	return cycle
}

func (l *layers) arcsFrom(layer int, node int32) []dayArc {
	arcs := l.arcsOf(layer)
	first, _ := slices.BinarySearchFunc(arcs, node, func(arc dayArc, node int32) int { return int(arc.from - node) })
	end := first
	for end < len(arcs) && arcs[end].from == node {
		end++
	}
	return arcs[first:end]
}

func (l *layers) mayBegin(node int) bool { return !l.NoWrap || l.first[node] }

func (l *layers) mayEnd(node int) bool { return !l.NoWrap || l.last[node] }

// cheapestStart returns the node from which a path is cheapest, wherever it ends. It is not ok if there is no path.
func (l *layers) cheapestStart() (p *pricing, start int32, ok bool) {
	p = l.priced(l.mayEnd)
	least := noPath
	for node, cost := range p.aheadOf(0) {
		if l.mayBegin(node) && cost < least {
			start, least = int32(node), cost
		}
	}
	return p, start, isPath(least)
}

// cutFarFromChanges makes it likely that the nearest roster is in its usual node at the cut.
func (l *layers) cutFarFromChanges() {
	p, start, ok := l.cheapestStart()
	if !ok || l.NoWrap {
		return
	}
	for day, symbol := range p.cheapest(start) {
		if l.changes[day*l.symbols+int(symbol)] > 0 {
			l.cut = (day/l.Stagger() + l.Weeks/2) % l.Weeks * l.Stagger()
			return
		}
	}
}

// raisePrices follows subgradients, on the paths that close in one node. Whatever prices it finds, they give a true bound.
func (l *layers) raisePrices() {
	_, anchor, ok := l.cheapestStart()
	best, bestPrices := -noPath, make([]int, len(l.sums))
	for round, stride := 0, float64(firstPriceStride); ok && round < priceRounds; round, stride = round+1, stride*priceStrideDecay {
		p := l.priced(func(node int) bool { return l.NoWrap && l.last[node] || !l.NoWrap && node == int(anchor) })
		cost := p.aheadOf(0)[anchor] + p.constant
		if ok = isPath(cost); ok && cost > best {
			best = cost
			for i, s := range l.sums {
				bestPrices[i] = s.price
			}
		}
		ok = ok && l.stepPrices(p.cheapest(anchor), stride)
	}
	for i, s := range l.sums {
		s.price = bestPrices[i]
	}
}

// stepPrices moves them by so many changes' worth, against what a cycle misses. It reports false if they are right as they are.
func (l *layers) stepPrices(cycle []uint8, stride float64) bool {
	slopes, squares := make([]float64, len(l.sums)), 0.0
	for i, s := range l.sums {
		sum := s.of(cycle)
		if s.price > 0 || s.price == 0 && sum > s.Max {
			slopes[i] = float64(sum - s.Max)
		} else if s.price < 0 || sum < s.Min {
			slopes[i] = float64(sum - s.Min)
		}
		slopes[i] /= float64(max(slices.Max(s.Weights), 1))
		squares += slopes[i] * slopes[i]
	}
	for i, s := range l.sums {
		if slopes[i] == 0 {
			continue
		}
		before := s.price
		if s.price += int(stride * changeCost * slopes[i] / math.Sqrt(squares) / float64(max(slices.Max(s.Weights), 1))); s.price*before < 0 && s.Min != s.Max {
			s.price = 0
		}
	}
	return squares > 0
}
