// Package weekday reads the headings of a table as the days of a week.
//
// A row is read as a whole, in each language and each order of date in turn.
// That places cells which say little alone, such as S, Do or 4/1/2027.
package weekday

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	// maxHeading is more bytes than a day or a date takes, even with a remark.
	maxHeading = 200
	// maxStep is the most days from one date to the next that follows it, as Monday does Friday.
	maxStep = 3
	// fewestInitials is the shortest week that initials can head. Fewer letters could well be shifts.
	fewestInitials = 5
	// fewestNamed is how many days a row must name to be a faulty heading. Two may be a title, as in "Mon to Fri".
	fewestNamed = 3
)

// A Heading says where the days of a week stand.
type Heading struct {
	// Columns has the column of each weekday, from Monday.
	Columns []int
	// First is the weekday with which a row begins. It is Monday unless the days run on from another.
	First int
}

// Equal reports whether two headings place every day alike.
func (h Heading) Equal(other Heading) bool {
	return h.First == other.First && slices.Equal(h.Columns, other.Columns)
}

// ErrNone reports cells that do not name every day.
var ErrNone = errors.New("these are not the days of a week")

// A reading gives the weekdays that each cell might stand for.
type reading [][]int

// Place finds each day of a week among the cells.
func Place(cells []string, weekLength int) (Heading, error) {
	if len(cells) < weekLength {
		return Heading{}, ErrNone
	}
	found, err := byDates(cells, weekLength)
	if err != nil {
		return Heading{}, err
	}
	for _, days := range readings(cells, weekLength) {
		more, err := days.headings(cells, weekLength)
		if err != nil {
			return Heading{}, err
		}
		found = append(found, more...)
	}
	if len(found) == 0 {
		return Heading{}, ErrNone
	}
	if slices.ContainsFunc(found, func(h Heading) bool { return !slices.Equal(h.Columns, found[0].Columns) }) {
		return Heading{}, errors.New("the headings can be read in two ways: a weekday appears twice, or does not fit its date")
	}
	return found[0], nil
}

// Numbered finds 1, 2, 3... in a week whose days have no names. In a week of seven, 1 might be any day.
func Numbered(cells []string, weekLength int) (Heading, error) {
	start := slices.Index(cells, "1")
	if weekLength == 7 || weekLength < 3 || start < 0 || start+weekLength > len(cells) {
		return Heading{}, ErrNone
	}
	var h Heading
	for day := range weekLength {
		if cells[start+day] != strconv.Itoa(day+1) {
			return Heading{}, ErrNone
		}
		h.Columns = append(h.Columns, start+day)
	}
	return h, nil
}

func (r reading) headings(cells []string, weekLength int) ([]Heading, error) {
	columns := slices.Repeat([]int{-1}, weekLength)
	repeated := ""
	for column, days := range r {
		switch {
		case len(days) != 1 || len(firstWord(cells[column])) == 1:
		case columns[days[0]] >= 0:
			repeated = cells[column]
		default:
			columns[days[0]] = column
		}
	}
	switch {
	case slices.Contains(columns, -1):
		return r.runs(weekLength), nil
	case repeated != "":
		return nil, fmt.Errorf("the weekday %s appears twice; give each week a row of its own", repeated)
	}
	return []Heading{{columns, firstOfRun(columns)}}, nil
}

// runs finds the days side by side and in order, which is the only way to place initials.
func (r reading) runs(weekLength int) (found []Heading) {
	for start := 0; weekLength >= fewestInitials && start+weekLength <= len(r); start++ {
		for _, first := range r[start] {
			h, placed := Heading{make([]int, weekLength), first}, 0
			for ; placed < weekLength && slices.Contains(r[start+placed], (first+placed)%weekLength); placed++ {
				h.Columns[(first+placed)%weekLength] = start + placed
			}
			if placed == weekLength {
				found = append(found, h)
			}
		}
	}
	return found
}

// firstOfRun returns the leftmost day if the others follow it in order, and otherwise Monday.
func firstOfRun(columns []int) int {
	first := slices.Index(columns, slices.Min(columns))
	if !slices.IsSorted(slices.Concat(columns[first:], columns[:first])) {
		return 0
	}
	return first
}

// Fault says what keeps cells that look like a heading from being one. It is
// nil if fewer than three of them name a day.
func Fault(cells []string, weekLength int) error {
	var best []int
	var named []bool
	for _, days := range readings(cells, weekLength) {
		var columns []int
		seen := make([]bool, weekLength)
		for column := range days {
			if len(days[column]) == 1 && len(firstWord(cells[column])) > 1 && !seen[days[column][0]] {
				columns = append(columns, column)
				seen[days[column][0]] = true
			}
		}
		if len(columns) > len(best) {
			best, named = columns, seen
		}
	}
	if len(best) < fewestNamed {
		return nil
	}
	missing := fmt.Sprint("day ", slices.Index(named, false)+1)
	if day := slices.Index(named, false); weekLength <= 7 && day >= 0 {
		missing = english[day]
	}
	for column := best[0]; column < len(cells); column++ {
		if !slices.Contains(best, column) && strings.TrimSpace(cells[column]) != "" {
			return fmt.Errorf("the heading %.40q cannot be placed, and there is none for %s", cells[column], missing)
		}
	}
	return fmt.Errorf("there is no heading for %s", missing)
}
