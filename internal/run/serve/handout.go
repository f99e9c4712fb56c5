package serve

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/form"
	"github.com/satomata/satomata/internal/show/handout"
)

// maxSpan, in years, keeps a workbook within what is written from memory.
const maxSpan = 2

type handoutRequest struct {
	plan
	Title string `json:"title"`
	Start string `json:"start"`
	Until string `json:"until"` // empty for a year
	Team  string `json:"team"`  // empty for all
	Zone  string `json:"zone"`  // empty for times that show as written
}

// A handoutReply has a file's bytes, or the years to print.
type handoutReply struct {
	Bytes []byte      `json:"bytes"`
	Years []printYear `json:"years"`
	Notes []string    `json:"notes"`
}

type printYear struct {
	Team    string          `json:"team"`
	Opening string          `json:"opening"`
	Months  []handout.Month `json:"months"`
}

func dateIn(field, written string) (time.Time, error) {
	date, ok := handout.ParseDate(written)
	if !ok {
		return date, &form.Fault{Field: field, Cause: "choose a date from 1901 to 9000"}
	}
	return date, nil
}

func (r *handoutRequest) period() (period handout.Period, err error) {
	period.Team = r.Team
	if period.Start, err = dateIn("start", r.Start); err != nil {
		return period, err
	}
	period.Until = period.Start.AddDate(1, 0, -1)
	if r.Until != "" {
		period.Until, err = dateIn("until", r.Until)
	}
	switch {
	case err != nil:
	case period.Until.Before(period.Start):
		err = &form.Fault{Field: "until", Cause: "the last day is before the first"}
	case period.Until.After(period.Start.AddDate(maxSpan, 0, 0)):
		err = beyond("until", "at most %d years", maxSpan)
	}
	return period, err
}

// rollOut refuses a roster that breaks a rule, as the command line does.
func (r *handoutRequest) rollOut() (*handout.Dated, handoutReply, error) {
	var none handoutReply
	_, p, err := r.compose()
	if err != nil {
		return nil, none, err
	}
	roster, err := r.roster(p)
	if err != nil {
		return nil, none, err
	}
	if p.Check(roster) != nil {
		return nil, none, errors.New("only a roster that keeps every rule is handed out; repair it, undo an edit, or loosen the rule")
	}
	period, err := r.period()
	if err != nil {
		return nil, none, err
	}
	dated, err := handout.RollOut(p, roster, period)
	if err != nil {
		return nil, none, errors.New(strings.ReplaceAll(err.Error(), "--start", "first day"))
	}
	dated.Title = cmp.Or(strings.TrimSpace(r.Title), dated.Title)
	notes := slices.DeleteFunc([]string{handout.WeekNote(p), dated.SeamNote}, func(note string) bool { return note == "" })
	return dated, handoutReply{Notes: notes}, nil
}

func (r *handoutRequest) file(write func(*handout.Dated, io.Writer) error) (handoutReply, error) {
	dated, reply, err := r.rollOut()
	if err != nil {
		return reply, err
	}
	var file bytes.Buffer
	err = write(dated, &file)
	reply.Bytes = file.Bytes()
	return reply, err
}

func workbook(ctx context.Context, r handoutRequest) (handoutReply, error) {
	return r.file(func(d *handout.Dated, w io.Writer) error { return d.WriteWorkbook(ctx, w) })
}

func calendar(ctx context.Context, r handoutRequest) (reply handoutReply, err error) {
	var zone *time.Location
	if r.Zone != "" {
		if zone, err = time.LoadLocation(r.Zone); err != nil {
			return reply, &form.Fault{Field: "zone", Cause: "this time zone is not known"}
		}
	}
	return r.file(func(d *handout.Dated, w io.Writer) error { return d.WriteCalendar(ctx, w, zone, time.Now()) })
}

func years(_ context.Context, r handoutRequest) (handoutReply, error) {
	dated, reply, err := r.rollOut()
	if err != nil {
		return reply, err
	}
	all, err := dated.Years()
	for _, year := range all {
		reply.Years = append(reply.Years, printYear{year.Start.Team, dated.Opening(year.Start), year.Months})
	}
	return reply, err
}
