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
	shown := make([]bool, x.Formula.Variables()+1)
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
					projection = append(strconv.AppendInt(projection, int64(l.Var()), 10), ' ')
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
			if l == 0 {
				return fmt.Errorf("in the cell %q, 0 is not a literal", cell.Name)
			}
			if v := int(l.Var()); l != True && l != False && (v < 0 || v > x.Formula.Variables()) {
				return fmt.Errorf("the cell %q names %d, a variable that was never made", cell.Name, l)
			}
		}
	}
	return x.Formula.Err()
}
