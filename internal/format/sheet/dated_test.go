package sheet_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

const namedTeams = "kind: schedule\nteams: [Red, Blue]\nshifts: {D: {demand: 0..2}, N: {demand: 0..2}}\n"

// loaded returns a table's weeks with its first and last date and any notes, or the fault.
func loaded(t *testing.T, problemFile, table string) string {
	path := filepath.Join(t.TempDir(), "table")
	testkit.Must(0, os.WriteFile(path, []byte(table), 0o600))
	claims, dates, err := solutions.Load(path, testkit.Must(format.ParseText("file", problemFile)), time.Time{})
	if err != nil {
		return strings.ReplaceAll(err.Error(), path, "table")
	}
	var read []string
	for _, week := range claims[0].Solution.(problem.Roster) {
		read = append(read, strings.Join(week, ""))
	}
	if !dates.Start.IsZero() {
		read = append(read, dates.Start.Format(time.DateOnly), dates.Until.Format(time.DateOnly))
	}
	return strings.Join(append(read, dates.Notes...), " ")
}

// byDate has a line for each of some days from Monday 1 February 2027. Its arguments are the date, and the duties of Red and Blue.
func byDate(days int, layout, line string) string {
	const cycle = "DDN----NN--DDD"
	var lines strings.Builder
	for day := range days {
		date := time.Date(2027, time.February, 1+day, 0, 0, 0, 0, time.UTC)
		fmt.Fprintf(&lines, line+"\n", date.Format(layout), cycle[day%14:][:1], cycle[(day+7)%14:][:1])
	}
	return lines.String()
}

func TestTablesByDateAsPeopleKeepThem(t *testing.T) {
	const heading, iso, plain = "Date,Day,Red,Blue\n", "2006-01-02,Mon", "%s,%s,%s"
	rows := byDate(9, iso, plain)
	tables := []string{
		heading + rows,
		"Roster 2027\nfor Red, and Blue\n\n" + heading + rows + "Total,,5,6\nApproved by Ann\n2027 edition\n",
		"Roster,,,\nPrinted,2027-01-01,,\n" + heading + rows + heading + rows,
		"Date,Day,Red,Blue,\n" + byDate(9, iso, plain+","),
		",Date,Day,Red,Blue\n" + byDate(9, iso, ","+plain),
		"sep=;\nDatum;Tag;red;BLUE\n" + byDate(9, "02.01.2006;Mon", "%s;%s;%s"),
		"Date,Day,Red,Blue,Who to call\n" + byDate(9, iso, plain+`,"Ann, or Bo"`),
		heading + byDate(9, iso, plain+",a remark"),
		"Blue,Remarks,Date,Red\n" + byDate(9, time.DateOnly, "%[3]s,N,%[1]s,%[2]s"),
		"Week,Day,Date,Team Red,crew blue\n" + byDate(9, "Monday,2006-01-02", "5,"+plain),
		",Team 1,2\n" + byDate(9, time.DateOnly, plain),
		"Date  Day  \"Team 1\"  Blue\n" + byDate(9, "2006-01-02 Mon", "%s  %s  %s") + "status: sat\n",
		"| Date | Red | Blue |\n|---|---|---|\n" + byDate(9, time.DateOnly, "| %s | %s | %s |"),
		"Plan\n,Mon,Tue,Wed,Thu,Fri,Sat,Sun,Mon,Tue\nTeam,1/2/27,2/2/27,3/2/27,4/2/27,5/2/27,6/2/27,7/2/27,8/2/27,9/2/27\nRed,D,D,N,,,,,N,N\nBlue,N,N,,,D,D,D,D,D\n",
	}
	serials := heading + rows
	for day := range 9 {
		serials = strings.Replace(serials, fmt.Sprint("2027-02-0", 1+day), fmt.Sprint(46419+day), 1)
	}
	tables = append(tables, serials)
	for _, layout := range []string{
		"02/01/2006", "01/02/2006", "1/2/06", "2.1.06", "2006/1/2", "20060102", "2-Jan-06", "Jan 2, 2006", "Monday, 2 January 2006", "Mon 02.01.2006",
		time.RFC3339, "1/2/2006 3:04 PM", "2006年1月2日",
	} {
		tables = append(tables, "Date\tRed\tBlue\n"+byDate(9, layout, "%s\t%s\t%s"))
	}
	for _, table := range tables {
		if got := loaded(t, namedTeams, table); got != "DDN---- NN--DDD 2027-02-01 2027-02-09" {
			t.Errorf("%s\ngot %s", table, got)
		}
	}

	changed := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(heading + rows) }
	for table, want := range map[string]string{
		"Date,Red,Blue\n01/02/2027,D,N\n":                 `table:2: "01/02/2027" may be 1 February 2027 or 2 January 2027`,
		"Date,Red,Blue\n01/02/2027,D,N\n05/06/2027,D,N\n": `table:2: "01/02/2027" may be`,
		heading + "01/02/2027,Mon,D,N\n":                  "table:1: these dates and teams do not cover",
		"Date,Red,Blue\n13/01/2027,D,N\n01/14/2027,D,N\n": `table:3: "01/14/2027" does not have its day and month in the order`,
		"Date,Red,Blue\n" + byDate(9, "2 Jan", plain):     `table:2: "1 Feb" is no date with its year`,
		heading: "table:1: the table has no dates",
		"Date,Red,Blue,Date,Red,Blue\n" + byDate(9, time.DateOnly, "%s,%s,%s,2027-03-01,D,N"): "table:1: Red appears twice",
		strings.Repeat("a,b\n", 200):                                    "table:101: none of the first 100 rows",
		changed("02-03", "02-30"):                                       `table:4: "2027-02-30" is no date`,
		changed("2027-02-03", ""):                                       `table:4: "" is no date`,
		changed("Wed", "Thu"):                                           `table:4: 2027-02-03 is a Wed, not "Thu"`,
		changed("Blue", "Bleu"):                                         `table:1: unknown team "Bleu"`,
		changed("Wed,N", "Wed,,N"):                                      "table:4: this row has more cells",
		heading + rows + "Date,Day,Blue,Red\n" + rows:                   "table:11: these headings do not stand as those on line 1",
		"2027-01-31,Sun,D,-\n" + heading + rows:                         "table:1: this row stands before the headings",
		changed("01,Mon,D", "01,Mon,N") + rows:                          "table:2: Red has N on 2027-02-01, but on line",
		changed("01,Mon,D", "01,Mon,N", "Wed,N", "Wed,D") + rows + rows: "\ntable:4: Red has D on 2027-02-03, but on line",
	} {
		if got := loaded(t, namedTeams, table); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", table, got, want)
		}
	}
}

func TestTablesOfWeeksMayHaveDatesAndTeams(t *testing.T) {
	for _, table := range []string{
		"Date,1,2\n" + byDate(7, time.DateOnly, "%s,%s,%s"),
		",Red,Blue\n" + byDate(7, time.DateOnly, "%s,%s,%s"),
		"Date,Team,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n2027-02-01,Red,D,D,N,,,,\n2027-02-08,Blue,N,N,,,D,D,D\n",
		"Team,1/2/27,2/2/27,3/2/27,4/2/27,5/2/27,6/2/27,7/2/27\nRed,D,D,N,,,,\nBlue,N,N,,,D,D,D\n",
	} {
		if got := loaded(t, namedTeams, table); got != "DDN---- NN--DDD" {
			t.Errorf("%s\ngot %s", table, got)
		}
	}
}

func TestTheDatesOfAWorkingWeek(t *testing.T) {
	const file, heading = "kind: schedule\nteams: 1\nweek_length: 5\nshifts: {D: {demand: 0..1}}", "Date,Day,Team 1\n"
	const before, after = "2027-01-07,Thu,D\n2027-01-08,Fri,-\n", "2027-01-11,Mon,D\n2027-01-12,Tue,-\n2027-01-13,Wed,-\n"
	for table, want := range map[string]string{
		before + after: "D--D- 2027-01-07 2027-01-13",
		before + "2027-01-09,Sat,\n2027-01-10,Sun,-\n" + after:                                            "D--D- 2027-01-07 2027-01-13",
		before + "2027-01-09,Sat,D\n2027-01-10,Sun,-\n" + after:                                           "table:4: 2027-01-09 has work, but a week of 5 days has no Saturday",
		"2027-01-07,Day1,D\n2027-01-08,Day2,D\n2027-01-09,Day3,-\n2027-01-10,Day4,-\n2027-01-11,Day5,-\n": "DD--- 2027-01-07 2027-01-11 the dates were read as a cycle of 5 days that runs on through weekends",
	} {
		if got := loaded(t, file, heading+table); got != want {
			t.Errorf("%s\n got %s\nwant %s", table, got, want)
		}
	}
}

func TestTablesInACyrillicCodePage(t *testing.T) {
	saved := func(table string) string { return testkit.Must(charmap.Windows1251.NewEncoder().String(table)) }
	const weeks, unknown = "Mon,Tue,Wed,Thu,Fri,Sat,Sun\nD,D,N,,,,\nN,N,,,D,D,D\n", "its code page cannot be told"
	inCyrillic := strings.NewReplacer("D", "Д", "N", "Н").Replace
	for _, c := range [][3]string{
		{inCyrillic(namedTeams), inCyrillic(weeks), "ДДН---- НН--ДДД"},
		{namedTeams, "График смен\n" + weeks, "DDN---- NN--DDD"},
		{namedTeams, inCyrillic(weeks), unknown},
		{namedTeams, "Пн,Вт,Ср,Чт,Пт,Сб,Вс\nD,D,N,,,,\nN,N,,,D,D,D\n", unknown},
	} {
		if got := loaded(t, c[0], saved(c[1])); !strings.Contains(got, c[2]) {
			t.Errorf("%s\n got %s\nwant %s", c[1], got, c[2])
		}
	}

	folder := t.TempDir()
	testkit.Must(0, os.WriteFile(filepath.Join(folder, "d.csv"), []byte(saved("день,1,1,1,1,1,0,0\n")), 0o600))
	const file = "kind: schedule\nteams: 2\ndemand: d.csv\n"
	if p, err := format.ParseText(filepath.Join(folder, "p"), file+"shifts: {день: {}}"); err != nil || !slices.Equal(p.(*problem.Schedule).Names(), []string{"день", "-"}) {
		t.Errorf("got %v, %v", p, err)
	}
	if _, err := format.ParseText(filepath.Join(folder, "p"), file); err == nil || !strings.Contains(err.Error(), "d.csv:1: ") || !strings.Contains(err.Error(), unknown) {
		t.Errorf("got %v", err)
	}
}
