package form

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/testkit"
)

const fixtures = "../../../fixtures/"

func contentOf(name string) string { return string(testkit.Must(os.ReadFile(fixtures + name))) }

const everyKey = `kind: schedule
Weeks: 3
offset: 7
week-starts: Sunday
shifts:
  work: {demand: {min: [1, 1, 1, 1, 1, 0, 0]}, block: 2.., time: [7am-11am, 3pm-7pm], hours: "7:30"}
  "a #b": {demand: [0, 2], block: {max: 3}, time: "22:00-06:00"}
days_off: {name: free, block: 2, together: 2}
work_block: 1..6
forbid:
  - [work, "-", ["a #b", free]]
  - {sequence: ["*", work], penalty: 2}
rest: {daily: 11, weekly: 35.5}
hours: {week: {max: 48}, average: 10..40}
limits: [{count: work, per: week, min: 1}, {hours: "a #b", per: 10, max: 37.5, penalty: 3}]
weekends: {whole: yes, free_every: 3, no_night_before: true, penalty: 4}
fixed: [{week: 2, day: tuesday, shift: [work, free], penalty: 1}]
minimise: surplus
require: {free_weekends: 1}
constraints:
  - count: {vars: "roster[0,*]", value: free, min: 1}
`

func TestAFileSurvivesTheFormAndTheFormSaysAllOfIt(t *testing.T) {
	files := map[string]string{"every": everyKey}
	for _, path := range testkit.Must(filepath.Glob(fixtures + "*.yaml")) {
		if content := contentOf(filepath.Base(path)); strings.Contains(content, "kind: schedule") && !strings.Contains(content, "\ndemand:") {
			files[path] = content
		}
	}
	for name, content := range files {
		d := testkit.Must(Open(name, content))
		saved, p, err := d.Compose()
		if saved != content {
			t.Fatalf("%s became\n%s%v", name, saved, err)
		}
		d.Source = "kind: schedule\nteams: 1\nshifts: {x: {demand: 0}}\n"
		if anew, q, err := d.Compose(); err != nil || format.Write(q) != format.Write(p) {
			t.Errorf("the fields of %s alone make\n%s%v", name, anew, err)
		}
	}
}

func TestAChangeKeepsTheOtherLinesAndEveryComment(t *testing.T) {
	d := testkit.Must(Open("", `# top
kind: schedule
weeks: 4   # crews

shifts:  # kinds
  # the easy one
  day: {demand: 1}  # by day
  'n''#': {demand: 1}  # by night
wrap: false  # no field
forbid: [[day, 'n''#'], [work, "-", work]]
work_block: 2..5  # gone
maximize: free_weekends
...
`))
	f := &d.Form
	f.Teams, f.Names, f.WorkBlock, f.DailyRest, f.WeekHours.Max = "3", []string{"", "no", "", "unused"}, Range{}, "", "37,5"
	f.Shifts[0].Hours, f.Shifts[1].Hours, f.Shifts[1].Name, f.Shifts[1].Demand[6] = "8", "7:30", "work", " 0 - 1"
	want := `# top
kind: schedule
teams: ["Team 1", "no", "Team 3"]   # crews

# the easy one
shifts:  # kinds
  day: {demand: 1, hours: 8}  # by day
  work: {demand: [1, 1, 1, 1, 1, 1, 0..1], hours: "7:30"}  # by night
wrap: false  # no field
forbid:
  - [day, work]
  - [[day, work], "-", [day, work]]
# gone
maximize: free_weekends
hours: {week: {max: 37.5}}
...
`
	if got, _, err := d.Compose(); got != want {
		t.Errorf("got\n%s%v", got, err)
	}
}

func TestAFaultNamesItsField(t *testing.T) {
	for want, change := range map[string]func(f *Form){
		"teams: say how many":                       func(f *Form) { f.Teams = " " },
		"teams: expected a whole number":            func(f *Form) { f.Teams = "5\nwrap: false" },
		`names.1: "A" appears twice`:                func(f *Form) { f.Names[1] = "A" },
		"shifts.2.name: another shift":              func(f *Form) { f.Shifts[2].Name = "morning " },
		"shifts.1.demand.3: say how many":           func(f *Form) { f.Shifts[1].Demand[3] = "" },
		"shifts.1.demand.4: the minimum 3 is above": func(f *Form) { f.Shifts[1].Demand[4] = "3-2" },
		"shifts.1.time: expected a start":           func(f *Form) { f.Shifts[1].Time = "noon" },
		"shifts.0.block: the minimum 4":             func(f *Form) { f.Shifts[0].Block.Min = "4" },
		"shifts.0.time: the rules on rest":          func(f *Form) { f.Shifts[0].Time = "" },
		"weekHours.max: expected hours":             func(f *Form) { f.WeekHours.Max = "}" },
		"limits.0.per: give a number of days":       func(f *Form) { f.Limits[0].Per = "month" },
		"fixed.0.week: must be from 1 to 5":         func(f *Form) { f.Fixed = []Fixed{{"6", "Mon", Choice{offID}, ""}} },
		"goals.1: the fewest teams":                 func(f *Form) { f.Goals[1] = "weeks" },
		"other: one of the other rules":             func(f *Form) { f.Other = "warp: false" },
	} {
		d := testkit.Must(Open("", contentOf("five-crews.yaml")))
		change(&d.Form)
		_, _, err := d.Compose()
		if fault, ok := errors.AsType[*Fault](err); !ok || !strings.HasPrefix(fault.Field+": "+fault.Cause, want) {
			t.Errorf("got %#v, want %s", err, want)
		}
	}
}

func TestWhatCannotBeEditedByLinesIsRecast(t *testing.T) {
	for name, content := range map[string]string{
		"depot.txt": contentOf("depot.txt"),
		"depot.dzn": contentOf("depot.dzn"),
		"json":      "{\n\"kind\": \"schedule\",\n\"teams\": 2,\n\"shifts\": {\"x\": {\"demand\": 1}}\n}",
		"alias":     "kind: schedule\nteams: 2\nwork_block: &b [2, 3]\nshifts: {x: {demand: 1, block: *b}}\n",
		"both":      "kind: schedule\nteams: 2\nweeks: 2\nshifts: {x: {demand: 1}}\n",
	} {
		d := testkit.Must(Open(name, content))
		if _, p, err := d.Compose(); err != nil || !d.IsRecast || format.Write(p) != format.Write(testkit.Must(format.ParseText(name, content))) {
			t.Errorf("%s became %+v: %v", name, d, err)
		}
	}
}

func TestATableOfDemandIsReadOnlyIfItIsHandedOver(t *testing.T) {
	table := testkit.Must(filepath.Abs(fixtures + "shop-demand.csv"))
	d := testkit.Must(Open("", strings.Replace(contentOf("shop.yaml"), "shop-demand.csv", table, 1)))
	if _, _, err := d.Compose(); d.Table != table || err == nil {
		t.Fatalf("got %+v, %v", d, err)
	}
	testkit.Must(0, d.Form.ReadDemand("", []byte(contentOf("shop-demand.csv"))))
	if _, p, err := d.Compose(); err != nil || !reflect.DeepEqual(p, testkit.Must(format.Load(fixtures+"shop.yaml"))) {
		t.Errorf("got %+v, %v", p, err)
	}
	for _, content := range []string{`{"kind": "schedule", "weeks": 7, "demand": "` + table + `"}`, "kind: schedule\nweeks: 7\n<<: {demand: " + table + "}\n"} {
		if _, err := Open("", content); err == nil || !strings.Contains(err.Error(), "no other file is read") {
			t.Errorf("%s: got %v", content, err)
		}
	}
}

func FuzzForm(f *testing.F) {
	f.Add(everyKey, "2")
	f.Add(contentOf("dupont.yaml"), "a: #")
	f.Add(contentOf("shop.yaml"), "")
	f.Fuzz(func(t *testing.T, content, typed string) {
		d, err := Open("", content)
		if err != nil || len(d.Form.Shifts) == 0 {
			return
		}
		d.Form.Shifts[0].Name, d.Form.WorkBlock.Min = "x"+typed, "1"
		if saved, _, err := d.Compose(); err == nil {
			if _, err := Open("", saved); err != nil {
				t.Errorf("%s\ncannot be opened: %v", saved, err)
			}
		}
	})
}
