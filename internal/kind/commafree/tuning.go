package commafree

import (
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
)

// Local search, before the solver is asked.
const (
	// fewWords is the most words among which a SAT solver finds good codes as fast as local search.
	fewWords = 600
	// fewRounds is the least patience.
	fewRounds = 10
	// A question about a code of wordsWorthARound costs the solver about one round.
	wordsWorthARound = 45
	// averagingGain is about how much cheaper averaging makes a question to the solver.
	averagingGain = 32
	// lastQuestionGain shortens local search once a single question is left, which the solver answers either way.
	lastQuestionGain = 16
	// roundPrice is what a round is charged for each word. That is half its cost, since a better code is worth more than a better bound.
	roundPrice = 8 * effort.Microsecond
)

// Refutations, in turns with local search.
const (
	// longestTurn is months of work, so it is reached only when no formula is small enough to try.
	firstTurn, longestTurn = 100 * effort.Millisecond, 10_000_000 * effort.Second
	// earlyTry is the effort for the last refutation, when it is tried early.
	earlyTry = 100 * effort.Second
	// lastGap is how far above the best code the bound may be when only the last refutation is left.
	lastGap = 2
	// maxRefutable is the most words in a formula that takes turns with local search, and wordPrice what it takes to encode one.
	maxRefutable, wordPrice = 20_000, 20 * effort.Microsecond
)

var turns = search.Turns{First: firstTurn, Growth: 2, Longest: longestTurn}

// nodePrice is what a node of the backtracking search takes.
const nodePrice = 30 * effort.Microsecond
