package report

const (
	// maxPictured is the most runs whose answers are drawn. More are a benchmark, in which nobody looks at each.
	maxPictured = 12
	// MaxMore is the most further solutions that a picture shows.
	MaxMore = 59
	// These limit a picture to what a browser lays out at once, and a reader can take in.
	maxTiles, maxBeads, maxAligned                           = 40_000, 400, 300
	maxLiterals, maxVariables, maxEquations, maxSolutionText = 1000, 200, 20, 2000

	// shortest stands for times too short for a log axis.
	shortest = 1e-4
	// Fewer points than this say no more than a sentence does.
	leastPoints = 3
	// maxPairs and maxObjective keep the charts of one sort from filling the page.
	maxPairs     = 3
	maxObjective = 6

	// These are what fits side by side on a telephone: of instances, and of the ranking.
	mostColumns, mostLetters = 3, 36
	mostRankingColumns       = 6
	// longestUnbroken is the most letters of a name that are kept on one line.
	longestUnbroken = 20
)
