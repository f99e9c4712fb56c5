package encode

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/satomata/satomata/cnf"
)

const (
	dimacsMagic = "c satomata dimacs "
	// Version 2 adds numbers and assumed bounds. An export without them is written as version 1.
	dimacsVersion = 2
)

// An Export is a self-contained DIMACS file: all that decoding a model needs.
type Export struct {
	Encoding
	Problem string // the text of a problem file
	Bound   *int   // what the objective was required to reach
	// Ind writes the projection as "c ind", which older model counters read, and not
	// as "c p show". CryptoMiniSat refuses a file that has both.
	Ind bool
}

// WriteDIMACS writes the formula, with the problem and the layout in comments.
func (x *Export) WriteDIMACS(w io.Writer) error {
	if err := x.validate(); err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16)
	version := 1
	if x.Layout.Form == Integers {
		version = dimacsVersion
	}
	fmt.Fprintf(out, "%s%d\n", dimacsMagic, version)
	if !x.Ind {
		fmt.Fprintln(out, "c t pmc")
	}
	for line := range strings.Lines(x.Problem) {
		fmt.Fprintf(out, "c problem %s\n", strings.TrimSuffix(line, "\n"))
	}
	if x.Bound != nil {
		fmt.Fprintf(out, "c bound %d\n", *x.Bound)
	}
	if x.Duplicates {
		fmt.Fprintln(out, "c duplicates")
	}
	if x.Assumed {
		fmt.Fprintln(out, "c assumed")
	}
	fmt.Fprintf(out, "c layout %s %d\n", x.Layout.Form, len(x.Layout.Cells))
	if x.Layout.Alphabet != "" {
		fmt.Fprintf(out, "c alphabet %+q\n", x.Layout.Alphabet)
	}
	for _, cell := range x.Layout.Cells {
		line := strconv.AppendQuoteToASCII(append(out.AvailableBuffer(), "c cell "...), cell.Name)
		for _, l := range cell.Values {
			line = appendLit(line, l)
		}
		_, _ = out.Write(append(line, '\n')) // Flush reports the error
	}
	for _, number := range x.Layout.Numbers {
		line := fmt.Appendf(out.AvailableBuffer(), "c number %+q %d", number.Name, number.Base)
		for i, l := range number.Lits {
			line = strconv.AppendInt(append(appendLit(line, l), ':'), int64(number.Weights[i]), 10)
		}
		_, _ = out.Write(append(line, '\n'))
	}
	var projection []byte
	for _, v := range projectionOf(x.Layout) {
		projection = append(strconv.AppendInt(projection, int64(v), 10), ' ')
	}
	if x.Ind {
		fmt.Fprintf(out, "c ind %s0\n", projection)
	} else {
		fmt.Fprintf(out, "c p show %s0\n", projection)
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return x.Formula.WriteDIMACS(w)
}

func appendLit(line []byte, l Lit) []byte {
	switch l {
	case True:
		return append(line, " T"...)
	case False:
		return append(line, " F"...)
	}
	return strconv.AppendInt(append(line, ' '), int64(l), 10)
}

func (x *Export) validate() error {
	if x.Formula == nil {
		return errors.New("the export has no formula")
	}
	for _, cell := range x.Layout.Cells {
		if err := x.validateLits("cell", cell.Name, cell.Values); err != nil {
			return err
		}
	}
	for _, number := range x.Layout.Numbers {
		if len(number.Lits) != len(number.Weights) {
			return fmt.Errorf("the number %q has %d weights for %d literals", number.Name, len(number.Weights), len(number.Lits))
		}
		if err := x.validateLits("number", number.Name, number.Lits); err != nil {
			return err
		}
	}
	return x.Formula.Err()
}

func (x *Export) validateLits(what, name string, lits []Lit) error {
	for _, l := range lits {
		if l == 0 {
			return fmt.Errorf("in the %s %q, 0 is not a literal", what, name)
		}
		if v := int(l.Var()); l != True && l != False && (v < 0 || v > x.Formula.Variables()) {
			return fmt.Errorf("the %s %q names %d, a variable that was never made", what, name, l)
		}
	}
	return nil
}

// projectionOf returns the variables that tell solutions apart, each once.
func projectionOf(l Layout) (variables []cnf.Var) {
	seen := map[cnf.Var]bool{True.Var(): true}
	add := func(lits []cnf.Lit) {
		for _, lit := range lits {
			if !seen[lit.Var()] {
				seen[lit.Var()] = true
				variables = append(variables, lit.Var())
			}
		}
	}
	for _, cell := range l.Cells {
		add(cell.Values)
	}
	return variables
}
