package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/show/chart"
	"github.com/satomata/satomata/internal/show/compare"
	"github.com/satomata/satomata/internal/show/output"
)

// steps returns each change of a figure in a run's history, carried on to the end of the run.
func steps(label string, r output.Record, figure func(output.Moment) *int) (points []chart.Point) {
	for _, m := range append(slices.Clip(r.History), output.Moment{Seconds: r.Seconds(), Objective: r.Objective, Bound: r.Bound}) {
		if n := figure(m); n != nil && (len(points) == 0 || points[len(points)-1].Y != decimal.Float(*n, r.Denominator)) {
			reached := fmt.Sprintf("%s: %s after %s", label, decimal.Format(*n, r.Denominator), inSeconds(m.Seconds))
			points = append(points, chart.Point{X: max(m.Seconds, shortest), Y: decimal.Float(*n, r.Denominator), Tip: tip(runName(r), reached, "whole run: "+times(r))})
		}
	}
	if len(points) == 0 {
		return nil
	}
	last := points[len(points)-1]
	return append(points, chart.Point{X: max(r.Seconds(), last.X), Y: last.Y, Bare: true})
}

func bestOf(m output.Moment) *int { return m.Objective }

func objectiveChart(title string, r output.Record) chart.Chart {
	better := map[int]string{-1: " (lower is better)", 1: " (higher is better)"}[r.Sense]
	return chart.Chart{Title: title, X: secondsAxis("seconds"), Y: chart.Axis{Label: "objective" + better, Whole: r.Denominator == 0}}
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

// A race is the median runs of all configurations on one problem.
type race struct {
	runs    []output.Record
	series  []chart.Series
	seconds float64
}

// improves is false for lines that never move, which are the ranking over again.
func (r race) improves() bool {
	const flat = 2 // a value, and the end of the run
	return slices.ContainsFunc(r.series, func(s chart.Series) bool { return len(s.Points) > flat })
}

func (r race) figure() figure {
	first := r.runs[0]
	c := objectiveChart("Objective over time: "+first.Problem, first)
	c.Series = r.series
	c.X.Limits = limitsMet(r.runs)
	return figure{c, "objective-" + stem(first.Problem), "The best value so far. Of several seeds, the median run is drawn."}
}

// races returns those of the problems with an objective, from the one that took longest.
func races(ranking []compare.Row) []race {
	byProblem := map[string]race{}
	for i, row := range ranking {
		for _, r := range middleRuns(row.Records) {
			if r.Objective == nil {
				continue
			}
			entered := byProblem[r.Problem]
			entered.runs = append(entered.runs, r)
			entered.series = append(entered.series, chart.Series{Name: row.Label, Style: i, Join: chart.Steps, Points: steps(row.Label, r, bestOf)})
			entered.seconds += r.Seconds()
			byProblem[r.Problem] = entered
		}
	}
	return slices.SortedFunc(maps.Values(byProblem), func(a, b race) int {
		return cmp.Or(cmp.Compare(b.seconds, a.seconds), cmp.Compare(a.runs[0].Problem, b.runs[0].Problem))
	})
}

// objectives draws the problems that took longest, each with a line for every configuration.
func objectives(ranking []compare.Row) (figures []figure) {
	if len(ranking) == 1 {
		return nil
	}
	for _, r := range races(ranking) {
		if r.improves() {
			figures = append(figures, r.figure())
		}
	}
	figures = worthDrawing(figures...)
	if len(figures) > maxObjective {
		figures[0].Caption += fmt.Sprintf(" Of %d problems whose value improved, the %d that took longest are drawn.", len(figures), maxObjective)
	}
	return figures[:min(len(figures), maxObjective)]
}

func countTip(r output.Record, count string, seconds float64) string {
	return tip(runName(r), count+" after "+inSeconds(seconds))
}

// history shows the objective and its bound, or the count, as one run went.
func history(r output.Record) []figure {
	if r.Objective != nil && !r.Counted {
		c := objectiveChart("Objective over time", r)
		c.X.Limits = limitsMet([]output.Record{r})
		c.Series = []chart.Series{
			{Name: "best found", Join: chart.Steps, Points: steps("best found", r, bestOf)},
			{Name: "bound", Style: chart.Reference, Join: chart.Steps, Points: steps("bound", r, func(m output.Moment) *int { return m.Bound })},
		}
		return worthDrawing(figure{Chart: c, File: "objective-" + stem(r.Problem)})
	}
	c := chart.Chart{Title: "Solutions over time", X: chart.Axis{Label: "seconds"}, Y: chart.Axis{Label: "solutions", Whole: true}}
	c.X.Limits = limitsMet([]output.Record{r})
	s := chart.Series{Join: chart.Straight}
	for _, m := range r.History {
		if m.Count > 0 {
			s.Points = append(s.Points, chart.Point{X: m.Seconds, Y: float64(m.Count), Tip: countTip(r, fmt.Sprint(m.Count), m.Seconds)})
		}
	}
	if n := len(s.Points); n > 0 && r.Count.IsInt64() && float64(r.Count.Int64()) > s.Points[n-1].Y {
		s.Points = append(s.Points, chart.Point{X: r.Seconds(), Y: float64(r.Count.Int64()), Tip: countTip(r, r.Count.String(), r.Seconds())})
	}
	c.Series = []chart.Series{s}
	return worthDrawing(figure{Chart: c, File: "solutions-" + stem(r.Problem)})
}
