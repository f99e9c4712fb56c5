package lazy

import "github.com/satomata/satomata/internal/effort"

// Work is counted in steps. One is a look at a watch or at a term.
const (
	// A step costs a nanosecond more for each sizePerNanosecond Booleans and clauses, up to a limit.
	stepPrice, mostStepSurcharge = 4 * effort.Nanosecond, 4 * effort.Nanosecond
	sizePerNanosecond            = 30_000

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
	// Looking at the context is worth it once in so many rounds, or decisions.
	roundsPerCheck, decisionsPerCheck = 512, 64
	// maxEvents fill about half a gigabyte.
	maxEvents = 12_000_000
	// A bound is creeping once one propagation has moved it maxNudges times, if it gains less than a leastStrideShare of its range.
	maxNudges, leastStrideShare = 100, 256
	// maxCycleEdges keeps the look for a cycle from costing more than the steps before it.
	maxCycleEdges = 200
	// queueSlack is how many items a queue leaves behind before it moves the rest up.
	queueSlack = 1024
	// firstWatches spares most lists their first reallocations.
	firstWatches = 4
	// A redundant propagator is passed over once for each idlePerRest runs in vain, up to maxRest times in a row.
	// A conflict that it finds divides that count by idleRelief, and an inference takes as great a part away.
	idlePerRest, maxRest, idleRelief = 16, 200, 4
	// maxPushedTasks is the most tasks of a resource that are all kept clear of its profile.
	maxPushedTasks = 500
	// maxPointSteps is the most pushes by which a task crosses a stretch. A longer one is crossed at once, for a weaker reason.
	maxPointSteps = 4
)

// Learning.
const (
	// activityKept is what each conflict leaves of all activities.
	activityKept = 0.93
	// maxRewardedRungs is the most rungs with which a variable gets another just to be active. Each slows its bounds down.
	maxRewardedRungs = 500
	// Minimising follows reasons so deep, and only those of so many facts.
	maxMinimisingDepth, maxTracedFacts = 3, 30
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
