package schedule

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/satomata/satomata/problem"
)

// A share is a rule on the days or hours that each team has on average.
type share struct {
	rule  string
	limit problem.Limit
}

// sharesOf leaves out the rules whose weeks or windows do not cover all days equally.
func sharesOf(p *problem.Schedule) (shares []share) {
	if p.AverageHours != nil {
		shares = append(shares, share{describeAverage(p), problem.Limit{Count: shiftNames(p), Hours: p.AverageHours}})
	}
	add := func(rule string, l problem.Limit) {
		tiles := l.Window == 0 && p.WeekStart == 0 || l.Window > 0 && p.Weeks*p.Stagger()%l.Window == 0
		if l.Penalty == 0 && (tiles || !p.NoWrap) {
			shares = append(shares, share{rule, l})
		}
	}
	if p.WeekHours != nil {
		add(describeWeekHours(p), problem.Limit{Count: shiftNames(p), Hours: p.WeekHours})
	}
	for _, l := range p.Limits {
		add(describeLimit(p, l), l)
	}
	if p.DaysOffTogether > 0 {
		add(describeTogether(p), problem.Limit{Count: offName(p), Range: problem.Range{Min: p.DaysOffTogether, Max: problem.Unbounded}})
	}
	return shares
}

func countShares(p *problem.Schedule) []string {
	for _, s := range sharesOf(p) {
		if sum := countShare(p, s.limit); sum != "" {
			return []string{s.rule, sum}
		}
	}
	return nil
}

// countShare returns the arithmetic by which demand breaks a limit, or nothing.
func countShare(p *problem.Schedule, l problem.Limit) string {
	weights, unit := weightsOf(p, l), 1
	least, most := l.Range.Min, l.Range.Max
	noun, what := "days", daysOf(p, l.Count)
	if l.Hours != nil {
		least, most, unit = int(l.Hours.Min/time.Second), int(l.Hours.Max/time.Second), int(time.Hour/time.Second)
		if noun, what = "hours", "hours"; len(l.Count) < len(p.Shifts) {
			what += " of " + p.Duties(l.Count)
		}
	}
	days := cmp.Or(l.Window, p.WeekLength())
	// against compares one end of what demand takes in a week with the limit on the side of a sign.
	against := func(weekly, limit, sign int, end, side string) string {
		all := new(big.Rat).Mul(ratio(weekly, unit), ratio(days, p.WeekLength()))
		each, allowed := new(big.Rat).Quo(all, ratio(p.Weeks, 1)), ratio(limit, unit)
		if each.Cmp(allowed) != sign {
			return ""
		}
		places := placesToTell(each, allowed)
		total := decimal(all, places)
		return fmt.Sprintf("demand: it comes to %s %s %s, and %s over %s is %s, %s %s", end, amount(total, what), inDays(p, days),
			amount(total, noun), some(p.Weeks, "teams"), decimal(each, places), side, decimal(allowed, places))
	}
	low, high := weeklySum(p, weights)
	return cmp.Or(against(low, most, 1, "at least", "above"), against(high, least, -1, "at most", "below"))
}

func inDays(p *problem.Schedule, days int) string {
	switch {
	case days == p.WeekLength():
		return "a week"
	case days%p.WeekLength() == 0:
		return "in " + some(days, "days")
	}
	return "in " + some(days, "days") + " on average"
}

func ratio(a, b int) *big.Rat { return big.NewRat(int64(a), int64(b)) }

// placesToTell returns how many decimals show that two numbers differ, which they must.
func placesToTell(a, b *big.Rat) int {
	places := 2
	for a.FloatString(places) == b.FloatString(places) {
		places++
	}
	return places
}

func decimal(r *big.Rat, places int) string {
	return strings.TrimSuffix(strings.TrimRight(r.FloatString(places), "0"), ".")
}
