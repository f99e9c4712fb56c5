package problem

// A problem beyond these sizes is refused, since it would fill the memory before any method could start.
const (
	// Of a comma-free code. A letter fits a byte.
	maxLetters    = 256
	maxWordLength = 1000

	// Of a necklace.
	maxBeads   = 100_000
	maxColours = 1000

	// Of a model. Sub-models multiply, so they are limited in depth, and in their cells once they are written out.
	maxCells      = 1_000_000
	maxValues     = 100_000
	maxModelDepth = 20
	maxWrittenOut = 20_000_000
	// maxPatternDepth is Go's own limit, which it applies only after the work.
	maxPatternDepth = 1000

	// Of a schedule. A week may be as long as a year.
	maxWeeks      = 1_000_000
	maxWeekLength = 366
	maxShifts     = 200
	maxOffset     = 10_000
	maxWindow     = 10_000

	// maxSetSize is the most members of a set that a set variable meets, and maxGappedSize of any that has gaps. Both are listed.
	maxSetSize    = 1_000_000
	maxGappedSize = 10 * maxSetSize

	// largestRegex limits an expression's size as a tree.
	largestRegex = 1_000_000
)

// A checker gives up beyond these, with [ErrUnchecked].
const (
	// longestFactor is the most letters of a factor that is spelt out to be searched for, and of a word in which all matches are replaced.
	longestFactor = 1 << 22
	// mostMatchSteps is the most letters that are read to find the matches of a replacement.
	mostMatchSteps = 16 * longestFactor
	// mostDigits is the most digits of a word, after its leading zeros, that are read as a number.
	mostDigits = 100_000
	// mostProductBits keeps products of products from filling the memory.
	mostProductBits = 1 << 22
	// mostPairs is the most pairs of derivatives that are tried to tell two languages apart.
	mostPairs = 200_000
)

// These only choose the quicker of two ways, or how much a message says.
const (
	// shortWord is the length up to which spelling words out is the quickest way to compare them.
	shortWord = 1 << 16
	// quickToSearch is the most values that are looked through sooner than a map is made of them.
	quickToSearch = 16
	// keptMatchers is how many compiled patterns are remembered, so that a long-lived process does not gather them.
	keptMatchers = 1000
	// longestMisspelling is the most letters of a name for which another is suggested, since that takes the square of its length.
	longestMisspelling = 100
	// mostArguments is more than any predicate takes.
	mostArguments = 10
	// describedLength is how much of a constraint a message shows.
	describedLength = 200
)
