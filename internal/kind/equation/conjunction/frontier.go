package conjunction

import (
	"container/heap"
	"context"
	"fmt"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// An Outcome is how a search stands. The zero value means that it can go on.
type Outcome struct {
	Solution *problem.Substitution
	// Refutation names the argument that there is no solution.
	Refutation string
	// Stuck is set if the search has ended without either.
	Stuck bool
}

// Ended reports whether the search has come to anything.
func (o Outcome) Ended() bool { return o != Outcome{} }

// A Search can be run a little at a time, so that several take turns.
type Search interface {
	// Advance goes on for about the allowed effort, which must be limited.
	Advance(ctx context.Context, allowed effort.Amount) (Outcome, error)
}

// A frontier holds the cases not yet examined, the cheapest first, and never the same one twice.
type frontier[T any] struct {
	queue  queue[T]
	seen   map[fingerprint]struct{}
	stored int
	// lossy is set once a case has been dropped that was not shown to have no solution.
	lossy bool
}

func (f *frontier[T]) push(item T, key fingerprint, size, cost int) {
	if _, seen := f.seen[key]; seen {
		return
	}
	if f.stored > maxStored {
		f.lossy = true
		return
	}
	if f.seen == nil {
		f.seen = map[fingerprint]struct{}{}
	}
	f.seen[key] = struct{}{}
	bytes := bytesPerSymbol*size + bytesPerCase
	f.stored += bytes + bytesPerSeen
	heap.Push(&f.queue, entry[T]{item, cost, len(f.seen), bytes})
}

// advance examines cases until one gives a solution or the effort is spent.
func (f *frontier[T]) advance(ctx context.Context, v *Solver, allowed effort.Amount, argument string, examine func(T) *problem.Substitution) (Outcome, error) {
	for limit := v.spent + allowed; len(f.queue) > 0; {
		if v.spent > limit || ctx.Err() != nil {
			return Outcome{}, ctx.Err()
		}
		next := heap.Pop(&f.queue).(entry[T])
		f.stored -= next.bytes
		if solution := examine(next.item); solution != nil {
			return Outcome{Solution: solution}, nil
		}
	}
	if f.lossy {
		return Outcome{Stuck: true}, nil
	}
	return Outcome{Refutation: fmt.Sprintf("%s closes all %d cases", argument, len(f.seen))}, nil
}

type entry[T any] struct {
	item                T
	cost, serial, bytes int
}

type queue[T any] []entry[T]

func (q queue[T]) Len() int { return len(q) }

func (q queue[T]) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q *queue[T]) Push(e any) { *q = append(*q, e.(entry[T])) }

func (q queue[T]) Less(i, j int) bool {
	return q[i].cost < q[j].cost || q[i].cost == q[j].cost && q[i].serial < q[j].serial
}

func (q *queue[T]) Pop() any {
	last := len(*q) - 1
	e := (*q)[last]
	(*q)[last], *q = entry[T]{}, (*q)[:last]
	return e
}
