package solutions

// A workbook holds its roster as a cycle, by date, and mostly in a hidden sheet too. It also has a
// digest of it as it was issued. Whichever still has that digest shows the edits to the others.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// A Draft is one roster of the right shape, which may break any rule.
type Draft struct {
	Dates
	// Roster begins on a Monday, and has the edits to both sheets of a workbook.
	Roster problem.Roster
	// Edits holds the days that have been edited since a workbook was issued, unless Untold says why they are not known.
	Edits  []problem.FixedDay
	Untold error
}

// LoadDraft is [Load] for a roster that is to be repaired.
func LoadDraft(path string, p *problem.Schedule, start time.Time) (Draft, error) {
	return ReadDraft(path, openTable(path), p, start)
}

// ReadDraft is [LoadDraft] for a file that is at hand.
func ReadDraft(path string, file *sheet.File, p *problem.Schedule, start time.Time) (d Draft, err error) {
	claims, dates, err := loadRosters(path, file, p, start)
	if err != nil {
		return d, err
	}
	if len(claims) > 1 {
		return d, &text.Error{File: path, Line: claims[1].Line, Cause: "a second roster begins here, and only one can be repaired"}
	}
	d.Dates = dates
	if err := d.takeWeeks(p, claims[0].Solution); err != nil {
		return d, &text.Error{File: path, Line: claims[0].Line, Cause: err.Error()}
	}
	if d.issued.Digest == "" {
		d.Untold = &text.Error{File: path, Cause: "edits can be told only in a workbook that Satomata has written, given without the name of a sheet; list the days that must stay under fixed"}
		return d, d.Fault
	}
	switch issued := d.issuedDays(p); {
	case d.Fault != nil && d.byDate.Duties == nil: // that sheet cannot be read
	case issued == nil:
		d.Untold = &text.Error{File: path, Cause: "neither sheet still gives the roster as it was issued, so its edits cannot be told; list the days that must stay under fixed"}
	default:
		return d, d.takeEdits(path+"#"+sheet.DatedSheet, p, issued)
	}
	return d, d.Fault
}

func (d *Draft) takeWeeks(p *problem.Schedule, s problem.Solution) error {
	from, isTurned := s.(problem.RosterFrom)
	if !isTurned {
		from.Weeks = s.(problem.Roster)
	}
	if err := p.Nearest(from.Weeks).Validate(); err != nil {
		return err
	}
	for day, name := range slices.Concat(from.Weeks...) {
		if !slices.Contains(p.Names(), name) {
			return fmt.Errorf("week %d has %q, which is none of %q", day/p.WeekLength()+1, name, p.Names())
		}
	}
	if d.Roster = from.Roster(); isTurned {
		d.Notes = append(d.Notes, fmt.Sprintf("the table's weeks begin on %s; the repaired roster begins on its first %s", p.Weekday(from.Weekday), p.Weekday(0)))
	}
	return nil
}

// issuedDays returns those of the roster that has the workbook's digest, or nil.
func (d *Draft) issuedDays(p *problem.Schedule) []string {
	edited := slices.Concat(d.Roster...)
	dated := slices.Clone(edited)
	majority, _ := d.byDate.Cycle("", p, p.Nearest(d.Roster).Weeks)
	for day := range dated {
		dated[day] = cmp.Or(majority[day%len(majority)], dated[day])
	}
	for _, days := range [][]string{d.issued.Names(p), edited, dated} {
		if len(days) == len(edited) && sheet.DigestOf(slices.Collect(slices.Chunk(days, p.WeekLength()))) == d.issued.Digest {
			return days
		}
	}
	return nil
}

func (d *Draft) takeEdits(datedSheet string, p *problem.Schedule, issued []string) error {
	days, week := slices.Concat(d.Roster...), p.WeekLength()
	var clashes []error
	for _, duty := range d.byDate.Duties {
		switch place := sheet.PlaceOf(p, len(days), duty.Team, duty.Day); {
		case duty.Name == issued[place] || duty.Name == days[place]:
		case !slices.Contains(p.Names(), duty.Name):
			clashes = append(clashes, &text.Error{File: datedSheet, Line: duty.Line, Cause: fmt.Sprintf("%s, which is none of %q", duty.Describe(p), p.Names())})
		case days[place] != issued[place]:
			clashes = append(clashes, &text.Error{File: datedSheet, Line: duty.Line, Cause: fmt.Sprintf("%s, but another edit gives that day of the cycle %s", duty.Describe(p), days[place])})
		default:
			days[place] = duty.Name
			d.Notes = append(d.Notes, fmt.Sprintf("%s, which was taken as an edit to week %d %s of the cycle", duty.Describe(p), place/week+1, p.Weekday(place%week)))
		}
	}
	for day, name := range days {
		if name != issued[day] {
			d.Edits = append(d.Edits, problem.FixedDay{Week: day / week, Weekday: day % week, Shifts: []string{name}})
		}
	}
	d.Roster = slices.Collect(slices.Chunk(days, week))
	return errors.Join(clashes...)
}
