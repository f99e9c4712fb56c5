package align

import (
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/regular"
)

// stepPrice is what it takes to handle a symbol, an arc or an entry of the simplex.
const stepPrice = 10 * effort.Nanosecond

// What other work takes, in steps.
const (
	stepsPerCase       = 20  // entering a case, beside copying its facts
	stepsPerSplit      = 40  // listing the options at one end of an equation
	stepsPerWord       = 30  // finding a word for an unknown
	stepsPerDenial     = 100 // checking a negated relation
	stepsPerDigit      = 30  // weighing a digit, beside the size of its weight
	comparisonsPerStep = 16  // in looking for an unknown on both sides
	// stepsPerLook makes the looks at the context too rare to cost anything.
	stepsPerLook = 1 << 12
)

const (
	// These keep memory within a few hundred megabytes.
	longestWord, deepest = 1 << 21, 50_000

	// lapPenalty puts a split that might go on for ever behind all others.
	lapPenalty = 100
	// cutsPerLap lets the search for whole lengths deepen along with that for words.
	cutsPerLap = 25

	// digitsPerLap is how often each number may be split, for a lap. The first round then covers the numbers of 32 bits.
	digitsPerLap = 4
	// widestFactor, in bits, ends splits that would square the numbers each time.
	widestFactor = 1 << 14
	// mostCounted is the greatest bound on a length that goes into a language, whose states it multiplies.
	mostCounted = 32
	// longestGuess is the most letters that are spelt out to try a function on them.
	longestGuess = 10_000

	// recentMembers is how far back a membership looks for one to merge with, so that loading stays linear.
	recentMembers = 64
	// longestSum is the most unknowns of a member whose lengths are bounded together. That only prunes, and long sums make the simplex slow.
	longestSum = 64
	// longestQuotient is the most letters that are taken off the end of a member, since each makes its states deeper.
	longestQuotient = 200
	// glanceStates is how many states may be visited only to make a conflict smaller.
	glanceStates = 300

	// A language's lengths are a short cut that may come to nothing, so they get only a part of the steps and of the memory.
	spectrumShare, spectrumBytes = 8, regular.MaxBytes / 10
	// The states and arcs that are followed for them are all kept. One is allowed for so many steps, up to a limit.
	stepsPerLayered, maxLayered = 100, 5_000_000
)
