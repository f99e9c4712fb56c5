package compare

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/solve"
)

func TestLabelsLeaveOutWhatAllShare(t *testing.T) {
	for _, c := range []struct{ names, labels []string }{
		{[]string{"linear=mdd solver=kissat", "linear=order solver=kissat"}, []string{"linear=mdd", "linear=order"}},
		{[]string{"solver=kissat", "method=sat solver=kissat"}, []string{"default", "method=sat"}},
		{[]string{"a=1 b=1", "a=1 b=2", "a=2 b=2"}, []string{"a=1 b=1", "a=1 b=2", "a=2 b=2"}},
		{[]string{"solver=/my tools/a", "solver=/my tools/b"}, []string{"solver=/my tools/a", "solver=/my tools/b"}},
		{[]string{"a=1", FromFile("a=1", "new.jsonl")}, []string{"default", "default (new.jsonl)"}},
		{[]string{"solver=kissat"}, []string{"solver=kissat"}},
	} {
		var records []output.Record
		for i, name := range c.names {
			records = append(records, run(name, solve.Sat, float64(i)))
		}
		var labels []string
		for _, row := range Rank(records) {
			labels = append(labels, row.Label)
		}
		if !slices.Equal(labels, c.labels) {
			t.Errorf("got %q, want %q", labels, c.labels)
		}
	}
}
