package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/satomata/satomata/internal/show/chart"
	"github.com/satomata/satomata/internal/show/compare"
	"github.com/satomata/satomata/internal/show/output"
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
	var records []output.Record
	for i, row := range ranking {
		f.Series = append(f.Series, cactusLine(row, i))
		records = append(records, row.Records...)
	}
	if len(ranking) > 1 {
		f.Series = append(f.Series, cactusLine(compare.VirtualBest(ranking), chart.Reference))
	}
	f.Y.Limits = timeLimits(records)
	return f
}

func cactusLine(row compare.Row, style int) chart.Series {
	solved := finished(row.Records)
	slices.SortFunc(solved, func(a, b output.Record) int { return cmp.Compare(a.Seconds(), b.Seconds()) })
	s := chart.Series{Name: row.Label, Style: style, Join: chart.Straight}
	for n, r := range solved {
		s.Points = append(s.Points, chart.Point{X: float64(n + 1), Y: max(r.Seconds(), shortest), Tip: runTip(row.Label, r)})
	}
	return s
}

func spread(ranking []compare.Row) figure {
	f := figure{File: "mean-times", Caption: "An unfinished run counts as twice the limit."}
	f.Chart = chart.Chart{Title: "Mean time", X: secondsAxis("mean time (PAR-2), seconds")}
	if slices.ContainsFunc(ranking, func(row compare.Row) bool { return len(row.BySeed) > 1 }) {
		f.Title, f.File = "Spread over seeds", "seeds"
		f.Caption = "Each mark is the mean time under one seed. Where the lines overlap, the order may be chance."
	}
	if !compare.SameRuns(ranking) {
		f.X.Label = "PAR-2 of different runs, seconds"
		f.Caption += " The configurations did not all have the same runs."
	}
	for i, row := range ranking {
		s := chart.Series{Style: i, Join: chart.Straight}
		for _, seconds := range slices.Sorted(slices.Values(row.BySeed)) {
			s.Points = append(s.Points, chart.Point{X: max(seconds, shortest), Y: float64(i), Tip: tip(row.Label, "mean time (PAR-2): "+inSeconds(seconds))})
		}
		f.Rows = append(f.Rows, row.Label)
		f.Series = append(f.Series, s)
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
		s := chart.Series{Name: row.Label, Style: i}
		for _, r := range row.Records {
			if r.Complete && r.Stats.Variables > 0 {
				s.Points = append(s.Points, chart.Point{X: max(r.Stats.EncodeSeconds, shortest), Y: max(r.Stats.SolveSeconds, shortest), Tip: runTip(row.Label, r)})
			}
		}
		f.Series = append(f.Series, s)
	}
	return f
}

func sizes(ranking []compare.Row) figure {
	runs := compare.CommonMeanRuns(ranking).Sizes
	covered := fmt.Sprint(runs, " of ", output.Plural(compare.Questions(ranking), "run"))
	f := figure{File: "sizes", Caption: "The mean of each run's largest formula, over the runs in which every configuration shown built one."}
	f.Chart = chart.Chart{Title: "Formula sizes", X: chart.Axis{Label: "mean size over " + covered, Log: true, Whole: true}}
	f.Series = []chart.Series{{Name: "variables"}, {Name: "clauses", Style: 1}, {Name: "literals", Style: 2}}
	different := map[float64]bool{}
	for _, row := range ranking {
		if row.Clauses == nil {
			continue
		}
		different[math.Round(*row.Literals)] = true
		for i, size := range []float64{*row.Variables, *row.Clauses, *row.Literals} {
			s := &f.Series[i]
			said := fmt.Sprintf("%.0f %s, the mean over %s", size, s.Name, covered)
			s.Points = append(s.Points, chart.Point{X: max(size, 1), Y: float64(len(f.Rows)), Tip: tip(row.Label, said)})
		}
		f.Rows = append(f.Rows, row.Label)
	}
	if len(different) < 2 {
		f.Series = nil
	}
	return f
}

// pairedTime puts an unfinished run at its limit, if it had one.
func pairedTime(r output.Record) float64 {
	if r.Complete {
		return max(r.Seconds(), shortest)
	}
	return max(cmp.Or(r.TimeLimit, r.Seconds()), shortest)
}

// pair sets the times of two configurations against each other, run by run.
func pair(first, second compare.Row) figure {
	f := figure{File: fmt.Sprint("first-against-", second.Rank), Caption: "One mark for each problem and seed. Above the line, the first is faster."}
	f.Chart = chart.Chart{
		Title: first.Label + " against " + second.Label, Diagonal: true,
		X: secondsAxis(first.Label + ", seconds"), Y: secondsAxis(second.Label + ", seconds"),
		Series: []chart.Series{{Name: "both finished"}, {Name: "time-out or failure", Style: 1}},
	}
	others := map[compare.Question]output.Record{}
	for _, r := range second.Records {
		others[compare.QuestionOf(r)] = r
	}
	var firsts, seconds []output.Record
	for _, r := range first.Records {
		other, ok := others[compare.QuestionOf(r)]
		if !ok {
			continue
		}
		firsts = append(firsts, r)
		seconds = append(seconds, other)
		s := &f.Series[1]
		if r.Complete && other.Complete {
			s = &f.Series[0]
		}
		both := tip(runTip(first.Label, r), second.Label+": "+times(other))
		s.Points = append(s.Points, chart.Point{X: pairedTime(r), Y: pairedTime(other), Tip: both})
	}
	f.X.Limits = limitsMet(firsts)
	f.Y.Limits = limitsMet(seconds)
	if len(f.Series[1].Points) == 0 {
		f.Series[0].Name = ""
	}
	return f
}
