package form

// From a file to the fields. Every key is either read here or refused, so that writing the fields drops none.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

// formOf fills in every field but the demand and Other.
func formOf(root *tree.Node) *Form {
	f := &Form{
		Teams: textOf(cmp.Or(root.Child("teams"), root.Child("weeks"))), Offset: textOf(root.Child("offset")),
		WeekLength: textOf(root.Child("week_length")), WeekStarts: textOf(root.Child("week_starts")), WorkBlock: rangeOf(root.Child("work_block")),
	}
	if teams := root.Child("teams"); teams != nil && teams.Shape == tree.ListShape {
		f.Teams, f.Names = strconv.Itoa(len(teams.Items)), teams.Names()
	}
	if shifts := root.Child("shifts"); shifts != nil {
		for name, n := range shifts.Entries() {
			g := fieldsOf(n, "demand", "block", "time", "hours")
			shift := f.addShift(name.Scalar())
			shift.Time, shift.Hours, shift.Block = textOf(g.Get("time")), textOf(g.Get("hours")), rangeOf(g.Get("block"))
		}
	}
	off := fieldsOf(root.Child("days_off"), "name", "block", "together")
	f.OffName, f.OffBlock, f.OffTogether = textOf(off.Get("name")), rangeOf(off.Get("block")), textOf(off.Get("together"))
	rest := fieldsOf(root.Child("rest"), "daily", "weekly")
	f.DailyRest, f.WeeklyRest = textOf(rest.Get("daily")), textOf(rest.Get("weekly"))
	hours := fieldsOf(root.Child("hours"), "week", "average")
	f.WeekHours, f.AverageHours = rangeOf(hours.Get("week")), rangeOf(hours.Get("average"))
	weekends := fieldsOf(root.Child("weekends"), "whole", "free_every", "no_night_before", "penalty")
	f.Weekends = Weekends{
		Whole: weekends.Get("whole").Truth(false), FreeEvery: textOf(weekends.Get("free_every")),
		NoNightBefore: weekends.Get("no_night_before").Truth(false), Penalty: textOf(weekends.Get("penalty")),
	}
	f.Forbid = tree.Each(root.Child("forbid").List(), f.sequenceOf)
	f.Limits = tree.Each(root.Child("limits").List(), f.limitOf)
	f.Fixed = tree.Each(root.Child("fixed").List(), f.fixedOf)
	goals := cmp.Or(root.Child("maximize"), root.Child("minimize"), root.Child("optimize"))
	f.Goals = tree.Each(goals.ListOrOne(), func(n *tree.Node) string { return tree.Keyword(n.Scalar()) })
	return f
}

// addShift gives a shift an empty demand, and an ID that no other has.
func (f *Form) addShift(name string) *Shift {
	id := 0
	for slices.Contains(f.IDs(), strconv.Itoa(id)) {
		id++
	}
	f.Shifts = append(f.Shifts, Shift{ID: strconv.Itoa(id), Name: name, Demand: make([]string, f.weekLength())})
	return &f.Shifts[len(f.Shifts)-1]
}

// weekLength takes any field that the reader will refuse for a usual week.
func (f *Form) weekLength() int {
	const usual, absurd = 7, 1000
	if days, err := strconv.Atoi(f.WeekLength); err == nil && days > 0 && days < absurd {
		return days
	}
	return usual
}

// takeDemand takes a schedule whose first shifts are the form's, and adds any others.
func (f *Form) takeDemand(p *problem.Schedule) {
	for i, shift := range p.Shifts {
		if i == len(f.Shifts) {
			f.addShift(shift.Name)
		}
		f.Shifts[i].Demand = nil
		for _, demand := range shift.Demand {
			f.Shifts[i].Demand = append(f.Shifts[i].Demand, DemandText(demand))
		}
	}
}

// DemandText writes a demand as a planner does: 2, 2-3 or 2+.
func DemandText(r problem.Range) string {
	switch r.Max {
	case r.Min:
		return strconv.Itoa(r.Min)
	case problem.Unbounded:
		return fmt.Sprint(r.Min, "+")
	}
	return fmt.Sprint(r.Min, "-", r.Max)
}

// fieldsOf takes a missing value for one without keys.
func fieldsOf(n *tree.Node, known ...string) tree.Fields {
	if n == nil || n.Shape == tree.ScalarShape && n.Text == "" {
		return tree.Fields{}
	}
	return n.Fields(known...)
}

func textOf(n *tree.Node) string {
	return strings.Join(tree.Each(n.ListOrOne(), (*tree.Node).Scalar), ", ")
}

func rangeOf(n *tree.Node) Range {
	switch {
	case n == nil:
		return Range{}
	case n.Shape == tree.MapShape:
		g := n.Fields("min", "max")
		return Range{textOf(g.Get("min")), textOf(g.Get("max"))}
	case n.Shape == tree.ListShape && len(n.Items) == 2:
		return Range{n.Items[0].Scalar(), n.Items[1].Scalar()}
	}
	if low, high, isRange := strings.Cut(strings.ReplaceAll(n.Scalar(), " ", ""), ".."); isRange {
		return Range{low, high}
	}
	return Range{n.Text, n.Text}
}

// choiceOf lets a shift's own name mean that shift, as the reader does.
func (f *Form) choiceOf(n *tree.Node) Choice {
	return tree.Each(n.ListOrOne(), func(item *tree.Node) string {
		if i := slices.Index(f.names(), item.Scalar()); i >= 0 {
			return f.IDs()[i]
		}
		for id, word := range wordOfID {
			if word == item.Text {
				return id
			}
		}
		item.Fail("%q is not listed under shifts", item.Text)
		return ""
	})
}

func (f *Form) sequenceOf(n *tree.Node) Sequence {
	if n.Shape != tree.MapShape {
		return Sequence{Days: tree.Each(n.List(), f.choiceOf)}
	}
	g := n.Fields("sequence", "penalty")
	return Sequence{tree.Each(g.Require("sequence").List(), f.choiceOf), textOf(g.Get("penalty"))}
}

func (f *Form) limitOf(n *tree.Node) Limit {
	g := n.Fields("count", "hours", "per", "min", "max", "penalty")
	unit, of := g.OneOf("count", "hours")
	l := Limit{Range: Range{textOf(g.Get("min")), textOf(g.Get("max"))}, Unit: unit, Of: f.choiceOf(of), Penalty: textOf(g.Get("penalty"))}
	if per := g.Require("per").Scalar(); tree.Keyword(per) != "week" {
		l.Per = per
	}
	return l
}

func (f *Form) fixedOf(n *tree.Node) Fixed {
	g := n.Fields("week", "day", "shift", "penalty")
	return Fixed{textOf(g.Get("week")), textOf(g.Get("day")), f.choiceOf(g.Get("shift")), textOf(g.Get("penalty"))}
}
