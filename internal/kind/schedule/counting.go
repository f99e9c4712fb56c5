package schedule

// Some schedules fail by a sum that a planner could do on paper. Demand holds on every date, and over
// many weeks the teams work each day of the cycle equally often. So what demand takes in a week,
// shared among the teams, is what a team has in a week on average, whatever the offset.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

// refuteByCounting returns some rules and, last, the arithmetic by which the demand conflicts with them. It returns nil if it finds none.
func refuteByCounting(p *problem.Schedule) []string {
	if p.Objective == problem.FewestWeeks {
		return nil
	}
	// The later ones rely on there being teams enough for each day.
	for _, count := range []func(*problem.Schedule) []string{countTeams, countShares, countBlocks, countWholeWeekends, countFreeWeekends} {
		if conflict := count(p); conflict != nil {
			return conflict
		}
	}
	return nil
}

func countTeams(p *problem.Schedule) []string {
	for day := range p.WeekLength() {
		var terms []string
		needed := 0
		for _, shift := range p.Shifts {
			if least := shift.Demand[day].Min; least > 0 {
				terms, needed = append(terms, fmt.Sprint(least, " on ", shift.Name)), needed+least
			}
		}
		if needed > p.Weeks {
			return []string{fmt.Sprintf("demand: %s needs %s, which is %d teams, above %d", p.Weekday(day), strings.Join(terms, " and "), needed, p.Weeks)}
		}
	}
	return nil
}

// dailySum returns the least and the most that the weights of all teams' symbols add up to on a weekday.
func dailySum(p *problem.Schedule, weights []int, day int) (least, most int) {
	// Once the least demand is met, the spare teams take the symbols in some order, as far as demand lets them.
	fill := func(order []int) (sum int) {
		spare := p.Weeks
		for s, shift := range p.Shifts {
			sum, spare = sum+weights[s]*shift.Demand[day].Min, spare-shift.Demand[day].Min
		}
		for _, symbol := range order {
			teams := spare
			if symbol < len(p.Shifts) {
				demand := p.Shifts[symbol].Demand[day]
				teams = min(spare, demand.Max-demand.Min)
			}
			sum, spare = sum+weights[symbol]*teams, spare-teams
		}
		return sum
	}
	lightestFirst := perm.Identity(len(weights))
	slices.SortFunc(lightestFirst, func(a, b int) int { return cmp.Compare(weights[a], weights[b]) })
	return fill(lightestFirst), fill(reversed(lightestFirst))
}

// weeklySum is like dailySum, for a whole week.
func weeklySum(p *problem.Schedule, weights []int) (least, most int) {
	for day := range p.WeekLength() {
		low, high := dailySum(p, weights, day)
		least, most = least+low, most+high
	}
	return least, most
}

func shiftNames(p *problem.Schedule) []string { return p.Names()[:len(p.Shifts)] }

func offName(p *problem.Schedule) []string { return p.Names()[len(p.Shifts):] }

// daysOf is the plural by which a planner counts the days that hold some names.
func daysOf(p *problem.Schedule, names []string) string {
	switch members := membersOf(p, names); {
	case slices.Equal(members, membersOf(p, offName(p))):
		return "days off"
	case slices.Equal(members, membersOf(p, shiftNames(p))):
		return "days of work"
	}
	return "days with " + p.Duties(names)
}

// amount puts a number before a plural that begins with days, hours or the like.
func amount(number, plural string) string {
	if number == "1" {
		noun, rest, _ := strings.Cut(plural, " ")
		plural = strings.TrimSpace(strings.TrimSuffix(noun, "s") + " " + rest)
	}
	return number + " " + plural
}

func some(n int, plural string) string { return amount(fmt.Sprint(n), plural) }
