package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/problem"
)

var workforceNames = []string{
	"week_length", "nb_workers", "min_daysoff", "max_daysoff", "min_work", "max_work", "nb_shifts", "temp_req",
	"shift_name", "shift_block_min", "shift_block_max", "nb_forbidden", "forbidden_before", "forbidden_after", "forbidden_daysoff",
}

func refuseOtherData(line int, lacking []string) {
	fail(line, "this is MiniZinc data (.dzn), but not for the rotating workforce model: it lacks %s", strings.Join(lacking, ", "))
}

// readDZN reads the data of the MiniZinc Challenge's rotating workforce model.
func readDZN(content string) (problem.Problem, locator) {
	if !workforceData().MatchString(content) {
		_, line, _ := firstLine(content)
		refuseOtherData(line, workforceNames)
	}
	root := parseDZN(content)
	lacking := slices.DeleteFunc(slices.Clone(workforceNames), func(name string) bool { return root.child(name) != nil })
	if len(lacking) > 1 { // one is more likely a slip, which gets its own line
		refuseOtherData(root.line, lacking)
	}
	f := root.fields(append([]string{"shift_start", "shift_length"}, workforceNames...)...)
	block := func(least, most *node) problem.Range { return blockOf(most.line, []int{least.number(), most.number()}) }
	p := &problem.Schedule{
		Weeks:     f.require("nb_workers").number(),
		OffBlock:  block(f.require("min_daysoff"), f.require("max_daysoff")),
		WorkBlock: block(f.require("min_work"), f.require("max_work")),
	}
	at := lineTable{
		"weeks": f.get("nb_workers").line, "week_length": f.require("week_length").line, "shifts": f.require("shift_name").line,
		"days_off": f.get("min_daysoff").line, "work_block": f.get("min_work").line,
	}

	names := f.array("shift_name", "nb_shifts")
	least, most := f.array("shift_block_min", "nb_shifts"), f.array("shift_block_max", "nb_shifts")
	for s, row := range f.matrix("temp_req", "nb_shifts", "week_length") {
		name := names[s].scalar()
		p.Shifts = append(p.Shifts, problem.Shift{Name: name, Demand: exactly(each(row, (*node).number)), Block: block(least[s], most[s])})
		at["shifts."+name+".block"], at["shifts."+name+".demand"] = least[s].line, row[0].line
	}

	name := func(n *node) string {
		if n.number() < 1 || n.number() > len(names) {
			n.fail("there is no shift %d", n.number())
		}
		return names[n.number()-1].text
	}
	after, between := f.array("forbidden_after", "nb_forbidden"), f.array("forbidden_daysoff", "nb_forbidden")
	for i, before := range f.array("forbidden_before", "nb_forbidden") {
		sequence := []string{name(before), name(after[i])}
		if between[i].truth(false) {
			sequence = slices.Insert(sequence, 1, "-")
		}
		p.Forbid, at[fmt.Sprint("forbid.", i)] = append(p.Forbid, sequence), before.line
	}
	return p, at.locate
}

// array returns a list whose length another key gives.
func (f fields) array(key, lengthKey string) []*node {
	items, length := f.require(key).list(), f.require(lengthKey).number()
	if len(items) != length {
		f.get(key).fail("has %d entries, but %s is %d", len(items), lengthKey, length)
	}
	return items
}

// matrix takes rows, or a flat list as array2d gives it.
func (f fields) matrix(key, rowsKey, columnsKey string) [][]*node {
	n, rows, columns := f.require(key), f.require(rowsKey).number(), f.require(columnsKey).number()
	if columns < 1 {
		f.get(columnsKey).fail("must be at least 1")
	}
	if len(n.list()) > 0 && n.items[0].shape == scalarShape {
		if len(n.items) != rows*columns {
			n.fail("has %d entries, not %d rows of %d", len(n.items), rows, columns)
		}
		return slices.Collect(slices.Chunk(n.items, columns))
	}
	return each(f.array(key, rowsKey), func(row *node) []*node {
		if len(row.list()) != columns {
			row.fail("a row has %d entries, but %s is %d", len(row.items), columnsKey, columns)
		}
		return row.items
	})
}
