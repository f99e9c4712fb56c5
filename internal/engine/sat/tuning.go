package sat

import (
	"time"

	"github.com/satomata/satomata/internal/effort"
)

// What a solver's work costs. A price is so many microseconds, and one more for so many literals or variables.
const (
	literalsPerLoad, variablesPerLoad = 6, 2

	leastConflict       = 20
	literalsPerConflict = 10_000
	// The embedded solver pays far more for each variable than others do.
	variablesPerEmbeddedConflict, variablesPerConflict = 150, 700
)

// Handing over to a stronger solver.
const (
	// patience is the effort after which the embedded solver hands a formula over.
	patience = 250 * effort.Millisecond
	// A later formula goes straight there if it has one part in hardShare of that one's literals, since it is likely much the same.
	hardShare = 2
)

// Restarting the embedded solver.
const (
	// A lucky order answers within briefTry, and most proofs fit in longTry.
	briefTry, longTry = 200 * effort.Millisecond, 600 * effort.Second
	// roundGrowth multiplies the efforts from one round to the next, up to a scale at which a long try takes years.
	roundGrowth, largestScale = 30, 1 << 20
	// A try is passed over unless it pays for loading the formula so many times.
	loadsPerTry = 2
)

var round = []try{{false, 2 * briefTry}, {true, briefTry}, {true, briefTry}, {true, 2 * briefTry}, {true, 2 * briefTry}, {true, 4 * briefTry}, {false, longTry}}

// Refuting case by case.
const (
	// The whole formula gets wholeConflicts, which settles an easy one. A case is split beyond caseConflicts, where the solver has slowed.
	wholeConflicts, caseConflicts = 1_000, 20_000
	// The first split decides firstPivots, and each later one so many more.
	firstPivots, furtherPivots = 10, 4
)

// Running the embedded solver.
const (
	// clausesPerLook are loaded between two looks at the context.
	clausesPerLook = 1 << 16
	// arenaLits are allocated at once, for clauses to be cut from.
	arenaLits = 1 << 12
	// watchPeriod is how long a search may run past its budget. No answer depends on it.
	watchPeriod = 2 * time.Millisecond
)

// The bytes that another program may print, which are far more than a sound one does.
const (
	maxComments, bytesPerValue = 1 << 26, 16
	maxComplaints, maxHelp     = 1 << 20, 1 << 16
)
