package yaml_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/problem"
)

func TestTheEndOfAShiftIsNeverGuessed(t *testing.T) {
	for written, want := range map[string]string{
		`time: "07:00-07:15"`:                 "15m0s",
		`time: "07:00-07:15+1"`:               "24h15m0s",
		`time: "22:00-06:00+1"`:               "8h0m0s",
		`time: "07:00-07:15", hours: 24.25`:   "24h15m0s",
		`time: "07:00-08:00", hours: 22`:      "25h0m0s",
		`time: "07:00-07:15+0", hours: 24.25`: "15m0s",
		`time: "22:00-06:00", hours: 10`:      "8h0m0s",
		`time: "16:00-24:00", hours: 10`:      "8h0m0s",
		`time: "09:00-10:00", hours: 4`:       "1h0m0s",
		`time: "07:00-09:00", hours: 14`:      `write "07:00-09:00+0" for 2 hours, or "07:00-09:00+1" for 26`,
		`time: "07:00-07:00", hours: 48`:      `write "07:00-07:00+1" if that is so`,
		`time: "22:00-06:00+0"`:               "does not end after it starts",
		`time: "07:00-07:00+2"`:               "ends before the next day does",
	} {
		p, err := format.ParseText("file", "kind: schedule\nteams: 3\nshifts: {tour: {demand: 1, "+written+"}}")
		if err != nil {
			if !strings.HasPrefix(err.Error(), "file:3: ") || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %s", written, err, want)
			}
			continue
		}
		if got := p.(*problem.Schedule).Shifts[0].Time.Length.String(); got != want {
			t.Errorf("%s: got %s, want %s", written, got, want)
		}
		if again, err := format.ParseText("again", format.Write(p)); err != nil || !reflect.DeepEqual(again, p) {
			t.Errorf("%s is written as %s: %v", written, format.Write(p), err)
		}
	}
}
