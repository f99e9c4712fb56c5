package handout

import (
	"bytes"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func workbookOf(t *testing.T, p *problem.Schedule, roster problem.Roster) *excelize.File {
	dated := testkit.Must(RollOut(p, roster, Period{Start: date("2027-01-04")}))
	dated.Title = "=Ward & Co"
	var written bytes.Buffer
	testkit.Must(0, dated.WriteWorkbook(t.Context(), &written))
	return testkit.Must(excelize.OpenReader(&written))
}

func TestAWorkbookHasWhatAPlannerPrints(t *testing.T) {
	p, roster := twoTeams()
	p.Teams[1] = "Blå/B"
	book := workbookOf(t, p, roster)
	if got := fmt.Sprint(book.GetSheetList()); got != "[Cycle Teams Summary Year =A1 Year-2 Issued IssuedDays]" {
		t.Error(got)
	}
	for place, want := range map[string]string{
		"Cycle!I2": "=A1", "Cycle!I3": "Blå/B", "Cycle!A5": "Total 007 22:00-06:00", "Cycle!F5": "0", "Cycle!G5": "1", "Cycle!B6": "1",
		"Summary!A1": "=Ward & Co", "Summary!A4": "007", "Summary!A6": "-",
		"Year-2!A1": "=Ward & Co: Blå/B", "Year-2!A2": "On Monday 4 January 2027, Blå/B starts in week 2 of the cycle.", "Year-2!A3": "007 22:00-06:00; +1 02:30-03:30",
		"Year-2!B5": "Jan 2027", "Year-2!C8": "", "Year-2!B9": "Mo", "Year-2!C9": "+1", "Year-2!C21": "007", "Year-2!Z5": "Jan 2028", "Year-2!AA8": "+1", "Year-2!AA9": "",
	} {
		sheet, cell, _ := strings.Cut(place, "!")
		if got := testkit.Must(book.GetCellValue(sheet, cell, excelize.Options{RawCellValue: true})); got != want {
			t.Errorf("%s holds %q, want %q", place, got, want)
		}
	}
	list := testkit.Must(book.GetDataValidations("Cycle"))[0]
	total, header := testkit.Must(book.GetCellFormula("Cycle", "G5")), testkit.Must(book.GetHeaderFooter("Cycle")).OddHeader
	if got := fmt.Sprint(list.Sqref, " ", list.Formula1, " ", total, " ", header); got != "B2:H3 Summary!$A$4:$A$6 SUMPRODUCT(1*EXACT($G$2:$G$3,Summary!$A$4)) &L&14&B=Ward && Co" {
		t.Error(got)
	}
}

func TestTeamsThatAreNotAWeekApartStartOnAMondayIfTheyCan(t *testing.T) {
	p, _ := twoTeams()
	p.Teams = strings.Fields("A B C D E F G")
	for want, shape := range map[string][2]int{
		"A||||B|||": {2, 4},
		"A||C||B|":  {3, 14},
		"A, B (Sun), C (Sat), D (Fri), E (Thu), F (Wed), G (Tue)": {7, 1},
	} {
		p.Weeks, p.Offset = shape[0], shape[1]
		if got := strings.Join(Starters(p, p.Unroll(slices.Repeat([]string{"-"}, p.Weeks*p.Offset))), "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWhatStandsAroundTheCycleIsNeverTakenForIt(t *testing.T) {
	r, path := testkit.Rand(28), filepath.Join(t.TempDir(), "edited.xlsx")
	for range testkit.Rounds(5, 20, 400) {
		p := &problem.Schedule{Weeks: 1 + r.IntN(4), Offset: testkit.Pick(r, 0, 0, 2, 3)}
		week := testkit.Pick(r, 7, 7, 5, 2, 8)
		// A reader of tables takes an apostrophe before a formula for a guard.
		names := slices.DeleteFunc(testkit.AwkwardNames(r, 8), func(name string) bool { return name == "-" || name[0] == '\'' })
		for _, name := range names[:2] {
			p.Shifts = append(p.Shifts, problem.Shift{Name: name, Demand: slices.Repeat([]problem.Range{{Max: problem.Unbounded}}, week)})
		}
		p.Teams = names[:p.Weeks] // some are named as shifts are
		cycle := make([]string, p.Weeks*p.Stagger())
		for day := range cycle {
			cycle[day] = testkit.Pick(r, p.Names()...)
		}
		roster := p.Unroll(cycle)
		book := workbookOf(t, p, roster)
		// As some programs do, drop the results of the formulas.
		testkit.Must(0, book.UpdateLinkedValue())
		testkit.Must(0, book.SaveAs(path))
		claims, dates, err := solutions.Load(path, p, time.Time{})
		if err != nil || dates.Fault != nil || !reflect.DeepEqual(claims[0].Solution, roster) {
			t.Errorf("%q for %q, %d apart, is read as %v: %v, %v", roster, p.Teams, p.Offset, claims, err, dates.Fault)
		}
	}
}
