// Package report draws results as one HTML page that needs no network.
//
// go-echarts builds each chart's options, but its page is not used: that loads
// a script from the web and writes names unescaped. Here all data passes through
// html/template.
package report

import (
	"bufio"
	_ "embed" // for the page and its script
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"

	"github.com/satomata/satomata/internal/run/compare"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed third_party/echarts/echarts.min.js
	echartsScript string
)

// MaxMore is the most further solutions that a picture shows.
const MaxMore = 59

// maxPictured is the most runs whose answers are drawn.
const maxPictured = 12

// palette is that of Okabe and Ito, "Color universal design", which readers with any common colour blindness can tell apart.
var palette = []string{"#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#000000"}

// A Run is a result, with its problem if that is known.
type Run struct {
	output.Record
	Problem problem.Problem
	// More holds a few solutions after the first.
	More []json.RawMessage
}

type page struct {
	Title   string
	Alerts  []string
	Notes   []string
	Answers []answer
	Charts  []*chart
	Tables  []table
	Script  template.JS
}

type table struct {
	Title    string
	Headings []string
	Rows     [][]string
}

// Write draws one or more runs.
func Write(w io.Writer, runs []Run) error {
	p := page{Title: runs[0].Record.Problem, Script: template.JS(echartsScript)}
	var records []output.Record
	var merger parts.Merger
	for _, run := range runs {
		records = append(records, run.Record)
		merger.Add(run.Record)
	}
	ranking := compare.Rank(records)
	if len(runs) <= maxPictured && len(ranking) == 1 {
		for _, run := range runs {
			p.Answers = append(p.Answers, draw(run))
		}
	}
	if len(runs) > 1 {
		p.Title = fmt.Sprint(len(runs), " runs")
		p.Alerts = compare.Disagreements(records)
		p.Charts = comparisonCharts(ranking)
		summary := table{Title: "Configurations", Headings: compare.Headings}
		for _, row := range ranking {
			summary.Rows = append(summary.Rows, row.Cells())
		}
		p.Tables = append(p.Tables, summary)
	}
	for _, verdict := range merger.Verdicts() {
		p.Notes = append(p.Notes, fmt.Sprintf("Merged parts of %s: %s", verdict.Problem, verdict.Summary()))
	}
	p.Tables = append(p.Tables, runTable(records))
	t, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	return errors.Join(t.Execute(buffered, p), buffered.Flush())
}

func runTable(records []output.Record) table {
	t := table{Title: "Runs", Headings: []string{
		"problem", "configuration", "seed", "method", "answer", "variables", "clauses", "encode_seconds", "solve_seconds", "conflicts", "peak_memory_mb",
	}}
	for _, r := range records {
		// These are the cells that the run would have alone in a ranking.
		cells := compare.Rank([]output.Record{r})[0].Cells()
		t.Rows = append(t.Rows, []string{r.Problem, cells[1], fmt.Sprint(r.Seed), r.Method, r.Summary(), cells[5], cells[6], cells[8], cells[9], cells[10], cells[12]})
	}
	return t
}
