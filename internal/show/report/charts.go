package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/satomata/satomata/internal/run/compare"
	"github.com/satomata/satomata/internal/show/chart"
	"github.com/satomata/satomata/internal/show/output"
)

const (
	// shortest stands for times too short for a log axis.
	shortest = 1e-4
	// Fewer points than this say no more than a sentence does.
	leastPoints            = 3
	maxPairs, maxObjective = 3, 6
)

// A figure is a chart, and what the page says of it.
type figure struct {
	chart.Chart
	File, Caption string
}

func worthDrawing(figures ...figure) []figure {
	return slices.DeleteFunc(figures, func(f figure) bool { return f.Points() < leastPoints })
}

func secondsAxis(label string) chart.Axis { return chart.Axis{Label: label, Log: true} }

func runName(r output.Record) string { return fmt.Sprintf("%s, seed %d", r.Problem, r.Seed) }

func comparisonFigures(ranking []compare.Row) []figure {
	all := slices.Concat([]figure{cactus(ranking), spread(ranking)}, objectives(ranking))
	// The winner meets its closest rivals, and the last.
	for i, other := range ranking[1:] {
		if i < maxPairs-1 || i == len(ranking)-2 {
			all = append(all, pair(ranking[0], other))
		}
	}
	return worthDrawing(append(all, sizes(ranking), encodeAgainstSolve(ranking))...)
}

func cactus(ranking []compare.Row) figure {
	f := figure{File: "cactus", Caption: "Each configuration's finished runs, from the fastest. Lower and further right is better."}
	f.Chart = chart.Chart{Title: "Cactus plot", X: chart.Axis{Label: "runs solved", Whole: true}, Y: secondsAxis("seconds")}
	if ranking[0].Solved < leastPoints {
		return f
	}
	add := func(row compare.Row, style int) {
		solved := slices.DeleteFunc(slices.Clone(row.Records), func(r output.Record) bool { return !r.Complete })
		slices.SortFunc(solved, func(a, b output.Record) int { return cmp.Compare(a.Seconds(), b.Seconds()) })
		s := chart.Series{Name: row.Configuration, Style: style, Join: chart.Straight}
		for n, r := range solved {
			s.Points = append(s.Points, chart.Point{X: float64(n + 1), Y: max(r.Seconds(), shortest), Tip: runName(r) + ": " + compare.Seconds(r.Seconds()) + " s"})
		}
		f.Series = append(f.Series, s)
	}
	for i, row := range ranking {
		add(row, i)
	}
	if len(ranking) > 1 {
		add(compare.VirtualBest(ranking), chart.Reference)
	}
	return f
}

func spread(ranking []compare.Row) figure {
	f := figure{File: "mean-times", Caption: "An unfinished run counts as twice the limit."}
	f.Chart = chart.Chart{Title: "Mean time", X: secondsAxis("mean time (PAR-2), seconds")}
	for i, row := range ranking {
		if len(row.BySeed) > 1 {
			f.Title, f.File, f.Caption = "Spread over seeds", "seeds", "Each mark is the mean time under one seed. Where the lines overlap, the order may be chance."
		}
		s := chart.Series{Style: i, Join: chart.Straight}
		for _, seconds := range slices.Sorted(slices.Values(row.BySeed)) {
			s.Points = append(s.Points, chart.Point{X: max(seconds, shortest), Y: float64(i), Tip: compare.Seconds(seconds) + " s"})
		}
		f.Rows, f.Series = append(f.Rows, row.Configuration), append(f.Series, s)
	}
	if ranking[0].Solved == 0 {
		f.Series = nil // each would be twice the limit
	}
	return f
}

func encodeAgainstSolve(ranking []compare.Row) figure {
	f := figure{File: "encode-solve", Caption: "One mark for each finished run that built a formula."}
	f.Chart = chart.Chart{Title: "Encoding against solving", X: secondsAxis("seconds to encode"), Y: secondsAxis("seconds to solve")}
	for i, row := range ranking {
		s := chart.Series{Name: row.Configuration, Style: i}
		for _, r := range row.Records {
			if r.Complete && r.Stats.Variables > 0 {
				s.Points = append(s.Points, chart.Point{X: max(r.Stats.EncodeSeconds, shortest), Y: max(r.Stats.SolveSeconds, shortest), Tip: runName(r)})
			}
		}
		f.Series = append(f.Series, s)
	}
	return f
}

func sizes(ranking []compare.Row) figure {
	f := figure{File: "sizes", Caption: "The mean of each run's largest formula."}
	f.Chart = chart.Chart{Title: "Formula sizes", X: chart.Axis{Label: "size", Log: true, Whole: true}}
	f.Series = []chart.Series{{Name: "variables"}, {Name: "clauses", Style: 1}, {Name: "literals", Style: 2}}
	different := map[float64]bool{}
	for _, row := range ranking {
		if row.Clauses == nil {
			continue
		}
		different[math.Round(*row.Literals)] = true
		for i, size := range []float64{*row.Variables, *row.Clauses, *row.Literals} {
			f.Series[i].Points = append(f.Series[i].Points, chart.Point{X: max(size, 1), Y: float64(len(f.Rows)), Tip: fmt.Sprintf("%.0f %s", size, f.Series[i].Name)})
		}
		f.Rows = append(f.Rows, row.Configuration)
	}
	if len(different) < 2 {
		f.Series = nil
	}
	return f
}

// pair sets the times of two configurations against each other, run by run.
func pair(first, second compare.Row) figure {
	f := figure{File: fmt.Sprint("first-against-", second.Rank), Caption: "One mark for each problem and seed. Above the line, the first is faster."}
	f.Chart = chart.Chart{
		Title: first.Configuration + " against " + second.Configuration, Diagonal: true,
		X: secondsAxis(first.Configuration + ", seconds"), Y: secondsAxis(second.Configuration + ", seconds"),
		Series: []chart.Series{{Name: "both finished"}, {Name: "time-out or failure", Style: 1}},
	}
	others := map[compare.Question]output.Record{}
	for _, r := range second.Records {
		others[compare.QuestionOf(r)] = r
	}
	seconds := func(r output.Record) float64 {
		if r.Complete {
			return max(r.Seconds(), shortest)
		}
		return max(r.TimeLimit, shortest, min(r.Seconds(), cmp.Or(r.TimeLimit, math.Inf(1))))
	}
	for _, r := range first.Records {
		other, ok := others[compare.QuestionOf(r)]
		s := &f.Series[1]
		if r.Complete && other.Complete {
			s = &f.Series[0]
		}
		if ok {
			s.Points = append(s.Points, chart.Point{X: seconds(r), Y: seconds(other), Tip: runName(r)})
		}
	}
	if len(f.Series[1].Points) == 0 {
		f.Series[0].Name = ""
	}
	return f
}

// steps returns each change of a figure in a run's history, carried on to the end of the run.
func steps(r output.Record, figure func(output.Moment) *int) (points []chart.Point) {
	for _, m := range append(slices.Clip(r.History), output.Moment{Seconds: r.Seconds(), Objective: r.Objective, Bound: r.Bound}) {
		if n := figure(m); n != nil && (len(points) == 0 || points[len(points)-1].Y != float64(*n)) {
			points = append(points, chart.Point{X: max(m.Seconds, shortest), Y: float64(*n), Tip: fmt.Sprintf("%d after %s s", *n, compare.Seconds(m.Seconds))})
		}
	}
	if len(points) == 0 {
		return nil
	}
	last := points[len(points)-1]
	return append(points, chart.Point{X: max(r.Seconds(), last.X), Y: last.Y, Bare: true})
}

func bestOf(m output.Moment) *int { return m.Objective }

func objectiveChart(title string, sense int) chart.Chart {
	better := map[int]string{-1: " (lower is better)", 1: " (higher is better)"}[sense]
	return chart.Chart{Title: title, X: secondsAxis("seconds"), Y: chart.Axis{Label: "objective" + better, Whole: true}}
}

// middleRuns returns for each problem the median of its runs, by objective and then by time.
func middleRuns(records []output.Record) (middles []output.Record) {
	runs := map[string][]output.Record{}
	for _, r := range records {
		runs[r.Problem] = append(runs[r.Problem], r)
	}
	cost := func(r output.Record) int {
		if r.Objective == nil {
			return math.MaxInt
		}
		return -r.Sense * *r.Objective
	}
	for _, seeds := range runs {
		slices.SortFunc(seeds, func(a, b output.Record) int {
			return cmp.Or(cmp.Compare(cost(a), cost(b)), cmp.Compare(a.Seconds(), b.Seconds()))
		})
		middles = append(middles, seeds[(len(seeds)-1)/2])
	}
	return middles
}

// objectives draws the problems that took longest, each with a line for every configuration.
func objectives(ranking []compare.Row) []figure {
	charts, seconds := map[string]*chart.Chart{}, map[string]float64{}
	for i, row := range ranking {
		for _, r := range middleRuns(row.Records) {
			if r.Objective == nil || len(ranking) == 1 {
				continue
			}
			if charts[r.Problem] == nil {
				charts[r.Problem] = new(objectiveChart("Objective over time: "+r.Problem, r.Sense))
			}
			charts[r.Problem].Series = append(charts[r.Problem].Series, chart.Series{Name: row.Configuration, Style: i, Join: chart.Steps, Points: steps(r, bestOf)})
			seconds[r.Problem] += r.Seconds()
		}
	}
	var figures []figure
	for _, name := range slices.SortedStableFunc(slices.Values(slices.Sorted(maps.Keys(charts))), func(a, b string) int { return cmp.Compare(seconds[b], seconds[a]) }) {
		// A line that never moves is the ranking over again.
		if slices.ContainsFunc(charts[name].Series, func(s chart.Series) bool { return len(s.Points) > 2 }) {
			figures = append(figures, figure{*charts[name], "objective-" + stem(name), "The best value so far. Of several seeds, the median run is drawn."})
		}
	}
	if figures = worthDrawing(figures...); len(figures) > maxObjective {
		figures[0].Caption += fmt.Sprintf(" Of %d problems whose value improved, the %d that took longest are drawn.", len(figures), maxObjective)
	}
	return figures[:min(len(figures), maxObjective)]
}

// history shows the objective and its bound, or the count, as one run went.
func history(r output.Record) []figure {
	if r.Objective != nil && !r.Counted {
		c := objectiveChart("Objective over time", r.Sense)
		c.Series = []chart.Series{
			{Name: "best found", Join: chart.Steps, Points: steps(r, bestOf)},
			{Name: "bound", Style: chart.Reference, Join: chart.Steps, Points: steps(r, func(m output.Moment) *int { return m.Bound })},
		}
		return worthDrawing(figure{Chart: c, File: "objective-" + stem(r.Problem)})
	}
	c := chart.Chart{Title: "Solutions over time", X: chart.Axis{Label: "seconds"}, Y: chart.Axis{Label: "solutions", Whole: true}}
	s := chart.Series{Join: chart.Straight}
	for _, m := range r.History {
		if m.Count > 0 {
			s.Points = append(s.Points, chart.Point{X: m.Seconds, Y: float64(m.Count), Tip: fmt.Sprint(m.Count)})
		}
	}
	if n := len(s.Points); n > 0 && r.Count.IsInt64() && float64(r.Count.Int64()) > s.Points[n-1].Y {
		s.Points = append(s.Points, chart.Point{X: r.Seconds(), Y: float64(r.Count.Int64()), Tip: r.Count.String()})
	}
	c.Series = []chart.Series{s}
	return worthDrawing(figure{Chart: c, File: "solutions-" + stem(r.Problem)})
}
