package compare

// A run that is stopped has cut its work short, and may not have reported it. A mean over each
// configuration's own runs would therefore flatter the one that fails at the hard problems.
// So each mean is taken over the runs that have its figure under every configuration.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/solve"
)

// MeanRuns holds the number of runs behind each of a row's means.
type MeanRuns struct {
	Sizes     int `json:"size_runs"`
	Times     int `json:"time_runs"`
	Conflicts int `json:"conflict_runs"`
	Decisions int `json:"decision_runs"`
}

// A measure is one or more figures that a run has or lacks together.
type measure struct {
	name  string
	known func(output.Record) bool
	// cutShort is set if the figures of an unfinished run only say when it was stopped.
	cutShort bool
	runs     func(*MeanRuns) *int
	average  func(*Row, []output.Record)
}

var measures = []measure{
	{
		name:  "sizes",
		known: builtFormula,
		runs:  func(m *MeanRuns) *int { return &m.Sizes },
		average: func(row *Row, runs []output.Record) {
			row.Variables = meanOf(runs, func(s output.Stats) int { return s.Variables })
			row.Clauses = meanOf(runs, func(s output.Stats) int { return s.Clauses })
			row.Literals = meanOf(runs, func(s output.Stats) int { return s.Literals })
		},
	},
	{
		name:     "encoding and solving times",
		known:    func(r output.Record) bool { return r.Status != solve.Error },
		cutShort: true,
		runs:     func(m *MeanRuns) *int { return &m.Times },
		average: func(row *Row, runs []output.Record) {
			row.EncodeSeconds = meanOf(runs, func(s output.Stats) float64 { return s.EncodeSeconds })
			row.SolveSeconds = meanOf(runs, func(s output.Stats) float64 { return s.SolveSeconds })
		},
	},
	{
		name:     "conflicts",
		known:    func(r output.Record) bool { return builtFormula(r) && r.Stats.Conflicts != nil },
		cutShort: true,
		runs:     func(m *MeanRuns) *int { return &m.Conflicts },
		average: func(row *Row, runs []output.Record) {
			row.Conflicts = meanOf(runs, func(s output.Stats) int64 { return *s.Conflicts })
		},
	},
	{
		name:     "decisions",
		known:    func(r output.Record) bool { return builtFormula(r) && r.Stats.Decisions != nil },
		cutShort: true,
		runs:     func(m *MeanRuns) *int { return &m.Decisions },
		average: func(row *Row, runs []output.Record) {
			row.Decisions = meanOf(runs, func(s output.Stats) int64 { return *s.Decisions })
		},
	},
}

func builtFormula(r output.Record) bool {
	return r.Status != solve.Error && r.Stats.Variables+r.Stats.Clauses > 0
}

func meanOf[N int | int64 | float64](runs []output.Record, figure func(output.Stats) N) *float64 {
	values := make([]float64, len(runs))
	for i, r := range runs {
		values[i] = float64(figure(r.Stats))
	}
	return new(mean(values))
}

// usable reports whether a run's figures may be set against another's.
func (m measure) usable(r output.Record) bool {
	return m.known(r) && (r.Complete || !m.cutShort)
}

// takeMeans fills in the means of all rows.
func takeMeans(rows []Row) {
	for _, m := range measures {
		for i, runs := range commonRuns(rows, m.usable) {
			if len(runs) > 0 {
				m.average(&rows[i], runs)
				*m.runs(&rows[i].MeanRuns) = len(runs)
			}
		}
	}
}

// commonRuns returns each row's runs of the questions for which every row has a usable run.
// A row without any stands aside, or it would leave nothing to the others.
func commonRuns(rows []Row, usable func(output.Record) bool) [][]output.Record {
	own := make([][]output.Record, len(rows))
	rowsWith := map[Question]int{}
	takingPart := 0
	for i, row := range rows {
		seen := map[Question]bool{}
		for _, r := range row.Records {
			question := QuestionOf(r)
			if usable(r) && !seen[question] {
				seen[question] = true
				rowsWith[question]++
				own[i] = append(own[i], r)
			}
		}
		if len(own[i]) > 0 {
			takingPart++
		}
	}
	for i := range own {
		own[i] = slices.DeleteFunc(own[i], func(r output.Record) bool { return rowsWith[QuestionOf(r)] < takingPart })
	}
	return own
}

// OfRun returns a row with all the figures of one run, finished or not.
func OfRun(r output.Record) Row {
	runs := []output.Record{r}
	row := summarise(configurationOf(r), runs)
	for _, m := range measures {
		if m.known(r) {
			m.average(&row, runs)
		}
	}
	return row
}

// CommonMeanRuns returns the number of runs behind each mean, which is the same in all rows that have that mean.
func CommonMeanRuns(ranking []Row) (common MeanRuns) {
	for _, m := range measures {
		runs := m.runs(&common)
		for _, row := range ranking {
			*runs = max(*runs, *m.runs(&row.MeanRuns))
		}
	}
	return common
}

// MeansNote says which runs the means cover. It is empty if every mean covers every run.
func MeansNote(ranking []Row) string {
	common := CommonMeanRuns(ranking)
	all := Questions(ranking)
	var counts []string
	partial := false
	for _, m := range measures {
		if !slices.ContainsFunc(ranking, m.knownIn) {
			continue
		}
		runs := *m.runs(&common)
		counts = append(counts, fmt.Sprint(runs, " for ", m.name))
		partial = partial || runs < all
	}
	if !partial {
		return ""
	}
	rule := "Sizes are means over the runs in which every configuration built a formula, and effort over those that every one finished."
	if len(ranking) == 1 {
		rule = "Sizes are means over the runs that built a formula, and effort over those that finished."
	}
	return fmt.Sprintf("%s Of %s, that is %s.", rule, output.Plural(all, "run"), strings.Join(counts, ", "))
}

func (m measure) knownIn(row Row) bool { return slices.ContainsFunc(row.Records, m.known) }
