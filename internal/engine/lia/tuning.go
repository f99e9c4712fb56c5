package lia

const (
	// maxCells keeps a tableau within about 64 MB.
	maxCells = 4_000_000
	// narrow is the most values of a sum that are tried one by one. It covers the remainders of the usual divisors.
	narrow = 64
	// firstBranches is how much branching is tried before cuts. It needs no tableau, and names smaller conflicts.
	firstBranches = 20

	// What looking a bound up takes, and a cell of a tableau over all its pivots, in steps of a [Simplex].
	stepsPerBound, stepsPerCell = 10, 50
	// bitsPerStep is how much wider a fraction must be for arithmetic on it to take another step.
	bitsPerStep = 8
)
