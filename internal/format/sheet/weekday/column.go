package weekday

// A column of dates is read as a whole, in each order of year, month and day. One date such as
// 01/02/2027 says little, but few orders give every cell a date, on its weekday and next to the others.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

var dateFillers = strings.Fields("t st nd rd th er of the de del den le el o feira г")

// isFiller reports a word in a date that is not read as a month or a day. East Asian dates have one after each number.
func isFiller(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return slices.Contains(dateFillers, word) || unicode.In(first, unicode.Han, unicode.Hangul)
}

// Days is a set of weekdays, with a bit for each from Monday.
type Days uint8

func (d Days) allow(date time.Time) bool { return d == 0 || d&(1<<Of(date)) != 0 }

// Named returns the weekdays that a cell may name, in any language.
func Named(cell string) Days { return daysOfWord(firstWord(cell)) }

func daysOfWord(word string) (days Days) {
	if word == "" {
		return 0
	}
	for _, language := range languages {
		for day, name := range strings.Fields(language) {
			if standsFor(word, name) {
				days |= 1 << day
			}
		}
	}
	return days
}

// A Date is a cell of a column of dates, as far as it can be read alone.
type Date struct {
	written  string
	numbers  []int
	month    int // if it is named
	weekdays Days
	// weekday is how the weekdays were written.
	weekday string
}

// DateIn reports whether a cell holds a date with its year, in some order, and nothing else but its weekday and a time.
func DateIn(cell string) (Date, bool) {
	d := Date{written: cell}
	if len(cell) > maxHeading {
		return d, false
	}
	bare := withoutTime(cell)
	d.numbers = numbersIn(bare)
	if len(d.numbers) == 1 && len(bare) == len("20270104") && strconv.Itoa(d.numbers[0]) == bare {
		n := d.numbers[0]
		d.numbers = []int{n / 10000, n / 100 % 100, n % 100}
	}
	if len(d.numbers) < 2 || len(d.numbers) > 3 {
		return d, false
	}
	if strings.ContainsFunc(bare, unicode.IsLetter) && !d.readWords(Words(bare)) {
		return d, false
	}
	return d, slices.ContainsFunc(orders, func(o order) bool { return !d.in(o).IsZero() })
}

// readWords goes from the right, since a weekday such as "mar." comes first.
func (d *Date) readWords(words []string) bool {
	for _, word := range slices.Backward(words) {
		switch {
		case len(d.numbers) == 2 && d.month == 0 && namedMonth(word) != 0:
			d.month = namedMonth(word)
		case isFiller(word):
		case daysOfWord(word) != 0:
			d.weekdays, d.weekday = daysOfWord(word), word
		default:
			return false
		}
	}
	return true
}

// FromSerial spells out the number under which most spreadsheets keep a date of these centuries, and returns anything else as it is.
func FromSerial(cell string) string {
	serial, err := strconv.Atoi(cell)
	if err != nil || len(cell) != len("46391") {
		return cell
	}
	return time.Date(1899, time.December, 30+serial, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

// On returns the date with the weekday that stands beside it.
func (d Date) On(cell string, days Days) Date {
	if days != 0 {
		d.weekdays, d.weekday = days, cell
	}
	return d
}

// in returns the zero time if an order gives no date. A whole year at the start is always followed by the month.
func (d Date) in(o order) time.Time {
	if d.numbers[0] > 31 {
		o = yearFirst
	}
	numbers := d.numbers
	if len(numbers) == 2 {
		numbers = slices.Insert(slices.Clone(numbers), o.month, d.month)
	}
	date, ok := o.date(numbers)
	if !ok {
		return time.Time{}
	}
	return date
}

// A DateError is a fault in one of a column's dates.
type DateError struct {
	Index int
	cause string
}

func (e *DateError) Error() string { return e.cause }

// A columnReading is a column's dates in one order.
type columnReading struct {
	dates []time.Time
	// faults counts the cells that are no date or not on their weekday, of which first is the first.
	faults, first int
}

func readColumn(column []Date, o order) (r columnReading) {
	for i, d := range column {
		date := d.in(o)
		if date.IsZero() || !d.weekdays.allow(date) {
			if r.faults == 0 {
				r.first = i
			}
			r.faults++
		}
		r.dates = append(r.dates, date)
	}
	return r
}

// followOn reports whether the dates, in whatever order they stand, are days that follow one another.
func (r columnReading) followOn() bool {
	dates := slices.SortedFunc(slices.Values(r.dates), time.Time.Compare)
	for i := 1; i < len(dates); i++ {
		if dates[i].After(dates[i-1].AddDate(0, 0, maxStep)) {
			return false
		}
	}
	return true
}

func (r columnReading) fault(column []Date) *DateError {
	d, date := column[r.first], r.dates[r.first]
	if date.IsZero() {
		return &DateError{r.first, fmt.Sprintf("%q does not have its day and month in the order of the other dates", d.written)}
	}
	return &DateError{r.first, fmt.Sprintf("%s is a %.3s, not %q", date.Format(time.DateOnly), english[Of(date)], d.weekday)}
}

// Settle returns the dates of a column, unless they can be read in no way or in several.
func Settle(column []Date) ([]time.Time, *DateError) {
	var all []columnReading
	for _, o := range orders {
		r := readColumn(column, o)
		if !slices.ContainsFunc(all, func(other columnReading) bool { return slices.Equal(other.dates, r.dates) }) {
			all = append(all, r)
		}
	}
	best := slices.MinFunc(all, func(a, b columnReading) int { return a.faults - b.faults })
	if best.faults > 0 {
		return nil, best.fault(column)
	}
	sound := slices.DeleteFunc(all, func(r columnReading) bool { return r.faults > 0 })
	if following := slices.DeleteFunc(slices.Clone(sound), func(r columnReading) bool { return !r.followOn() }); len(following) > 0 {
		sound = following
	}
	if len(sound) == 1 {
		return sound[0].dates, nil
	}
	at := 0
	for sound[0].dates[at].Equal(sound[1].dates[at]) {
		at++
	}
	const long = "2 January 2006"
	return nil, &DateError{at, fmt.Sprintf("%q may be %s or %s, and the other rows do not tell; write the dates as in 2027-01-04",
		column[at].written, sound[0].dates[at].Format(long), sound[1].dates[at].Format(long))}
}
