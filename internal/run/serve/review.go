package serve

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/form"
	"github.com/satomata/satomata/internal/show/handout"
	"github.com/satomata/satomata/problem"
)

// A reviewReply is all that the page shows of a plan. It has a fault, or else a file.
type reviewReply struct {
	Fault   *form.Fault `json:"fault"`
	Content string      `json:"content"`
	Grid    *grid       `json:"grid"` // nil if no roster fits
}

// A grid is what stands around a roster's days.
type grid struct {
	Weekdays []string `json:"weekdays"`
	// Cycle is how many days pass until the roster repeats itself.
	Cycle    int      `json:"cycle"`
	Teams    []string `json:"teams"`
	Starters []string `json:"starters"`
	Times    []string `json:"times"`
	// Loads has each week's hours, or else its shifts, as LoadHeading says.
	Loads       []string    `json:"loads"`
	LoadHeading string      `json:"loadHeading"`
	Coverage    [][]cover   `json:"coverage"`
	Figures     [][2]string `json:"figures"`
	// Breaches lists the first of the Broken rules, and then of those that have a price.
	Breaches []breach `json:"breaches"`
	Broken   int      `json:"broken"`
	Unlisted int      `json:"unlisted"`
	// Marks says of each day whether it is "broken", "priced" or neither.
	Marks []string `json:"marks"`
}

type cover struct {
	Teams  int    `json:"teams"`
	Demand string `json:"demand"`
	IsMet  bool   `json:"isMet"`
}

type breach struct {
	statement
	Days    []int `json:"days"`
	Penalty int   `json:"penalty"`
}

// A statement is what is said of a rule, with the rule's key apart.
type statement struct {
	Rule string `json:"rule"`
	Text string `json:"text"`
}

// review tells of a fault in its reply, since the page asks after every key.
func review(_ context.Context, pl plan) (reviewReply, error) {
	content, p, err := pl.compose()
	if err != nil {
		return reviewReply{Fault: faultOf(err)}, nil //nolint:nilerr // it is the answer
	}
	reply := reviewReply{Content: content}
	if roster, misfit := pl.roster(p); misfit == nil {
		reply.Grid = gridOf(p, roster)
		reply.Grid.addBreaches(p, roster, pl.Edited)
	}
	return reply, nil
}

func gridOf(p *problem.Schedule, roster problem.Roster) *grid {
	summary := handout.Summarise(p, roster)
	g := &grid{Cycle: handout.CycleOf(p, roster), Starters: handout.Starters(p, roster), Times: handout.Times(p), Figures: summary.Figures}
	for day := range p.WeekLength() {
		g.Weekdays = append(g.Weekdays, p.Weekday(day))
	}
	for _, start := range handout.Starts(p, roster) {
		g.Teams = append(g.Teams, start.Team)
	}
	load := len(summary.Weeks[0]) - 2 // the column before the weekend
	g.LoadHeading = summary.Weeks[0][load]
	if p.WeekStart != 0 {
		g.LoadHeading += " from " + p.Weekday(p.WeekStart)
	}
	for _, week := range summary.Weeks[1:] {
		g.Loads = append(g.Loads, week[load])
	}
	for _, covers := range p.Coverage(roster) {
		var row []cover
		for _, c := range covers {
			row = append(row, cover{c.Teams, form.DemandText(c.Demand), c.Demand.Contains(c.Teams)})
		}
		g.Coverage = append(g.Coverage, row)
	}
	return g
}

func (g *grid) addBreaches(p *problem.Schedule, roster problem.Roster, edited []int) {
	days := slices.Concat(roster...)
	g.Marks = make([]string, len(days))
	add := func(b *problem.RosterBreach, mark string) {
		places := b.Days
		if b.Shift != "" {
			// A whole column of marks would not show where to look.
			places = slices.DeleteFunc(places, func(day int) bool { return days[day] != b.Shift && !slices.Contains(edited, day%g.Cycle) })
		}
		for _, day := range places {
			g.Marks[day] = cmp.Or(g.Marks[day], mark)
		}
		if len(g.Breaches) < maxListed {
			g.Breaches = append(g.Breaches, breach{statement{b.Rule, strings.TrimPrefix(b.Error(), b.Rule+": ")}, places, b.Penalty})
		} else {
			g.Unlisted++
		}
	}
	for _, err := range problem.Breaches(p, roster) {
		b, _ := errors.AsType[*problem.RosterBreach](err) // as each of a schedule's is
		g.Broken++
		add(b, "broken")
	}
	for _, b := range p.Misses(roster) {
		add(b, "priced")
	}
}
