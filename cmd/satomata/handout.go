package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/show/handout"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A printing is the flags that say how and where an answer is written.
type printing struct {
	format, path       string
	start, until, zone string
	title              string
	period             handout.Period
	location           *time.Location
}

// handoutFormats are files for one roster, and no streams.
var handoutFormats = []string{"xlsx", "ics"}

func (p *printing) addFlags(cmd *cobra.Command, formats ...string) {
	flags := cmd.Flags()
	flags.StringVarP(&p.path, "output", "o", "", "write to this file, and not to standard output")
	if suits(cmd, "schedule") {
		formats = slices.Concat(formats, handoutFormats)
		flags.StringVar(&p.start, "start", "", "roll a roster out by team and date, from this day of its first week, such as 2027-01-04")
		flags.StringVar(&p.until, "until", "", "the last date to roll out (default: the end of the roster, or of its first year)")
		flags.Var((*oneName)(&p.period.Team), "team", "roll out only this team, by name or number")
		flags.StringVar(&p.title, "title", "", "head the pages of a workbook with this (default: Roster)")
		flags.StringVar(&p.zone, "timezone", "", "tie a calendar's times to a zone, such as Europe/Berlin (default: they show as written, anywhere)")
	}
	choose(cmd, &p.format, "format", "how to print", formats...)
}

func (p *printing) isHandout() bool { return slices.Contains(handoutFormats, p.format) }

func (p *printing) isDated() bool { return p.isHandout() || p.start != "" }

// settle reads the flags, and finds the faults that do not depend on the problem.
func (p *printing) settle() (err error) {
	byName := strings.ToLower(strings.TrimPrefix(filepath.Ext(p.path), "."))
	switch {
	case slices.Contains(handoutFormats, byName) && byName != p.format:
		return fmt.Errorf("%s would not hold what its name says; add --format %s", p.path, byName)
	case p.isHandout() && (p.path == "" || p.path == text.Stdin):
		return fmt.Errorf("format %s is written to a file; add -o FILE", p.format)
	case p.zone != "" && p.format != "ics":
		return errors.New("--timezone applies to the format ics")
	case p.title != "" && p.format != "xlsx":
		return errors.New("--title applies to the format xlsx")
	}
	if p.period.Start, err = dateOf("start", p.start); err != nil {
		return err
	}
	if p.period.Until, err = dateOf("until", p.until); err != nil {
		return err
	}
	if p.zone != "" {
		if p.location, err = time.LoadLocation(p.zone); err != nil {
			return fmt.Errorf("--timezone: unknown zone %q; give one such as Europe/Berlin", p.zone)
		}
	}
	return nil
}

// span settles the dates, which a file may know if the flags do not. Its last date is dropped if they begin after it.
func (p *printing) span(known solutions.Dates) error {
	err := p.begin(known.Start)
	if p.until == "" && !known.Until.Before(p.period.Start) {
		p.period.Until = known.Until
	}
	return err
}

func (p *printing) begin(known time.Time) error {
	isGiven := !p.period.Start.IsZero()
	switch {
	case isGiven && !known.IsZero() && !known.Equal(p.period.Start):
		say(fmt.Sprintf("note: the first week was that of %s, and is now that of %s", known.Format(time.DateOnly), p.start))
	case isGiven:
	case !known.IsZero():
		p.period.Start = known
	case p.until != "" || p.format == "ics" || p.period.Team != "" && !p.isHandout():
		return errors.New("dates need --start, a day of the roster's first week, such as 2027-01-04")
	case p.isHandout():
		year, month, day := time.Now().Date()
		p.period.Start = time.Date(year, month, day+(8-int(time.Now().Weekday()))%7, 0, 0, 0, 0, time.UTC)
		say("note: the dates begin on Monday " + p.period.Start.Format(time.DateOnly) + "; choose with --start")
	}
	if p.until != "" && p.period.Until.Before(p.period.Start) {
		return errors.New("--until is before the first date, " + p.period.Start.Format(time.DateOnly))
	}
	return nil
}

func dateOf(flag, written string) (time.Time, error) {
	if written == "" {
		return time.Time{}, nil
	}
	date, ok := handout.ParseDate(written)
	if !ok {
		return date, fmt.Errorf("--%s: %q is no date from 1901 to 9000, such as 2027-01-04", flag, written)
	}
	return date, nil
}

// takes returns an error unless the flags suit a problem.
func (p *printing) takes(asked problem.Problem) error {
	schedule, ok := asked.(*problem.Schedule)
	switch {
	case !p.isDated():
		return nil
	case !ok:
		return fmt.Errorf("dates, workbooks and calendars apply to schedules, not to the kind %s", asked.Kind())
	case schedule.Objective == problem.FewestWeeks:
		return nil
	}
	return handout.CheckTeam(schedule, p.period.Team)
}

// rollOut dates a roster, and writes it if the format is a file of its own.
func (p *printing) rollOut(ctx context.Context, schedule *problem.Schedule, roster problem.Roster) (*handout.Dated, error) {
	dated, err := handout.RollOut(schedule, roster, p.period)
	if err != nil {
		return nil, &solve.InputError{Err: err}
	}
	dated.Title = cmp.Or(p.title, dated.Title)
	for _, note := range []string{handout.WeekNote(schedule), dated.SeamNote} {
		if note != "" {
			say("note: " + note)
		}
	}
	switch p.format {
	case "xlsx":
		err = text.WriteFile(p.path, func(w io.Writer) error { return dated.WriteWorkbook(ctx, w) })
	case "ics":
		err = text.WriteFile(p.path, func(w io.Writer) error { return dated.WriteCalendar(ctx, w, p.location, time.Now()) })
	}
	return dated, err
}
