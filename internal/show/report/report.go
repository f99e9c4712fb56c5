// Package report draws results as one HTML page that needs no network, and as files for a paper.
// All data passes through html/template, or through the escaping of package chart.
package report

import (
	"bufio"
	_ "embed" // for the page
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/satomata/satomata/internal/run/compare"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
)

//go:embed page.html
var pageTemplate string

// MaxMore is the most further solutions that a picture shows.
const MaxMore = 59

// maxPictured is the most runs whose answers are drawn.
const maxPictured = 12

// A Run is a result, with its problem if that is known.
type Run struct {
	output.Record
	Problem problem.Problem
	// More holds a few solutions after the first.
	More []json.RawMessage
}

// A Report is what is said of some runs, in the order of its page.
type Report struct {
	Title, Finding string
	Alerts, Notes  []string
	Ranking        []table
	Answers        []answer
	Charts         []figure
	Tables         []table
}

// New reports on one or more runs.
func New(runs []Run) *Report {
	r := &Report{Title: runs[0].Record.Problem}
	var records []output.Record
	var merger parts.Merger
	for _, run := range runs {
		records = append(records, run.Record)
		merger.Add(run.Record)
	}
	ranking := compare.Rank(records)
	if len(runs) <= maxPictured && len(ranking) == 1 {
		for _, run := range runs {
			r.Answers = append(r.Answers, draw(run))
		}
	}
	if len(runs) > 1 {
		r.Title = fmt.Sprint(len(runs), " runs")
		r.Finding, r.Notes = compare.Finding(ranking)
		r.Alerts = compare.Disagreements(records)
		r.Ranking, r.Charts, r.Tables = []table{rankingTable(ranking)}, comparisonFigures(ranking), []table{effortTable(ranking)}
	}
	for _, verdict := range merger.Verdicts() {
		r.Notes = append(r.Notes, fmt.Sprintf("Merged parts of %s: %s.", verdict.Problem, verdict.Summary()))
	}
	r.Tables = append(r.Tables, originTable(records), runTable(records))
	r.nameFiles()
	return r
}

// WritePage writes the HTML page.
func (r *Report) WritePage(w io.Writer) error {
	t, err := template.New("page").Funcs(template.FuncMap{
		"breakable": breakable,
		"svg":       func(f figure) template.HTML { return template.HTML(f.SVG()) },
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	return errors.Join(t.Execute(buffered, r), buffered.Flush())
}

// breakable lets a name wrap after an equals sign or a slash, and elsewhere only if it is very long.
func breakable(text string) template.HTML {
	const longest = 20
	var html strings.Builder
	unbroken := 0
	for _, c := range text {
		html.WriteString(template.HTMLEscapeString(string(c)))
		if unbroken++; c == ' ' {
			unbroken = 0
		} else if c == '=' || c == '/' || unbroken == longest {
			html.WriteString("<wbr>")
			unbroken = 0
		}
	}
	return template.HTML(html.String())
}
