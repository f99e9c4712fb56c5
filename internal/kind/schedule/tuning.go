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
