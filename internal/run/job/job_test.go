package job

import (
	"encoding/json"
	"strconv"
	"testing"
	"time"

	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// Stored keys are digests of this form.
func TestSettingsKeepTheirJSONForm(t *testing.T) {
	s := Settings{Changes: Changes{Demand: "d.csv"}, Count: true, Bound: "0", Solver: "cadical", Encodings: []string{"regular=states"}, Timeout: time.Second}
	const want = `{"demand":"d.csv","count":true,"bound":0,"solver":"cadical","encodings":["regular=states"],"timeout":1000000000}`
	if got := testkit.Must(json.Marshal(s)); string(got) != want || s.Configuration() != "regular=states solver=cadical" {
		t.Errorf("got %s, named %s", got, s.Configuration())
	}
}

func TestAPartTakesOnlyAStricterBound(t *testing.T) {
	loaded := Loaded{Problem: &problem.CommaFree{Length: 2, Alphabet: "abc"}, Part: &yaml.Part{Bound: new(2)}}
	for bound, want := range map[int]solve.Status{1: solve.Error, 2: solve.Sat, 4: solve.Unsat} {
		if result, _ := Solve(t.Context(), loaded, testkit.Must(Settings{Bound: json.Number(strconv.Itoa(bound))}.OptionsFor(loaded.Problem))); result.Status != want {
			t.Errorf("bound %d: %s (%s)", bound, result.Status, result.Reason)
		}
	}
}
