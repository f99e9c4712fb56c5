package problem

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"time"
)

// A calendar is a roster as its teams work it. A day is a place in the roster, and may lie beyond either end.
type calendar struct {
	*Schedule
	roster RosterFrom
	days   []string
	teams  int
	names  []string
	off    string
}

func (p *Schedule) calendar(roster RosterFrom, teams int) *calendar {
	return &calendar{Schedule: p, roster: roster, days: slices.Concat(roster.Weeks...), teams: teams, names: p.Names(), off: cmp.Or(p.OffName, "-")}
}

// shift returns the zero Shift for a day off.
func (c *calendar) shift(name string) Shift {
	for i := range c.Shifts {
		if c.Shifts[i].Name == name {
			return c.Shifts[i]
		}
	}
	return Shift{}
}

// holds reports whether the roster has a day, which it always does if it wraps.
func (c *calendar) holds(day int) bool { return !c.NoWrap || 0 <= day && day < len(c.days) }

func (c *calendar) holdsAll(s span) bool { return c.holds(s.start) && c.holds(s.start+s.days-1) }

func (c *calendar) wrapped(day int) int { return (day%len(c.days) + len(c.days)) % len(c.days) }

// at takes a day that the roster does not hold for a day off.
func (c *calendar) at(day int) string {
	if !c.holds(day) {
		return c.off
	}
	return c.days[c.wrapped(day)]
}

func (c *calendar) weekday(day int) int { return (c.roster.Weekday + day) % c.WeekLength() }

func (c *calendar) firstMonday() int { return (c.WeekLength() - c.roster.Weekday) % c.WeekLength() }

func (c *calendar) place(day int) string {
	day = c.wrapped(day)
	return fmt.Sprintf("week %d %s", day/c.WeekLength()+1, c.Weekday(c.weekday(day)))
}

// staffingDays is how many days pass until each weekday has the same staff again.
func (c *calendar) staffingDays() int {
	return c.Stagger() / gcd(c.Stagger(), c.WeekLength()) * c.WeekLength()
}

// onDuty counts the teams that have a name while the first team is at a day.
func (c *calendar) onDuty(name string, day int) (teams int) {
	offset, end := c.Stagger(), c.teams*c.Stagger()
	if offset == c.WeekLength() {
		end = len(c.days)
	}
	// One lap of the cycle has a place for each team.
	for place := day % offset; place < end; place += offset {
		if c.days[place] == name {
			teams++
		}
	}
	return teams
}

// distinctTeams is how many teams, from the first, meet the cycle on different weekdays. The others' weeks repeat theirs.
func (c *calendar) distinctTeams() int {
	return gcd(c.teams*c.Stagger(), c.WeekLength()) / gcd(c.Stagger(), c.WeekLength())
}

func (c *calendar) monday(team, week int) int {
	return c.firstMonday() + week*c.WeekLength() - team*c.Stagger()
}

// lead is how many days after the Monday of the same number a week of the weekly rules begins.
// Unless that is on Monday, a week has the number of the row with which it shares the most days.
func (c *calendar) lead() int {
	if c.WeekStart == 0 {
		return 0
	}
	week := c.WeekLength()
	first := (c.firstMonday() + c.WeekStart) % week
	if 2*first > week {
		first -= week
	}
	return first - c.firstMonday()
}

// mondays yields the day on which each whole week of a team begins.
func (c *calendar) mondays(team int) iter.Seq2[int, int] {
	return func(yield func(week, monday int) bool) {
		for week := range c.roster.Weeks {
			if monday := c.monday(team, week); c.holdsAll(span{monday, c.WeekLength()}) && !yield(week, monday) {
				return
			}
		}
	}
}

// count returns how many of some days in a row hold one of the names.
func (c *calendar) count(names []string, start, days int) (n int) {
	for day := start; day < start+days; day++ {
		if slices.Contains(names, c.at(day)) {
			n++
		}
	}
	return n
}

// paid returns the hours of those of some days that hold one of the names.
func (c *calendar) paid(names []string, s span) (sum time.Duration) {
	for day := s.start; day < s.start+s.days; day++ {
		if name := c.at(day); slices.Contains(names, name) {
			hours, _ := c.shift(name).Hours()
			sum += hours
		}
	}
	return sum
}

// paidSeconds is over all weeks, which a Duration might not hold.
func (c *calendar) paidSeconds() (sum, weeks int) {
	for _, name := range c.days {
		hours, _ := c.shift(name).Hours()
		sum += int(hours / time.Second)
	}
	return sum, len(c.roster.Weeks)
}

// rests yields the days from each shift to the next, with the time from the end of one to the start of the other.
func (c *calendar) rests() iter.Seq2[span, time.Duration] {
	const farEnough = 2 * maxWeekLength // no rule asks for more days, and a Duration holds them
	return func(yield func(days span, rest time.Duration) bool) {
		for day, name := range c.days {
			this := c.shift(name).Time
			for later := day + 1; this != nil && c.holds(later); later++ {
				if next := c.shift(c.at(later)).Time; next != nil {
					if !yield(span{day, later - day + 1}, time.Duration(min(later-day, farEnough))*wholeDay+next.Start-this.End()) {
						return
					}
					break
				}
			}
		}
	}
}

// longestRest returns the longest unbroken time without work within a week. The last week's shift may reach into it.
func (c *calendar) longestRest(first int) (longest time.Duration) {
	var free time.Duration // when the work so far has ended
	for day := -1; day < c.WeekLength(); day++ {
		if t := c.shift(c.at(first + day)).Time; t != nil {
			midnight := time.Duration(day) * wholeDay
			longest = max(longest, midnight+t.Start-free)
			free = max(free, midnight+t.End())
		}
	}
	return max(longest, time.Duration(c.WeekLength())*wholeDay-free)
}

func (c *calendar) hasFreeWeekend(monday int) bool {
	sunday := monday + c.WeekLength() - 1
	if t := c.shift(c.at(sunday - 2)).Time; c.Weekends.NoNightBefore && t != nil && t.PastMidnight() {
		return false
	}
	return c.WeekLength() >= 2 && c.at(sunday-1) == c.off && c.at(sunday) == c.off
}

func (c *calendar) freeWeekends(team int) (free []bool) {
	for _, monday := range c.mondays(team) {
		free = append(free, c.hasFreeWeekend(monday))
	}
	return free
}

// gaps yields the first week and the length of each run of weeks without a free weekend that is longer than most.
func (c *calendar) gaps(team, most int) iter.Seq2[int, int] {
	free := c.freeWeekends(team)
	return brokenRuns(len(free), !c.NoWrap, Range{Max: most}, func(week int) bool { return !free[week] })
}

func (c *calendar) dayOf(f FixedDay) int {
	return c.wrapped(c.firstMonday() + f.Week*c.WeekLength() + f.Weekday)
}
