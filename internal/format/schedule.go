package format

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/satomata/satomata/problem"
)

const maxWeekLength = 366

func (t Tables) readSchedule(root *node) problem.Problem {
	table := root.child("demand")
	var own *tableFile
	if table != nil && table.shape == scalarShape {
		own = t.Open(table.scalar())
	}
	f := root.problemFields("weeks", "week_length", "demand", "shifts", "days_off", "work_block", "forbid", "wrap", "maximize", "minimize", "up_to")
	p := &problem.Schedule{
		WorkBlock: f.get("work_block").block(),
		Forbid:    each(f.get("forbid").list(), (*node).names),
		NoWrap:    !f.get("wrap").truth(true),
		UpTo:      f.get("up_to").upTo(),
	}
	if sense, n := f.oneOf("maximize", "minimize"); n != nil {
		if p.Objective = ScheduleObjective(sense, n.scalar()); p.Objective == "" {
			n.fail("unknown objective %q; choose from maximize: free_weekends, minimize: weeks", n.text)
		}
	}
	if p.Objective != problem.FewestWeeks || f.get("weeks") != nil {
		p.Weeks = f.require("weeks").number()
	}
	weekLength := 7
	if n := f.get("week_length"); n != nil {
		if weekLength = n.number(); weekLength < 1 || weekLength > maxWeekLength {
			n.fail("must be from 1 to %d", maxWeekLength)
		}
	}
	if n := f.get("days_off"); n != nil {
		off := n.fields("name", "block")
		p.OffBlock = off.get("block").block()
		if name := off.get("name"); name != nil {
			p.OffName = name.scalar()
		}
	}
	if table == nil && t.Given == nil || f.get("shifts") != nil {
		for name, n := range f.require("shifts").entries() {
			p.Shifts = append(p.Shifts, readShift(name.scalar(), n, weekLength, table != nil, t.Given != nil))
		}
	}
	if table != nil {
		if own == nil {
			table.fail("expected the name of a table; to give numbers here, put demand under each shift")
		}
		if own.err != nil {
			table.fail("%v", own.err)
		}
		own.setDemand(p, weekLength)
	}
	if t.Given != nil {
		t.Given.setDemand(p, weekLength)
	}
	return p
}

// readShift takes no demand if the file names a table, and needs none if the command line does.
func readShift(name string, n *node, weekLength int, tabled, replaced bool) problem.Shift {
	shift := problem.Shift{Name: name}
	if (tabled || replaced) && n.shape == scalarShape && n.text == "" {
		return shift
	}
	f := n.fields("demand", "block")
	shift.Block = f.get("block").block()
	switch demand := f.get("demand"); {
	case tabled && demand != nil:
		demand.fail("is given both here and in a table")
	case demand != nil || !tabled && !replaced:
		shift.Demand = f.require("demand").demand(weekLength)
	}
	return shift
}

// ScheduleObjective returns the objective that "maximize" or "minimize" names, or "".
func ScheduleObjective(sense, name string) problem.ScheduleObjective {
	return map[string]problem.ScheduleObjective{
		"maximize free_weekends": problem.MostFreeWeekends,
		"minimize weeks":         problem.FewestWeeks,
	}[sense+" "+keyword(name)]
}

// demand reads one number or range for all days, or one for each weekday.
func (n *node) demand(weekLength int) []problem.Range {
	switch {
	case n.shape == mapShape:
		f := n.fields("min", "max")
		week := slices.Repeat([]problem.Range{{Max: problem.Unbounded}}, weekLength)
		for day, least := range f.get("min").daily(weekLength) {
			week[day].Min = least.number()
		}
		for day, most := range f.get("max").daily(weekLength) {
			week[day].Max = most.number()
		}
		return week
	case n.shape == listShape && len(n.items) == 2 && weekLength != 2:
		return slices.Repeat([]problem.Range{n.span()}, weekLength)
	}
	return each(n.daily(weekLength), (*node).span)
}

// daily returns a value for each weekday, or none if n is nil.
func (n *node) daily(weekLength int) []*node {
	if n != nil && n.shape != listShape {
		return slices.Repeat([]*node{n}, weekLength)
	}
	if n != nil && len(n.items) != weekLength {
		n.fail("has %d entries, but a week has %d days; give one for all days or one for each", len(n.items), weekLength)
	}
	return n.list()
}

func (w *yamlWriter) schedule(p *problem.Schedule) {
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
