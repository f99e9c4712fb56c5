// Package ring is about sequences up to rotation, reflection and renaming: their group, an oracle
// for it, and ways to list and count them without a SAT solver. Necklaces and schedules share it.
package ring

// NoMirror is a Ring's Mirror when it has no reflection.
const NoMirror = -1

const (
	// nodesPerCheck keeps looking at the context from costing more than the search.
	nodesPerCheck = 256
	// A plain count does not look at it in its last uncheckedLevels, where up to fewColours make only a few thousand leaves.
	uncheckedLevels = 6
	fewColours      = 4
	// maxWalkSteps is the most moves from all stands at one position, each of which adds big numbers in a map.
	maxWalkSteps = 2_000_000
)

// A Ring is a group of symmetries of a sequence: some rotations, perhaps their
// reflections, and independently any renaming within classes of symbols.
type Ring struct {
	Length, Symbols int
	// Step divides Length, and rotations are its multiples.
	Step int
	// Mirror sends position i to Mirror-i, round the ring.
	Mirror int
	// Classes are ascending, and have two symbols or more.
	Classes [][]int
}

// Trivial reports whether the ring has no symmetry but the identity.
func (r Ring) Trivial() bool {
	return r.Step == r.Length && r.Mirror == NoMirror && len(r.Classes) == 0
}

// A Turn reads a ring from Start in a Direction of 1 or -1.
type Turn struct{ Start, Direction int }

// At returns the position that is read i-th in a ring of n.
func (t Turn) At(i, n int) int { return (t.Start + t.Direction*i + n) % n }

// Turns returns the rotations and reflections, without the identity.
func (r Ring) Turns() []Turn {
	var turns []Turn
	// Flener and Pearson found that late starts refute soonest.
	for start := r.Length - r.Step; start > 0; start -= r.Step {
		turns = append(turns, Turn{start, 1})
	}
	for shift := 0; shift < r.Length && r.Mirror != NoMirror; shift += r.Step {
		turns = append(turns, Turn{(r.Mirror + shift) % r.Length, -1})
	}
	return turns
}

// Turned returns a sequence as a turn reads it.
func Turned[T any](sequence []T, t Turn) []T {
	turned := make([]T, len(sequence))
	for i := range turned {
		turned[i] = sequence[t.At(i, len(sequence))]
	}
	return turned
}
