package serve

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satomata/satomata/internal/format/form"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

var errMisfit = errors.New("the roster does not fit the teams and weeks of these rules; make a new one")

// A plan is the planner's work.
type plan struct {
	Document form.Document `json:"document"`
	// Days holds the roster's weeks end to end, as the form's IDs. It is empty until there is one.
	Days []string `json:"days"`
	// Edited lists the days of the cycle that the planner has changed.
	Edited []int `json:"edited"`
}

// compose returns the plan's file, and its schedule if that is small enough to draw.
func (pl *plan) compose() (content string, p *problem.Schedule, err error) {
	if len(pl.Document.Source) > maxFile {
		return "", nil, errTooLarge
	}
	if err := checkShifts(len(pl.Document.Form.Shifts)); err != nil {
		return "", nil, err
	}
	if content, p, err = pl.Document.Compose(); err != nil {
		return "", nil, err
	}
	if len(p.Shifts) != len(pl.Document.Form.Shifts) {
		return "", nil, &form.Fault{Field: "other", Cause: "a shift cannot be added here"}
	}
	if len(content) > maxFile {
		return "", nil, errTooLarge
	}
	return text.Normalise(content), p, checkSize(p, p.Weeks)
}

func beyond(field, format string, most int) error {
	return &form.Fault{Field: field, Cause: fmt.Sprintf("the page takes "+format+"; the command line takes more", most)}
}

func checkShifts(shifts int) error {
	if shifts > maxShifts {
		return beyond("shifts", "at most %d shifts", maxShifts)
	}
	return nil
}

func checkSize(p *problem.Schedule, teams int) error {
	switch {
	case teams > maxTeams:
		return beyond("teams", "at most %d teams", maxTeams)
	case p.WeekLength() > maxWeekLength:
		return beyond("weekLength", "weeks of at most %d days", maxWeekLength)
	case p.RosterWeeks(max(teams, 1))*p.WeekLength() > maxDays:
		return beyond("offset", "rosters that repeat within %d days", maxDays)
	}
	return checkShifts(len(p.Shifts))
}

// roster returns [errMisfit] unless the days are a roster of the right shape.
func (pl *plan) roster(p *problem.Schedule) (problem.Roster, error) {
	names, isKnown := translate(pl.Days, pl.Document.Form.IDs(), p.Names())
	if !isKnown || len(names) == 0 || len(names) > maxDays || len(names)%p.WeekLength() != 0 {
		return nil, errMisfit
	}
	roster := problem.Roster(slices.Collect(slices.Chunk(names, p.WeekLength())))
	if teams := p.Measure(problem.FewestWeeks, roster); p.RosterWeeks(teams) != len(roster) || teams > maxTeams {
		return nil, errMisfit
	}
	return roster, nil
}

// daysOf takes a roster that holds only the schedule's names.
func (pl *plan) daysOf(p *problem.Schedule, roster problem.Roster) ([]string, error) {
	days, _ := translate(slices.Concat(roster...), p.Names(), pl.Document.Form.IDs())
	return days, checkSize(p, p.Measure(problem.FewestWeeks, roster))
}

func translate(words, from, to []string) (translated []string, isKnown bool) {
	for _, word := range words {
		i := slices.Index(from, word)
		if i < 0 {
			return nil, false
		}
		translated = append(translated, to[i])
	}
	return translated, true
}
