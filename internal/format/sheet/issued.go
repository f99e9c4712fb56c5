package sheet

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"time"

	"github.com/satomata/satomata/problem"
)

// The sheets of the workbook that a planner is given. IssuedSheet is hidden.
const (
	CycleSheet  = "Cycle"
	DatedSheet  = "Teams"
	IssuedSheet = "Issued"
)

// Version 2 is for the dates of a working week, which in version 1 run on through weekends.
const (
	issuedPrefix                      = "satomata_workbook_"
	issuedVersion, workingWeekVersion = issuedPrefix + "1", issuedPrefix + "2"
)

// Issued says how a workbook was made, so that edits can be told from it.
type Issued struct {
	Start  time.Time
	Digest string // of the roster
}

// DigestOf returns a roster's digest.
func DigestOf(roster problem.Roster) string {
	// It is of the roster as %q prints it, without holding all that text.
	digest := sha256.New()
	fmt.Fprint(digest, "[")
	for i, week := range roster {
		if i > 0 {
			fmt.Fprint(digest, " ")
		}
		fmt.Fprintf(digest, "%q", week)
	}
	fmt.Fprint(digest, "]")
	return fmt.Sprintf("x%.12x", digest.Sum(nil))
}

// Cells returns the one row of the hidden sheet.
func (i Issued) Cells(p *problem.Schedule) []string {
	version := issuedVersion
	if IsWorkingWeek(p) {
		version = workingWeekVersion
	}
	return []string{version, i.Start.Format(time.DateOnly), i.Digest}
}

// readIssued returns the zero value for anything else than that row.
func readIssued(csv string) (Issued, error) {
	cells := strings.Split(strings.TrimSpace(csv), ",")
	isKnown := cells[0] == issuedVersion || cells[0] == workingWeekVersion
	if !isKnown && strings.HasPrefix(cells[0], issuedPrefix) {
		return Issued{}, fmt.Errorf("its format is %.40s, which needs a later release of Satomata", cells[0])
	}
	if len(cells) != 3 || !isKnown {
		return Issued{}, nil
	}
	start, _ := time.Parse(time.DateOnly, cells[1])
	return Issued{start, cells[2]}, nil
}
