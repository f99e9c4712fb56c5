package problem

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// week names a week of a team. The first team's are the roster's own.
func (c *calendar) week(team, number int) string {
	if team == 0 {
		return fmt.Sprint("week ", number+1)
	}
	return fmt.Sprintf("week %d of %s", number+1, c.TeamName(team))
}

// ruleWeek names a week of the weekly rules.
func (c *calendar) ruleWeek(team, number int) string {
	if c.WeekStart == 0 {
		return c.week(team, number)
	}
	return fmt.Sprintf("%s (%s to %s)", c.week(team, number), c.Weekday(c.WeekStart), c.Weekday(c.WeekStart-1))
}

func (c rosterCheck) checkRests() {
	for between, rest := range c.rests() {
		switch day := between.start; {
		case rest < 0:
			// A shift is over before the next day is, so it can only reach into that day's.
			c.report("time", between, "%s on %s ends %s hours after the next day's %s begins", c.at(day), c.place(day), InHours(-rest), c.at(day+1))
		case rest < c.DailyRest:
			c.report("rest", between, "%s on %s is followed by %s hours of rest, and needs %s", c.at(day), c.place(day), InHours(rest), InHours(c.DailyRest))
		}
	}
}

func (c rosterCheck) checkWeeks() {
	if c.WeeklyRest == 0 && c.WeekHours == nil && c.DaysOffTogether == 0 && c.Weekends == (Weekends{}) {
		return
	}
	for team := range c.distinctTeams() {
		for week := range c.roster.Weeks {
			c.checkWeek(team, week)
		}
		every := c.Weekends.FreeEvery
		if every == 0 || c.Weekends.Penalty > 0 {
			continue
		}
		for week, length := range c.gaps(team, every-1) {
			if length == Unbounded {
				c.report("weekends", span{0, len(c.days)}, "%s never has a free weekend, and needs one every %d weeks", c.TeamName(team), every)
			} else {
				c.report("weekends", span{c.monday(team, week), length * c.WeekLength()}, "%d weeks from %s have no free weekend, and any %d need one", length, c.week(team, week), every)
			}
		}
	}
}

func (c rosterCheck) checkWeek(team, number int) {
	week := span{c.monday(team, number) + c.lead(), c.WeekLength()}
	isWhole := c.holdsAll(week)
	if isWhole && c.WeeklyRest > 0 {
		if rest := c.longestRest(week.start); rest < c.WeeklyRest {
			c.report("rest", week, "the longest rest in %s is %s hours, and it needs %s", c.ruleWeek(team, number), InHours(rest), InHours(c.WeeklyRest))
		}
	}
	if isWhole && c.WeekHours != nil {
		if paid := c.paid(c.names, week); !c.WeekHours.contains(paid) {
			c.report("hours", week, "%s has %s hours, and must have %v", c.ruleWeek(team, number), InHours(paid), *c.WeekHours)
		}
	}
	if c.Weekends.Penalty == 0 {
		c.splitWeekend(team, number, c.reportMiss)
	}
	if isWhole && !c.hasDaysOffTogether(week) {
		c.report("days_off", week, "%s has no %d days off in a row", c.ruleWeek(team, number), c.DaysOffTogether)
	}
}

func (c *calendar) hasDaysOffTogether(week span) bool {
	for start := week.start; start+c.DaysOffTogether <= week.start+week.days; start++ {
		if c.count([]string{c.off}, start, c.DaysOffTogether) == c.DaysOffTogether {
			return true
		}
	}
	return false
}

func (c rosterCheck) checkAverage() {
	h := c.AverageHours
	if h == nil {
		return
	}
	if sum, weeks := c.paidSeconds(); sum < weeks*int(h.Min/time.Second) || sum > weeks*int(h.Max/time.Second) {
		c.report("hours", span{}, "a week has %s hours on average, and must have %v", InHours(time.Duration(sum/weeks)*time.Second), *h)
	}
}

func (c rosterCheck) checkLimits() {
	for _, l := range c.Limits {
		for team := 0; team < c.distinctTeams() && l.Penalty == 0 && (team == 0 || l.Window == 0); team++ {
			c.limitMisses(l, team, c.reportMiss)
		}
	}
}

// Duties puts a choice of names in a planner's words.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (p *Schedule) Duties(names []string) string {
	off := p.Names()[len(p.Shifts)]
	lacksShift := slices.ContainsFunc(p.Shifts, func(s Shift) bool { return !slices.Contains(names, s.Name) })
	switch {
	case len(names) == 0 || !lacksShift && slices.Contains(names, off):
		return "any day"
	case !lacksShift && len(p.Shifts) > 1:
		return "any shift"
	}
	names = slices.Clone(names)
	if i := slices.Index(names, off); i >= 0 {
		names[i] = "a day off"
	}
	return strings.Join(names, " or ")
}

func (c rosterCheck) checkFixed() {
	for _, f := range c.Fixed {
		switch {
		case f.Week >= len(c.roster.Weeks):
			c.report("fixed", span{}, "the roster has no week %d", f.Week+1)
		case f.Penalty == 0:
			c.fixedMiss(f, c.reportMiss)
		}
	}
}

func (c rosterCheck) checkRequirements() {
	for _, r := range c.Require {
		if value := c.measure(r.Objective); r.Objective.Sense()*value < r.Objective.Sense()*r.Value {
			c.report("require", span{}, "%s is %d, and must reach %d", r.Objective, value, r.Value)
		}
	}
}
