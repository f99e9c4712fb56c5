package sheet_test

import (
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func demandOf(table string, shifts ...string) (p *problem.Schedule, err error) {
	defer reader.Catch("table", &err)
	p = new(problem.Schedule)
	for _, name := range shifts {
		p.Shifts = append(p.Shifts, problem.Shift{Name: name})
	}
	sheet.ReadDemand(p, table, 3)
	return p, nil
}

func TestDemandTables(t *testing.T) {
	want := []problem.Shift{{Name: "Early shift", Demand: []problem.Range{{Min: 1, Max: 1}, {Min: 2, Max: 2}, {Min: 3, Max: 3}}}, {Name: "N", Demand: []problem.Range{{}, {Min: 1, Max: 2}, {Min: 4, Max: 4}}}}
	for _, table := range []string{
		"shift,Mon,Tue,Wed\nEarly shift,1,2E+00,3\nN,0,1..2,4\n",
		"Demand, week 3;;;\n;;;\n;wednesday;MON;Tu.;Notes\nN;4,0;0;1-2;busy\n\"early shift\";3;1;2\nTotal;7;1;3\n",
		"Plan\nDay\tEarly shift\tN\nMon\t1\t0\nTue\t2\t1 to 2\nWed\t3\t4\n",
		"sep=;\n;;Early shift;N\n;Monday;1;0\n;Tuesday;2;1..2\n;Wednesday;3;4\n",
		"Title,,,,\n,,Day1,Day2,Day3\n,Early shift,1,2,3\n,N,0,1..2,4\n",
		"Wed,Tue,Mon,Shift\n3,2,1,Early shift\n4,1..2,0,N",
		"# no headings\nEarly shift, 1, 2, 3\nN, 0, 1..2, 4",
	} {
		if p, err := demandOf(table, "Early shift", "N"); err != nil || !reflect.DeepEqual(p.Shifts, want) {
			t.Errorf("%q: %+v, %v", table, p, err)
		}
	}
	for table, fault := range map[string]string{
		",Mon,Tue,Wed\nD,1,,3\nN,1,1,1":          `2: the demand for D must be a whole number`,
		",D,N\nMon,1,1\nTue,1,1.000\nWed,1,1":    `3: the demand for N must be a whole number`,
		",Mon,Tue,Wed\nD,1,2,3\nD,1,1,1":         `3: the shift "D" is repeated`,
		",Mon,Tue,Wed\nD,1,2,3":                  `2: the table has no demand for the shift "N"`,
		",Mon,Tue,Wed\nD,1,2,3\nLate,1,1,1":      `3: unknown shift "Late"`,
		",Mon,Tue,Wed\nD,1,2,3,4\nN,1,1,1":       `2: this row has more cells`,
		",Mon,Tue,Wed,Mon\nD,1,2,3,4\nN,1,1,1,1": `1: the weekday Mon appears twice`,
		"Mon,Tue,Wed,Sum\n1,2,3,6\n1,1,1,3":      `2: the name of the shift is missing`,
		",Pzt,Sal,Çar\nD,1,2,3\nN,1,1,1":         `1: the headings "Pzt Sal Çar" cannot be placed`,
	} {
		if _, err := demandOf(table, "D", "N"); err == nil || !strings.HasPrefix(err.Error(), "table:"+fault) {
			t.Errorf("%q: got %v, want %s", table, err, fault)
		}
	}
}

func TestRosterTables(t *testing.T) {
	p := &problem.Schedule{Weeks: 2, Shifts: []problem.Shift{{Name: "D", Demand: make([]problem.Range, 3)}, {Name: "N"}}}
	for _, table := range []string{
		"D D -\n- N N", "d d -\n- n N", "DD-\n-NN", "1 D D -\n2 - N N", "D,D,\n,N,N", "Roster\nteam A\tD\tD\t-\nteam B\t-\tN\tN",
		"Our roster;;;\nWeek;Tue;Mon;Wed\n1;D;D;\n2;N;-;N", "Plan,,\n,Week 1,Week 2\nMonday,D,\nTuesday,D,N\nWednesday,-,N", `[["D","D","-"],["-","N","N"]]`,
	} {
		claims, err := solutions.Read("table", table, p)
		if err != nil || !reflect.DeepEqual(claims[0].Solution, problem.Roster{{"D", "D", "-"}, {"-", "N", "N"}}) {
			t.Errorf("%q: %v, %v", table, claims, err)
		}
	}
}

const weekOfSeven = "kind: schedule\nweeks: 2\nshifts: {D: {demand: 0..2}, N: {demand: 0..2}}\n"

// rosterOf returns the first weekday and the weeks as they stand, or the fault.
func rosterOf(problemFile, table string) string {
	claims, err := solutions.Read("table", table, testkit.Must(format.ParseText("file", problemFile)))
	if err != nil {
		return err.Error()
	}
	roster, shifted := claims[0].Solution.(problem.RosterFrom)
	if !shifted {
		roster.Weeks = claims[0].Solution.(problem.Roster)
	}
	read := fmt.Sprint(roster.Weekday)
	for _, week := range roster.Weeks {
		read += " " + strings.Join(week, "")
	}
	return read
}

func TestRostersAreReadAsTheyStand(t *testing.T) {
	const first, second = "N,D,D,,,,D", "-,N,N,N,-,-,-"
	const weeks, labelled, read = first + "\n" + second, "1," + first + "\n2," + second, " NDD---D -NNN---"
	const monday = "Mon,Tue,Wed,Thu,Fri,Sat,Sun"
	for _, c := range [][2]string{
		{"Week,Sun,Mon,Tue,Wed,Thu,Fri,Sat\n" + labelled, "6" + read},
		{"Week,S,M,T,W,T,F,S\n" + labelled, "6" + read},
		{"#,Sa,So,Mo,Di,Mi,Do,Fr\n" + labelled, "5" + read},
		{"# Sun Mon Tue Wed Thu Fri Sat\n" + labelled, "6" + read},
		{"#Sun,Mon,Tue,Wed,Thu,Fri,Sat\n" + labelled, "6" + read},
		{",3/1/27,4/1/27,5/1/27,6/1/27,7/1/27,8/1/27,9/1/27\n,dim,lun,mar,mer,jeu,ven,sam\n" + labelled, "6" + read},
		{"Week," + monday + "\n#1," + first + "\n#2," + second, "0" + read},
		{monday + "\n# an old week\n#" + second + "\n" + first + "\n,,,,,,\n" + monday + "\n" + second, "0" + read},
		{"Week," + monday + ",Total,Notes\n1,N,D,D,OFF,–,—,D,4,\"two\nlines\"\n2,off,N,N,N,−,--,‑,3,N\nTotal,1,2,2,1,0,0,1,7,", "0" + read},
		{"Sun Mon Tue Wed Thu Fri Sat\nteam A N D D - - - D\nteam B - N N N - - -", "6" + read},
		{"Sun,N,\nMon,D,N\nTue,D,N\nWed,,N\nThu,,\nFri,,\nSat,D,", "6" + read},
		{"1," + first + "\n2,,N,N,N,,,", "0" + read},
		{",D,D,,,,D\n,N,N,N,,,N", "0 -DD---D -NNN--N"},
		{"NDD---D\n-NNN---\nNNNNNNN", "0" + read + " NNNNNNN"},
		{monday + "\n" + first + "\n,,,,,,\n,,,,,,", "0 NDD---D -------"},
		{monday + "\n,,,,,,\n" + first, "0 ------- NDD---D"},
		{strings.ReplaceAll(monday+"\n"+first+"\n,,,,,,\n", ",", "\t"), "0 NDD---D -------"},
		{"# days: Sunday, Monday, Tuesday, Wednesday, Thursday, Friday and Saturday\n" + weeks, "6" + read},
		{"Week Sun Mon Tue Wed Thu Fri Sat\n" + labelled + "\n3," + first, "6" + read + " NDD---D"},
		{"# closed on Sunday\n" + weeks, "0" + read},
		{"Week," + monday + "\n,4 Jan,5 Jan,6 Jan,7 Jan,8 Jan,9 Jan,10 Jan\nWard A\n" + labelled + "\nD,0,1,1,0,0,0,1\nApproved by Ann", "0" + read},
		{"Week," + monday + "\n1," + first + "\nApproved,,,,,,,\n,,,,,,,", "0 NDD---D"},
		{"Week," + monday + "\n1," + first + "\n2,,,,,,,", "0 NDD---D -------"},
		{"Name," + monday + "\nAnn," + first + "\nBo,,,,,,,\nNotes,,,,,,,", "0 NDD---D -------"},
		{"Day,1,Notes,\nMon,N,,\nTue,D,,\nWed,D,,\nThu,,,\nFri,,,\nSat,,,\nSun,D,,", "0 NDD---D"},
		{"Week Mon Tue Wed Thu Fri Sat Sun\n---- --- --- --- --- --- --- ---\n1 N D D - - - D\nD = day", "0 NDD---D"},
		{"Mon Tue Wed Thu Fri Sat Sun Total\n1 N D D - - - D 4", "0 NDD---D"},
		{"Week," + monday + "\n" + labelled + "\n#REF!," + first, "0" + read + " NDD---D"},

		{"# Sunday first\n" + weeks, "table:1: this says that weeks begin on Sunday"},
		{"Roster (Sun-Sat)\n" + weeks, "table:1: this says that weeks begin on Sunday"},
		{monday + "\n,,,,,,\n" + first + "\n,,,,,,", "table:2: it is not clear which blank rows"},
		{"Viikko,Su,Ma,Ti,Ke,To,Pe,La\n" + labelled, `table:1: the heading`},
		{"Week,A,B,C,E,F,G,H\n" + labelled, `table:1: the headings "Week A B C E F G H" cannot be placed`},
		{"Week,1,2,3,4,5,6,7\n" + labelled, `table:1: the headings`},
		{"#,A,B,C,E,F,G,H\n" + labelled, `table:1: the headings`},
		{"Sun,Mon,Tue,Wed\n" + weeks, "table:1: there is no heading for Thursday"},
		{"Mon,Tue,Wed,Thx,Fri,Sat,Sun\n" + weeks, `table:1: the heading "Thx" cannot be placed`},
		{monday + ",Feast\n" + first + ",D\n" + second, `table:1: the heading "Feast" over "D" cannot be placed`},
		{first + "\n" + monday + "\n" + weeks, "table:1: this row stands before the weekdays"},
		{monday + "\n" + first + "\nSun,Mon,Tue,Wed,Thu,Fri,Sat\n" + second, "table:3: these days do not stand as those on line 1"},
		{"Mon Tue Wed Thu Fri Sat Sun\nN   D   D               D\n- N N N - - -", "table:2: this row has 4 cells for 7 headings"},
		{",D,D,D,D,D,D,\n,N,N,N,N,N,N,", "table:1: there are empty columns on both sides"},
	} {
		if got := rosterOf(weekOfSeven, c[0]); !strings.HasPrefix(got, c[1]) || c[1][0] != 't' && got != c[1] {
			t.Errorf("%q:\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestDemandGoesByItsHeadings(t *testing.T) {
	const closedSunday = "[{1 1} {1 1} {1 1} {1 1} {1 1} {2 2} {0 0}]"
	for table, want := range map[string]string{
		"# needed,Sun,Mon,Tue,Wed,Thu,Fri,Sat\nD,0,1,1,1,1,1,2":                                                closedSunday,
		"# Sun Mon Tue Wed Thu Fri Sat\nD 0 1 1 1 1 1 2":                                                       closedSunday,
		"Schicht;Mo;Di;Mi;Do;Fr;Sa;So\nD;1;1;1;1;1;2;0\nSumme;1;1;1;1;1;2;0":                                   closedSunday,
		",U,M,T,W,R,F,S\nD,0,1,1,1,1,1,2\nNotes,closed\nUpdated by Ann":                                        closedSunday,
		",S,M,T,W,T,F,S\nD,0,1,1,1,1,1,2\n# D,9,9,9,9,9,9,9":                                                   closedSunday,
		",D\n2 Jan 2027,2\n3 Jan 2027,0\n4 Jan 2027,1\n5 Jan 2027,1\n6 Jan 2027,1\n7 Jan 2027,1\n8 Jan 2027,1": closedSunday,

		"Shift,1,2,3,4,5,6,7\nD,0,1,1,1,1,1,2":                  "cannot be placed",
		"# tarve,A,B,C,E,F,G,H\nD,0,1,1,1,1,1,2":                "cannot be placed",
		",Mon,Tue,Wed,Thu,Fri,Sat,Sun,Feast\nD,1,1,1,1,1,2,0,3": `"Feast" over "3" cannot be placed`,
		",Mon,Tue,Wed,Thu,Fri\nD,1,1,1,1,1":                     "no heading for Saturday",
		",Mon,Tue,Wed,Thu,Fri,Sat,Sun\nD,1 2,1,1,1,1,2,0":       `not "1 2"`,
	} {
		p := new(problem.Schedule)
		got := fmt.Sprint(reader.Attempt(func() { sheet.ReadDemand(p, table, 7) }))
		if got == "<nil>" && len(p.Shifts) == 1 {
			got = strings.ReplaceAll(fmt.Sprintf("%d", p.Shifts[0].Demand), ":", "")
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", table, got, want)
		}
	}
}

func TestTheDigestIsThatOfStoredWorkbooks(t *testing.T) {
	if got := sheet.DigestOf(problem.Roster{{"D", "-"}, {"-", "N"}}); got != "x6a092ee48475951bd21f0208" {
		t.Errorf("got %s", got)
	}
}

func TestWorkbooksAreReadWhereCSVIs(t *testing.T) {
	folder := t.TempDir()
	save := func(name string, sheets map[string]string) string {
		f := excelize.NewFile()
		for sheet, table := range sheets {
			testkit.Must(f.NewSheet(sheet))
			for i, line := range strings.Split(table, "\n") {
				testkit.Must(0, f.SetSheetRow(sheet, fmt.Sprint("B", i+2), new(strings.Split(line, ","))))
			}
		}
		testkit.Must(0, f.SaveAs(filepath.Join(folder, name)))
		return filepath.Join(folder, name)
	}
	const heading = ",Sun,Mon,Tue,Wed,Thu,Fri,Sat\n"
	save("demand.xlsx", map[string]string{"Notes": "ask the ward", "Demand": heading + "Early shift,0,1,1,1,1,1,1"})
	p, err := format.ParseText(filepath.Join(folder, "p.yaml"), "kind: schedule\nweeks: 1\ndemand: demand.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	rosters := save("rosters.xlsx", map[string]string{"Good": heading + "1," + strings.Repeat(",Early shift", 6), "Bad": heading + "1,OFF"})
	for sheet, valid := range map[string]bool{"#Good": true, "#Bad": false} {
		if claims, _, err := solutions.Load(rosters+sheet, p, time.Time{}); err != nil || (p.Check(claims[0].Solution) == nil) != valid {
			t.Errorf("%s: %v, %v", sheet, claims, err)
		}
	}
	if _, _, err := solutions.Load(rosters, p, time.Time{}); err == nil || !strings.Contains(err.Error(), "name one") {
		t.Errorf("got %v", err)
	}
}
