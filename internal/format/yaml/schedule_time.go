package yaml

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

const wholeDay, noon = 24 * time.Hour, 12 * time.Hour

// clockForm is 7, 7:30, 07.30 or 0730, with am or pm or without.
const clockForm = `\s*(\d\d?)(?:[:.]?([0-5]\d))?\s*(?:([ap])\.?(?:m\.?)?\s*)?`

var clockPattern = reader.Lazily(`(?i)^` + clockForm + `[-–—]` + clockForm + `(?:\+\s*(\d)\s*)?$`)

// A writtenTime is a start and an end on the clock.
type writtenTime struct {
	start, end time.Duration
	// later is how long after the shift's own day the end's day begins, if that is said.
	later *time.Duration
	// mayLackPM is set for a time such as 9-5, whose end is more likely in the afternoon than on the next morning.
	mayLackPM bool
}

func writtenTimeOf(n *tree.Node) writtenTime {
	found := clockPattern().FindStringSubmatch(n.Scalar())
	if found == nil {
		n.Fail("expected a start and an end, such as \"22:00-06:00\", 7am-7pm, 0700-1900 or \"07:00-07:15+1\", not %q; a split shift is a list of those", n.Text)
	}
	if (found[3] == "") != (found[6] == "") {
		n.Fail("in %q, give am or pm for both the start and the end, or for neither", n.Text)
	}
	w := writtenTime{start: timeOfDay(n, found[1], found[2], found[3]), end: timeOfDay(n, found[4], found[5], found[6])}
	if w.start >= wholeDay || w.end > wholeDay {
		n.Fail("a shift starts before 24:00, and ends by 24:00 on that day or the next")
	}
	if days := found[7]; days != "" {
		w.later = new(time.Duration(reader.WholeNumber(n.Line, n.Label, days)) * wholeDay)
	}
	isBareHour := found[6] == "" && len(found[4]) == 1 && w.end >= time.Hour
	w.mayLackPM = isBareHour && w.later == nil && w.end <= w.start && w.start < noon+time.Hour
	return w
}

// requireClear refuses a time that may lack its pm, unless the paid hours show that it runs on to the next day. So does 8-8 without any.
func (w writtenTime) requireClear(n *tree.Node, paid *time.Duration) {
	isLong := paid == nil && w.start == w.end || paid != nil && *paid > noon
	if w.mayLackPM && !isLong {
		n.Fail("%q would last %s hours; write am and pm, as in 9am-5pm, or +1 after it for the next day", n.Text, problem.InHours(w.end+wholeDay-w.start))
	}
}

// timeOfDay takes a or p for the half of the day, or nothing for a clock of 24 hours.
func timeOfDay(n *tree.Node, hours, minutes, half string) time.Duration {
	t := clockOf(hours, minutes, "")
	switch {
	case half == "":
		return t
	case t < time.Hour || t >= noon+time.Hour:
		n.Fail("in %q, an hour with am or pm must be from 1 to 12", n.Text)
	case strings.EqualFold(half, "p"):
		return t%noon + noon
	}
	return t % noon
}

// readTime reads one time, or the parts of a split shift.
func readTime(shift *problem.Shift, n *tree.Node) {
	if n == nil {
		return
	}
	parts := n.ListOrOne()
	switch len(parts) {
	case 0:
		n.Fail("the list of times is empty")
	case 1:
		shift.Time = shiftTimeOf(parts[0], shift.Paid)
		return
	}
	shift.Time = shiftTimeOf(parts[0], nil)
	for _, item := range parts[1:] {
		ended := shift.Time.End()
		part := partAfter(item, ended)
		shift.Breaks = append(shift.Breaks, problem.ShiftTime{Start: ended, Length: part.Start - ended})
		shift.Time.Length = part.End() - shift.Time.Start
	}
}

// partAfter puts a part on the day on which the one before it ended, unless it says on which day it ends itself.
func partAfter(n *tree.Node, ended time.Duration) problem.ShiftTime {
	w := writtenTimeOf(n)
	w.requireClear(n, nil)
	part := problem.ShiftTime{Start: ended.Truncate(wholeDay) + w.start, Length: w.end - w.start}
	if part.Length <= 0 {
		part.Length += wholeDay
	}
	if w.later != nil {
		part.Start = *w.later + w.end - part.Length
	}
	if part.Start <= ended {
		n.Fail("%q must begin after the part before it has ended; list the parts in order, and write +1 after one that is on the next day", n.Text)
	}
	return part
}

// shiftTimeOf reads 22:00-06:00, or 07:00-07:15+1, which says how many days later the end is.
// If that is not said, the end is the first such time after the start, unless the paid hours show otherwise.
func shiftTimeOf(n *tree.Node, paid *time.Duration) *problem.ShiftTime {
	w := writtenTimeOf(n)
	w.requireClear(n, paid)
	t := problem.ShiftTime{Start: w.start, Length: w.end - w.start}
	if w.later != nil {
		if t.Length += *w.later; t.Length <= 0 {
			n.Fail("%q does not end after it starts; for the next day, write +1", n.Text)
		}
		return &t
	}
	if t.Length <= 0 {
		t.Length += wholeDay
	}
	if paid != nil && *paid > t.Length {
		t = timePaidAs(n, t, *paid)
	}
	return &t
}

// timePaidAs settles a shift that is paid for longer than it seems to last.
func timePaidAs(n *tree.Node, short problem.ShiftTime, paid time.Duration) problem.ShiftTime {
	long := problem.ShiftTime{Start: short.Start, Length: short.Length + wholeDay}
	fitsShort := paid <= max(maxPremium*short.Length, maxCallOut)
	fitsLong := paid <= long.Length && paid >= long.Length-maxUnpaid
	switch {
	case fitsShort && !fitsLong:
		return short
	case long.End() >= 2*wholeDay:
		n.Fail("lasts %s hours, but %s are paid; write %q if that is so, or a longer shift as a block of shifts",
			problem.InHours(short.Length), problem.InHours(paid), withEndDay(short))
	case fitsShort == fitsLong:
		n.Fail("with %s paid hours, it is not clear on which day this ends; write %q for %s hours, or %q for %s",
			problem.InHours(paid), withEndDay(short), problem.InHours(short.Length), withEndDay(long), problem.InHours(long.Length))
	}
	return long
}

// withEndDay writes a time so that no paid hours can change its meaning.
func withEndDay(t problem.ShiftTime) string {
	later := 0
	if t.PastMidnight() {
		later = 1
	}
	return fmt.Sprintf("%s+%d", strings.TrimSuffix(t.String(), "+1"), later)
}

func writeShiftTime(shift problem.Shift) string {
	switch {
	case len(shift.Breaks) > 0:
		return flowList(shift.Parts(), func(part problem.ShiftTime) string {
			if part.PastMidnight() {
				return strconv.Quote(withEndDay(part))
			}
			return strconv.Quote(part.String())
		})
	case shift.Paid != nil && *shift.Paid > shift.Time.Length:
		return strconv.Quote(withEndDay(*shift.Time))
	}
	return strconv.Quote(shift.Time.String())
}
