package cnf

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// ReadDIMACS reads a plain DIMACS file. A header that disagrees with the clauses is an
// error, which starts with name and the line. SATLIB's closing % ends the file.
func ReadDIMACS(name string, r io.Reader) (*Formula, error) {
	d := dimacsReader{formula: new(Formula), clauses: -1}
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, math.MaxInt)
	number := 0
	for !d.closed && lines.Scan() {
		number++
		if err := d.readLine(strings.Trim(lines.Text(), " \t\r\uFEFF")); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	err := lines.Err()
	if err == nil {
		err = d.finish()
	}
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, max(number, 1), err)
	}
	return d.formula, nil
}

type dimacsReader struct {
	formula       *Formula
	clauses, read int
	clause        []Lit
	closed        bool
}

var errNoHeader = errors.New(`expected a comment or the line "p cnf"`)

func (d *dimacsReader) readLine(line string) error {
	switch {
	case line == "" || line[0] == 'c':
		return nil
	case line[0] == 'p':
		return d.readHeader(strings.Fields(line))
	case d.clauses < 0:
		return errNoHeader
	case line == "%":
		d.closed = true
		return nil
	}
	for token := range strings.FieldsSeq(line) {
		n, err := strconv.ParseInt(token, 10, 32)
		switch {
		case err != nil || token == "-0" || n != 0 && !d.formula.has(Lit(n)):
			return fmt.Errorf("%.40q is not a literal of this formula, which has %d variables", token, d.formula.variables)
		case n != 0:
			d.clause = append(d.clause, Lit(n))
		default:
			d.formula.Add(d.clause...)
			d.clause = d.clause[:0]
			d.read++
		}
	}
	return nil
}

func (d *dimacsReader) readHeader(fields []string) error {
	malformed := errors.New(`expected one line "p cnf VARIABLES CLAUSES"`)
	if len(fields) != 4 || fields[0] != "p" || fields[1] != "cnf" || d.clauses >= 0 {
		return malformed
	}
	variables, notVariables := strconv.Atoi(fields[2])
	clauses, notClauses := strconv.Atoi(fields[3])
	if notVariables != nil || notClauses != nil || variables < 0 || clauses < 0 {
		return malformed
	}
	if variables > maxVariables {
		return fmt.Errorf("%d variables are more than the limit of %d", variables, maxVariables)
	}
	d.formula.variables = variables
	d.clauses = clauses
	return nil
}

func (d *dimacsReader) finish() error {
	switch {
	case d.clauses < 0:
		return errNoHeader
	case len(d.clause) > 0:
		return fmt.Errorf("the file is cut short after %d clauses: the next has no closing 0", d.read)
	case d.read < d.clauses:
		return fmt.Errorf("the file is cut short after %d clauses, of the %d that its header gives", d.read, d.clauses)
	case d.read > d.clauses:
		return fmt.Errorf("there are %d clauses, but the header says %d", d.read, d.clauses)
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
