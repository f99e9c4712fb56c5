package lazy

import "github.com/satomata/satomata/internal/effort"

// Work is counted in steps. One is a look at a watch or at a term.
const (
	stepPrice = 4 * effort.Nanosecond

	stepsPerAssignment = 5
	stepsPerEvent      = 8
	stepsPerClause     = 5
	stepsPerTerm       = 2
	stepsPerWideTerm   = 40
	stepsPerRun        = 8
	stepsPerSortedItem = 6
	stepsPerFact       = 4
	stepsPerHeapChange = 20
	// Making a variable, and adding a literal to a clause or a term to a sum.
	stepsPerVariable, stepsPerLiteral = 60, 15
	// literalsPerStep are read or copied in a row.
	literalsPerStep = 2
)

// Propagation.
const (
	// Looking at the context and for cycles is worth it once in so many rounds, or decisions.
	roundsPerCheck, decisionsPerCheck = 2048, 64
	// One propagation that takes more steps or events than these is creeping across a wide range.
	maxCreepingSteps, maxEvents = 1_000_000_000, 8_000_000
	// maxCycleEdges keeps that look from costing more than the rounds before it.
	maxCycleEdges = 200
	// queueSlack is how many items a queue leaves behind before it moves the rest up.
	queueSlack = 1024
	// firstWatches spares most lists their first reallocations.
	firstWatches = 4
	// A redundant propagator is passed over once for each idlePerRest runs in vain, up to maxRest times in a row.
	// A conflict that it finds divides that count by idleRelief, and an inference takes as great a part away.
	idlePerRest, maxRest, idleRelief = 16, 200, 4
	// maxPointSteps is the most pushes by which a task crosses a stretch. A longer one is crossed at once, for a weaker reason.
	maxPointSteps = 4
)

// Learning.
const (
	// activityKept is what each conflict leaves of all activities.
	activityKept = 0.95
	// Minimising follows reasons so deep, and only those of so many facts.
	maxMinimisingDepth, maxTracedFacts = 20, 30
	// The clauses that are kept are fewestLearned, and learnedPerRoot times the square root of the conflicts.
	fewestLearned, learnedPerRoot = 4000, 30
	// maxLearnedLiterals keeps long clauses from filling the memory.
	maxLearnedLiterals = 30_000_000
	// A clause of at most tightGlue levels may go unused tightPatience times as long as another.
	tightGlue, tightPatience = 4, 8
	// Rungs are collected once fewestCollected have been made, and one for each booleansPerCollected, which pays for the pass.
	fewestCollected, booleansPerCollected = 2000, 8
)

// Deciding.
const (
	// A variable of over creepingValues is halved once over creepingFailures decisions about it have failed.
	creepingValues, creepingFailures = 64, 100
	// denseConflicts is how many a listing meets after a solution before it starts to learn.
	denseConflicts = 200
)
