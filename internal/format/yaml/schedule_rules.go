package yaml

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

// readRules reads what may name a shift, once all shifts are known.
func readRules(p *problem.Schedule, f tree.Fields, weekLength int) {
	readForbid(p, f.Get("forbid"))
	if n := f.Get("week_starts"); n != nil {
		p.WeekStart = weekdayOf(n, weekLength)
	}
	if n := f.Get("rest"); n != nil {
		g := n.Fields("daily", "weekly")
		p.DailyRest, p.WeeklyRest = restOf(g.Get("daily")), restOf(g.Get("weekly"))
	}
	if n := f.Get("hours"); n != nil {
		g := n.Fields("week", "average")
		p.WeekHours, p.AverageHours = hoursOf(g.Get("week")), hoursOf(g.Get("average"))
	}
	if n := f.Get("weekends"); n != nil {
		g := n.Fields("whole", "free_every", "no_night_before", "penalty")
		p.Weekends = problem.Weekends{
			Whole: g.Get("whole").Truth(false), FreeEvery: positive(g.Get("free_every")),
			NoNightBefore: g.Get("no_night_before").Truth(false), Penalty: positive(g.Get("penalty")),
		}
	}
	p.Limits = tree.Each(f.Get("limits").List(), func(n *tree.Node) problem.Limit { return limitOf(p, n) })
	p.Fixed = tree.Each(f.Get("fixed").List(), func(n *tree.Node) problem.FixedDay {
		g := n.Fields("week", "day", "shift", "penalty")
		return problem.FixedDay{
			Week: g.Require("week").Number() - 1, Weekday: weekdayOf(g.Require("day"), weekLength),
			Shifts: dutiesOf(p, g.Require("shift")), Penalty: positive(g.Get("penalty")),
		}
	})
}

// positive returns 0 if n is nil.
func positive(n *tree.Node) int {
	if n == nil {
		return 0
	}
	if n.Number() < 1 {
		n.Fail("must be at least 1")
	}
	return n.Number()
}

// readForbid keeps the sequences in one list, so that a fault in any is found by its number.
func readForbid(p *problem.Schedule, n *tree.Node) {
	if n != nil && n.Shape == tree.MapShape {
		n.Fail("expected a list of sequences, such as [%s]", pricedSequence)
	}
	for _, sequence := range n.List() {
		if sequence.Shape == tree.ScalarShape {
			sequence.Fail("expected a list of sequences, such as [[night, early]]")
		}
	}
	if slices.ContainsFunc(n.List(), func(entry *tree.Node) bool { return entry.Shape == tree.MapShape }) {
		p.Sequences = tree.Each(n.List(), func(entry *tree.Node) problem.Sequence { return sequenceOf(p, entry) })
		return
	}
	isChoice := func(place *tree.Node) bool {
		return place.Shape != tree.ScalarShape || !slices.Contains(p.Names(), place.Text) && slices.Contains([]string{"*", "work", "-"}, place.Text)
	}
	if !slices.ContainsFunc(n.List(), func(sequence *tree.Node) bool { return slices.ContainsFunc(sequence.List(), isChoice) }) {
		p.Forbid = tree.Each(n.List(), (*tree.Node).Names)
		return
	}
	for _, sequence := range n.List() {
		p.ForbidAny = append(p.ForbidAny, patternOf(p, sequence))
	}
}

const pricedSequence = "{sequence: [night, early], penalty: 2}"

func sequenceOf(p *problem.Schedule, n *tree.Node) problem.Sequence {
	if n.Shape != tree.MapShape {
		return problem.Sequence{Days: patternOf(p, n)}
	}
	if days := n.Child("sequence"); days == nil || days.Shape != tree.ListShape {
		n.Fail("write a sequence with a price as %s", pricedSequence)
	}
	f := n.Fields("sequence", "penalty")
	return problem.Sequence{Days: patternOf(p, f.Get("sequence")), Penalty: positive(f.Get("penalty"))}
}

func patternOf(p *problem.Schedule, n *tree.Node) [][]string {
	return tree.Each(n.List(), func(place *tree.Node) []string {
		if place.Shape == tree.MapShape {
			place.Fail("expected a shift or a list of them; write a sequence with a price as %s", pricedSequence)
		}
		return dutiesOf(p, place)
	})
}

// dutiesOf reads a name or a list of them. Unless a shift has that name, work is any shift, - a day off, and * any day.
func dutiesOf(p *problem.Schedule, n *tree.Node) (duties []string) {
	names := p.Names()
	for _, item := range n.ListOrOne() {
		meant := map[string][]string{"*": names, "work": names[:len(p.Shifts)], "-": names[len(p.Shifts):]}[item.Scalar()]
		if meant == nil || slices.Contains(names, item.Text) {
			meant = []string{item.Text}
		}
		for _, name := range meant {
			if !slices.Contains(duties, name) {
				duties = append(duties, name)
			}
		}
	}
	if duties == nil {
		n.Fail("the list of shifts is empty")
	}
	return duties
}

func limitOf(p *problem.Schedule, n *tree.Node) problem.Limit {
	f := n.Fields("count", "hours", "per", "min", "max", "penalty")
	key, counted := f.OneOf("count", "hours")
	if counted == nil {
		n.Fail("say what is limited: days, as in count: night, or paid hours, as in hours: work")
	}
	if key == "hours" && counted.Shape == tree.ScalarShape && hoursPattern().MatchString(counted.Text) && !slices.Contains(p.Names(), counted.Text) {
		counted.Fail("names the shifts whose hours count; write {hours: work, per: 7, max: %s}", counted.Text)
	}
	if f.Get("min") == nil && f.Get("max") == nil {
		n.Fail("give min, max or both")
	}
	l := problem.Limit{Count: dutiesOf(p, counted), Penalty: positive(f.Get("penalty"))}
	if key == "hours" {
		l.Hours = hoursWithin(f)
	} else {
		l.Range = limitsOf(f, problem.Range{Max: problem.Unbounded})
	}
	switch per := f.Require("per"); {
	case reader.IsNumber(per.Scalar()):
		l.Window = positive(per)
	case tree.Keyword(per.Text) != "week":
		per.Fail("must be week, or a number of days")
	}
	return l
}

// weekdayOf reads Mon, Monday, Day1 or 1, and counts from 0.
func weekdayOf(n *tree.Node, weekLength int) int {
	text := strings.ToLower(n.Scalar())
	for day := range 7 {
		if name := strings.ToLower(time.Weekday((day + 1) % 7).String()); weekLength == 7 && len(text) >= 2 && strings.HasPrefix(name, text) {
			return day
		}
	}
	number := strings.TrimSpace(strings.TrimPrefix(text, "day"))
	if !reader.IsNumber(number) {
		n.Fail("%q is no day of the week; give its number from 1, or in a week of seven days a name such as Mon", n.Text)
	}
	return reader.WholeNumber(n.Line, n.Label, number) - 1
}

var hoursPattern = reader.Lazily(`^(\d{1,6})(?:\.\d{1,12}|:([0-5]\d)(?::([0-5]\d))?)?$`)

// clockOf takes digits, or nothing for zero.
func clockOf(hours, minutes, seconds string) time.Duration {
	d, _ := time.ParseDuration(fmt.Sprintf("0%sh0%sm0%ss", hours, minutes, seconds))
	return d
}

// durationIn reads hours, as 7.5 or 7:30.
func durationIn(n *tree.Node, text string) time.Duration {
	found := hoursPattern().FindStringSubmatch(strings.TrimSpace(text))
	if found == nil {
		n.Fail("expected hours, such as 8, 7.5 or \"7:30\", not %q", text)
	}
	if found[2] != "" {
		return clockOf(found[1], found[2], found[3])
	}
	hours, _ := new(big.Rat).SetString(found[0])
	seconds := hours.Mul(hours, big.NewRat(3600, 1))
	if !seconds.IsInt() {
		n.Fail("%s hours is no whole number of seconds; give hours and minutes, as in \"7:20\"", text)
	}
	return time.Duration(seconds.Num().Int64()) * time.Second
}

func restOf(n *tree.Node) time.Duration {
	if n == nil {
		return 0
	}
	rest := durationIn(n, n.Scalar())
	if rest == 0 {
		n.Fail("must be above 0")
	}
	return rest
}

// hoursOf reads a range in the forms that [spanOf] does.
func hoursOf(n *tree.Node) *problem.Hours {
	if n == nil {
		return nil
	}
	var low, high string
	switch n.Shape {
	case tree.ListShape:
		if len(n.Items) != 2 {
			n.Fail("a range is two numbers, [min, max]")
		}
		low, high = n.List()[0].Scalar(), n.List()[1].Scalar()
	case tree.MapShape:
		return hoursWithin(n.Fields("min", "max"))
	default:
		var isRange bool
		if low, high, isRange = strings.Cut(n.Scalar(), ".."); !isRange {
			high = low
		}
	}
	h := &problem.Hours{Min: durationIn(n, low), Max: problem.Endless}
	if strings.TrimSpace(high) != "" {
		h.Max = durationIn(n, high)
	}
	return h
}

// hoursWithin reads the keys min and max.
func hoursWithin(f tree.Fields) *problem.Hours {
	h := &problem.Hours{Max: problem.Endless}
	if n := f.Get("min"); n != nil {
		h.Min = durationIn(n, n.Scalar())
	}
	if n := f.Get("max"); n != nil {
		h.Max = durationIn(n, n.Scalar())
	}
	return h
}
