package output

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/satomata/satomata/internal/format/eq"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func writeSubstitution(w *bufio.Writer, p *problem.Equation, s problem.Substitution) {
	parts := 0
	partName := func() string {
		for parts++; slices.Contains(p.Unknowns, fmt.Sprint("R", parts)); {
			parts++
		}
		return fmt.Sprint("R", parts)
	}
	for _, name := range p.Unknowns {
		term, definitions := eq.Word(s.Words[name], partName)
		for _, definition := range definitions {
			fmt.Fprintln(w, definition)
		}
		if length := s.Words[name].Len(); length.Cmp(big.NewInt(terms.LongestSpelt)) > 0 {
			term += fmt.Sprintf("  # %v letters", length)
		}
		fmt.Fprintln(w, eq.Name(name), "=", term)
	}
	for _, name := range p.Integers {
		fmt.Fprintln(w, eq.Name(name), "=", s.Integers[name])
	}
	for _, name := range p.Booleans {
		fmt.Fprintln(w, eq.Name(name), "=", s.Booleans[name])
	}
}

func substitutionJSON(s problem.Substitution) json.RawMessage {
	values := map[string]json.RawMessage{}
	for name, word := range s.Words {
		values[name] = wordJSON(word)
	}
	for name, n := range s.Integers {
		values[name] = marshal(n)
	}
	for name, holds := range s.Booleans {
		values[name] = marshal(holds)
	}
	return marshal(values)
}

func wordJSON(word *problem.Word) json.RawMessage {
	if text, ok := word.Expand(terms.LongestSpelt); ok {
		return marshal(text)
	}
	return marshal(struct {
		Length  *big.Int     `json:"length"`
		Grammar []terms.Rule `json:"grammar"`
	}{word.Len(), terms.Grammar(word)})
}

func substitutionRows(p *problem.Equation, s problem.Substitution) (rows [][]string) {
	for _, name := range p.Unknowns {
		text, short := s.Words[name].Expand(terms.LongestSpelt)
		if !short {
			text = string(wordJSON(s.Words[name]))
		}
		rows = append(rows, []string{name, text})
	}
	for _, name := range p.Integers {
		rows = append(rows, []string{name, s.Integers[name].String()})
	}
	for _, name := range p.Booleans {
		rows = append(rows, []string{name, strconv.FormatBool(s.Booleans[name])})
	}
	return rows
}

// smtlibStyle answers as an SMT solver does.
type smtlibStyle struct{}

func (smtlibStyle) begin(w *bufio.Writer, job Job) {
	if job.Several {
		fmt.Fprintf(w, "; %q\n", job.Name)
	}
}

func (smtlibStyle) solution(w *bufio.Writer, job Job, number int, solution problem.Solution) {
	p, s := job.Problem.(*problem.Equation), solution.(problem.Substitution)
	if number == 1 {
		fmt.Fprintln(w, "sat")
	}
	smtlib.WriteModel(w, p.Variables(), func(v *problem.Expr) *problem.Expr {
		value, _ := s.Evaluate(v) // a variable always has one
		return value
	})
}

func (smtlibStyle) result(w *bufio.Writer, job Job, r solve.Result) {
	if r.Status == solve.Error {
		fmt.Fprintf(w, "(error %s)\n", smtlib.Literal(r.Reason))
		return
	}
	if r.Solution == nil {
		fmt.Fprintln(w, r.Status)
	}
	if p, ok := job.Problem.(*problem.Equation); job.Listing || job.Counting || ok && p.MaxLength != nil && r.Solution == nil {
		fmt.Fprintln(w, ";", Summary(job, r))
	}
}
