package workbook

import (
	"errors"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/satomata/satomata/internal/testkit"
)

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

	want := []Sheet{{sheet, "\n2027-01-03,2027-01-04,1.5\n,,\nD,D,D\n\"#1\",\"two lines\",\n"}}
	if got, err := Read(raw, ""); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	if got, err := Read(raw, "Old"); err != nil || got[0].CSV != "x\n" {
		t.Errorf("got %q, %v", got, err)
	}
	for cut := 4; cut < len(raw); cut += 97 {
		if _, err := Read(raw[:cut], ""); err == nil {
			t.Errorf("a workbook cut to %d bytes was read", cut)
		}
	}

	testkit.Must(0, f.SetCellValue(sheet, "XFD1000", 1))
	if _, err := Read(testkit.Must(f.WriteToBuffer()).Bytes(), ""); err == nil || !strings.Contains(err.Error(), "more than") {
		t.Errorf("got %v", err)
	}
}
