package form

// From the fields to values, in the shortest form that the manual has for each.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/problem"
)

// maxNamedTeams keeps a slip in the number of teams from being spelt out.
const maxNamedTeams = 10_000

var wordOfID = map[string]string{offID: "-", workID: "work", anyID: "*"}

// values returns one for each key that has fields, even if it is empty.
func (f *Form) values() []value {
	return []value{
		f.teams().as("teams"),
		typed("offset", f.Offset).as("offset"),
		typed("weekLength", f.WeekLength).as("week_length"),
		typed("weekStarts", f.WeekStarts).as("week_starts"),
		mapOf("shifts", each("shifts", f.Shifts, shiftValue)...).as("shifts"),
		f.WorkBlock.value("workBlock", typed).as("work_block"),
		mapOf("offBlock", typed("offName", f.OffName).as("name"), f.OffBlock.value("offBlock", typed).as("block"), typed("offTogether", f.OffTogether).as("together")).as("days_off"),
		mapOf("dailyRest", hours("dailyRest", f.DailyRest).as("daily"), hours("weeklyRest", f.WeeklyRest).as("weekly")).as("rest"),
		mapOf("weekHours", f.WeekHours.value("weekHours", hours).as("week"), f.AverageHours.value("averageHours", hours).as("average")).as("hours"),
		listOf("forbid", each("forbid", f.Forbid, f.sequenceValue)...).as("forbid"),
		listOf("limits", each("limits", f.Limits, f.limitValue)...).as("limits"),
		f.Weekends.value().as("weekends"),
		listOf("fixed", each("fixed", f.Fixed, f.fixedValue)...).as("fixed"),
		listOf("goals", each("goals", f.Goals, typed)...).as("optimize"),
	}
}

func each[T any](field string, items []T, write func(field string, item T) value) (values []value) {
	for i, item := range items {
		values = append(values, write(fmt.Sprint(field, ".", i), item))
	}
	return values
}

// hours takes a decimal comma too.
func hours(field, text string) value { return typed(field, strings.Replace(text, ",", ".", 1)) }

func (f *Form) teams() value {
	count, err := strconv.Atoi(strings.TrimSpace(f.Teams))
	if err != nil || count < 1 || count > maxNamedTeams {
		return typed("teams", f.Teams)
	}
	names := make([]string, count)
	copy(names, f.Names)
	if strings.TrimSpace(strings.Join(names, "")) == "" {
		return typed("teams", f.Teams)
	}
	for team, name := range names {
		names[team] = cmp.Or(strings.TrimSpace(name), new(problem.Schedule).TeamName(team))
	}
	return listOf("teams", each("names", names, named)...)
}

func (r Range) value(field string, read func(field, text string) value) value {
	least, most := read(field+".min", r.Min), read(field+".max", r.Max)
	switch {
	case least.isEmpty() || most.isEmpty():
		return mapOf(field, least.as("min"), most.as("max"))
	case least.text == most.text:
		return least
	}
	return listOf(field, least, most)
}

func shiftValue(field string, s Shift) value {
	var parts []value
	for part := range strings.SplitSeq(s.Time, ",") {
		parts = append(parts, typed(field+".time", part))
	}
	return mapOf(field+".name",
		demandValue(field+".demand", s.Demand).as("demand"), s.Block.value(field+".block", typed).as("block"),
		oneOrList(field+".time", parts...).as("time"), hours(field+".hours", s.Hours).as("hours"),
	).as(yaml.Quote(strings.TrimSpace(s.Name)))
}

var rangeSigns = strings.NewReplacer(" ", "", "-", "..", "–", "..", "+", "..")

func demandValue(field string, demand []string) value {
	days := each(field, demand, func(field, text string) value { return typed(field, rangeSigns.Replace(text)) })
	if len(days) > 0 && !slices.ContainsFunc(days, func(day value) bool { return day.text != days[0].text }) {
		return days[0]
	}
	return listOf(field, days...)
}

// names returns what a day can hold, in the order of [Form.IDs].
func (f *Form) names() (names []string) {
	for _, shift := range f.Shifts {
		names = append(names, strings.TrimSpace(shift.Name))
	}
	return append(names, cmp.Or(strings.TrimSpace(f.OffName), wordOfID[offID]))
}

// choiceValue spells out a word such as work, if a shift has taken it for its name.
func (f *Form) choiceValue(field string, choice Choice) value {
	names := f.names()
	var written []string
	for _, id := range choice {
		switch i := slices.Index(f.IDs(), id); {
		case i >= 0:
			written = append(written, names[i])
		case !slices.Contains(names, wordOfID[id]):
			written = append(written, wordOfID[id])
		case id == workID:
			written = append(written, names[:len(f.Shifts)]...)
		default:
			written = append(written, names...)
		}
	}
	return oneOrList(field, each(field, written, named)...)
}

func (f *Form) sequenceValue(field string, s Sequence) value {
	days, penalty := listOf(field, each(field+".days", s.Days, f.choiceValue)...), typed(field+".penalty", s.Penalty)
	if penalty.isEmpty() {
		return days
	}
	return mapOf(field, days.as("sequence"), penalty.as("penalty"))
}

func (f *Form) limitValue(field string, l Limit) value {
	key, read := "count", typed
	if l.Unit == "hours" {
		key, read = "hours", hours
	}
	return mapOf(field,
		f.choiceValue(field+".of", l.Of).as(key), typed(field+".per", cmp.Or(strings.TrimSpace(l.Per), "week")).as("per"),
		read(field+".min", l.Min).as("min"), read(field+".max", l.Max).as("max"), typed(field+".penalty", l.Penalty).as("penalty"),
	)
}

func (w Weekends) value() value {
	return mapOf("weekends",
		ticked("weekends.whole", w.Whole).as("whole"), typed("weekends.freeEvery", w.FreeEvery).as("free_every"),
		ticked("weekends.noNightBefore", w.NoNightBefore).as("no_night_before"), typed("weekends.penalty", w.Penalty).as("penalty"),
	)
}

func (f *Form) fixedValue(field string, d Fixed) value {
	return mapOf(field,
		typed(field+".week", d.Week).as("week"), typed(field+".day", d.Day).as("day"),
		f.choiceValue(field+".shift", d.Shift).as("shift"), typed(field+".penalty", d.Penalty).as("penalty"),
	)
}
