package regular

const (
	// MaxBytes is the most that a store should be let grow to. Several fit in a laptop's memory at once.
	MaxBytes = 200 << 20
	// What a node and an arc take, with their share of the tables.
	bytesPerNode, bytesPerArc = 200, 40
	// bytesPerState is the room for each state of an automaton. Larger states are slow however few they are.
	bytesPerState = 5000

	// What finding a node and visiting a state take, where following an arc is one step.
	stepsPerLookUp, stepsPerVisit = 4, 8
)
