package handout

import (
	"fmt"
	"time"

	"github.com/satomata/satomata/internal/format/sheet"
)

// MaxYears is the most teams that each get a page for their year. More would make a workbook slow to open.
const MaxYears = 250

const longestMonth = 31

// A Year is one team's page of months.
type Year struct {
	Start  Start
	Months []Month
}

// A Month has a place for each of its dates, from the first.
type Month struct {
	Name string `json:"name"`
	Days []Day  `json:"days"`
}

// A Day is one date of a team. Its duty is empty if the date is not rolled out.
type Day struct {
	Weekday   string `json:"weekday"`
	Duty      string `json:"duty"`
	IsWeekend bool   `json:"isWeekend"`
}

func isWeekend(date time.Time) bool {
	return date.Weekday() == time.Saturday || date.Weekday() == time.Sunday
}

// Years returns a year from the first date for each team, or none for more than [MaxYears].
// A roster that does not wrap keeps to its dates, since only those have been checked.
func (d *Dated) Years() (years []Year, err error) {
	if len(d.Teams) > MaxYears {
		return nil, nil
	}
	period := d.period
	period.Until = period.Start.AddDate(1, 0, -1)
	if last := d.Dates[len(d.Dates)-1]; d.Problem.NoWrap && last.Before(period.Until) {
		period.Until = last
	}
	whole, err := RollOut(d.Problem, d.Roster, period)
	if err != nil {
		return nil, err
	}
	for team, start := range d.starts() {
		years = append(years, Year{Start: start, Months: monthsOf(whole.Dates, whole.Duties[team])})
	}
	return years, nil
}

func monthsOf(dates []time.Time, duties []string) (months []Month) {
	next := 0
	for first := dates[0].AddDate(0, 0, 1-dates[0].Day()); next < len(dates); first = first.AddDate(0, 1, 0) {
		month := Month{Name: first.Format("Jan 2006")}
		for date := first; date.Month() == first.Month(); date = date.AddDate(0, 0, 1) {
			day := Day{Weekday: date.Format("Mon")[:2], IsWeekend: isWeekend(date)}
			if next < len(dates) && dates[next].Equal(date) {
				day.Duty = duties[next]
				next++
			}
			month.Days = append(month.Days, day)
		}
		months = append(months, month)
	}
	return months
}

// Opening says in a sentence when and where a team starts.
func (d *Dated) Opening(s Start) string {
	first := sheet.NewTimeline(d.Problem, d.period.Start).DateOf(0)
	return fmt.Sprintf("On %s, %s starts in %v of the cycle.", first.Format("Monday 2 January 2006"), s.Team, s)
}
