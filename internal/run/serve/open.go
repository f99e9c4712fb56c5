package serve

// What a planner can start from: a pattern, the given file, or the bytes of any other.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/fixtures"
	"github.com/satomata/satomata/internal/format/form"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/show/handout"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// A pattern is a starter of [fixtures.Starter], in a planner's words.
type pattern struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	About string `json:"about"`
}

var patterns = []pattern{
	{"two-shifts", "Early and late", "4 teams on two shifts of 8 hours, every day, with no nights."},
	{"five-crews", "Five crews", "5 teams on three shifts of 8 hours, round the clock, with whole weekends."},
	{"schedule", "Hospital ward", "9 teams on early, late and night, with fewer on duty at the weekend."},
	{"four-on-four-off", "Four on, four off", "4 teams on shifts of 12 hours, with days and nights by turns."},
	{"pitman", "Pitman (2-2-3)", "4 teams on shifts of 12 hours, with every other weekend off."},
	{"dupont", "DuPont", "4 teams on shifts of 12 hours, with a whole week off in every four."},
	{"six-on-four-off", "Six on, four off", "5 teams work two mornings, two evenings and two nights."},
	{"24-48", "24 on, 48 off", "3 teams on duty for a whole day, as in a fire station."},
}

type startReply struct {
	Patterns []pattern  `json:"patterns"`
	Tints    []string   `json:"tints"`
	File     *fileState `json:"file"`
}

func (s *Server) start(context.Context, struct{}) (startReply, error) {
	reply := startReply{Patterns: patterns, Tints: handout.Tints()}
	if s.file != nil {
		reply.File = s.file.state()
	}
	return reply, nil
}

// An upload is a file that the planner has chosen in the browser. Its name is only for messages.
type upload struct {
	plan
	Name  string `json:"name"`
	Bytes []byte `json:"bytes"`
}

// openText refuses what is too large to draw. A form that still lacks its table of demand cannot be judged further.
func openText(name, content string) (*form.Document, error) {
	d, err := form.Open(name, content)
	if err != nil {
		return nil, err
	}
	err = checkShifts(len(d.Form.Shifts))
	if d.Table == "" {
		_, _, err = (&plan{Document: *d}).compose()
	}
	if err != nil {
		return nil, &text.Error{File: name, Cause: err.Error()}
	}
	return d, nil
}

func openPattern(_ context.Context, u upload) (*form.Document, error) {
	content, ok := fixtures.Starter(u.Name)
	if !ok {
		return nil, fmt.Errorf("there is no pattern %q", u.Name)
	}
	return openText(u.Name, content)
}

func openRules(_ context.Context, u upload) (*form.Document, error) {
	if len(u.Bytes) > maxFile {
		return nil, errTooLarge
	}
	content, err := text.Decode(u.Name, u.Bytes, maxFile)
	if err != nil {
		return nil, err
	}
	return openText(u.Name, content)
}

func openDemand(_ context.Context, u upload) (*form.Form, error) {
	f := &u.Document.Form
	if err := cmp.Or(checkShifts(len(f.Shifts)), u.checkUnpacked()); err != nil {
		return nil, err
	}
	if err := f.ReadDemand(u.Name, u.Bytes); err != nil {
		return nil, err
	}
	return f, checkShifts(len(f.Shifts))
}

// checkUnpacked refuses a packed table, which its reader would let grow far beyond the limit of a request.
func (u *upload) checkUnpacked() error {
	if text.StartsPacked(u.Bytes) {
		return &text.Error{File: u.Name, Cause: "this file is packed; unpack it first"}
	}
	return nil
}

type rosterReply struct {
	Days []string `json:"days"`
	// Edits are the days of the cycle that have been edited since the workbook was written.
	Edits []int    `json:"edits"`
	Start string   `json:"start"`
	Until string   `json:"until"`
	Notes []string `json:"notes"`
}

func openRoster(_ context.Context, u upload) (reply rosterReply, err error) {
	_, p, err := u.compose()
	if err = cmp.Or(err, u.checkUnpacked()); err != nil {
		return reply, err
	}
	draft, err := solutions.ReadDraft(u.Name, sheet.FileOf(u.Name, u.Bytes), p, time.Time{})
	if err != nil {
		return reply, err
	}
	reply = rosterReply{Start: dateText(draft.Start), Until: dateText(draft.Until)}
	for _, note := range draft.Notes {
		withoutFlags, _, _ := strings.Cut(note, "; --")
		reply.Notes = append(reply.Notes, withoutFlags)
	}
	if reply.Days, err = u.daysOf(p, draft.Roster); err != nil {
		return reply, err
	}
	reply.Edits, err = spreadEdits(p, draft, reply.Days)
	return reply, err
}

// spreadEdits makes an edit in every lap of the cycle, as the page does, and returns the cycle's edited days.
func spreadEdits(p *problem.Schedule, draft solutions.Draft, days []string) (edited []int, err error) {
	cycle, written := handout.CycleOf(p, draft.Roster), slices.Clone(days)
	for _, edit := range draft.Edits {
		day := edit.Week*p.WeekLength() + edit.Weekday
		if slices.Contains(edited, day%cycle) && days[day] != written[day] {
			return nil, fmt.Errorf("week %d %s repeats an earlier day of the cycle, and the two have been edited differently", edit.Week+1, p.Weekday(edit.Weekday))
		}
		edited = append(edited, day%cycle)
		for place := day % cycle; place < len(days); place += cycle {
			days[place] = written[day]
		}
	}
	return edited, nil
}

func dateText(date time.Time) string {
	if date.IsZero() {
		return ""
	}
	return date.Format(time.DateOnly)
}
