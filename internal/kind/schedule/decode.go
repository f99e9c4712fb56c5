package schedule

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

func decode(p *problem.Schedule, layout compile.Layout, model cnf.Assignment) (problem.Solution, error) {
	values := layout.Values(model)
	if layout.Form == compile.Flow {
		return decodeFlow(p, layout, values)
	}
	days, err := compile.Named(values, p.Names())
	if err != nil || len(days) == 0 {
		return nil, cmp.Or(err, compile.ErrLayout)
	}
	return p.Unroll(days), nil
}

// decodeFlow takes each true cell for so many uses of the arc that its name describes.
func decodeFlow(p *problem.Schedule, layout compile.Layout, values []int) (problem.Solution, error) {
	var arcs []flowArc
	var counts []int
	room := maxWeeks * (p.WeekLength() + 2)
	for i, cell := range layout.Cells {
		if values[i] != 1 {
			continue
		}
		var arc flowArc
		var count int
		if _, err := fmt.Sscan(cell.Name, &arc.From, &arc.To, &arc.Weekday, &arc.Opens, &count); err != nil {
			return nil, compile.ErrLayout
		}
		fields := strings.Fields(cell.Name)
		for _, field := range fields[min(5, len(fields)):] {
			symbol, err := strconv.Atoi(field)
			if err != nil || symbol < 0 || symbol > len(p.Shifts) {
				return nil, compile.ErrLayout
			}
			arc.Symbols = append(arc.Symbols, symbol)
		}
		room -= min(count, room+1) * max(1, len(arc.Symbols))
		if count < 1 || room < 0 || arc.Weekday < 0 || arc.Weekday >= p.Stagger() {
			return nil, compile.ErrLayout
		}
		arcs = append(arcs, arc)
		counts = append(counts, count)
	}
	return eulerTour(p, arcs, counts)
}
