package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/satomata/satomata/internal/run/compare"
	"github.com/satomata/satomata/internal/show/output"
)

const (
	// shortest stands for times too short for a log axis.
	shortest = 1e-4
	maxPairs = 3
)

// Series differ in symbol as well as in colour. The counts share no factor, so pairs repeat late.
var symbols = []string{"circle", "rect", "triangle", "diamond", "emptyCircle"}

type chart struct {
	Title, Caption string
	Options        string // JSON
}

// drawable is what the kinds of chart have in common.
type drawable interface {
	Validate()
	JSON() map[string]any
}

func newChart(title, caption string, c drawable) *chart {
	c.Validate()
	options, err := json.Marshal(c.JSON())
	if err != nil {
		return &chart{title, "This chart could not be drawn: " + err.Error(), "{}"}
	}
	return &chart{title, caption, string(options)}
}

// frame sets up a chart's axes, each of the type "value" or "log".
func frame(c *charts.RectChart, xName, xType, yName, yType string) {
	c.SetGlobalOptions(
		charts.WithColorsOpts(slices.Clone(palette)),
		charts.WithAnimation(false),
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(true), Top: "0"}),
		charts.WithTooltipOpts(opts.Tooltip{Show: opts.Bool(true), Trigger: "item"}),
		charts.WithGridOpts(opts.Grid{Left: "60", Right: "30", Top: "45", Bottom: "35", ContainLabel: opts.Bool(true)}),
		charts.WithXAxisOpts(opts.XAxis{Name: xName, Type: xType, NameLocation: "middle", NameGap: 28}),
		charts.WithYAxisOpts(opts.YAxis{Name: yName, Type: yType, NameLocation: "middle", NameGap: 52}),
	)
	c.Colors = palette
}

func comparisonCharts(ranking []compare.Row) []*chart {
	all := []*chart{cactus(ranking), encodeAgainstSolve(ranking)}
	if slices.ContainsFunc(ranking, func(r compare.Row) bool { return r.Clauses != nil }) {
		all = append(all, sizes(ranking))
	}
	// The winner meets its closest rivals, and the last.
	for i, other := range ranking[1:] {
		if i < maxPairs-1 || i == len(ranking)-2 {
			all = append(all, pair(ranking[0], other))
		}
	}
	return all
}

func cactus(ranking []compare.Row) *chart {
	line := charts.NewLine()
	frame(&line.RectChart, "runs solved", "value", "seconds", "log")
	line.XAxisList[0].MinInterval = 1
	for i, row := range ranking {
		solved := slices.DeleteFunc(slices.Clone(row.Records), func(r output.Record) bool { return !r.Complete })
		slices.SortFunc(solved, func(a, b output.Record) int { return cmp.Compare(a.Seconds(), b.Seconds()) })
		var points []opts.LineData
		for n, r := range solved {
			points = append(points, opts.LineData{Name: r.Problem, Value: []float64{float64(n + 1), max(r.Seconds(), shortest)}})
		}
		line.AddSeries(row.Configuration, points, charts.WithLineChartOpts(opts.LineChart{Symbol: symbols[i%len(symbols)], SymbolSize: 7, ShowSymbol: opts.Bool(true)}))
	}
	return newChart("Cactus plot", "Lower and further right is better.", line)
}

func withSymbol(symbol string) charts.SeriesOpts {
	return charts.WithScatterChartOpts(opts.ScatterChart{Symbol: symbol, SymbolSize: 9})
}

func point(name string, x, y float64) opts.ScatterData {
	return opts.ScatterData{Name: name, Value: []float64{max(x, shortest), max(y, shortest)}}
}

func encodeAgainstSolve(ranking []compare.Row) *chart {
	scatter := charts.NewScatter()
	frame(&scatter.RectChart, "encode seconds", "log", "solve seconds", "log")
	for i, row := range ranking {
		var points []opts.ScatterData
		for _, r := range row.Records {
			points = append(points, point(r.Problem, r.Stats.EncodeSeconds, r.Stats.SolveSeconds))
		}
		scatter.AddSeries(row.Configuration, points, withSymbol(symbols[i%len(symbols)]))
	}
	return newChart("Encode against solve time", "One point for each run.", scatter)
}

func sizes(ranking []compare.Row) *chart {
	bar := charts.NewBar()
	frame(&bar.RectChart, "mean size", "log", "", "category")
	bar.XAxisList[0].Min = 1
	var names []string
	var series [3][]opts.BarData
	for _, row := range slices.Backward(ranking) {
		if row.Clauses == nil {
			continue
		}
		names = append(names, row.Configuration)
		for i, figure := range []*float64{row.Variables, row.Clauses, row.Literals} {
			series[i] = append(series[i], opts.BarData{Value: max(1, math.Round(*figure))})
		}
	}
	bar.SetXAxis(names).XYReversal()
	for i, name := range []string{"variables", "clauses", "literals"} {
		bar.AddSeries(name, series[i])
	}
	return newChart("Formula sizes", "The largest formula of each run.", bar)
}

// pair sets the times of two configurations against each other, run by run.
func pair(first, second compare.Row) *chart {
	key := func(r output.Record) string { return fmt.Sprintf("%s (seed %d)", r.Problem, r.Seed) }
	others := map[string]output.Record{}
	for _, r := range second.Records {
		others[key(r)] = r
	}
	seconds := func(r output.Record) float64 {
		if r.Complete {
			return max(r.Seconds(), shortest)
		}
		return max(r.Seconds(), r.TimeLimit, shortest)
	}
	var solved, unsolved []opts.ScatterData
	least, most := 1.0, shortest*10
	for _, r := range first.Records {
		other, ok := others[key(r)]
		if !ok {
			continue
		}
		x, y := seconds(r), seconds(other)
		least, most = min(least, x, y), max(most, x, y)
		if r.Complete && other.Complete {
			solved = append(solved, point(key(r), x, y))
		} else {
			unsolved = append(unsolved, point(key(r), x, y))
		}
	}
	least = math.Pow10(int(math.Floor(math.Log10(least))))
	most = math.Pow10(int(math.Floor(math.Log10(most))) + 1)
	scatter := charts.NewScatter()
	frame(&scatter.RectChart, first.Configuration+", seconds", "log", second.Configuration+", seconds", "log")
	scatter.XAxisList[0].Min, scatter.XAxisList[0].Max, scatter.YAxisList[0].Min, scatter.YAxisList[0].Max = least, most, least, most
	scatter.AddSeries("both finished", solved, withSymbol("circle")).AddSeries("time-out or failure", unsolved, withSymbol("triangle"))
	scatter.Overlap(charts.NewLine().AddSeries("equal time", []opts.LineData{{Value: []float64{least, least}}, {Value: []float64{most, most}}},
		charts.WithLineChartOpts(opts.LineChart{Symbol: "none"}), charts.WithItemStyleOpts(opts.ItemStyle{Color: "#777"}), charts.WithLineStyleOpts(opts.LineStyle{Type: "dashed", Width: 1})))
	return newChart(first.Configuration+" against "+second.Configuration, "Above the line, the first is faster.", scatter)
}

// history shows the objective and its bound, or the count, as the run went.
func history(r output.Record) *chart {
	moments := append(slices.Clone(r.History), output.Moment{Seconds: r.Seconds(), Objective: r.Objective, Bound: r.Bound})
	series := map[string][]opts.LineData{}
	add := func(name string, seconds, value float64) {
		series[name] = append(series[name], opts.LineData{Value: []float64{seconds, value}})
	}
	title, unit := "Bounds over time", "objective"
	for _, m := range moments {
		if m.Objective != nil && m.Bound != nil {
			add("best found", m.Seconds, float64(*m.Objective))
			add("bound", m.Seconds, float64(*m.Bound))
		}
	}
	if len(series) == 0 {
		title, unit = "Solutions over time", "solutions"
		add(unit, 0, 0)
		for _, m := range r.History {
			add(unit, m.Seconds, float64(m.Count))
		}
		total, _ := r.Count.Float64()
		add(unit, r.Seconds(), min(total, math.MaxFloat64))
	}
	line := charts.NewLine()
	frame(&line.RectChart, "seconds", "value", unit, "value")
	line.YAxisList[0].Scale = opts.Bool(true)
	line.YAxisList[0].MinInterval = 1
	for i, name := range slices.Sorted(maps.Keys(series)) {
		line.AddSeries(name, series[name], charts.WithLineChartOpts(opts.LineChart{Step: "end", Symbol: symbols[i], SymbolSize: 7, ShowSymbol: opts.Bool(true)}))
	}
	return newChart(title, "", line)
}
