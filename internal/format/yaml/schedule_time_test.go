package yaml_test

import (
	"fmt"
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
		wantWrittenBack(t, p)
	}
}

func TestTimesAreReadInEachForm(t *testing.T) {
	for written, want := range map[string]string{
		`7am-7pm`:                        "[07:00-19:00] 12h0m0s",
		`7:30pm-7am`:                     "[19:30-07:00] 11h30m0s",
		`"7 A.M. - 3.15 P.M."`:           "[07:00-15:15] 8h15m0s",
		`7p-7a`:                          "[19:00-07:00] 12h0m0s",
		`12am-12pm`:                      "[00:00-12:00] 12h0m0s",
		`4pm-12am`:                       "[16:00-24:00] 8h0m0s",
		`12:30pm-12:30am`:                "[12:30-00:30] 12h0m0s",
		`7am-8am+1`:                      "[07:00-08:00+1] 25h0m0s",
		`0700-1900`:                      "[07:00-19:00] 12h0m0s",
		`730-2400`:                       "[07:30-24:00] 16h30m0s",
		`[0700-1900]`:                    "[07:00-19:00] 12h0m0s",
		`[6am-10am, 4pm-8pm]`:            "[06:00-10:00 16:00-20:00] 8h0m0s",
		`[6-9, 12-14, 22-1]`:             "[06:00-09:00 12:00-14:00 22:00-01:00] 8h0m0s",
		`[2200-0200, 0300-0600]`:         "[22:00-02:00 03:00-06:00] 7h0m0s",
		`[1600-2200, 0700-0900+1]`:       "[16:00-22:00 07:00-09:00] 8h0m0s",
		`[6am-10am, 4pm-8pm], hours: 10`: "[06:00-10:00 16:00-20:00] 10h0m0s",
		`[1600-2200, 0700-0900]`:         "write +1 after one that is on the next day",
		`[0700-1200, 1100-1500]`:         "must begin after the part before it",
		`[0700-1200, 1200-1500]`:         "must begin after the part before it",
		`[0700-1200, 1300-1500+2]`:       "ends before the next day does",
		`[]`:                             "the list of times is empty",
		`9-5pm`:                          "for both the start and the end",
		`13pm-2am`:                       "from 1 to 12",
		`0760-1900`:                      "expected a start and an end",
		`2500-0100`:                      "starts before 24:00",
	} {
		p, err := format.ParseText("file", "kind: schedule\nteams: 3\nshifts: {tour: {demand: 1, time: "+written+"}}")
		if err != nil {
			if !strings.HasPrefix(err.Error(), "file:3: ") || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %s", written, err, want)
			}
			continue
		}
		shift := p.(*problem.Schedule).Shifts[0]
		if paid, _ := shift.Hours(); fmt.Sprint(shift.Parts(), paid) != want {
			t.Errorf("%s: got %v %v, want %s", written, shift.Parts(), paid, want)
		}
		wantWrittenBack(t, p)
	}
}
