package parts

import (
	"math/big"
	"testing"

	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/solve"
)

func TestMergedVerdicts(t *testing.T) {
	type record = output.Record
	one := big.NewInt(1)
	optimal := func(value int) record {
		return record{Status: solve.Optimal, Complete: true, Count: one, Objective: &value, Bound: &value, Sense: 1}
	}
	reaching := func(goal *int, value int, count int64) record {
		return record{Status: solve.Sat, Complete: true, Count: big.NewInt(count), Counted: count > 1, Objective: &value, Goal: goal, Sense: 1}
	}
	none := record{Status: solve.Unsat, Complete: true, Count: new(big.Int)}
	below := func(goal int) record {
		r := none
		r.Goal = &goal
		return r
	}
	open := record{Status: solve.Unknown, Count: one, Objective: new(4), Bound: new(9), Sense: 1}
	limited := record{Status: solve.Sat, Complete: true, Counted: true, Limited: true, Count: big.NewInt(5)}
	silent := record{Status: solve.Error, Count: new(big.Int), Counted: true}

	for want, records := range map[string][]record{
		"optimal, objective 7":                    {optimal(5), none, optimal(7)},
		"sat, objective 6":                        {reaching(new(5), 6, 1), below(5)},
		"sat, objective 8":                        {reaching(nil, 6, 1), reaching(nil, 8, 1)},
		"sat, objective 8, 5 solutions":           {reaching(new(5), 6, 2), reaching(new(5), 8, 3)},
		"sat, 5 solutions (stopped at the limit)": {silent, limited},
		"unsat (no solution reaches the bound 5)": {below(5), none},

		"unknown (only 1 of 2 parts have finished)":                                   {below(5), below(6)},
		"unknown (only 1 of 2 parts have finished), objective 5":                      {optimal(5), below(9)},
		"unknown (only 1 of 2 parts have finished), best so far objective 5, bound 9": {optimal(5), open},
	} {
		var m Merger
		for i, r := range records {
			r.Part = &yaml.Part{Number: i + 1, Of: len(records)}
			m.Add(r)
		}
		if got := m.Verdicts()[0].Summary(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
