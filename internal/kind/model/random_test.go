package model_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

var digits = []string{"0", "1", "2"}

func randomRule(r *rand.Rand, n, depth int) (rule problem.Rule, cyclic bool) {
	numbers := func(spread int) []int {
		list := make([]int, n)
		for i := range list {
			list[i] = r.IntN(2*spread+1) - spread
		}
		return list
	}
	cyclic = r.IntN(2) == 0
	window := r.IntN(2) * (1 + r.IntN(n))
	switch r.IntN(10) {
	case 0:
		table := problem.Table{Forbid: cyclic, Rows: make([][]string, r.IntN(5))}
		for i := range table.Rows {
			for range n {
				table.Rows[i] = append(table.Rows[i], testkit.Pick(r, "0", "1", "*", "*"))
			}
		}
		return table, false
	case 1:
		if n > 2 {
			return problem.AllDifferent{Window: 2}, cyclic
		}
		return problem.AllDifferent{Offsets: numbers(1)[:n*r.IntN(2)]}, false
	case 2:
		return problem.Count{Values: digits[:1+r.IntN(2)], Range: problem.Range{Min: r.IntN(2), Max: 1 + r.IntN(n)}, Window: window}, cyclic && window > 0
	case 3:
		// Large coefficients need the adders.
		spread := []int{1, 4, 1_000_000}[r.IntN(3)]
		l := problem.Linear{Coefficients: numbers(spread)}
		*[]**int{&l.Min, &l.Max, &l.Not}[r.IntN(3)] = new(l.Coefficients[0])
		if l.Window = window; window > 0 {
			l.Coefficients = l.Coefficients[:[]int{0, window, n}[r.IntN(3)]]
		}
		return l, cyclic && window > 0
	case 4:
		return problem.Stretch{Runs: []problem.Run{{Values: digits[:1+r.IntN(2)], Length: problem.Range{Min: 1 + r.IntN(2), Max: []int{2, 3, problem.Unbounded}[r.IntN(3)]}}}}, cyclic
	case 5:
		return problem.Pattern{Expression: testkit.Pick(r, "01", "0(11)*0", "0.1", "1 1 1", "0*1*.?", "(0|1)+", "0(..)*1", "010|101"), Forbid: r.IntN(2) == 0}, cyclic
	case 6:
		a := problem.Automaton{Start: "p", Accept: []string{"p", "q"}[:1+r.IntN(2)]}
		for i, pair := range []string{"p0", "q1", "p1", "q0", "r0", "r1"} {
			if i < 2 || r.IntN(4) > 0 {
				a.Transitions = append(a.Transitions, problem.Transition{From: pair[:1], Value: pair[1:], To: testkit.Pick(r, "p", "q", "r")})
			}
		}
		return a, cyclic
	case 7:
		return problem.Lex{Length: []int{1, max(1, n/2-n%2*n)}[r.IntN(2)], Strict: cyclic}, false
	case 8:
		return problem.FirstOccurrence{Order: []string{"1", "0"}}, false
	}
	inner := &problem.Model{Variables: []problem.Variable{{Name: "in", Values: []string{"1", "0", "2"}[:2+r.IntN(2)], Shape: []int{n}}, {Name: "own", Values: digits}}}
	addRandomConstraints(r, inner, depth+1)
	return problem.Use{Name: "inner", Model: inner, Parameters: []string{"in"}}, false
}

func addRandomConstraints(r *rand.Rand, p *problem.Model, depth int) {
	var cells []problem.Cell
	for _, v := range p.Variables {
		cells = append(cells, v.Cells()...)
	}
	for range r.IntN(4 - depth) {
		c := problem.Constraint{Vars: p.Variables[0].Cells()}
		if r.IntN(2) == 0 {
			c.Vars = nil
			for range 1 + r.IntN(4) {
				c.Vars = append(c.Vars, cells[r.IntN(len(cells))])
			}
		}
		c.Rule, c.Cyclic = randomRule(r, len(c.Vars), depth)
		p.Constraints = append(p.Constraints, c)
	}
}

func randomModel(r *rand.Rand) *problem.Model {
	p := &problem.Model{Variables: []problem.Variable{
		{Name: "s", Values: digits[:2+r.IntN(2)], Shape: [][]int{{3}, {4}, {2, 2}, {2, 3}}[r.IntN(4)]},
		{Name: "x", Values: []string{"1", "-3", "0"}},
	}}
	addRandomConstraints(r, p, 0)
	switch all := p.Variables[0].Cells(); r.IntN(6) {
	case 0:
		p.Objective = &problem.Objective{Maximize: r.IntN(2) == 0, Vars: all, Count: digits[:1]}
	case 1:
		p.Objective = &problem.Objective{Maximize: r.IntN(2) == 0, Vars: append(all[:2], problem.Cell{Variable: "x"}), Coefficients: []int{r.IntN(50), -2, 3}}
	}
	kinds := []problem.Symmetry{problem.Values, problem.Rotation, problem.Reflection, problem.Rows, problem.Columns}
	for _, kind := range kinds[:3+len(p.Variables[0].Shape)] {
		if s := (problem.ModelSymmetry{Kind: kind, Variables: []string{"s"}}); r.IntN(4) == 0 {
			if kind == problem.Values {
				s.Values = p.Variables[0].Values[:2+r.IntN(len(p.Variables[0].Values)-1)]
			}
			p.UpTo = append(p.UpTo, s)
		}
	}
	return p
}

// modelMoves act on the digits of s, written together.
func modelMoves(p *problem.Model) (moves []func(string) string) {
	v := p.Variables[0]
	rows, width := v.Shape[0], v.Size()/v.Shape[0]
	reorder := func(from func(row, column int) (int, int)) {
		moves = append(moves, func(w string) (image string) {
			for i := range w {
				row, column := from(i/width, i%width)
				image += w[row*width+column:][:1]
			}
			return image
		})
	}
	for _, s := range p.UpTo {
		switch s.Kind {
		case problem.Values:
			for _, other := range s.Values[1:] {
				moves = append(moves, strings.NewReplacer("0", other, other, "0").Replace)
			}
		case problem.Reflection:
			reorder(func(i, j int) (int, int) { return rows - 1 - i, j })
		case problem.Columns:
			reorder(func(i, j int) (int, int) { return i, (j + 1) % width })
			reorder(func(i, j int) (int, int) { return i, []int{1, 0, 2}[j] })
		case problem.Rows:
			reorder(func(i, j int) (int, int) { return []int{1, 0, 2, 3}[i], j })
			fallthrough
		default:
			reorder(func(i, j int) (int, int) { return (i + 1) % rows, j })
		}
	}
	return moves
}

// bestClasses tries every assignment against the checker.
func bestClasses(p *problem.Model, classOf func(problem.Solution) string) (classes []string) {
	best := 0
	for word := range testkit.Words(len(p.Variables[0].Values), p.Variables[0].Size()) {
		for _, x := range p.Variables[1].Values {
			a, score := problem.Assignment{"s": strings.Fields(strings.Trim(fmt.Sprint(word), "[]")), "x": {x}}, 0
			if p.Check(a) != nil {
				continue
			}
			if o := p.Objective; o != nil {
				score = map[bool]int{true: 1, false: -1}[o.Maximize] * o.Value(a)
			}
			if classes == nil || score > best {
				classes, best = nil, score
			}
			if score == best {
				classes = append(classes, classOf(a))
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(classes)))
}
