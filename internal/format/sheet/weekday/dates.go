package weekday

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"
)

// months holds the names of each month in all the languages. Any start of three letters or more stands for a name.
//
//nolint:misspell // they are not all English
var months = []string{
	"january januar januari janvier enero gennaio janeiro", "february februar februari fevrier febrero febbraio fevereiro",
	"march marz mrz mars maart mrt marzo marco", "april avril abril aprile", "may mai mei mayo maggio maio maj",
	"june juni juin junio giugno junho", "july juli juillet julio luglio julho", "august aout augustus augusti agosto",
	"september septembre septiembre settembre setembro", "october oktober octobre octubre ottobre outubro",
	"november novembre noviembre novembro", "december dezember decembre diciembre dicembre dezembro",
}

// An order gives the places of the year, the month and the day among a date's numbers.
type order struct{ year, month, day int }

var (
	yearFirst = order{0, 1, 2}
	orders    = []order{yearFirst, {2, 1, 0}, {2, 0, 1}}
)

const lastYear = 9999

// byDates places days that follow one another. That they do tells 4/1 from 1/4.
func byDates(cells []string, weekLength int) (found []Heading, err error) {
	if weekLength < 2 || weekLength > 7 {
		return nil, nil
	}
	for _, o := range orders {
		columns := map[time.Time]int{}
		var dates []time.Time
		for column, cell := range cells {
			if date, ok := o.read(cell); ok {
				columns[date] = column
				dates = append(dates, date)
			}
		}
		slices.SortFunc(dates, time.Time.Compare)
		if len(dates) < weekLength || len(columns) < len(dates) || !dates[0].AddDate(0, 0, len(dates)-1).Equal(dates[len(dates)-1]) {
			continue
		}
		if len(dates) > weekLength {
			return nil, errors.New("the dates run over more than a week; give each week a row of its own")
		}
		h := Heading{make([]int, weekLength), Of(dates[0])}
		if weekLength < 7 && h.First != 0 {
			continue
		}
		for _, date := range dates {
			h.Columns[Of(date)] = columns[date]
		}
		found = append(found, h)
	}
	return found, nil
}

// Of returns a date's weekday, counted from Monday as 0.
func Of(date time.Time) int { return (int(date.Weekday()) + 6) % 7 }

// read takes three numbers, or two and the name of a month. A time of day after them is passed over.
func (o order) read(cell string) (time.Time, bool) {
	if len(cell) > maxHeading {
		return time.Time{}, false
	}
	numbers := numbersIn(withoutTime(cell))
	if len(numbers) == 2 {
		numbers = slices.Insert(numbers, o.month, namedMonth(cell))
	}
	if len(numbers) != 3 {
		return time.Time{}, false
	}
	return o.date(numbers)
}

func withoutTime(cell string) string {
	if colon := strings.IndexByte(cell, ':'); colon >= 0 {
		return strings.TrimRight(cell[:colon], "0123456789")
	}
	return cell
}

func numbersIn(cell string) (numbers []int) {
	for digits := range strings.FieldsFuncSeq(cell, func(c rune) bool { return c < '0' || c > '9' }) {
		n, _ := strconv.Atoi(digits) // too large a number is no date either way
		numbers = append(numbers, n)
	}
	return numbers
}

func (o order) date(numbers []int) (time.Time, bool) {
	year, month, day := numbers[o.year], time.Month(numbers[o.month]), numbers[o.day]
	if year < 100 {
		year += 2000
	}
	date := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	return date, year > 1900 && year <= lastYear && date.Month() == month && date.Day() == day
}

// namedMonth goes from the right, since a weekday such as "mar." comes first. It returns 0 for none.
func namedMonth(cell string) int {
	for _, word := range slices.Backward(Words(cell)) {
		if month := slices.IndexFunc(months, func(names string) bool { return strings.Contains(" "+names, " "+word) }); month >= 0 && len(word) >= 3 {
			return month + 1
		}
	}
	return 0
}
