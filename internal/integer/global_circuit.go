package integer

// Successors that all differ form cycles. They form one if the arcs are acyclic once those into a
// root are left out. That is said by vertex elimination, as in Rankooh and Rintanen, "Propositional
// encodings of acyclicity and reachability by using vertex elimination", or else by positions.

import (
	"maps"
	"slices"
)

// Circuit requires that the successors, numbered from first, form one cycle through all nodes.
// If partial, a node may be left out by being its own successor.
func (s *System) Circuit(successors []View, first int, partial bool) {
	for i, x := range successors {
		s.bound(x, first, first+len(successors)-1)
		if !partial {
			s.Restrict(x, Of(first+i).Complement())
		}
	}
	s.Distinct(successors, nil)
	if s.propagating {
		s.add(&constraint{form: formCircuit, result: True, args: mapped(successors, func(x View) View { return s.Scaled(x, 1, -first) })})
		return
	}
	s.postpone(func() {
		arcCount := 0.0
		for _, x := range successors {
			arcCount += float64(s.size(x))
		}
		s.Reserve(operandsPerArc * arcCount)
		// The root is the first node that is on the cycle.
		notRoot := []View{False}
		for i, x := range successors {
			notRoot = append(notRoot, s.Some(notRoot[i], s.Is(x, first+i).Not()))
		}
		arcs := make([]map[int]View, len(successors))
		for i, x := range successors {
			arcs[i] = map[int]View{}
			for value := range s.values(x) {
				if j := value - first; j != i && s.resolve(notRoot[j]) != False {
					arcs[i][j] = s.Every(s.Is(x, value), notRoot[j])
				}
			}
		}
		if steps, ok := elimination(arcs); ok {
			s.acyclicByElimination(arcs, steps)
		} else {
			s.acyclicByPositions(arcs)
		}
	})
}

// A removal takes a vertex out, and joins each of its sources to each of its targets.
type removal struct {
	vertex           int
	sources, targets []int
}

// elimination removes the vertex that needs the fewest shortcuts first. It is not ok if they are too many.
func elimination(arcs []map[int]View) (steps []removal, ok bool) {
	into, outOf := make([]map[int]bool, len(arcs)), make([]map[int]bool, len(arcs))
	var left []int
	for v := range arcs {
		into[v], outOf[v] = map[int]bool{}, map[int]bool{}
		left = append(left, v)
	}
	for i := range arcs {
		for j := range arcs[i] {
			outOf[i][j], into[j][i] = true, true
		}
	}
	cost := func(v int) int { return len(into[v]) * len(outOf[v]) }
	for room := maxShortcuts; len(left) > 0; {
		v := slices.MinFunc(left, func(a, b int) int { return cost(a) - cost(b) })
		if room -= cost(v) + len(left)/verticesPerShortcut; room < 0 {
			return nil, false
		}
		left = slices.DeleteFunc(left, func(other int) bool { return other == v })
		step := removal{v, slices.Sorted(maps.Keys(into[v])), slices.Sorted(maps.Keys(outOf[v]))}
		for _, j := range step.targets {
			delete(into[j], v)
		}
		for _, i := range step.sources {
			delete(outOf[i], v)
			for _, j := range step.targets {
				if i != j {
					outOf[i][j], into[j][i] = true, true
				}
			}
		}
		steps = append(steps, step)
	}
	return steps, true
}

func (s *System) acyclicByElimination(paths []map[int]View, steps []removal) {
	own := map[[2]int]bool{} // the path has a variable, and is no longer just its arc
	for _, step := range steps {
		for _, i := range step.sources {
			for _, j := range step.targets {
				if i != j && !own[[2]int{i, j}] {
					own[[2]int{i, j}] = true
					path := s.NewBool()
					s.Clause(paths[i][j].Not(), path)
					paths[i][j] = path
				}
				// A missing entry is False, as a path back to the same vertex must be.
				s.Clause(paths[i][step.vertex].Not(), paths[step.vertex][j].Not(), paths[i][j])
			}
		}
	}
}

func (s *System) acyclicByPositions(arcs []map[int]View) {
	positions := mapped(arcs, func(map[int]View) View { return s.NewVar(Span(0, len(arcs)-1)) })
	for i := range arcs {
		for _, j := range slices.Sorted(maps.Keys(arcs[i])) {
			s.Clause(arcs[i][j].Not(), s.compared(positions[j], positions[i], 1, 1))
		}
	}
}
