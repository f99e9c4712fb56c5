package yaml

import (
	"cmp"
	"slices"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

func (t Tables) readSchedule(root *tree.Node) problem.Problem {
	table := root.Child("demand")
	var own *sheet.File
	if table != nil && table.Shape == tree.ScalarShape {
		own = t.Open(table.Scalar())
	}
	f := problemFields(root, "weeks", "teams", "offset", "week_length", "week_starts", "demand", "shifts", "days_off", "work_block", "forbid", "rest", "hours", "limits",
		"weekends", "fixed", "constraints", "models", "wrap", "maximize", "minimize", "optimize", "require", "up_to")
	p := &problem.Schedule{
		WorkBlock: blockIn(f.Get("work_block")),
		NoWrap:    !f.Get("wrap").Truth(true),
		UpTo:      upToOf(f.Get("up_to")),
	}
	readObjectives(p, f)
	weekLength := 7
	if n := f.Get("week_length"); n != nil {
		weekLength = n.Number()
		if weekLength < 1 || weekLength > maxWeekLength {
			n.Fail("must be from 1 to %d", maxWeekLength)
		}
	}
	readTeams(p, f, weekLength)
	if n := f.Get("days_off"); n != nil {
		off := n.Fields("name", "block", "together")
		p.DaysOffTogether = positive(off.Get("together"))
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
	readRules(p, f, weekLength)
	if f.Get("constraints") != nil || f.Get("models") != nil {
		reader.Validate(p, root.Locate)
		p.Constraints = readRosterConstraints(p, f)
	}
	return p
}

func readObjectives(p *problem.Schedule, f tree.Fields) {
	key, n := f.OneOf("maximize", "minimize", "optimize")
	items := []*tree.Node{n}
	if key == "optimize" || n == nil {
		items = n.ListOrOne()
	}
	for i, item := range items {
		o, err := shorthand.ScheduleObjective(key, item.Scalar())
		if err != nil {
			item.Fail("%v", err)
		}
		if i == 0 {
			p.Objective = o
		} else {
			p.Then = append(p.Then, o)
		}
	}
	if n := f.Get("require"); n != nil {
		for name, value := range n.Entries() {
			p.Require = append(p.Require, problem.Requirement{Objective: problem.ScheduleObjective(tree.Keyword(name.Scalar())), Value: value.Number()})
		}
	}
}

// readTeams takes weeks for the teams if those are not given. If both are, they must make the same cycle.
func readTeams(p *problem.Schedule, f tree.Fields, weekLength int) {
	p.Offset = positive(f.Get("offset"))
	teams, weeks := f.Get("teams"), f.Get("weeks")
	switch {
	case teams == nil && weeks == nil && p.Objective == problem.FewestWeeks:
		return
	case teams == nil:
		p.Weeks = f.Require("weeks").Number()
		return
	case teams.Shape == tree.ListShape:
		p.Teams = teams.Names()
		p.Weeks = len(p.Teams)
	default:
		p.Weeks = teams.Number()
	}
	if p.Weeks < 1 || p.Weeks > maxTeams {
		teams.Fail("there must be from 1 to %d teams", maxTeams)
	}
	if offset := cmp.Or(p.Offset, weekLength); weeks != nil && weeks.Number() != p.Weeks && weeks.Number()*weekLength != p.Weeks*offset {
		weeks.Fail("%d teams that are %d days apart make a cycle of %d days, not of %d weeks; leave out weeks, or change offset", p.Weeks, offset, p.Weeks*offset, weeks.Number())
	}
}

// readShift takes no demand if the file names a table, and needs none if the command line does.
func readShift(name string, n *tree.Node, weekLength int, tabled, replaced bool) problem.Shift {
	shift := problem.Shift{Name: name}
	if (tabled || replaced) && n.Shape == tree.ScalarShape && n.Text == "" {
		return shift
	}
	f := n.Fields("demand", "block", "time", "hours")
	if hours := f.Get("hours"); hours != nil {
		shift.Paid = new(durationIn(hours, hours.Scalar()))
	}
	readTime(&shift, f.Get("time"))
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
