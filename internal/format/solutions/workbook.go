package solutions

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// Dates is what a file says of when its roster is worked.
type Dates struct {
	// Start is a day of the first week, and Until the last date. Either may be zero.
	Start, Until time.Time
	// Fault has a line for each edit to the dated sheet of a workbook that its cycle does not have.
	Fault error
	// Notes say what was read in a way that might not be expected.
	Notes []string

	// A workbook also says how it was issued, and has its roster by date.
	issued sheet.Issued
	byDate sheet.Dated
}

func (d *Dates) take(dated sheet.Dated, p *problem.Schedule) {
	d.Until = dated.Until
	if dated.IsUnbroken {
		d.Notes = append(d.Notes, fmt.Sprintf("the dates were read as a cycle of %d days that runs on through weekends", p.WeekLength()))
	}
}

func loadRosters(path string, file *sheet.File, p *problem.Schedule, start time.Time) ([]Claim, Dates, error) {
	table, err := file.Text(text.MaxData, p.WeekLength(), slices.Concat(p.Names(), p.Teams))
	if err != nil {
		return nil, Dates{}, err
	}
	claims, dates, err := readRosters(path, text.Normalise(table.Content), p, file, start)
	if table.Doubt != nil && (err != nil || !isReadDespiteDoubt(p, claims)) {
		return nil, Dates{}, table.Doubt
	}
	return claims, dates, err
}

// isReadDespiteDoubt reports that what could not be decoded was only titles, labels and remarks.
func isReadDespiteDoubt(p *problem.Schedule, claims []Claim) bool {
	for _, claim := range claims {
		weeks, _ := claim.Solution.(problem.Roster)
		if from, ok := claim.Solution.(problem.RosterFrom); ok {
			weeks = from.Weeks
		}
		lacksWeeks := p.Objective != problem.FewestWeeks && len(weeks) != p.RosterWeeks(p.Weeks)
		if lacksWeeks || slices.ContainsFunc(slices.Concat(weeks...), text.IsUnread) {
			return false
		}
	}
	return true
}

func readRosters(path, content string, p *problem.Schedule, file *sheet.File, start time.Time) (claims []Claim, dates Dates, err error) {
	defer reader.Catch(path, &err)
	if strings.HasPrefix(content, "BEGIN:VCALENDAR") {
		reader.Fail(1, "a calendar cannot be checked; give the workbook or the table that it was made from")
	}
	if table := datedIn(content, p); table != nil {
		dated := table.Read(start)
		roster, err := dated.Roster(path, p)
		dates.Start = dated.Start
		dates.take(dated, p)
		return []Claim{{Line: dated.Line, Solution: roster}}, dates, err
	}
	if claims, err = Read(path, content, p); err != nil {
		return claims, dates, err
	}
	dates.Start, dates.issued = file.Issued.Start, file.Issued
	roster, ok := claims[0].Solution.(problem.Roster)
	isWhole := ok && len(roster) > 0 && !slices.ContainsFunc(roster, func(week []string) bool { return len(week) != p.WeekLength() })
	if isWhole && file.Dated != "" {
		dates.Fault = dates.compareSheets(path+"#"+sheet.DatedSheet, p, roster, file)
	}
	return claims, dates, nil
}

func datedIn(content string, p *problem.Schedule) *sheet.DatedTable {
	if startsJSON(strings.TrimSpace(content), p) {
		return nil
	}
	return sheet.FindDated(sheet.Lines(content, p.Names()), p)
}

func (d *Dates) compareSheets(name string, p *problem.Schedule, roster problem.Roster, file *sheet.File) (err error) {
	defer reader.Catch(name, &err)
	table := datedIn(text.Normalise(file.Dated), p)
	if table == nil {
		d.Notes = append(d.Notes, fmt.Sprintf("only the sheet %s was read; %s has lost its headings", sheet.CycleSheet, sheet.DatedSheet))
		return nil
	}
	dated := table.Read(file.Issued.Start)
	d.Start, d.byDate = dated.Start, dated
	d.take(dated, p)
	edits := differences(name, p, roster, dated)
	if edits == nil || file.Issued.Digest == sheet.DigestOf(roster) {
		return errors.Join(edits...)
	}
	// The cycle has been edited, so the dates can be held only to one another.
	if _, err := dated.Cycle(name, p, p.Measure(problem.FewestWeeks, roster)); err != nil {
		return err
	}
	d.Notes = append(d.Notes, fmt.Sprintf("the roster is that of the sheet %s, from which %s differs; --format xlsx with -o writes both anew", sheet.CycleSheet, sheet.DatedSheet))
	return nil
}

func differences(name string, p *problem.Schedule, roster problem.Roster, dated sheet.Dated) (edits []error) {
	days := slices.Concat(roster...)
	for _, duty := range dated.Duties {
		if inCycle := days[sheet.PlaceOf(p, len(days), duty.Team, duty.Day)]; inCycle != duty.Name {
			cause := fmt.Sprintf("%s, where the cycle has %s; a change must be made to the sheet %s", duty.Describe(p), inCycle, sheet.CycleSheet)
			edits = append(edits, &text.Error{File: name, Line: duty.Line, Cause: cause})
		}
	}
	return edits
}

// unrolled takes one cycle of a roster with an offset, in rows of any length, for the weeks that repeat it.
func unrolled(p *problem.Schedule, s problem.Solution) problem.Solution {
	if roster, ok := s.(problem.Roster); ok && p.Stagger() != p.WeekLength() && p.Objective != problem.FewestWeeks {
		if days := slices.Concat(roster...); len(days) == p.Weeks*p.Stagger() {
			return p.Unroll(days)
		}
	}
	return s
}
