package handout

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	ics "github.com/arran4/golang-ical"
	"github.com/xuri/excelize/v2"

	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func date(written string) time.Time { return testkit.Must(time.Parse(time.DateOnly, written)) }

// twoTeams have names that a spreadsheet would run or convert.
func twoTeams() (*problem.Schedule, problem.Roster) {
	anyDay := slices.Repeat([]problem.Range{{Max: 2}}, 7)
	p := &problem.Schedule{Weeks: 2, Teams: []string{"=A1", "Blå, B;"}, Shifts: []problem.Shift{
		{Name: "007", Demand: anyDay, Time: &problem.ShiftTime{Start: 22 * time.Hour, Length: 8 * time.Hour}},
		{Name: "+1", Demand: anyDay, Time: &problem.ShiftTime{Start: 150 * time.Minute, Length: time.Hour}},
	}}
	return p, problem.Roster{{"-", "-", "-", "-", "-", "007", "-"}, {"+1", "-", "-", "-", "-", "-", "+1"}}
}

func TestEachTeamIsBehindTheOneBefore(t *testing.T) {
	p, _ := twoTeams()
	p.Weeks, p.Teams, p.Offset = 3, nil, 1
	d := testkit.Must(RollOut(p, p.Unroll([]string{"007", "-", "-"}), Period{Start: date("2027-01-05"), Until: date("2027-01-07")}))
	want := "[[Date Day Team 1 Team 2 Team 3] [2027-01-05 Tue - 007 -] [2027-01-06 Wed - - 007] [2027-01-07 Thu 007 - -]]"
	if got := fmt.Sprint(d.Rows()); got != want {
		t.Error(got)
	}
}

func TestARosterThatDoesNotWrapIsCheckedWhereATeamBeginsItAgain(t *testing.T) {
	for _, c := range []struct {
		monday, team, until, fault, note string
	}{
		{"+1", "", "2027-01-17", "Blå, B; begins the roster again on 2027-01-11, and would work 007 and +1 at once", ""},
		{"+1", "1", "2027-01-18", "=A1 begins the roster again on 2027-01-18, and would work", ""},
		{"+1", "1", "2027-01-17", "", ""},
		{"+1", "", "2027-01-10", "", ""},
		{"007", "", "2027-01-17", "", "breaks rest: 007 on week 2 Sun is followed by 16 hours of rest, and needs 20"},
		{"-", "", "2027-01-17", "", ""},
	} {
		p, _ := twoTeams()
		p.NoWrap, p.DailyRest = true, 20*time.Hour
		roster := problem.Roster{{c.monday, "-", "-", "-", "-", "-", "-"}, {"-", "-", "-", "-", "-", "-", "007"}}
		testkit.Must(0, p.Check(roster))
		d, err := RollOut(p, roster, Period{Start: date("2027-01-04"), Until: date(c.until), Team: c.team})
		if (err == nil) != (c.fault == "") || !strings.Contains(fmt.Sprint(err), c.fault) {
			t.Errorf("%v: got %v", c, err)
		} else if err == nil && ((d.SeamNote == "") != (c.note == "") || !strings.Contains(d.SeamNote, c.note)) {
			t.Errorf("%v: got the note %q", c, d.SeamNote)
		}
	}
}

func events(start string, zone *time.Location) (written []string) {
	p, roster := twoTeams()
	var file bytes.Buffer
	testkit.Must(0, testkit.Must(RollOut(p, roster, Period{Start: date(start), Until: date(start).AddDate(0, 0, 1)})).WriteCalendar(context.Background(), &file, zone, time.Now()))
	for _, e := range testkit.Must(ics.ParseCalendar(&file)).Events() {
		value := func(name ics.ComponentProperty) string { return e.GetProperty(name).Value }
		written = append(written, fmt.Sprint(e.Id()[:13], " ", value(ics.ComponentPropertySummary), " ", value(ics.ComponentPropertyDtStart), " ", value(ics.ComponentPropertyDtEnd)))
	}
	return written
}

func TestCalendarsCrossMidnightAndDaylightSaving(t *testing.T) {
	berlin := testkit.Must(time.LoadLocation("Europe/Berlin"))
	for want, got := range map[string][]string{
		"20270327-06da =A1: 007 20270327T220000 20270328T060000|20270328-e2c1 Blå, B;: +1 20270328T023000 20270328T033000":     events("2027-03-27", nil),
		"20270327-06da =A1: 007 20270327T210000Z 20270328T040000Z|20270328-e2c1 Blå, B;: +1 20270328T013000Z 20270328T023000Z": events("2027-03-27", berlin),
		"20271030-06da =A1: 007 20271030T200000Z 20271031T050000Z|20271031-e2c1 Blå, B;: +1 20271031T003000Z 20271031T023000Z": events("2027-10-30", berlin),
	} {
		if strings.Join(got, "|") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAWorkbookIsReadBackAfterEdits(t *testing.T) {
	p, roster := twoTeams()
	var written bytes.Buffer
	testkit.Must(0, testkit.Must(RollOut(p, roster, Period{Start: date("2027-01-04")})).WriteWorkbook(t.Context(), &written))
	for _, c := range []struct{ sheet, cell, value, monday, note, fault string }{
		{"Summary", "B1", "9", "-", "", ""},
		{"Cycle", "B2", "007", "007", "differs", ""},
		{"Teams", "C2", "007", "-", "", "#Teams:2: =A1 has 007 on 2027-01-04, where the cycle has -"},
	} {
		book, path := testkit.Must(excelize.OpenReader(bytes.NewReader(written.Bytes()))), filepath.Join(t.TempDir(), "edited.xlsx")
		if testkit.Must(book.GetCellType("Cycle", "G2")) != excelize.CellTypeInlineString || testkit.Must(book.GetCellFormula("Teams", "C1")) != "" {
			t.Fatal("a name is not text")
		}
		testkit.Must(0, book.SetCellStr(c.sheet, c.cell, c.value))
		testkit.Must(0, book.SaveAs(path))
		claims, dates, err := solutions.Load(path, p, time.Time{})
		if err != nil || !dates.Start.Equal(date("2027-01-04")) {
			t.Fatal(dates, err)
		}
		got, note, err := claims[0].Solution.(problem.Roster), strings.Join(dates.Notes, ""), dates.Fault
		if got[0][0] != c.monday || !slices.Equal(got[1], roster[1]) || !strings.Contains(note, c.note) || (note == "") != (c.note == "") ||
			(err == nil) != (c.fault == "") || !strings.Contains(fmt.Sprint(err), c.fault) {
			t.Errorf("%+v: got %v, %q, %v", c, got, note, err)
		}
	}
}

func TestEveryEditToTheDatesIsNamed(t *testing.T) {
	p, roster := twoTeams()
	var written bytes.Buffer
	testkit.Must(0, testkit.Must(RollOut(p, roster, Period{Start: date("2027-01-04"), Until: date("2027-12-31")})).WriteWorkbook(t.Context(), &written))
	book, path := testkit.Must(excelize.OpenReader(&written)), filepath.Join(t.TempDir(), "edited.xlsx")
	testkit.Must(0, errors.Join(book.SetCellStr("Teams", "C2", "007"), book.SetCellStr("Teams", "D100", "007")))
	for _, inCycle := range []string{"-", "007"} {
		testkit.Must(0, errors.Join(book.SetCellStr("Cycle", "C2", inCycle), book.SaveAs(path)))
		_, dates, err := solutions.Load(path, p, time.Time{})
		edits := strings.Split(fmt.Sprint(dates.Fault), "\n")
		if err != nil || len(edits) != 2 || !strings.Contains(edits[0], "#Teams:2: =A1 has 007") || !strings.Contains(edits[1], "#Teams:100: Blå, B; has 007") {
			t.Errorf("got %q, %v", edits, err)
		}
		if !dates.Until.Equal(date("2027-12-31")) {
			t.Errorf("it ends on %v", dates.Until)
		}
	}
}

func TestAWorkingWeekLeavesOutTheWeekend(t *testing.T) {
	for days, want := range map[int]string{
		5: "[[Date Day Team 1] [2027-01-08 Fri x] [2027-01-11 Mon -]]",
		6: "[[Date Day Team 1] [2027-01-08 Fri x] [2027-01-09 Sat -] [2027-01-11 Mon -]]",
	} {
		p := &problem.Schedule{Weeks: 1, Shifts: []problem.Shift{{Name: "x", Demand: make([]problem.Range, days)}}}
		roster := problem.Roster{strings.Split("----x-", "")[:days]}
		if got := fmt.Sprint(testkit.Must(RollOut(p, roster, Period{Start: date("2027-01-08"), Until: date("2027-01-11")})).Rows()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if _, err := RollOut(p, roster, Period{Start: date("2027-01-10")}); err == nil || !strings.Contains(err.Error(), "is a Sunday") {
			t.Errorf("got %v", err)
		}
	}
}

func TestACalendarAlwaysHasAnEventThatALaterOneReplaces(t *testing.T) {
	p, roster := twoTeams()
	p.Teams[0] = strings.Repeat("ü,", 60)
	dated := testkit.Must(RollOut(p, roster, Period{Start: date("2027-01-04"), Until: date("2027-01-05"), Team: "1"}))
	for now, sequence := range map[string]string{"2020-01-01": "0", "2026-01-02": "86400", "2027-01-01": "31536000"} {
		var file bytes.Buffer
		testkit.Must(0, dated.WriteCalendar(t.Context(), &file, nil, date(now)))
		for line := range strings.SplitSeq(file.String(), "\r\n") {
			if len(line) > 75 || !utf8.ValidString(line) {
				t.Errorf("the line %q is badly folded", line)
			}
		}
		all := testkit.Must(ics.ParseCalendar(&file)).Events()
		if len(all) != 1 || all[0].GetProperty(ics.ComponentPropertySummary).Value != p.Teams[0]+": day off" || all[0].GetProperty(ics.ComponentPropertySequence).Value != sequence {
			t.Errorf("on %s: got %+v", now, all)
		}
	}
}

func TestHandoutsHeedTheirContext(t *testing.T) {
	p, roster := twoTeams()
	dated := testkit.Must(RollOut(p, roster, Period{Start: date("2027-01-04")}))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, err := range []error{dated.WriteWorkbook(ctx, io.Discard), dated.WriteCalendar(ctx, io.Discard, nil, time.Now())} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}
