package cnf

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/dimacs"
)

// ReadDIMACS reads a plain DIMACS file. A header that disagrees with the clauses is an
// error, which starts with name and the line. SATLIB's closing % ends the file.
func ReadDIMACS(name string, r io.Reader) (*Formula, error) {
	var content strings.Builder
	_, err := io.Copy(&content, r)
	s := &dimacs.Scanner{Text: strings.ReplaceAll(content.String(), "\uFEFF", "")}
	f := new(Formula)
	if err == nil {
		err = f.read(&dimacs.Reader{Scanner: s})
	} else {
		s.At = len(s.Text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, s.LineNumber(), err)
	}
	return f, nil
}

var errHeader = errors.New(`expected one line "p cnf VARIABLES CLAUSES"`)

func (f *Formula) read(r *dimacs.Reader) error {
	h, err := r.Header()
	switch {
	case errors.Is(err, dimacs.ErrNoHeader):
		return errors.New(`expected a comment or the line "p cnf"`)
	case err != nil || h.Weighted || h.Extra != nil:
		return errHeader
	case h.Variables > maxVariables:
		return fmt.Errorf("%d variables are more than the limit of %d", h.Variables, maxVariables)
	}
	f.variables = h.Variables
	var numbers []int32
	var clause []Lit
	read := 0
	for ; r.AtClause(); read++ {
		numbers, err = r.Clause(numbers[:0], int32(h.Variables))
		switch {
		case err == nil:
		case errors.Is(err, dimacs.ErrUnclosed):
			return fmt.Errorf("the file is cut short after %d clauses: the next has no closing 0", read)
		case r.Word() == "p":
			return errHeader
		default:
			return fmt.Errorf("%q is not a literal of this formula, which has %d variables", r.Word(), h.Variables)
		}
		clause = clause[:0]
		for _, n := range numbers[:len(numbers)-1] {
			clause = append(clause, Lit(n))
		}
		f.Add(clause...)
	}
	if read < h.Clauses {
		return fmt.Errorf("the file is cut short after %d clauses, of the %d that its header gives", read, h.Clauses)
	} else if read > h.Clauses {
		return fmt.Errorf("there are %d clauses, but the header says %d", read, h.Clauses)
	}
	return nil
}

// WriteDIMACS writes the formula, and then any further clauses, as plain DIMACS.
// Those must be over the formula's variables, with no constant, or nothing is written.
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
			buffer = appendLit(buffer, l)
			if len(buffer) >= chunk {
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
