package commafree

import (
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/leader"
)

// The steps of local search. These were tuned on lengths 4 to 14.
const (
	// temperature is the weight that a step may lose, on average. roundTemperature is the words that a whole round may.
	temperature, roundTemperature = 0.42, 0.7
	// admitShare of the steps mend a missed class, by the soundest of a tournament of its words. The others wander.
	admitShare, tournament = 0.4, 4
	// A class that stays missed gains surcharge at each sweep, and every class forgets a share of what it has gained.
	surcharge, forgetting = 0.25, 0.04
	// settlingWork, for each word, lets the other ranks adapt to one that was forced.
	settlingWork = 750
	// restartRounds without progress show that the ranks of single letters are wrong.
	restartRounds = 100
	// keptGainPercent is the least gain of the first climb that is worth a pass over all words.
	keptGainPercent = 1
	// roundingLoss is what sums of weights may differ by when nothing is lost.
	roundingLoss = 1e-9
)

// Local search, before the solver is asked.
const (
	// fewWords is the most words among which a SAT solver finds good codes as fast as local search.
	fewWords = 600
	// leastAnnealedLength is the shortest with a rank to force.
	leastAnnealedLength = 4
	// fewRounds is the least patience.
	fewRounds = 10
	// A question about a code of wordsWorthARound costs the solver about one round. It grows with that power of the words.
	wordsWorthARound, questionGrowth = 45, 4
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
	// earlyTry is the effort for the last refutation, when it is tried early: once one part in earlyShare of the gap is left.
	earlyTry, earlyShare = 100 * effort.Second, 4
	// lastGap is how far above the best code the bound may be when only the last refutation is left.
	lastGap = 2
	// maxRefutable is the most words in a formula that takes turns with local search, and wordPrice what it takes to encode one.
	maxRefutable, wordPrice = 20_000, 20 * effort.Microsecond
)

var turns = search.Turns{First: firstTurn, Growth: 2, Longest: longestTurn}

// The backtracking search.
const (
	// nodePrice is what a node takes.
	nodePrice = 30 * effort.Microsecond
	// maxNoGoodBytes bounds the no-goods for partial codes. Past it, pruning weakens but stays sound.
	maxNoGoodBytes = 1 << 30
)

// A look at the context costs more than a step of local search, or a word, so it comes once in so many.
const stepsPerLook, wordsPerLook = 256, 1024

// Breaking symmetry in a formula.
const (
	// A code's missed classes are compared with those of its images up to fewLetters, and from
	// leastComparedLength on. Shorter codes over so few letters miss no class.
	fewLetters, leastComparedLength = 3, 6
	// decidingDepth is the pairs that are compared when only deciding; later ones rarely prune.
	// A large group gets fewer for each of its members.
	decidingDepth, shallowDepth = 20, 8
	// maxDecidingRenamings is fewer than a listing takes, since deciding need not break them all.
	maxDecidingRenamings = leader.MaxListingGroup / 6
	// maxSwapped is the most letters among which every two are swapped, and not just neighbours.
	maxSwapped = 12
	// maxLevelClauses keeps one level's sum from falling back on adders while a solver could still use it.
	maxLevelClauses = 1_000_000
)

// innermostLetters returns the smallest alphabet that is worth averaging over, which is all the letters if none is.
// Any would be sound. Smaller ones, and odd lengths, need miss no class, so a limit on them only costs symmetry.
func innermostLetters(length, letters int) int {
	switch {
	case length%2 == 1:
		return letters
	case length <= 4:
		return min(letters, 4)
	case length <= 10:
		return min(letters, 3)
	}
	return min(letters, 2)
}

func isAveraged(length, letters int) bool { return innermostLetters(length, letters) < letters }

// BreaksByMisses reports whether the missed classes tell a code from its images better than its words do:
// by averaging, or by their places where the letters are few.
func BreaksByMisses(length, letters int) bool {
	return isAveraged(length, letters) || length%2 == 0 && length >= leastComparedLength && letters <= fewLetters
}
