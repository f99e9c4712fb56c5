package equation

import "github.com/satomata/satomata/internal/effort"

// Definitions.
const (
	// shortTerm is the most parts of a term or a sum that is written out at each use, so that the problem grows by a constant factor at most.
	shortTerm = 32
	// shortText is the most letters that a function's value counts for, as a part of a constant that may be spelt out.
	shortText = 200
	// substitutionPasses lets what one pass has left be a definition in the next. Few need more.
	substitutionPasses = 3
)

// mostLooseModels is how many choices of words are tried in the languages that are made of unknowns. Each starts the search again.
const mostLooseModels = 20

// The turns of the searches on a conjunction.
const (
	// Most systems fall in the first turn of the first search. The longest still lets each go several times a second.
	firstTurn, turnGrowth, longestTurn = 2 * effort.Millisecond, 2, 200 * effort.Millisecond
	// boundedShare is more than one, since bounded solving must pay for its formula before it searches.
	boundedShare = 2
)

// nielsenShare favours the first strategy, which alone decides most.
func nielsenShare(place int) int { return max(1, 3-2*place) }

// Bounded solving.
const (
	// literalPrice is what it takes to encode a literal and to load it.
	literalPrice = 480 * effort.Nanosecond
	// firstConflicts settles most formulas, and doubles with each retry while that cannot overflow.
	firstConflicts, maxDoublings = 1000, 20
	// growthLimit ends the growing of bounds, in literals, unless the user sets a limit. More would take gigabytes.
	growthLimit = 8_000_000
	// longestBound is past what any formula could hold.
	longestBound = 1 << 20
	// longestListed is where a listing without a bound ends. Each doubling makes the formula four times as large.
	longestListed = 256

	// literalsPerPlace is the least that comparing a position takes, so that a huge term is refused before it is spelt.
	literalsPerPlace = 10
	// maxCoefficient keeps sums of lengths within a machine word.
	maxCoefficient = 1 << 36
)

// The search by cases.
const (
	// A case gets four times as much in each round, so the earlier rounds cost a third of the one that succeeds.
	firstRoundEffort, longestRoundEffort = 4 * effort.Millisecond, 10 * effort.Second
	// By the lastRound a case has had the longest effort three times. The quickRounds are for questions on the side.
	lastRound, quickRounds = 8, 2
	// atomPrice is added for each atom of a case, so that a large one is at least loaded.
	atomPrice = 20 * effort.Microsecond

	// The other searches get a part of a case's effort, since they are several. They get far less to make a conflict smaller.
	askingPart, shrinkingPart = 2, 25
	// leftCaseStates allows larger automata for a case that alignment has left, since nothing else can take it.
	leftCaseStates = 16

	// A solution with a word of unreadableLength is worth one more round, for words of readableLength.
	unreadableLength, readableLength = 10_000, 200
)

// A round of the search by cases counts from 0, and says what may be spent in it.
type round int

func (r round) effort() effort.Amount { return min(firstRoundEffort<<(2*r), longestRoundEffort) }

// laps grow more slowly than the effort, since each multiplies the cases.
func (r round) laps() int { return 4 << r }

// shortLength bounds the unknowns in a search on the side. Each letter multiplies the cases.
func (r round) shortLength() int { return 2 + int(r) }

// isOdd lets rounds differ where no one order of search is best.
func (r round) isOdd() bool { return r%2 == 1 }

// patience is how many cases may be set aside. They must not keep the next round waiting for ever.
func (r round) patience() int { return 4 << r }

// states is the size of an automaton that is worth building. Larger ones take longer for each state.
func (r round) states() int { return 20 << (3 * r / 2) }
