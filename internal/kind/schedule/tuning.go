package schedule

import "github.com/satomata/satomata/internal/effort"

// maxSearchedDays is the longest cycle that search lists faster than SAT does. On longer ones it thrashes.
const maxSearchedDays = 56

// Attempts at a flow.
const (
	// firstNodes is enough for a dive with a little backtracking. Later attempts get more.
	firstNodes = 150
	// firstEffort stops an attempt on a large graph, if SAT is waiting for its turn.
	firstEffort = 300 * effort.Millisecond
	// repairEffort is for putting in order the days of a flow that is not exact, and repairPerDay is added to it.
	repairEffort, repairPerDay = 6 * effort.Millisecond, 10 * effort.Microsecond
	// statePrice covers building a graph and a search on it.
	statePrice = 30 * effort.Microsecond
	// A fine graph of so many states, and nodes times arcs, is searched faster than a long roster is put in order.
	quickStates, quickGraph = 2_000, 300_000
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

// Making a roster fair, and advice.
const (
	// These are for putting days in order. Each further try gets fairGrowth times the last, and bears three times the unfairness.
	glance, arranging, fairGrowth = 200 * effort.Microsecond, 15 * effort.Millisecond, 5
	// bearableUnfairness is a wait for a free weekend that nobody would object to, as a multiple of the least.
	bearableUnfairness = 1.5
	// cheapEffort is for each of at most cheapTries questions that are no part of the answer.
	cheapEffort, cheapTries = 150 * effort.Millisecond, 4
	// offsetWeeks is the longest offset that an explanation tries, in weeks.
	offsetWeeks = 4
)
