package serve

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/satomata/satomata/fixtures"
	"github.com/satomata/satomata/internal/format/form"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/solve"
)

func started(t *testing.T, path string) *httptest.Server {
	server := httptest.NewServer(testkit.Must(New(path)).handler())
	t.Cleanup(server.Close)
	return server
}

func requestTo[Request any](ctx context.Context, server *httptest.Server, call string, request Request) *http.Request {
	return testkit.Must(http.NewRequestWithContext(ctx, http.MethodPost, server.URL+"/api/"+call, bytes.NewReader(testkit.Must(json.Marshal(request)))))
}

func answerTo(r *http.Request) (status int, body string) {
	response := testkit.Must(http.DefaultClient.Do(r))
	defer func() { _ = response.Body.Close() }()
	return response.StatusCode, string(testkit.Must(io.ReadAll(response.Body)))
}

func planOf(name string) plan {
	return plan{Document: *testkit.Must(openPattern(context.Background(), upload{Name: name}))}
}

// solved returns the events of a search, laid over one another as the page does.
func solved(t *testing.T, r solveRequest) (all event) {
	_, body := answerTo(requestTo(t.Context(), started(t, ""), "solve", r))
	for line := range strings.Lines(body) {
		testkit.Must(0, json.Unmarshal([]byte(line), &all))
	}
	return all
}

func solvedPlan(t *testing.T, name string) plan {
	pl := planOf(name)
	pl.Days = solved(t, solveRequest{plan: pl}).Days
	return pl
}

func TestOnlyThePageItselfIsAnswered(t *testing.T) {
	server := started(t, "")
	port := server.URL[strings.LastIndex(server.URL, ":"):]
	for _, c := range []struct {
		heading, value string
		status         int
	}{
		{"Origin", server.URL, 200}, {"Host", "localhost" + port, 200}, {"Sec-Fetch-Site", "same-origin", 200}, {"Sec-Fetch-Site", "none", 200},
		{"Host", "other.example" + port, 403}, {"Host", "localhost.example" + port, 403}, {"Host", "127.0.0.1:1", 403}, {"Host", "127.0.0.1", 403},
		{"Origin", "http://other.example", 403}, {"Origin", "null", 403}, {"Origin", "https://127.0.0.1" + port, 403},
		{"Sec-Fetch-Site", "cross-site", 403}, {"Sec-Fetch-Site", "same-site", 403},
	} {
		for _, r := range []*http.Request{requestTo(t.Context(), server, "start", struct{}{}), testkit.Must(http.NewRequest(http.MethodGet, server.URL, nil))} {
			if r.Header.Set(c.heading, c.value); c.heading == "Host" {
				r.Host = c.value
			}
			if status, _ := answerTo(r); status != c.status {
				t.Errorf("%s with %v: got %d", r.Method, c, status)
			}
		}
	}
	for _, path := range []string{"/serve.go", "/..%2fserve.go", "/api/save", "/page/main.js"} {
		if status, _ := answerTo(testkit.Must(http.NewRequest(http.MethodGet, server.URL+path, nil))); status < 400 {
			t.Errorf("%s: got %d", path, status)
		}
	}
}

func TestWhatIsTooLargeIsRefused(t *testing.T) {
	server := started(t, "")
	for _, length := range []int64{maxRequest + 1, -1} {
		r := testkit.Must(http.NewRequest(http.MethodPost, server.URL+"/api/review", strings.NewReader(strings.Repeat(" ", maxRequest+1))))
		r.ContentLength = length
		r = r.WithContext(context.WithValue(t.Context(), http.LocalAddrContextKey, server.Listener.Addr()))
		recorder := httptest.NewRecorder() // a connection might be closed before all was sent
		if server.Config.Handler.ServeHTTP(recorder, r); recorder.Code != http.StatusRequestEntityTooLarge {
			t.Errorf("with the length %d: got %d", length, recorder.Code)
		}
	}
	for field, change := range map[string]func(*form.Form){
		"teams":  func(f *form.Form) { f.Teams = "251" },
		"offset": func(f *form.Form) { f.Teams, f.Offset = "250", "3" },
		"shifts": func(f *form.Form) { f.Shifts = slices.Repeat(f.Shifts, 11) },
	} {
		pl := planOf("schedule")
		change(&pl.Document.Form)
		if status, body := answerTo(requestTo(t.Context(), server, "solve", solveRequest{plan: pl})); status != 400 || !strings.Contains(body, `"field":"`+field) {
			t.Errorf("%s: got %d, %s", field, status, body)
		}
	}
	var packed bytes.Buffer
	testkit.Must(0, gzip.NewWriter(&packed).Close())
	if _, err := openRoster(t.Context(), upload{planOf("schedule"), "x.csv", packed.Bytes()}); err == nil || !strings.Contains(err.Error(), "packed") {
		t.Errorf("got %v", err)
	}
}

func TestNoOtherFileIsRead(t *testing.T) {
	folder := t.TempDir()
	table, rules := filepath.Join(folder, "demand.csv"), filepath.Join(folder, "rules.yaml")
	testkit.Must(0, os.WriteFile(table, []byte("secret,1,1,1,1,1,1,1\n"), 0o600))
	testkit.Must(0, os.WriteFile(rules, []byte("kind: schedule\nteams: 2\ndemand: demand.csv\n"), 0o600))
	server := started(t, rules)
	for _, r := range []*http.Request{
		requestTo(t.Context(), server, "start", struct{}{}),
		requestTo(t.Context(), server, "rules", upload{Name: rules, Bytes: fmt.Appendf(nil, `{"kind": "schedule", "teams": 2, "demand": %q}`, table)}),
		requestTo(t.Context(), server, "rules", upload{Name: rules, Bytes: fmt.Appendf(nil, "kind: schedule\nteams: 2\nshifts: {x: {demand: 1}}\nmodels: %q", table)}),
		requestTo(t.Context(), server, "demand", upload{Name: table}),
		requestTo(t.Context(), server, "roster", upload{plan: planOf("schedule"), Name: table}),
	} {
		if status, body := answerTo(r); strings.Contains(body, "secret") || (status == 200) != strings.HasSuffix(r.URL.Path, "start") {
			t.Errorf("%s: got %d, %s", r.URL.Path, status, body)
		}
	}
}

func TestAFileThatHasChangedIsOverwrittenOnlyOnRequest(t *testing.T) {
	path := filepath.Join(t.TempDir(), "rules.yaml")
	server, r := started(t, path), saveRequest{plan: planOf("pitman")}
	pitman, _ := fixtures.Starter("pitman")
	save := func(status int, content string) {
		t.Helper()
		if got, body := answerTo(requestTo(t.Context(), server, "save", r)); got != status || string(testkit.Must(os.ReadFile(path))) != content {
			t.Errorf("got %d, %s", got, body)
		}
	}
	save(200, pitman)
	testkit.Must(0, os.WriteFile(path, []byte("# theirs\n"), 0o600))
	r.Known = pitman
	save(409, "# theirs\n")
	r.Insists, r.Document.Form.Teams = true, "none"
	save(400, "# theirs\n")
	r.Document.Form.Teams = "5"
	save(200, strings.Replace(pitman, "teams: 4", "teams: 5", 1))
	if status, _ := answerTo(requestTo(t.Context(), started(t, ""), "save", r)); status != 400 {
		t.Errorf("without a file: got %d", status)
	}
}

func TestEveryPatternGivesARosterToHandOut(t *testing.T) {
	for _, pattern := range patterns {
		pl := solvedPlan(t, pattern.Name)
		g := testkit.Must(review(t.Context(), pl)).Grid
		reply, err := years(t.Context(), handoutRequest{plan: pl, Start: "2027-01-04"})
		if g == nil || g.Broken > 0 || err != nil || !strings.HasPrefix(pattern.About, fmt.Sprint(len(reply.Years), " teams")) {
			t.Errorf("%s: got %+v, %v", pattern.Name, g, err)
		}
	}
}

// crews is a roster for five-crews, with a digit for each shift.
var crews = strings.Split(strings.ReplaceAll("0 0 2 2 2 - - 1 1 - - - 0 0 2 2 - - - 1 1 - - 0 0 0 2 2 - - 1 1 1 - -", "-", "off"), " ")

func TestARepairKeepsWhatIsHeld(t *testing.T) {
	pl := planOf("five-crews")
	pl.Days, pl.Edited = slices.Clone(crews), []int{4}
	pl.Days[4] = "off"
	g := testkit.Must(review(t.Context(), pl)).Grid
	if got := fmt.Sprint(g.Breaches, g.Coverage[2][4], g.Loads); got != "[{{demand shift night has 0 on Fri, and needs exactly 1} [4] 0}] {0 1 false} [32 32 32 40 24]" {
		t.Error(got)
	}
	if _, err := workbook(t.Context(), handoutRequest{plan: pl, Start: "2027-01-04"}); err == nil {
		t.Error("a broken roster was handed out")
	}
	if e := solved(t, solveRequest{plan: pl, IsRepair: true}); !slices.Equal(e.Days, crews) {
		t.Errorf("got %+v", e)
	}
	if e := solved(t, solveRequest{plan: pl, IsRepair: true, Held: pl.Edited}); e.Status != solve.Optimal || e.Worth != "2 changes" || e.Days[4] != "off" {
		t.Errorf("got %+v", e)
	}
	for _, days := range [][]string{crews[:28], crews[:34], append(crews[:34:34], "9")} {
		if pl.Days = days; testkit.Must(review(t.Context(), pl)).Grid != nil {
			t.Errorf("%v fits", days)
		}
	}
}

func TestNoRosterIsExplainedByArithmetic(t *testing.T) {
	pl := planOf("five-crews")
	pl.Document.Form.Teams, pl.Document.Form.AverageHours.Max = "4", "40"
	e := solved(t, solveRequest{plan: pl})
	if e.Status != solve.Unsat || !strings.Contains(e.Conflict.Sum, "168 hours over 4 teams is 42, above 40") || e.Conflict.Rules[0].Rule != "hours" {
		t.Errorf("got %+v, %+v", e, e.Conflict)
	}
}

func TestAnEditedWorkbookComesBackWithItsEditInEveryLap(t *testing.T) {
	pl := solvedPlan(t, "24-48")
	book := testkit.Must(excelize.OpenReader(bytes.NewReader(testkit.Must(workbook(t.Context(), handoutRequest{plan: pl, Start: "2027-01-04"})).Bytes)))
	testkit.Must(0, book.SetCellStr("Cycle", "B3", "duty"))
	reply := testkit.Must(openRoster(t.Context(), upload{pl, "edited.xlsx", testkit.Must(book.WriteToBuffer()).Bytes()}))
	if !slices.Equal(reply.Days, slices.Repeat([]string{"0", "0", "off"}, 7)) || fmt.Sprint(reply.Edits, reply.Start, reply.Until) != "[1]2027-01-042028-01-03" {
		t.Errorf("got %+v", reply)
	}
}

// The test's server is not closed until the search has ended, which would otherwise take hours.
func TestASearchEndsWithItsRequest(t *testing.T) {
	pl := planOf("five-crews")
	f := &pl.Document.Form
	f.Teams, f.Limits, f.Goals = "240", nil, []string{"penalty"}
	for i := range f.Shifts {
		f.Shifts[i].Demand = slices.Repeat([]string{"48"}, 7)
		f.Limits = append(f.Limits, form.Limit{Range: form.Range{Min: "7", Max: "7"}, Of: form.Choice{f.Shifts[i].ID}, Per: fmt.Sprint(29 + i), Penalty: "1"})
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	response := testkit.Must(http.DefaultClient.Do(requestTo(ctx, started(t, ""), "solve", solveRequest{plan: pl})))
	defer func() { _ = response.Body.Close() }()
	var e event
	for lines := json.NewDecoder(response.Body); e.Days == nil; {
		testkit.Must(0, lines.Decode(&e))
	}
	if e.Status != "" || !strings.HasPrefix(e.Worth, "penalty ") {
		t.Errorf("the best so far is %q, %q", e.Status, e.Worth)
	}
}
