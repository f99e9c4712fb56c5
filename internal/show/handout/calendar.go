package handout

import (
	"bufio"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // not every system has the zones
	"unicode/utf8"

	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// The forms of RFC 5545: a date, a time on any wall, and an instant.
const (
	wholeDate = "20060102"
	floating  = "20060102T150405"
	inUTC     = "20060102T150405Z"
	// maxLine is in bytes. A longer line is folded.
	maxLine = 75
)

// sequenceEpoch is when sequence numbers begin. Their 31 bits hold 68 years of seconds.
var sequenceEpoch = time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC)

var textEscapes = strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`, "\n", `\n`, "\r", "")

// A calendar is one that is being written. It keeps its first error.
type calendar struct {
	out             *bufio.Writer
	err             error
	zone            *time.Location
	stamp, sequence string
}

// WriteCalendar writes an iCalendar event for each shift, or for each part of a split one. Without a zone the times are floating: they show as written, wherever they are read.
// It stops with the context's error once that has ended.
//
// An event is known by its team and date alone, so that one made again takes the place of the old, even if the shift has changed.
// For that it needs a higher sequence number. Nothing remembers the last, so the number is the time of writing.
func (d *Dated) WriteCalendar(ctx context.Context, w io.Writer, zone *time.Location, now time.Time) error {
	c := &calendar{out: bufio.NewWriter(text.Cancellable(ctx, w)), zone: zone, stamp: now.UTC().Format(inUTC)}
	c.sequence = strconv.FormatInt(max(now.Unix()-sequenceEpoch.Unix(), 0), 10)
	c.line("BEGIN", "VCALENDAR")
	c.line("VERSION", "2.0")
	c.line("PRODID", "-//Satomata//Roster//EN")
	c.line("METHOD", "PUBLISH")
	if len(d.Teams) == 1 {
		c.line("X-WR-CALNAME", textEscapes.Replace(d.Teams[0]))
	}
	if events := c.writeShifts(d); events == 0 {
		// A calendar must hold something, and this is true of every day in it.
		c.begin(d.Teams[0], teamKey(d.Teams[0]), d.Dates[0], "day off")
		c.writeTimes(d.Dates[0], nil)
		c.line("TRANSP", "TRANSPARENT")
		c.line("END", "VEVENT")
	}
	c.line("END", "VCALENDAR")
	return c.out.Flush()
}

func (c *calendar) writeShifts(d *Dated) (events int) {
	shifts := map[string]problem.Shift{}
	for _, shift := range d.Problem.Shifts {
		shifts[shift.Name] = shift
	}
	for t, team := range d.Teams {
		key := teamKey(team)
		for i := 0; i < len(d.Dates) && c.err == nil; i++ {
			if shift, isWorked := shifts[d.Duties[t][i]]; isWorked {
				c.writeShift(team, key, d.Dates[i], shift)
				events++
			}
		}
	}
	return events
}

// writeShift gives the first part the name that an unsplit shift has, so that either takes the place of the other.
func (c *calendar) writeShift(team, key string, date time.Time, shift problem.Shift) {
	event := func(key string, t *problem.ShiftTime) {
		c.begin(team, key, date, shift.Name)
		c.writeTimes(date, t)
		c.line("END", "VEVENT")
	}
	if len(shift.Breaks) == 0 {
		event(key, shift.Time)
		return
	}
	parts := shift.Parts()
	event(key, &parts[0])
	for i := 1; i < len(parts); i++ {
		event(fmt.Sprint(key, "-", i+1), &parts[i])
	}
}

func teamKey(team string) string { return fmt.Sprintf("%.8x", sha256.Sum256([]byte(team))) }

func (c *calendar) begin(team, key string, date time.Time, duty string) {
	c.line("BEGIN", "VEVENT")
	c.line("UID", date.Format(wholeDate)+"-"+key+"@satomata")
	c.line("DTSTAMP", c.stamp)
	c.line("SEQUENCE", c.sequence)
	c.line("SUMMARY", textEscapes.Replace(team+": "+duty))
}

func (c *calendar) writeTimes(date time.Time, t *problem.ShiftTime) {
	switch {
	case t == nil:
		c.line("DTSTART;VALUE=DATE", date.Format(wholeDate))
		c.line("DTEND;VALUE=DATE", date.AddDate(0, 0, 1).Format(wholeDate))
	case c.zone == nil:
		c.line("DTSTART", date.Add(t.Start).Format(floating))
		c.line("DTEND", date.Add(t.End()).Format(floating))
	default:
		start, end := instant(date.Add(t.Start), c.zone), instant(date.Add(t.End()), c.zone)
		if !end.After(start) { // it began in an hour that the clocks skipped
			end = start.Add(t.Length)
		}
		c.line("DTSTART", start.Format(inUTC))
		c.line("DTEND", end.Format(inUTC))
	}
}

// line folds between letters.
func (c *calendar) line(name, value string) {
	c.out.WriteString(name)
	c.out.WriteByte(':')
	for room := maxLine - len(name) - len(":"); len(value) > room; room = maxLine - len(" ") {
		end := room
		for end > room-utf8.UTFMax && !utf8.RuneStart(value[end]) {
			end--
		}
		c.out.WriteString(value[:end] + "\r\n ")
		value = value[end:]
	}
	c.out.WriteString(value)
	_, c.err = c.out.WriteString("\r\n")
}

// instant returns when a zone's clocks show a time that is given as if in UTC. As in RFC 5545, a time
// that they show twice is the first, and one that they skip is read with the offset from before.
func instant(wall time.Time, zone *time.Location) time.Time {
	offsetAt := func(t time.Time) time.Duration {
		_, seconds := t.In(zone).Zone()
		return time.Duration(seconds) * time.Second
	}
	before, after := offsetAt(wall.AddDate(0, 0, -1)), offsetAt(wall.AddDate(0, 0, 1))
	if offsetAt(wall.Add(-before)) != before && offsetAt(wall.Add(-after)) == after {
		return wall.Add(-after)
	}
	return wall.Add(-before)
}
