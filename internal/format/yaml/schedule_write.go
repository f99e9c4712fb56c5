package yaml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/problem"
)

func (w *writer) schedule(p *problem.Schedule) {
	if len(p.Teams) > 0 {
		w.put("teams", quoteAll(p.Teams))
	} else {
		w.put("weeks", writePositive(p.Weeks))
	}
	w.put("offset", writePositive(p.Offset))
	w.put("week_length", when(p.WeekLength() != 7, strconv.Itoa(p.WeekLength())))
	w.put("week_starts", when(p.WeekStart > 0, p.Weekday(p.WeekStart)))
	w.WriteString("shifts:\n")
	for _, shift := range p.Shifts {
		w.put("  "+Quote(shift.Name), writeShift(shift))
	}
	w.put("days_off", flowMap("name", when(cmp.Or(p.OffName, "-") != "-", Quote(p.OffName)), "block", writeBlock(p.OffBlock), "together", writePositive(p.DaysOffTogether)))
	w.put("work_block", writeBlock(p.WorkBlock))
	w.put("forbid", writeForbid(p))
	w.put("rest", flowMap("daily", when(p.DailyRest > 0, writeDuration(p.DailyRest)), "weekly", when(p.WeeklyRest > 0, writeDuration(p.WeeklyRest))))
	w.put("hours", flowMap("week", writeHours(p.WeekHours), "average", writeHours(p.AverageHours)))
	w.put("limits", flowList(p.Limits, writeLimit))
	w.put("weekends", flowMap("whole", when(p.Weekends.Whole, "true"), "free_every", writePositive(p.Weekends.FreeEvery),
		"no_night_before", when(p.Weekends.NoNightBefore, "true"), "penalty", writePositive(p.Weekends.Penalty)))
	w.put("fixed", flowList(p.Fixed, func(f problem.FixedDay) string {
		return flowMap("week", strconv.Itoa(f.Week+1), "day", p.Weekday(f.Weekday), "shift", quoteAll(f.Shifts), "penalty", writePositive(f.Penalty))
	}))
	w.put("wrap", when(p.NoWrap, "false"))
	w.scheduleObjectives(p)
	w.put("up_to", writeUpTo(p.UpTo))
	m := &modelWriter{writer: w}
	m.constraints(p.Model(), "")
	m.subModels()
}

func (w *writer) scheduleObjectives(p *problem.Schedule) {
	if len(p.Then) > 0 {
		w.put("optimize", flowList(p.Objectives(), func(o problem.ScheduleObjective) string { return string(o) }))
	} else {
		w.put(map[int]string{1: "maximize", -1: "minimize"}[p.Objective.Sense()], string(p.Objective))
	}
	var required []string
	for _, o := range problem.ScheduleObjectives() {
		var strictest []int
		for _, r := range p.Require {
			if r.Objective == o {
				strictest = append(strictest, o.Sense()*r.Value)
			}
		}
		if strictest != nil {
			required = append(required, string(o), strconv.Itoa(o.Sense()*slices.Max(strictest)))
		}
	}
	w.put("require", flowMap(required...))
}

func writeShift(shift problem.Shift) string {
	demand := flowList(shift.Demand, writeRange)
	if first := shift.Demand[0]; first.Min == first.Max && len(slices.Compact(slices.Clone(shift.Demand))) == 1 {
		demand = writeRange(first)
	}
	var clock, paid string
	if shift.Time != nil {
		clock = writeShiftTime(shift)
	}
	if shift.Paid != nil {
		paid = writeDuration(*shift.Paid)
	}
	return flowMap("demand", demand, "block", writeBlock(shift.Block), "time", clock, "hours", paid)
}

func writeLimit(l problem.Limit) string {
	key, least, most := "count", strconv.Itoa(l.Range.Min), when(l.Range.Max != problem.Unbounded, strconv.Itoa(l.Range.Max))
	if h := l.Hours; h != nil {
		key, least, most = "hours", writeDuration(h.Min), when(h.Max != problem.Endless, writeDuration(h.Max))
	}
	return flowMap(key, quoteAll(l.Count), "per", cmp.Or(writePositive(l.Window), "week"), "min", least, "max", most, "penalty", writePositive(l.Penalty))
}

func writeForbid(p *problem.Schedule) string {
	writePattern := func(pattern [][]string) string {
		return flowList(pattern, func(place []string) string { return cmp.Or(quoteAll(place), quoteAll(p.Names())) })
	}
	var sequences []string
	for _, names := range p.Forbid {
		sequences = append(sequences, quoteAll(names))
	}
	for _, pattern := range p.ForbidAny {
		sequences = append(sequences, writePattern(pattern))
	}
	for _, s := range p.Sequences {
		written := writePattern(s.Days)
		if s.Penalty > 0 {
			written = flowMap("sequence", written, "penalty", writePositive(s.Penalty))
		}
		sequences = append(sequences, written)
	}
	return flowList(sequences, func(written string) string { return written })
}

func writePositive(n int) string { return when(n > 0, strconv.Itoa(n)) }

func writeDuration(d time.Duration) string {
	if d%time.Hour == 0 {
		return strconv.Itoa(int(d / time.Hour))
	}
	clock := fmt.Sprintf("%d:%02d:%02d", d/time.Hour, d%time.Hour/time.Minute, d%time.Minute/time.Second)
	return strconv.Quote(strings.TrimSuffix(clock, ":00"))
}

func writeHours(h *problem.Hours) string {
	if h == nil {
		return ""
	}
	return flowMap("min", writeDuration(h.Min), "max", when(h.Max != problem.Endless, writeDuration(h.Max)))
}
