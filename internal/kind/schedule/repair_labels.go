package schedule

// The cheapest path under prices may still miss some sums. Those are then followed exactly: paths are told apart by how
// far each of them is from its usual value, and are dropped once their bound passes the changes that are allowed.
// Sums join only when a path has missed them, as in Righini and Salani, "New dynamic programming algorithms for the
// resource constrained elementary shortest path problem".

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
)

// A labelling is one search for a cycle of at most so many changes, which keeps the sums that are followed.
type labelling struct {
	*pricing
	followed []*pathSum
	// usualSums are their values in the usual cycle. byDay says which of them a day is in, and closing which end with a layer.
	usualSums      []int
	byDay, closing [][]int
	limit          int
	// toClose holds what it costs at least, beyond what lies ahead, to end in each node. That holds up to the layer tail.
	toClose []int
	tail    int

	// A deviation is a number for how far each sum is from its usual value.
	deviations [][]int
	numbers    map[string]int32
	spare      []int
	key        []byte
	edits      []edit
}

// A place is all that tells two paths apart at one layer.
type place struct{ node, origin, deviation int32 }

type label struct {
	place
	// edit is the last, counted from 1.
	edit int32
	cost int
}

// An edit is a day that has not its usual symbol.
type edit struct {
	before, day int32
	symbol      uint8
}

func newLabelling(p *pricing, followed []*pathSum, changes int) *labelling {
	days := len(p.usual)
	l := &labelling{pricing: p, followed: followed, byDay: make([][]int, days), closing: make([][]int, days), limit: changes * changeCost, numbers: map[string]int32{}}
	for i, s := range followed {
		last := 0
		for _, day := range s.days {
			l.byDay[day], last = append(l.byDay[day], i), max(last, (day-p.cut+days)%days)
		}
		l.closing[last], l.usualSums = append(l.closing[last], i), append(l.usualSums, s.of(p.usual))
	}
	l.number(make([]int, len(followed)))
	l.priceClosing()
	return l
}

// priceClosing looks at the last weeks only, since a path has forgotten the earlier ones by its end.
func (l *labelling) priceClosing() {
	if l.toClose = make([]int, l.nodes); l.NoWrap {
		return
	}
	l.tail = max(0, len(l.usual)-closingWeeks*l.WeekLength())
	for node, cost := range l.aheadOf(l.tail) {
		if l.toClose[node] = -cost; !isPath(cost) {
			l.toClose[node] = noPath
		}
	}
	for layer := l.tail; layer < len(l.usual); layer++ {
		next := slices.Repeat([]int{noPath}, l.nodes)
		for _, arc := range l.arcsOf(layer) {
			next[arc.to] = min(next[arc.to], l.toClose[arc.from]+l.costsOf(layer)[arc.symbol])
		}
		l.toClose = next
	}
}

func (l *labelling) number(deviation []int) int32 {
	l.key = l.key[:0]
	for _, by := range deviation {
		l.key = binary.AppendVarint(l.key, int64(by))
	}
	number, isKnown := l.numbers[string(l.key)]
	if !isKnown {
		number = int32(len(l.deviations))
		l.numbers[string(l.key)], l.deviations = number, append(l.deviations, slices.Clone(deviation))
	}
	l.spent += deviationPrice
	return number
}

// run returns the cycle that is cheapest, or nil if there is none. It gives up once the layers have spent so much.
func (l *labelling) run(ctx context.Context, until effort.Amount) ([]uint8, error) {
	var labels, next []label
	for node := range int32(l.nodes) {
		if start := (label{place: place{node: node, origin: node}, cost: l.constant}); l.mayBegin(int(node)) && l.isHopeful(start, 0) {
			labels = append(labels, start)
		}
	}
	places := map[place]int{}
	for layer := range l.usual {
		if err := ctx.Err(); err != nil {
			return nil, err
		} else if l.spent > until || len(l.edits) > mostEdits {
			return nil, sat.ErrGaveUp
		}
		clear(places)
		for _, from := range labels {
			for _, arc := range l.arcsFrom(layer, from.node) {
				if to, ok := l.extend(from, arc, layer); ok {
					next = l.keep(next, places, to, layer, arc.symbol)
				}
			}
		}
		l.spent += effort.Of(len(labels), labelPrice)
		labels, next = next, labels[:0]
	}
	labels = slices.DeleteFunc(labels, func(end label) bool { return !l.NoWrap && end.node != end.origin })
	if len(labels) == 0 {
		return nil, nil
	}
	cycle := slices.Clone(l.usual)
	for e := slices.MinFunc(labels, func(a, b label) int { return a.cost - b.cost }).edit; e > 0; e = l.edits[e-1].before {
		cycle[l.edits[e-1].day] = l.edits[e-1].symbol
	}
	return cycle, nil
}

func (l *labelling) isHopeful(at label, layer int) bool {
	least := at.cost + l.aheadOf(layer)[at.node]
	if layer <= l.tail {
		least += l.toClose[at.origin]
	}
	return least <= l.limit
}

// extend takes a path along an arc. A sum that ends there must be in its range, and is then forgotten, with its price.
func (l *labelling) extend(at label, arc dayArc, layer int) (_ label, ok bool) {
	at.node, at.cost = arc.to, at.cost+l.costsOf(layer)[arc.symbol]
	day := l.day(layer)
	if ok = l.isHopeful(at, layer+1); !ok || arc.symbol == l.usual[day] && l.closing[layer] == nil {
		return at, ok
	}
	l.spare = append(l.spare[:0], l.deviations[at.deviation]...)
	for _, i := range l.byDay[day] {
		l.spare[i] += l.followed[i].Weights[arc.symbol] - l.followed[i].Weights[l.usual[day]]
	}
	for _, i := range l.closing[layer] {
		s, sum := l.followed[i], l.usualSums[i]+l.spare[i]
		if s.excess(sum) > 0 {
			return at, false
		}
		at.cost, l.spare[i] = at.cost-s.refund(sum), 0
	}
	at.deviation = l.number(l.spare)
	return at, l.isHopeful(at, layer+1)
}

// keep adds a label, unless another in its place is as cheap.
func (l *labelling) keep(labels []label, places map[place]int, added label, layer int, symbol uint8) []label {
	i, isKnown := places[added.place]
	if isKnown && labels[i].cost <= added.cost {
		return labels
	}
	if day := l.day(layer); symbol != l.usual[day] {
		l.edits = append(l.edits, edit{added.edit, int32(day), symbol})
		added.edit = int32(len(l.edits))
	}
	if isKnown {
		labels[i] = added
		return labels
	}
	places[added.place] = len(labels)
	return append(labels, added)
}
