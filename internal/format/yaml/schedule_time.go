package yaml

import (
	"fmt"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

const wholeDay = 24 * time.Hour

var clockPattern = reader.Lazily(`^\s*(\d\d?)(?:[:.]([0-5]\d))?\s*[-–—]\s*(\d\d?)(?:[:.]([0-5]\d))?\s*(?:\+\s*(\d)\s*)?$`)

// shiftTimeOf reads 22:00-06:00, or 07:00-07:15+1, which says how many days later the end is.
// If that is not said, the end is the first such time after the start, unless the paid hours show otherwise.
func shiftTimeOf(n *tree.Node, paid *time.Duration) *problem.ShiftTime {
	if n == nil {
		return nil
	}
	found := clockPattern().FindStringSubmatch(n.Scalar())
	if found == nil {
		n.Fail("expected a start and an end, such as \"22:00-06:00\" or \"07:00-07:15+1\", not %q", n.Text)
	}
	start := clockOf(found[1], found[2], "")
	end := clockOf(found[3], found[4], "")
	if start >= wholeDay || end > wholeDay {
		n.Fail("a shift starts before 24:00, and ends by 24:00 on that day or the next")
	}
	t := problem.ShiftTime{Start: start, Length: end - start}
	if later := found[5]; later != "" {
		t.Length += time.Duration(reader.WholeNumber(n.Line, n.Label, later)) * wholeDay
		if t.Length <= 0 {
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
	if shift.Paid != nil && *shift.Paid > shift.Time.Length {
		return withEndDay(*shift.Time)
	}
	return shift.Time.String()
}
