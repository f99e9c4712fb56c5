package model

// In Guesgen's tagging, every value carries a full tag with a place for each
// constraint. Evaluating a constraint forms the tuples of tagged values that it
// allows and whose tags unify, gives each tuple of values its own subtag, and
// hands the unified tags back to the variables. Once nothing changes, values
// with identical full tags make a solution of their part of the model.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/symmetry/perm"
)

// A tagTable is the outcome of one evaluation. Each row is a full tag, in which
// 0 is an open place, and then a value for each cell.
type tagTable struct {
	filled []bool // by constraint: the same in every row
	cells  []int
	rows   []int32
	users  int
}

func (t *tagTable) width() int { return len(t.filled) + len(t.cells) }

func (t *tagTable) size() int { return len(t.rows) / t.width() }

func (t *tagTable) row(i int) []int32 { return t.rows[i*t.width():][:t.width()] }

func (t *tagTable) value(row, cell int) int32 {
	return t.row(row)[len(t.filled)+slices.Index(t.cells, cell)]
}

type tagging struct {
	*exhaustion
	lowered *Lowered
	tables  []*tagTable // by cell: where its tagged values are
	subtags int32
}

// byTagging returns all solutions by Guesgen's method.
func (r *exhaustion) byTagging(ctx context.Context, n *Lowered) (allSolutions, error) {
	return r.solve(ctx, n, r.tag, map[*Lowered]allSolutions{})
}

func (r *exhaustion) tag(ctx context.Context, n *Lowered) (allSolutions, error) {
	t := &tagging{exhaustion: r, lowered: n}
	for cell := range n.Cells {
		table := &tagTable{filled: make([]bool, len(n.Constraints)), cells: []int{cell}, users: 1}
		if err := r.take(ctx, bytesPerValue*table.width()*len(n.Cells[cell].Values)); err != nil {
			return nil, err
		}
		table.rows = make([]int32, table.width()*len(n.Cells[cell].Values))
		for value := range table.size() {
			table.row(value)[len(table.filled)] = int32(value)
		}
		t.tables = append(t.tables, table)
	}
	t.notePeak()
	// Sweeps go to and fro, so that tags cross a chain of constraints in one.
	order := perm.Identity(len(n.Constraints))
	for changed := true; changed; slices.Reverse(order) {
		changed = false
		for _, i := range order {
			news, err := t.evaluate(ctx, i)
			if err != nil {
				return nil, err
			}
			changed = changed || news
			if t.tables[n.Constraints[i].Scope[0]].size() == 0 {
				return func(func([]int) bool) {}, nil
			}
		}
	}
	return t.solutions(), nil
}

func (t *tagging) notePeak() {
	var held int64
	for _, table := range t.tables {
		held += int64(table.size())
	}
	t.Peak = max(t.Peak, held)
}

// evaluate reports whether any variable's tagged values changed.
func (t *tagging) evaluate(ctx context.Context, constraint int) (changed bool, err error) {
	e := &evaluation{tagging: t, constraint: &t.lowered.Constraints[constraint]}
	e.result = &tagTable{filled: make([]bool, len(t.lowered.Constraints)), cells: cellsOf(e.constraint)}
	for _, cell := range e.result.cells {
		e.index(t.tables[cell])
	}
	if err := e.run(ctx); err != nil {
		return false, err
	}
	if !e.result.filled[constraint] {
		t.giveSubtags(e.result, constraint)
	}
	// With the same places filled, values can only have been lost.
	for _, cell := range e.result.cells {
		old := t.tables[cell]
		changed = changed || old.size() != e.result.size() || !slices.Equal(old.filled, e.result.filled)
		old.users--
		if old.users == 0 {
			t.bytes.Add(-bytesPerValue * int64(len(old.rows)))
		}
		t.tables[cell] = e.result
		e.result.users++
	}
	t.notePeak()
	if changed {
		t.trace(e.constraint, e.result)
	}
	return changed, nil
}

func (t *tagging) giveSubtags(table *tagTable, constraint int) {
	table.filled[constraint] = true
	subtags := map[string]int32{}
	for i := range table.size() {
		row := table.row(i)
		tuple := pack(row[len(table.filled):])
		if subtags[tuple] == 0 {
			t.subtags++
			subtags[tuple] = t.subtags
		}
		row[constraint] = subtags[tuple]
	}
}

// An evaluation joins the tagged values of a constraint's cells, one cell after another.
type evaluation struct {
	*tagging
	constraint *constraint
	result     *tagTable
	// For each cell: the places that its tags share with the cells before it, and its rows by their subtags there.
	shared   [][]int
	matching []map[string][]int32
}

func (e *evaluation) index(table *tagTable) {
	var shared []int
	for place, filled := range table.filled {
		if filled && e.result.filled[place] {
			shared = append(shared, place)
		}
		e.result.filled[place] = e.result.filled[place] || filled
	}
	matching := map[string][]int32{}
	for i := range table.size() {
		key := pack(pick(table.row(i), shared))
		matching[key] = append(matching[key], int32(i))
	}
	e.shared = append(e.shared, shared)
	e.matching = append(e.matching, matching)
}

func (e *evaluation) run(ctx context.Context) error {
	firsts := e.matching[0][""]
	chunks := slices.Collect(slices.Chunk(firsts, 1+len(firsts)/taggingChunks))
	parts := make([][]int32, len(chunks))
	err := inParallel(ctx, len(chunks), func(ctx context.Context, i int) error {
		return e.extend(ctx, make([]int32, e.result.width()), 0, chunks[i], &parts[i])
	})
	if err == nil {
		e.result.rows = slices.Concat(parts...)
	}
	return err
}

// extend tries the given tagged values for the cell at a depth. The row holds the unified tag and the values so far.
func (e *evaluation) extend(ctx context.Context, row []int32, depth int, candidates []int32, out *[]int32) error {
	cells, places := e.result.cells, len(e.result.filled)
	table := e.tables[cells[depth]]
	for _, i := range candidates {
		row[places+depth] = table.value(int(i), cells[depth])
		if !admits(e.constraint, cells, row[places:places+depth+1]) {
			continue
		}
		for place, subtag := range table.row(int(i))[:places] {
			if subtag != 0 {
				row[place] = subtag
			}
		}
		var err error
		if depth+1 == len(cells) {
			*out = append(*out, row...)
			err = e.take(ctx, bytesPerValue*len(row))
		} else if err = ctx.Err(); err == nil {
			err = e.extend(ctx, row, depth+1, e.matching[depth+1][pack(pick(row, e.shared[depth+1]))], out)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// solutions matches up the cells of each connected part by their full tags, and combines the parts freely.
func (t *tagging) solutions() allSolutions {
	var parts [][]int
	partOf := map[int]int{} // by the part's first constraint
	rowOf := make([][]int, len(t.tables))
	for cell, table := range t.tables {
		rowOf[cell] = perm.Identity(table.size())
		places := len(table.filled)
		slices.SortStableFunc(rowOf[cell], func(a, b int) int { return slices.Compare(table.row(a)[:places], table.row(b)[:places]) })
		first := slices.Index(table.filled, true)
		if _, ok := partOf[first]; !ok || first < 0 {
			partOf[first] = len(parts)
			parts = append(parts, nil)
		}
		parts[partOf[first]] = append(parts[partOf[first]], cell)
	}
	return func(yield func([]int) bool) {
		values := make([]int, len(t.tables))
		var fill func(parts [][]int) bool
		fill = func(parts [][]int) bool {
			if len(parts) == 0 {
				return yield(values)
			}
			for rank := range rowOf[parts[0][0]] {
				for _, cell := range parts[0] {
					values[cell] = int(t.tables[cell].value(rowOf[cell][rank], cell))
				}
				if !fill(parts[1:]) {
					return false
				}
			}
			return true
		}
		fill(parts)
	}
}

func (t *tagging) trace(c *constraint, table *tagTable) {
	if t.Trace == nil {
		return
	}
	fmt.Fprintf(t.Trace, "evaluate C(%s), %s\n", labels(t.lowered, table.cells), c.Label)
	for _, cell := range table.cells {
		fmt.Fprintf(t.Trace, "  %s ∈ %s\n", t.lowered.Cells[cell].label(), writeSet(table.size(), func(i int) string {
			subtags := slices.Repeat([]string{"-"}, len(table.filled))
			for place, subtag := range table.row(i)[:len(subtags)] {
				if subtag != 0 {
					subtags[place] = fmt.Sprint(subtag)
				}
			}
			return fmt.Sprintf("%s(%s)", t.lowered.Cells[cell].Values[table.value(i, cell)], strings.Join(subtags, ","))
		}))
	}
}
