package conjunction

import "github.com/satomata/satomata/internal/effort"

// stepPrice is what it takes to handle one symbol of a case.
const stepPrice = 40 * effort.Nanosecond

// What other work takes, in steps.
const (
	stepsPerCase       = 50   // queueing a case, and making its children
	stepsPerPass       = 20   // a pass of simplification, beside its symbols
	stepsPerCheck      = 2000 // spelling a candidate out, and checking it
	stepsPerTransition = 20   // building and minimising an automaton
	// A linear system takes a pivot for each constraint, but seldom more than the usual number.
	stepsPerCell, usualPivots = 4, 30
)

// Memory, in bytes.
const (
	// maxStored bounds what one search keeps, so that all of them together stay below a gigabyte.
	maxStored = 150 << 20
	// What a waiting case holds, and what is kept of each case and each new letter for good.
	bytesPerSymbol, bytesPerCase = 4, 300
	bytesPerSeen, bytesPerLetter = 150, 300
)

const (
	// sizeWeight puts small cases before shallow ones, since a solution is a case of size 0.
	sizeWeight = 2
	// longestSpelt is the most letters of a power that are written out. Every case copies them.
	longestSpelt = 5000
	// maxGrowth limits the size to which substituting may bring a system. A chain of definitions doubles it each time.
	maxGrowth = 20_000

	// Few cuts are allowed when a verdict only prunes, and many when it settles a case.
	pruningCuts, decidingCuts = 8, 300
	// These limit the system of letter counts, which is solved anew for every case.
	maxCounted, maxCountedEquations = 60, 8
	// maxLengthCases limits the choices of progressions and disequalities at one leaf, which multiply.
	maxLengthCases = 2000
	// maxLayered limits the states and transitions that are followed to find one language's lengths. All are kept.
	maxLayered = 5_000_000

	// spareSize lets recompression pop letters in an equation so small that the square of its size leaves no room.
	spareSize = 100
	// maxGroupings limits the guesses in one step at which blocks are equal, which are as many as a set has partitions.
	maxGroupings = 300
	// sideEffort is for the side constraints of a guess. It is short, since other guesses wait.
	sideEffort = 4 * effort.Millisecond

	// maxListedRange is the widest interval of a range whose letters are all used for listing. It covers a range of bytes.
	maxListedRange = 256
)
