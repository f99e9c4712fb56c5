package output

import (
	"bufio"
	"fmt"
	"io"

	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// NewProtocolPrinter returns a printer of the output that MiniZinc expects from a solver.
func NewProtocolPrinter(w io.Writer, statistics bool) *Printer {
	return newPrinter(w, protocolStyle{statistics})
}

type protocolStyle struct{ statistics bool }

func (protocolStyle) begin(w *bufio.Writer, job Job) {
	for _, note := range job.Notes {
		fmt.Fprintln(w, "% note:", note)
	}
}

func (protocolStyle) solution(w *bufio.Writer, job Job, _ int, s problem.Solution) {
	fzn.WriteSolution(w, job.Problem.(*problem.FlatZinc), s.(problem.Valuation), false)
	fmt.Fprintln(w, fzn.SolutionEnd)
}

func (p protocolStyle) result(w *bufio.Writer, job Job, r solve.Result) {
	switch {
	case r.Status == solve.Unsat:
		fmt.Fprintln(w, "=====UNSATISFIABLE=====")
	case r.Status == solve.Optimal, r.Status == solve.Sat && job.Listing && !r.Limited:
		fmt.Fprintln(w, fzn.SearchEnd)
	case r.Status == solve.Unknown:
		fmt.Fprintln(w, "%", r.Reason)
		if r.Count.Sign() == 0 {
			fmt.Fprintln(w, "=====UNKNOWN=====")
		}
	}
	if !p.statistics || r.Status == solve.Error {
		return
	}
	for _, figure := range [][2]string{
		{"objective", unscaled(r.Objective, job.denominator())}, {"objectiveBound", unscaled(r.Bound, job.denominator())},
		{"nodes", Optional(r.Stats.Decisions)}, {"failures", Optional(r.Stats.Conflicts)},
		{"boolVariables", fmt.Sprint(r.Stats.Variables)}, {"clauses", fmt.Sprint(r.Stats.Clauses)},
		{"initTime", fmt.Sprintf("%.3f", r.Stats.EncodeTime.Seconds())}, {"solveTime", fmt.Sprintf("%.3f", r.Stats.SolveTime.Seconds())},
	} {
		if figure[1] != "" {
			fmt.Fprintf(w, "%%%%%%mzn-stat: %s=%s\n", figure[0], figure[1])
		}
	}
	fmt.Fprintf(w, "%s\n", "%%%mzn-stat-end")
}
