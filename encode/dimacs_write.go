package encode

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

const (
	dimacsMagic   = "c satomata dimacs "
	dimacsVersion = 1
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
	fmt.Fprintf(out, "%s%d\n", dimacsMagic, dimacsVersion)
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
	fmt.Fprintf(out, "c layout %s %d\n", x.Layout.Form, len(x.Layout.Cells))
	if x.Layout.Alphabet != "" {
		fmt.Fprintf(out, "c alphabet %+q\n", x.Layout.Alphabet)
	}
	shown := make([]bool, x.Formula.variables+1)
	var projection []byte
	for _, cell := range x.Layout.Cells {
		line := strconv.AppendQuoteToASCII(append(out.AvailableBuffer(), "c cell "...), cell.Name)
		for _, l := range cell.Values {
			switch l {
			case True:
				line = append(line, " T"...)
			case False:
				line = append(line, " F"...)
			default:
				line = strconv.AppendInt(append(line, ' '), int64(l), 10)
				if !shown[l.Var()] {
					shown[l.Var()] = true
					projection = appendLit(projection, Lit(l.Var()))
				}
			}
		}
		_, _ = out.Write(append(line, '\n')) // Flush reports the error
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

func (x *Export) validate() error {
	if x.Formula == nil {
		return errors.New("the export has no formula")
	}
	for _, cell := range x.Layout.Cells {
		for _, l := range cell.Values {
			if !x.Formula.has(l) && l != True && l != False {
				return fmt.Errorf("the cell %q: %w", cell.Name, x.Formula.foreign(l))
			}
		}
	}
	return x.Formula.Err()
}

// WriteDIMACS writes the formula, and then any further clauses, as plain DIMACS.
// Those must be over the formula's variables, or nothing is written.
func (f *Formula) WriteDIMACS(w io.Writer, further ...[]Lit) error {
	if f.err != nil {
		return f.err
	}
	for i, clause := range further {
		for _, l := range clause {
			if !f.has(l) {
				return fmt.Errorf("further clause %d: %w", i+1, f.foreign(l))
			}
		}
	}
	const chunk = 1 << 16
	buffer := fmt.Appendf(make([]byte, 0, chunk+16), "p cnf %d %d\n", f.variables, f.clauses+len(further))
	runs := f.chunks()
	for _, clause := range further {
		runs = append(runs, clause, []Lit{0})
	}
	for _, lits := range runs {
		for _, l := range lits {
			if buffer = appendLit(buffer, l); len(buffer) >= chunk {
				if _, err := w.Write(buffer); err != nil {
					return err
				}
				buffer = buffer[:0]
			}
		}
	}
	_, err := w.Write(buffer)
	return err
}

// appendLit appends a literal and a space, or 0 and a line end.
func appendLit(buffer []byte, l Lit) []byte {
	if l == 0 {
		return append(buffer, '0', '\n')
	}
	return append(strconv.AppendInt(buffer, int64(l), 10), ' ')
}
