package weekday

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

func wantFirst(t *testing.T, cells []string, first int) {
	t.Helper()
	h, err := Place(append([]string{"Week"}, cells...), 7)
	if err != nil || h.First != first || h.Columns[first] != 1 || h.Columns[(first+6)%7] != 7 {
		t.Errorf("%q: %+v, %v; want it to begin with day %d", cells, h, err, first)
	}
}

func TestNamesFromAnyFirstDay(t *testing.T) {
	for _, week := range []string{
		"Mon|Tues|Weds|Thur|Fri|Sat|Sun", "M|T|W|T|F|S|S", "M|Tu|W|Th|F|Sa|Su", "Mon 4|Tue 5|Wed 6|Thu 7|Fri 8|Sat 9|Sun 10",
		"Montag|Dienstag|Mittwoch|Donnerstag|Freitag|Sonnabend|Sonntag", "Mo|Di|Mi|Do|Fr|Sa|So", "M|D|M|D|F|S|S",
		"lun.|mar.|mer.|jeu.|ven.|sam.|dim.", "L|M|M|J|V|S|D", "ma|di|wo|do|vr|za|zo", "M|D|W|D|V|Z|Z",
		"Lunes|Martes|MIÉRCOLES|Jueves|Viernes|Sábado|Domingo", "L|M|X|J|V|S|D", "Lu|Ma|Mi|Ju|Vi|Sá|Do",
		"lunedì|martedì|mercoledì|giovedì|venerdì|sabato|domenica", "L|M|M|G|V|S|D",
		"segunda-feira|terça-feira|quarta-feira|quinta-feira|sexta-feira|sábado|domingo", "2ª|3ª|4ª|5ª|6ª|Sáb|Dom", "S|T|Q|Q|S|S|D",
		"Mån|Tis|Ons|Tors|Fre|Lör|Sön", "M|T|O|T|F|L|S", "Day1|Day 2|day_3|Day4|Day5|Day6|Day7",
	} {
		days := strings.Split(week, "|")
		for first := range 7 {
			wantFirst(t, slices.Concat(days[first:], days[:first]), first)
		}
	}
}

func TestDatesOfEveryWeekOfAYear(t *testing.T) {
	for _, layout := range []string{"2006-01-02", "2006-01-02 15:04:05", "02.01.2006", "1/2/2006", "2/1/06", "2-Jan-06", "Monday, January 2, 2006", "Mon 02/01"} {
		for day := range 366 {
			start := time.Date(2027, time.December, 1+day, 0, 0, 0, 0, time.UTC)
			var cells []string
			for i := range 7 {
				cells = append(cells, start.AddDate(0, 0, i).Format(layout))
			}
			wantFirst(t, cells, slices.Index(english, start.Weekday().String()))
		}
	}
}

func TestWhatCannotBePlaced(t *testing.T) {
	week := func(layout string, from int) (cells string) {
		for i := range 7 {
			cells += fmt.Sprintf(layout, from+i, english[i]) + "|"
		}
		return cells
	}
	for cells, want := range map[string]string{
		"Ma|Ti|Ke|To|Pe|La|Su":            ErrNone.Error(),
		"1|2|3|4|5|6|7":                   ErrNone.Error(),
		"M|T|W|T|S|F|S":                   ErrNone.Error(),
		week("%[1]d/1", 4):                ErrNone.Error(),
		"S|M|T|W|T|F|S|S":                 "two ways",
		week("%[2]s 2027-01-%02[1]d", 5):  "does not fit its date",
		"Sun|Mon|Tue|Wed|Thu|Fri|Sat|Sun": "Sun appears twice",
		week("2027-01-%02[1]d", 4) + week("2027-01-%[1]d", 11): "more than a week",
	} {
		if _, err := Place(strings.Split(cells, "|"), 7); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", cells, err, want)
		}
	}
	if err := Fault(strings.Fields("Week Mon Tue Wed Thx Fri Sat Sun"), 7); fmt.Sprint(err) != `the heading "Thx" cannot be placed, and there is none for Thursday` {
		t.Errorf("got %v", err)
	}
}
