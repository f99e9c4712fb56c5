package compare

import (
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/solve"
)

// searched is a finished run with a formula.
func searched(configuration, problem string, conflicts int64) output.Record {
	r := run(configuration, solve.Sat, float64(conflicts)/1000)
	r.Problem = problem
	r.Stats.Variables, r.Stats.Clauses, r.Stats.Literals = 10, 20, 30
	r.Stats.Conflicts, r.Stats.Decisions = new(conflicts), new(2*conflicts)
	return r
}

// stopped is a run whose solver was killed before it could report its work.
func stopped(configuration, problem string) output.Record {
	r := run(configuration, solve.Unknown, 10)
	r.Problem = problem
	r.Stats.Variables, r.Stats.Clauses, r.Stats.Literals = 30, 40, 50
	return r
}

func written(t *testing.T, records []output.Record, format string) string {
	var text strings.Builder
	if err := Write(&text, Rank(records), format); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

func wantWritten(t *testing.T, records []output.Record, wanted map[string][]string) {
	t.Helper()
	for format, parts := range wanted {
		got := written(t, records, format)
		for _, part := range parts {
			if !strings.Contains(got, part) {
				t.Errorf("%s lacks %s:\n%s", format, part, got)
			}
		}
	}
}

func TestTheWorstConfigurationDoesNotShowTheFewestConflicts(t *testing.T) {
	records := []output.Record{
		searched("good", "easy", 100), searched("good", "hard", 9000),
		searched("bad", "easy", 300), stopped("bad", "hard"),
	}
	wantWritten(t, records, map[string][]string{
		"text": {"1 good 2 2 4.550 10 20 30 0.000 0.100 100 200 -", "2 bad 1 2 10.150 20 30 40 0.000 0.300 300 600 -"},
		"csv":  {"1,good,2,2,4.550,10,20,30,0.000,0.100,100,200,,0,2,1,1,1", "2,bad,1,2,10.150,20,30,40,0.000,0.300,300,600,,0,2,1,1,1"},
		"json": {`"conflicts":100,`, `"conflicts":300,`, `"means":{"size_runs":2,"time_runs":1,"conflict_runs":1,"decision_runs":1}`},
	})
	const counts = "Of 2 runs, that is 2 for sizes, 1 for encoding and solving times, 1 for conflicts, 1 for decisions."
	if got := MeansNote(Rank(records)); !strings.HasSuffix(got, counts) {
		t.Error(got)
	}
}

func TestWorkThatWasCutShortIsInNoMean(t *testing.T) {
	cut := searched("bad", "hard", 5)
	cut.Status, cut.Complete = solve.Unknown, false
	ranking := Rank([]output.Record{searched("good", "easy", 100), searched("good", "hard", 9000), searched("bad", "easy", 300), cut})
	if good, bad := *ranking[0].Conflicts, *ranking[1].Conflicts; good != 100 || bad != 300 {
		t.Errorf("got %v and %v conflicts", good, bad)
	}
	if got := *OfRun(cut).Conflicts; got != 5 {
		t.Errorf("the run itself has %v conflicts", got)
	}
}

func TestAFormulaThatWasNeverBuiltLeavesEveryMeanSize(t *testing.T) {
	large := searched("good", "hard", 1)
	large.Stats.Clauses = 1_000_000
	unbuilt := run("bad", solve.Unknown, 10)
	unbuilt.Problem = "hard"
	for _, row := range Rank([]output.Record{searched("good", "easy", 1), large, searched("bad", "easy", 1), unbuilt}) {
		if *row.Clauses != 20 || row.MeanRuns.Sizes != 1 {
			t.Errorf("%s has %v clauses over %d runs", row.Label, *row.Clauses, row.MeanRuns.Sizes)
		}
	}
}

func TestAConfigurationWithoutAFigureLeavesTheOthersTheirs(t *testing.T) {
	ranking := Rank([]output.Record{searched("good", "p", 100), stopped("hopeless", "p")})
	if *ranking[0].Conflicts != 100 || ranking[1].Conflicts != nil || ranking[1].SolveSeconds != nil {
		t.Errorf("got %+v", ranking)
	}
}

func TestRankingsOfDifferentRunsSaySo(t *testing.T) {
	records := []output.Record{searched("a", "p", 100), searched("b", "q", 200)}
	wantWritten(t, records, map[string][]string{
		"csv":   {"1,a,1,1,0.100,,,,,,,,,1,0,0,0,0"},
		"json":  {`"missing_runs":1`},
		"latex": {`Runs missing from the mean \\`, `1 & a & 1 of 1 & 0.100 & 1 \\`},
	})
	if got := strings.Join(Caveats(Rank(records)), " "); !strings.Contains(got, "not like for like") {
		t.Error(got)
	}
}

func TestMeansOfAllRunsNeedNoNote(t *testing.T) {
	if got := MeansNote(Rank([]output.Record{searched("a", "p", 1), searched("b", "p", 2)})); got != "" {
		t.Error(got)
	}
}
