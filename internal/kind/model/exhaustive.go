package model

// Synthesis and tagging find all solutions of a model at once. Guesgen compares them in
// "On the relationship between synthesizing and tagging". Both need exponential memory.

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// errMemory reports that a method would pass its memory limit.
var errMemory = errors.New("the memory limit was reached")

// An exhaustion is one use of a method. Its limit and peak cover sub-models too.
type exhaustion struct {
	MaxBytes int64
	Trace    io.Writer // nil for none
	// Peak is the most tuples, or tagged values, that were held at once.
	Peak int64

	bytes atomic.Int64
}

// allSolutions yields the value of every cell, in a slice that is reused.
type allSolutions = iter.Seq[[]int]

// A method solves a lowered model that has no sub-models left.
type method func(ctx context.Context, n *Lowered) (allSolutions, error)

// solve first turns each sub-model into the table of its solutions, by the same method.
func (r *exhaustion) solve(ctx context.Context, n *Lowered, m method, solved map[*Lowered]allSolutions) (allSolutions, error) {
	flat := *n
	flat.Constraints = slices.Clone(n.Constraints)
	for i, c := range flat.Constraints {
		if c.Shape != nestedShape {
			continue
		}
		if solved[c.Sub] == nil {
			solutions, err := r.solve(ctx, c.Sub, m, solved)
			if err != nil {
				return nil, err
			}
			solved[c.Sub] = solutions
		}
		for values := range solved[c.Sub] {
			if err := r.take(ctx, bytesPerCode*len(c.Parameters)+bytesPerRow); err != nil {
				return nil, err
			}
			c.Rows = append(c.Rows, pick(values, c.Parameters))
		}
		slices.SortFunc(c.Rows, slices.Compare)
		c.Shape = tableShape
		c.Rows = slices.CompactFunc(c.Rows, slices.Equal)
		c.Sorted = true
		flat.Constraints[i] = c
	}
	return m(ctx, &flat)
}

func pick[T any](values []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = values[position]
	}
	return picked
}

// pack makes a key of natural numbers.
func pack[T int | int32](numbers []T) string {
	packed := make([]byte, 0, 2*len(numbers))
	for _, n := range numbers {
		packed = binary.AppendUvarint(packed, uint64(n))
	}
	return string(packed)
}

// take accounts for more memory. It is also where work notices that it should stop.
func (r *exhaustion) take(ctx context.Context, bytes int) error {
	if r.bytes.Add(int64(bytes)) > r.MaxBytes {
		return errMemory
	}
	return ctx.Err()
}

// inParallel does jobs 0 to n-1 on all cores.
func inParallel(ctx context.Context, n int, job func(ctx context.Context, i int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	var next atomic.Int64
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() error {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				if err := job(ctx, i); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// cellsOf returns a constraint's cells, each once, in the order of its scope.
func cellsOf(c *constraint) []int {
	var cells []int
	for _, cell := range c.Scope {
		if !slices.Contains(cells, cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// admits judges values for some cells, as far as they cover the start of the constraint's scope.
func admits(c *constraint, cells []int, values []int32) bool {
	codes := make([]int, 0, 16)
	for i, cell := range c.Scope {
		at := slices.Index(cells[:len(values)], cell)
		if at < 0 {
			break
		}
		codes = append(codes, c.Codes[i][values[at]])
	}
	return c.admits(codes)
}

func labels(n *Lowered, cells []int) string {
	var names []string
	for _, cell := range cells {
		names = append(names, n.Cells[cell].label())
	}
	return strings.Join(names, ", ")
}

func writeSet(n int, item func(int) string) string {
	var items []string
	for i := range min(n, maxTraced) {
		items = append(items, item(i))
	}
	if n > maxTraced {
		items = append(items, fmt.Sprintf("and %d more", n-maxTraced))
	}
	return "{" + strings.Join(items, ", ") + "}"
}
