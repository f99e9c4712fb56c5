package solutions_test

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/show/handout"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func TestEditsAreToldInEitherSheet(t *testing.T) {
	p := testkit.Must(solve.Parse("p", []byte("kind: schedule\nteams: 3\nshifts: {d: {demand: 1}, n: {demand: 1}}"))).(*problem.Schedule)
	roster := problem.Roster{strings.Split("ddddddd", ""), strings.Split("nnnnnnn", ""), strings.Split("-------", "")}
	var issued bytes.Buffer
	dated := testkit.Must(handout.RollOut(p, roster, handout.Period{Start: time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)}))
	if err := dated.WriteWorkbook(t.Context(), &issued); err != nil {
		t.Fatal(err)
	}
	// In Teams, the first team's column is C, and the second team starts in the last week.
	for edits, want := range map[string]string{
		"":                        "",
		"Cycle B2 -":              "0 0 [-];",
		"Teams D3 n":              "2 1 [n];",
		"Cycle H3 d, Teams C2 -":  "0 0 [-];1 6 [d];",
		"Cycle B2 -, Teams C2 -":  "0 0 [-];",
		"Cycle B2 -, Teams C2 n":  "another edit gives that day of the cycle -",
		"Teams C2 leave":          `has leave on 2027-01-04, which is none of`,
		"Teams C2 -, Teams E16 n": "another edit gives that day of the cycle -",
		"Cycle B2 -, Teams C2 -, Teams D9 -, Teams E16 -": "0 0 [-];",
		"Cycle B2 -, IssuedDays A1 lost":                  "0 0 [-];",
		"Teams D3 n, IssuedDays A1 x9":                    "2 1 [n];",
		"Teams A5 soon":                                   "soon",
		"Cycle B2 -, Issued C1 x123":                      "its edits cannot be told",
	} {
		book := testkit.Must(excelize.OpenReader(bytes.NewReader(issued.Bytes())))
		for edit := range strings.FieldsFuncSeq(edits, func(r rune) bool { return r == ',' }) {
			if words := strings.Fields(edit); book.SetCellStr(words[0], words[1], words[2]) != nil {
				t.Fatalf("%s is no cell", edit)
			}
		}
		file := sheet.Open("w.xlsx", func(string) ([]byte, error) { return testkit.Must(book.WriteToBuffer()).Bytes(), nil })
		draft, err := solutions.ReadDraft("w.xlsx", file, p, time.Time{})
		if fault := cmp.Or(err, draft.Untold); fault != nil {
			if want == "" || !strings.Contains(fault.Error(), want) {
				t.Errorf("%s: %v", edits, fault)
			}
			continue
		}
		var got strings.Builder
		for _, e := range draft.Edits {
			fmt.Fprintf(&got, "%d %d %v;", e.Week, e.Weekday, e.Shifts)
			if draft.Roster[e.Week][e.Weekday] != e.Shifts[0] {
				t.Errorf("%s: the roster lacks %v", edits, e)
			}
		}
		if got.String() != want {
			t.Errorf("%s: got %s, want %s", edits, &got, want)
		}
	}
}
