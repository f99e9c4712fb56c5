package yaml

import "time"

const (
	// maxRange limits the values of one list, once its ranges are written out.
	maxRange = 1_000_000
	// maxWrittenOut limits the cells that a file's constraints name and the values that its ranges stand for, all together.
	maxWrittenOut = 20_000_000
	// A week may be as long as a year. Both limits are checked before anything of that size is made.
	maxWeekLength, maxTeams = 366, 1_000_000
	// longestLabel keeps a sequence's name to a line of a message. One that is cut leaves room for its last parts.
	longestLabel, shortenedLabel = 80, 60

	// A shift may be paid up to maxPremium times its length or, however short it is, up to maxCallOut.
	maxPremium, maxCallOut = 2, 8 * time.Hour
	// maxUnpaid is what breaks and sleep may take from the pay for a shift of more than a day.
	maxUnpaid = 8 * time.Hour
)
