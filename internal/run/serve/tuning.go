package serve

import (
	"time"

	"github.com/satomata/satomata/internal/show/handout"
)

const (
	// maxRequest holds the largest workbook that the page writes, in base 64, several times over.
	maxRequest = 16 << 20
	// maxFile is far beyond any schedule, and leaves room for its steps of undo in a browser's storage.
	maxFile = 256 << 10

	// These are what a browser redraws at once after each key.
	maxTeams, maxDays, maxShifts, maxWeekLength = handout.MaxYears, 3500, 30, 14
	// maxListed is more breaches than anyone reads. The rest are still marked and counted.
	maxListed = 200

	// readingTime drops a connection that sends no whole heading.
	readingTime = 10 * time.Second
)
