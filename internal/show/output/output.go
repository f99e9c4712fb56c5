// Package output prints solutions and results, and writes files safely.
package output

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/satomata/satomata/internal/show/handout"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// Formats are the names that [NewPrinter] takes.
var Formats = []string{"text", "json", "csv", "smtlib"}

// A Job is one problem whose answer is being printed.
type Job struct {
	// Notes say how the file was read.
	Notes   []string
	Name    string
	Problem problem.Problem // nil if its file could not be read
	// Listing is set when several solutions may follow, and Counting when only their number will.
	Listing, Counting bool
	// Several is set when the answers to other problems share the output.
	Several bool
	// Summarised puts its figures under a roster in text.
	Summarised bool
	// Dated, if not nil, is the roster as it is to be printed.
	Dated *handout.Dated
	// recorded is the objective's denominator where only a record is known.
	recorded int
}

func (j Job) denominator() int { return cmp.Or(Denominator(j.Problem), j.recorded) }

// A style lays out one format. Its writer keeps any error for the printer to find.
type style interface {
	begin(w *bufio.Writer, job Job)
	solution(w *bufio.Writer, job Job, number int, s problem.Solution)
	result(w *bufio.Writer, job Job, r solve.Result)
}

// A Printer streams answers. Output is buffered for speed, but never waits
// long, so a solution shows when it is found.
type Printer struct {
	style style

	mutex   sync.Mutex
	out     *bufio.Writer
	flusher *time.Timer
	job     Job
	number  int
}

// NewPrinter returns a printer for one of [Formats].
func NewPrinter(w io.Writer, format string) (*Printer, error) {
	i := slices.Index(Formats, format)
	if i < 0 {
		return nil, fmt.Errorf("unknown format %q; choose from %s", format, strings.Join(Formats, ", "))
	}
	return newPrinter(w, []style{textStyle{}, jsonStyle{}, new(csvStyle), smtlibStyle{}}[i]), nil
}

func newPrinter(w io.Writer, s style) *Printer {
	return &Printer{style: s, out: bufio.NewWriterSize(w, bufferSize)}
}

// Takes returns an error if the printer's format is not one for the kind.
func (p *Printer) Takes(kind string) error {
	if p.style == (smtlibStyle{}) && kind != "equation" {
		return fmt.Errorf("format smtlib does not apply to a %s problem; choose from text, json, csv", kind)
	}
	return nil
}

// Begin starts the answer to a problem.
func (p *Printer) Begin(job Job) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.job, p.number = job, 0
	p.style.begin(p.out, job)
}

// DatedSolution prints the one roster of an answer by team and date.
func (p *Printer) DatedSolution(d *handout.Dated) error {
	p.mutex.Lock()
	p.job.Dated = d
	p.mutex.Unlock()
	return p.Solution(d.Roster)
}

// Solution prints the next solution.
func (p *Printer) Solution(s problem.Solution) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.number++
	p.style.solution(p.out, p.job, p.number, s)
	if p.flusher == nil {
		p.flusher = time.AfterFunc(flushAfter, func() {
			p.mutex.Lock()
			defer p.mutex.Unlock()
			p.flusher = nil
			_ = p.out.Flush() // the next write reports it
		})
	}
	_, err := p.out.Write(nil)
	return err
}

// Result ends the answer.
func (p *Printer) Result(r solve.Result) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.style.result(p.out, p.job, r)
	return p.out.Flush()
}
