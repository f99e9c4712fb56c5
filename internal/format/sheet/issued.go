package sheet

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/problem"
)

// The sheets of the workbook that a planner is given. The last two are hidden. The very last may be missing, and a reader may pass it over.
const (
	CycleSheet      = "Cycle"
	DatedSheet      = "Teams"
	IssuedSheet     = "Issued"
	IssuedDaysSheet = "IssuedDays"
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
	// Days is the text of its sheet. It counts only if it has the digest.
	Days string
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
	return Issued{Start: start, Digest: cells[2]}, nil
}

// daysPerCell keeps a cell of IssuedDaysSheet within what a spreadsheet takes.
const daysPerCell = 4000

// IssuedDays returns a cell for each row of its sheet. Each day is an x and its place among the schedule's names.
func IssuedDays(p *problem.Schedule, roster problem.Roster) (cells []string) {
	names := p.Names()
	for days := range slices.Chunk(slices.Concat(roster...), daysPerCell) {
		var cell []byte
		for _, name := range days {
			cell = strconv.AppendInt(append(cell, 'x'), int64(slices.Index(names, name)), 10)
		}
		cells = append(cells, string(cell))
	}
	return cells
}

// Names returns the days as they were issued, or nil if the sheet does not give them.
func (i Issued) Names(p *problem.Schedule) (days []string) {
	names := p.Names()
	for _, number := range strings.Fields(strings.ReplaceAll(i.Days, "x", " ")) {
		place, err := strconv.Atoi(number)
		if err != nil || place < 0 || place >= len(names) {
			return nil
		}
		days = append(days, names[place])
	}
	return days
}
