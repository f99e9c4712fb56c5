package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/satomata/satomata/internal/testkit"
)

func read(raw []byte, sheet string) (string, error) {
	b, err := Open(raw)
	if err != nil {
		return "", err
	}
	return b.CSV(sheet)
}

// withSheet returns a workbook whose sheets S and "Ann's plan" are both some XML, and which has a short and a long shared text.
func withSheet(content string) []byte {
	var raw bytes.Buffer
	archive := zip.NewWriter(&raw)
	for name, part := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="S" r:id="a"/><sheet name="Ann&apos;s plan" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="/xl/s.xml"/></Relationships>`,
		"xl/sharedStrings.xml":       `<sst><si><r><t>a</t></r><r><t>b</t></r><rPh><t>hint</t></rPh></si><si><t>` + strings.Repeat("x", 32_000) + `</t></si></sst>`,
		"xl/s.xml":                   "<worksheet>" + content + "</worksheet>",
	} {
		testkit.Must(io.WriteString(testkit.Must(archive.Create(name)), part))
	}
	testkit.Must(0, archive.Close())
	return raw.Bytes()
}

func withFormula(formula string) string {
	return `<row><c><v>2</v></c><c><v>3</v></c><c t="s"><v>0</v></c></row><row><c><f>` + html.EscapeString(formula) + `</f><v/></c></row>`
}

func TestSheetsAsOtherProgramsWriteThem(t *testing.T) {
	const operands = "2,3,ab\n"
	for content, want := range map[string]string{
		`<x:row r='2'><x:c r='B2' note="a>b" t = "s"><x:v>0</x:v></x:c><!-- <c> --><x:c><x:v>1</x:v></x:c></x:row>`: "\n,ab,1\n",
		`<row><c t="inlineStr"><is><t>&lt;_x0041_<![CDATA[&]]>&#228;</t></is></c></row>`:                            "<A&ä\n",
		`<row><c t="str"><f>NOW()</f><v></v></c><c><f>NOW()</f><v>1</v></c></row>`:                                  ",1\n",
		`<row><c><v>1</v></c></row>` + strings.Repeat(`<row><c r="XFD9" s="1"/><c r="XFD9"><v/></c></row>`, 3000):   "1\n",
		`<row><c><v>1</v></c><c r="B2"><v>2</v></c></row><mergeCell ref="A1:XFD1"/>`:                                "1,1\n,2\n",

		withFormula("SUM($A$1:B1)*2+1.5E1"):           operands + "25,,\n",
		withFormula(`IF(A1<B1,C1&"A1","no")`):         operands + "abA1,,\n",
		withFormula(`COUNTIF(A1:F1,"ab")+S!B1`):       operands + "4,,\n",
		withFormula(`INDEX('Ann''s plan'!A1:C1,1,3)`): operands + "ab,,\n",
	} {
		if got, err := read(withSheet(content), "S"); err != nil || got != want {
			t.Errorf("%.200s: got %q, %v", content, got, err)
		}
	}
}

func TestAFewBytesCannotStandForAVastSheet(t *testing.T) {
	const corners = `<row><c r="A1" t="s"><v>%d</v></c><c r="ALL1000"><v>1</v></c></row>`
	const merged = `<mergeCell ref="A1:XFD1048576"/>`
	var doubling strings.Builder
	for row := 1; row < 60; row++ {
		fmt.Fprintf(&doubling, `<row><c><f>A%d&amp;A%[1]d</f></c></row>`, row)
	}
	for content, want := range map[string]string{
		withFormula("SUM(MUNIT(20000))"):                     `cell A2: its formula has no stored result, and cannot be worked out: it uses "MUNIT"`,
		withFormula(`REPT("x",1E9)`):                         `it uses "REPT"`,
		withFormula("SUM(B:XFD)"):                            `it uses "B"`,
		withFormula("SUM(A1:B1:XFD99999)"):                   `it uses ":"`,
		withFormula("SUM(B3:XFD1048576)"):                    "too much to work out",
		withFormula("A2+1"):                                  "it depends on itself",
		`<row><c><v>1</v></c></row>` + doubling.String():     "more than 1000 letters",
		fmt.Sprintf(corners, 1) + merged:                     "more than 32 MB of text",
		fmt.Sprintf(corners, 0) + strings.Repeat(merged, 99): "more than 6000000 cells",
		`<row r="2000000000"><c><v>1</v></c></row>`:          "outside the 1048576 rows",
		`<row><c r="ZZZZZZZZZZZZZZZZ1"/></row>`:              "there is no cell",
		`<row><c t="s"><v>2</v></c></row>`:                   `it has no text "2"`,
		`<row><c><v>1</v>`:                                   "not well-formed",
		strings.Repeat(" ", maxUnpacked):                     "limit of 64 MB",
	} {
		if _, err := read(withSheet(content), "S"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200s: got %v, want %s", content, err, want)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(withFormula(`SUM(A1:B1)&TEXT(S!A1,"0")`) + `<mergeCell ref="A1:B2"/>`)
	f.Fuzz(func(t *testing.T, content string) {
		if got, err := read(withSheet(content), "S"); err == nil && got != "" && !strings.HasSuffix(got, "\n") {
			t.Errorf("got %q", got)
		}
	})
}

func TestAnotherReaderReadsWhatIsWritten(t *testing.T) {
	const awkward = " =<a&\"b\">_x0041_"
	var raw bytes.Buffer
	w := NewWriter(t.Context(), &raw)
	style := w.Style(Style{Format: AsDate, Colour: "B3DDF5", Bold: true})
	w.Sheet(Layout{Name: "S", Labels: 1, Widths: []int{0, 9, 9}, Entries: &Entries{Area: "B2:C2", Choices: "A1:A2", Highlights: []Highlight{{"a\"", "EEEEEE"}}}}, func() {
		w.Row(Text(awkward, 0), Cell{}, Number(1.5, 0))
		w.Row(Date(time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC), style))
	})
	testkit.Must(0, w.Close())
	if got := testkit.Must(read(raw.Bytes(), "S")); !strings.Contains(got, "_x0041_") {
		t.Errorf("we read %q", got)
	}
	f := testkit.Must(excelize.OpenReader(&raw))
	if got := testkit.Must(f.GetRows("S")); !reflect.DeepEqual(got, [][]string{{awkward, "", "1.5"}, {"2027-01-04"}}) {
		t.Errorf("got %q", got)
	}
	looks := testkit.Must(f.GetStyle(testkit.Must(f.GetCellStyle("S", "A2"))))
	rules := testkit.Must(f.GetConditionalFormats("S"))["B2:C2"]
	got := fmt.Sprintln(looks.Fill.Color[0], looks.Font.Bold, rules[0].Value, testkit.Must(f.GetPanes("S")).TopLeftCell, f.GetDefinedName()[0].RefersTo)
	if got != "B3DDF5 true \"a\"\"\" B2 S!$A:$A,S!$1:$1\n" {
		t.Errorf("got %s", got)
	}
}

func TestWritingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	w := NewWriter(ctx, io.Discard)
	w.Sheet(Layout{Name: "S"}, func() {
		before := w.Row()
		cancel()
		if !before || w.Row() {
			t.Error("it did not stop at the next row")
		}
	})
	if err := w.Close(); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Reading the other sheets back would take seconds, in which nothing heeds Ctrl-C or a time limit.
func TestHidingASheetCostsNothing(t *testing.T) {
	var file bytes.Buffer
	allocations := func(hidden bool) float64 {
		return testing.AllocsPerRun(1, func() {
			file.Reset()
			w := NewWriter(t.Context(), &file)
			w.Sheet(Layout{Name: "Long"}, func() {
				for range 5000 {
					w.Row(Text("a", 0))
				}
			})
			w.Sheet(Layout{Name: "Last", Hidden: hidden}, func() {})
			testkit.Must(0, w.Close())
		})
	}
	if shown, hidden := allocations(false), allocations(true); hidden > 1.2*shown {
		t.Errorf("%v allocations with a hidden sheet, and %v without", hidden, shown)
	}
	if written := testkit.Must(excelize.OpenReader(&file)); testkit.Must(written.GetSheetVisible("Last")) || !testkit.Must(written.GetSheetVisible("Long")) {
		t.Error("not just the last sheet is hidden")
	}
}

func TestCellsKeepTheirMeaning(t *testing.T) {
	const sheet = "Sheet1"
	f := excelize.NewFile()
	weekday := testkit.Must(f.NewStyle(&excelize.Style{CustomNumFmt: new("[$-407]ddd")}))
	rounded := testkit.Must(f.NewStyle(&excelize.Style{CustomNumFmt: new(`0" days"`)}))
	testkit.Must(f.NewSheet("Empty"))
	testkit.Must(f.NewSheet("Old"))
	testkit.Must(0, errors.Join(
		f.SetCellValue(sheet, "A2", time.Date(2027, 1, 3, 0, 0, 0, 0, time.UTC)), f.SetCellValue(sheet, "B2", 46391), f.SetCellStyle(sheet, "B2", "B2", weekday),
		f.SetCellValue(sheet, "C2", 1.5), f.SetCellStyle(sheet, "C2", "C2", rounded),
		f.SetCellValue(sheet, "A4", "D"), f.MergeCell(sheet, "A4", "B4"), f.SetCellFormula(sheet, "C4", "A4"),
		f.SetCellValue(sheet, "A5", "#1"), f.SetCellValue(sheet, "B5", "two\nlines"),
		f.SetCellValue("Old", "A1", "x"), f.SetSheetVisible("Old", false)))
	raw := testkit.Must(f.WriteToBuffer()).Bytes()

	if got := testkit.Must(Open(raw)).Visible(); !reflect.DeepEqual(got, []string{sheet, "Empty"}) {
		t.Errorf("got %q", got)
	}
	const want = "\n2027-01-03,2027-01-04,1.5\n,,\nD,D,D\n\"#1\",\"two lines\",\n"
	if got, err := read(raw, sheet); err != nil || got != want {
		t.Errorf("got %q, %v", got, err)
	}
	if got, err := read(raw, "Old"); err != nil || got != "x\n" {
		t.Errorf("got %q, %v", got, err)
	}
	for cut := 4; cut < len(raw); cut += 97 {
		if _, err := read(raw[:cut], sheet); err == nil {
			t.Errorf("a workbook cut to %d bytes was read", cut)
		}
	}

	testkit.Must(0, f.SetCellValue(sheet, "XFD1000", 1))
	if _, err := read(testkit.Must(f.WriteToBuffer()).Bytes(), sheet); err == nil || !strings.Contains(err.Error(), "more than") {
		t.Errorf("got %v", err)
	}
}
