package form

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

const otherField = "other"

var demandField = reader.Lazily(`^\s*\d+\s*(\+|(-|–|\.\.)\s*\d+)?\s*$`)

// firstGap finds what has been left out, since a file would only lack a key for it.
func (f *Form) firstGap() *Fault {
	isBlank := func(text string) bool { return strings.TrimSpace(text) == "" }
	if isBlank(f.Teams) && !slices.Contains(f.Goals, string(problem.FewestWeeks)) {
		return &Fault{"teams", "say how many teams there are"}
	}
	if len(f.Shifts) == 0 {
		return &Fault{"shifts", "add a shift"}
	}
	names := f.names()
	needsTimes := !isBlank(f.DailyRest+f.WeeklyRest) || f.Weekends.NoNightBefore
	needsHours := !isBlank(f.WeekHours.Min + f.WeekHours.Max + f.AverageHours.Min + f.AverageHours.Max)
	for i, shift := range f.Shifts {
		field := fmt.Sprint("shifts.", i)
		switch day := slices.IndexFunc(shift.Demand, func(text string) bool { return !demandField().MatchString(text) }); {
		case isBlank(shift.Name):
			return &Fault{field + ".name", "give this shift a name"}
		case slices.Index(names, names[i]) < i:
			return &Fault{field + ".name", "another shift has this name"}
		case names[i] == names[len(f.Shifts)]:
			return &Fault{field + ".name", "this is what a day off is called"}
		case isBlank(shift.Time) && needsTimes:
			return &Fault{field + ".time", "the rules on rest and weekends need this shift's time, such as 06:00-14:00"}
		case isBlank(shift.Time+shift.Hours) && needsHours:
			return &Fault{field + ".time", "the rules on hours need this shift's time or its paid hours"}
		case day >= 0 || len(shift.Demand) == 0:
			return &Fault{fmt.Sprint(field, ".demand.", day), "say how many teams are on duty: 0 for none, 2 for exactly two, 2-3 for a range, or 2+ for at least two"}
		}
	}
	if i := slices.IndexFunc(f.Limits, func(l Limit) bool { return isBlank(l.Min) && isBlank(l.Max) }); i >= 0 {
		return &Fault{fmt.Sprint("limits.", i, ".max"), "give the least, the most or both"}
	}
	if i := slices.IndexFunc(f.Fixed, func(d Fixed) bool { return isBlank(d.Week) }); i >= 0 {
		return &Fault{fmt.Sprint("fixed.", i, ".week"), "say which week this is"}
	}
	return nil
}

// plannersWords take the place of those that speak of a file.
var plannersWords = strings.NewReplacer(
	"a split shift is a list of those", "put a comma between the parts of a split shift",
	"must be week, or a number of days", "give a number of days, or leave this empty for each week",
	"weeks can only be the first objective, since the others are counted over the weeks", "the fewest teams can only be the first goal",
)

// faultOf reads the fields again, one to a line, to see which the reader objects to.
func (f *Form) faultOf(whole error) *Fault {
	var s spread
	s.addLine("kind: schedule", "")
	for _, v := range f.values() {
		if !v.isEmpty() {
			s.add(v, "", "")
		}
	}
	for _, line := range linesOf(f.Other) {
		s.addLine(line, otherField)
	}
	_, err := parse("", strings.Join(s.lines, "\n"))
	fault, isPlaced := errors.AsType[*text.Error](err)
	if !isPlaced || fault.Line < 1 {
		return &Fault{Cause: whole.Error()}
	}
	field := s.fields[min(fault.Line, len(s.fields))-1]
	if field == otherField {
		return &Fault{field, "one of the other rules does not fit, so change or delete it: " + fault.Cause}
	}
	_, cause, _ := strings.Cut(fault.Cause, ": ") // after the key
	return &Fault{field, plannersWords.Replace(cmp.Or(cause, fault.Cause))}
}
