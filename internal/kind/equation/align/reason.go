package align

// A reason is a set of premises: one, or the union of two reasons. Nil is the empty set.
type reason struct {
	left, right *reason
	// premise is the index of a constraint, or one of the negative constants.
	premise int
	visit   int
}

// The premises that are no constraints.
const (
	choice    = -1 - iota // a case of a split
	tooDeep               // a case was cut off, and more effort might settle it
	surrogate             // a case needs a letter that cannot be spelt
)

func join(a, b *reason) *reason {
	switch {
	case a == nil:
		return b
	case b == nil || a == b || a.left == b || a.right == b:
		return a
	case b.left == a || b.right == a:
		return b
	}
	return &reason{left: a, right: b}
}

func joinAll(first *reason, others []*reason) *reason {
	for _, other := range others {
		first = join(first, other)
	}
	return first
}

// premises returns the reasons of one premise that make up r.
func (s *Solver) premises(r *reason) (found []*reason) {
	s.visits++
	for stack := []*reason{r}; len(stack) > 0; {
		r, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if r == nil || r.visit == s.visits {
			continue
		}
		r.visit = s.visits
		s.steps++
		if r.left == nil {
			found = append(found, r)
		} else {
			stack = append(stack, r.left, r.right)
		}
	}
	return found
}
