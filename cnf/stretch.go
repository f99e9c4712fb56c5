package cnf

import (
	"slices"

	"github.com/satomata/satomata/automata"
)

// Stretch limits the length of each maximal run of a group of values. Round a
// cycle the last run joins the first, and one that fills it never ends.
func (b *Builder) Stretch(cells [][]Lit, runs []automata.Run, cyclic bool) {
	b.try("Stretch", func() {
		b.ownCells(cells, valuesOf(cells))
		runs = slices.Clone(runs)
		for i, run := range runs {
			if run.Min < 0 || run.Max < 0 || run.Max > 0 && run.Min > run.Max {
				misuse("no run can last from %d to %d", run.Min, run.Max)
			}
			// Limits beyond the length are all alike, and would only cost states.
			runs[i].Min = min(run.Min, len(cells)+1)
			runs[i].Max = min(run.Max, len(cells))
		}
		if len(cells) == 0 {
			return
		}
		d := valid(automata.Stretch(valuesOf(cells), runs)).Minimize()
		if cyclic {
			d = valid(d.Factors())
		}
		b.regular(d, cellTape(cells), cyclic)
	})
}
