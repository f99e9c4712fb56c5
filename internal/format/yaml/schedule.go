package yaml

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

const maxWeekLength = 366

func (t Tables) readSchedule(root *tree.Node) problem.Problem {
	table := root.Child("demand")
	var own *sheet.File
	if table != nil && table.Shape == tree.ScalarShape {
		own = t.Open(table.Scalar())
	}
	f := problemFields(root, "weeks", "week_length", "demand", "shifts", "days_off", "work_block", "forbid", "wrap", "maximize", "minimize", "up_to")
	p := &problem.Schedule{
		WorkBlock: blockIn(f.Get("work_block")),
		Forbid:    tree.Each(f.Get("forbid").List(), (*tree.Node).Names),
		NoWrap:    !f.Get("wrap").Truth(true),
		UpTo:      upToOf(f.Get("up_to")),
	}
	if sense, n := f.OneOf("maximize", "minimize"); n != nil {
		p.Objective = shorthand.ScheduleObjective(sense, n.Scalar())
		if p.Objective == "" {
			n.Fail("unknown objective %q; choose from maximize: free_weekends, minimize: weeks", n.Text)
		}
	}
	if p.Objective != problem.FewestWeeks || f.Get("weeks") != nil {
		p.Weeks = f.Require("weeks").Number()
	}
	weekLength := 7
	if n := f.Get("week_length"); n != nil {
		weekLength = n.Number()
		if weekLength < 1 || weekLength > maxWeekLength {
			n.Fail("must be from 1 to %d", maxWeekLength)
		}
	}
	if n := f.Get("days_off"); n != nil {
		off := n.Fields("name", "block")
		p.OffBlock = blockIn(off.Get("block"))
		if name := off.Get("name"); name != nil {
			p.OffName = name.Scalar()
		}
	}
	if table == nil && t.Given == nil || f.Get("shifts") != nil {
		for name, n := range f.Require("shifts").Entries() {
			p.Shifts = append(p.Shifts, readShift(name.Scalar(), n, weekLength, table != nil, t.Given != nil))
		}
	}
	if table != nil {
		if own == nil {
			table.Fail("expected the name of a table; to give numbers here, put demand under each shift")
		}
		if own.Err != nil {
			table.Fail("%v", own.Err)
		}
		own.SetDemand(p, weekLength)
	}
	if t.Given != nil {
		t.Given.SetDemand(p, weekLength)
	}
	return p
}

// readShift takes no demand if the file names a table, and needs none if the command line does.
func readShift(name string, n *tree.Node, weekLength int, tabled, replaced bool) problem.Shift {
	shift := problem.Shift{Name: name}
	if (tabled || replaced) && n.Shape == tree.ScalarShape && n.Text == "" {
		return shift
	}
	f := n.Fields("demand", "block")
	shift.Block = blockIn(f.Get("block"))
	switch demand := f.Get("demand"); {
	case tabled && demand != nil:
		demand.Fail("is given both here and in a table")
	case demand != nil || !tabled && !replaced:
		shift.Demand = demandOf(f.Require("demand"), weekLength)
	}
	return shift
}

// demandOf reads one number or range for all days, or one for each weekday.
func demandOf(n *tree.Node, weekLength int) []problem.Range {
	switch {
	case n.Shape == tree.MapShape:
		f := n.Fields("min", "max")
		week := slices.Repeat([]problem.Range{{Max: problem.Unbounded}}, weekLength)
		for day, least := range dailyOf(f.Get("min"), weekLength) {
			week[day].Min = least.Number()
		}
		for day, most := range dailyOf(f.Get("max"), weekLength) {
			week[day].Max = most.Number()
		}
		return week
	case n.Shape == tree.ListShape && len(n.Items) == 2 && weekLength != 2:
		return slices.Repeat([]problem.Range{spanOf(n)}, weekLength)
	}
	return tree.Each(dailyOf(n, weekLength), spanOf)
}

// dailyOf returns a value for each weekday, or none if n is nil.
func dailyOf(n *tree.Node, weekLength int) []*tree.Node {
	if n != nil && n.Shape != tree.ListShape {
		return slices.Repeat([]*tree.Node{n}, weekLength)
	}
	if n != nil && len(n.Items) != weekLength {
		n.Fail("has %d entries, but a week has %d days; give one for all days or one for each", len(n.Items), weekLength)
	}
	return n.List()
}

func (w *writer) schedule(p *problem.Schedule) {
	w.put("weeks", when(p.Weeks > 0, strconv.Itoa(p.Weeks)))
	w.put("week_length", when(p.WeekLength() != 7, strconv.Itoa(p.WeekLength())))
	w.WriteString("shifts:\n")
	for _, shift := range p.Shifts {
		demand := flowList(shift.Demand, writeRange)
		if first := shift.Demand[0]; first.Min == first.Max && len(slices.Compact(slices.Clone(shift.Demand))) == 1 {
			demand = writeRange(first)
		}
		w.put("  "+quote(shift.Name), flowMap("demand", demand, "block", writeBlock(shift.Block)))
	}
	w.put("days_off", flowMap("name", when(cmp.Or(p.OffName, "-") != "-", quote(p.OffName)), "block", writeBlock(p.OffBlock)))
	w.put("work_block", writeBlock(p.WorkBlock))
	w.put("forbid", flowList(p.Forbid, quoteAll))
	w.put("wrap", when(p.NoWrap, "false"))
	w.put("maximize", when(p.Objective == problem.MostFreeWeekends, string(p.Objective)))
	w.put("minimize", when(p.Objective == problem.FewestWeeks, string(p.Objective)))
	w.put("up_to", writeUpTo(p.UpTo))
}
