package schedule

import (
	"time"

	"github.com/satomata/satomata/internal/effort"
)

// maxSearchedDays is the longest cycle that search lists faster than SAT does. On longer ones it thrashes.
const maxSearchedDays = 56

// literalsPerState is about what the flow encoding takes for each state of the rules, in each column.
const literalsPerState = 20

// Building a graph.
const (
	// maxStates is the most states that are explored. Beyond it, even the contracted graph is seldom small enough.
	maxStates = 50_000
	// maxMerging is the most arcs that are read, over all rounds, to merge nodes.
	maxMerging = 3_000_000
	// maxTableau is the most rows times arcs for which the simplex is quick.
	maxTableau = 6_000_000
)

// contractionPasses holds the most arcs that bypassing one node may add, pass by pass. Cheap nodes go first, since each bypass makes others dearer.
var contractionPasses = []int{-1, -1, 0, 1, 2, 4, 4}

// The linear relaxation.
const (
	// A count is whole, and a set of nodes is left once, within these errors of rounding.
	wholeWithin, leftWithin = 1e-6, 1e-3
	// searchNoise breaks ties between costs. For regions, it must stay far below noCost, under which an arc is free.
	searchNoise, regionNoise, noCost = 1e-3, 1e-6, 1e-3
	// branchingNoise is the share by which a variable's score may rise, so that attempts differ.
	branchingNoise = 0.2
)

// Attempts at a flow.
const (
	// firstNodes is enough for a dive with a little backtracking. Later attempts get more.
	firstNodes = 150
	// firstEffort stops an attempt on a large graph, if SAT is waiting for its turn.
	firstEffort = 300 * effort.Millisecond
	// repairEffort is for putting in order the days of a flow that is not exact, and repairPerDay is added to it.
	repairEffort, repairPerDay = 6 * effort.Millisecond, 10 * effort.Microsecond
	// One repair takes at most one part in repairShare of a limited question, so that others can follow.
	repairShare = 4
	// statePrice covers building a graph and a search on it.
	statePrice = 30 * effort.Microsecond
	// explorationPrice is for a state of a graph that is given up. It is tried again with roomGrowth times as many.
	explorationPrice, roomGrowth = 3 * effort.Microsecond, 4
	// A fine graph of so many states, and nodes times arcs, is searched faster than a long roster is put in order.
	quickStates, quickGraph = 2_000, 300_000
	// A graph is probed at its probingStall-th stall, since one may be bad luck. Its regions then change for the last time.
	probingStall = 2
	// Probing a graph gets so many times the effort so far, up to a limit.
	probeShare, mostProbing = 4, 500 * effort.Millisecond
	// Every roughPeriod-th attempt goes back to the rough graph, and every regionlessPeriod-th does without regions, which can mislead.
	roughPeriod, regionlessPeriod = 3, 4
	// Divisibility is tested once, at that attempt, on a graph whose equations are quick to solve.
	divisibilityAttempt, maxDivisibleArcs = 3, 5000
)

// When the flow makes way.
const (
	// SAT takes its turns on rosters of up to so many days, and on any whose flow is not exact. On the smallest it goes early.
	maxDaysForSAT, fewDays    = 700, 100
	earlyAttempt, lateAttempt = 3, 7
	// SAT gets leastForSAT and one part in satShare of what the flow has had, since it is the less likely to succeed.
	leastForSAT, satShare = 25 * effort.Millisecond, 4
	// maxWeeksToTry is the most numbers of weeks that are worth trying one by one.
	maxWeeksToTry = 2000
)

// Putting days in order.
const (
	// temperature is by how many breaches a step back may be worse, on average.
	temperature = 0.3
	// movesPerTeam is how many transpositions in a row may fail, for each team, before a roster that breaks no rule is left as it is.
	movesPerTeam = 100
	// Days change places within leastReach weeks, or so many of the longest gaps. Further moves cost more to judge.
	leastReach, gapsInReach = 12, 4
	// Looking for troubles takes a pass over the cycle, so it waits for movesPerSurvey, and one more move for so many days.
	movesPerSurvey, daysPerMove = 64, 16
	// One move in aimlessPeriod starts anywhere, since what mends a trouble may lie far from it.
	aimlessPeriod = 4
	// The last part in fairShare of the effort takes no step that is less fair for the sake of a penalty.
	fairShare = 4
	// nightWeeks is the span over which nights are evened out.
	nightWeeks = 3
	// A shift is a night if it ends after latestEvening on the next day, or starts before earliestMorning.
	latestEvening, earliestMorning = time.Hour, 4 * time.Hour
)

// What ordering takes for each day that it reads or moves, each weekend and each fixed day.
const (
	followPrice, transposePrice = 8 * effort.Nanosecond, 15 * effort.Nanosecond
	exchangePrice, slidePrice   = 3 * effort.Nanosecond, 6 * effort.Nanosecond
	weekendPrice, fixedDayPrice = 8 * effort.Nanosecond, 10 * effort.Nanosecond
)

// Making a roster fair, and advice.
const (
	// These are for putting days in order. Each further try gets fairGrowth times the last, and bears bearableGrowth times the unfairness.
	glance, arranging          = 200 * effort.Microsecond, 15 * effort.Millisecond
	fairGrowth, bearableGrowth = 5, 3
	// bearableUnfairness is a wait for a free weekend that nobody would object to, as a multiple of the least.
	bearableUnfairness = 1.5
	// cheapEffort is for each of at most cheapTries questions that are no part of the answer.
	cheapEffort, cheapTries = 150 * effort.Millisecond, 4
	// offsetWeeks is the longest offset that an explanation tries, in weeks.
	offsetWeeks = 4
)

// Annealing. Weights and temperatures are in faults of a sequence.
const (
	// A cooling takes coolingLevels steps down from hottest to 1 over coldness and the logarithm of the days.
	coolingLevels, hottest, coldness = 50, 0.2, 2.2
	// Each level of the first has firstMovesPerDay, and of each later one coolingGrowth times as many.
	firstMovesPerDay, coolingGrowth = 10, 2
	// A weight grows by so much after a level that leaves its rule broken. Each stays within these shares of its first.
	weightGrowth, lightestShare, heaviestShare = 1.05, 0.7, 3
	// A measure grows heavier after a level in which the rules were kept at some time, and otherwise lighter.
	measureGrowth, measureDecay = 1.05, 1.04
	// A move is followed further only if the parts of the score that are yet to come would have to gain no more than this.
	hopeBeyondSequences, hopeInWindows = 0.6, 1
	// maxAnnealedDays is where a first cooling takes a minute.
	maxAnnealedDays = 500_000
	// knownWeekBits gives the table of weeks that have been judged a size that stays in the processor's cache.
	knownWeekBits = 12
	// movesPerLook is how often the context is asked.
	movesPerLook = 1024
)

// firstWeights are light for windows and measures, since one day counts in many of those at once.
var firstWeights = [sortsOfFault]float64{
	sequenceFault: 1, demandFault: 0.8, averageFault: 0.5, fixedFault: 1, weekFault: 1, gapFault: 1, windowFault: 0.4,
	changesFault: 0.5, workFault: 0.2, busyFault: 0.5, penaltyFault: 0.1,
}

// The moves of annealing.
const (
	// Of a hundred, so many are of these sorts. The rest move blocks by a day.
	swapsPercent, turnsPercent, fillsPercent, copiesPercent = 60, 7, 10, 6
	// So many begin at a fault, and so many are between teams that lie within nearTeams.
	focusPercent, nearPercent, nearTeams = 70, 30, 3
	// Longer moves are seldom taken.
	longestSwap, longestFill, mostTurnedTeams = 12, 4, 8
	// A list of faults takes a pass over the cycle, so it serves movesPerTroubles, and one more for so many days.
	movesPerTroubles, daysPerFreshMove = 16, 8
)

// What annealing takes for a move, for each part of the score that follows it, and for each day or week that those read.
const (
	proposalPrice, followingPrice = 60 * effort.Nanosecond, 25 * effort.Nanosecond
	recountPrice, rereadPrice     = 25 * effort.Nanosecond, 3 * effort.Nanosecond
	weekPrice, surveyPrice        = 15 * effort.Nanosecond, 3 * effort.Nanosecond
)

// The turns of annealing.
const (
	// It gets firstAnnealing at once, and later annealingShare times what the searches that can prove have had.
	firstAnnealing, annealingShare = 30 * effort.Millisecond, 3
	// One number of teams is annealed for a slice at a time. A longer cycle takes longer to check after it.
	annealingSlice, slicePerDay = 10 * effort.Millisecond, 30 * effort.Microsecond
	// Before another number of teams is annealed, a graph of up to glancedStates is searched for glancedNodes.
	glancedStates, glancedNodes = 20_000, 10
	// A turn ends once so many slices have found nothing to anneal.
	idleTurns = 8
	// fewestFoldedTeams is where a roster that is repeated has nearly the freedom of a long one.
	fewestFoldedTeams = 16
	// Spare teams are tried in steps of one more for each teamsPerSpare.
	teamsPerSpare = 40
	// Every exploringPeriod-th slice for a first roster is for the next number of teams, however it has fared.
	exploringPeriod = 3
	// Every skippingPeriod-th slice is for fewer teams than one below the best, since not every number has a roster.
	skippingPeriod = 4
)

// spareTeams are the steps above the fewest teams at which a first roster is sought.
var spareTeams = []int{2, 1, 4, 0, 3, 6, 9}

// Repairing.
const (
	// firstRepairTurn is for annealing and for lazy. Paths get pathShare times as much, since they mostly answer.
	firstRepairTurn, pathShare = 250 * effort.Millisecond, 4
	// mostPathArcs keeps the graphs of one search within a gigabyte.
	mostPathArcs = 15_000_000
	// Prices first move firstPriceRounds times, towards so many changes above the plain bound, and then priceRounds times for each sum that is kept.
	firstPriceRounds, firstAim, priceRounds = 200, 30, 12
	// Their steps shrink between these shares of what would reach the aim.
	firstBoldness, lastBoldness = 1.0, 0.1
	// So much of a slope is left after a round, which keeps prices from zigzagging, and so much of a miss.
	slopeMemory, missMemory = 0.5, 0.95
	// mostPrice is in changes for a day. It keeps costs far from overflow.
	mostPrice = 100
	// Arcs are dropped in every narrowingPeriod-th round, since that takes longer than to price them.
	narrowingPeriod = 4
	// What an arc takes to price and to keep, and a day to price.
	pathArcPrice, narrowingPrice, pathDayPrice = 3 * effort.Nanosecond, 20 * effort.Nanosecond, 200 * effort.Nanosecond
)
