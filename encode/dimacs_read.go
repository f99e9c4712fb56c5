package encode

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// ReadDIMACS reads what [Export.WriteDIMACS] wrote. Errors start with name and the line.
func ReadDIMACS(name, content string) (*Export, error) {
	r := dimacsReader{size: len(content), cells: -1, clauses: -1}
	r.export.Formula = new(Formula)
	number := 0
	for line := range strings.Lines(content) {
		number++
		if err := r.readLine(strings.TrimSuffix(line, "\n")); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	if err := r.finish(); err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, max(number, 1), err)
	}
	return &r.export, nil
}

var errForeign = errors.New("not a DIMACS file from satomata export: its header comments are missing")

type dimacsReader struct {
	export               Export
	problem              strings.Builder
	ours, shown          bool
	size                 int
	cells, clauses, read int
	clause               []Lit
}

func (r *dimacsReader) readLine(line string) error {
	if version, ok := strings.CutPrefix(line, dimacsMagic); ok {
		if r.ours = strings.TrimSpace(version) == strconv.Itoa(dimacsVersion); !r.ours {
			return fmt.Errorf("format version %s is not one that this release reads", version)
		}
		return nil
	}
	line = strings.TrimLeft(line, " \t")
	switch {
	case strings.HasPrefix(line, "c"):
		key, rest, _ := strings.Cut(strings.TrimLeft(line[1:], " \t"), " ")
		return r.readComment(key, rest)
	case strings.HasPrefix(line, "p"):
		return r.readHeader(line)
	}
	for token := range strings.FieldsSeq(line) {
		n, err := strconv.ParseInt(token, 10, 32)
		switch {
		case r.clauses < 0:
			return errors.New("expected a comment or the line \"p cnf\"")
		case err != nil || max(n, -n) > int64(r.export.Formula.variables):
			return fmt.Errorf("%q is not a literal of this formula", token)
		case n != 0:
			r.clause = append(r.clause, Lit(n))
		default:
			r.export.Formula.Add(r.clause...)
			r.clause, r.read = r.clause[:0], r.read+1
		}
	}
	return nil
}

func (r *dimacsReader) readHeader(line string) error {
	if !r.ours {
		return errForeign
	}
	var variables int
	_, err := fmt.Sscanf(strings.Join(strings.Fields(line), " "), "p cnf %d %d", &variables, &r.clauses)
	if err != nil || r.clauses < 0 || variables < 0 || r.export.Formula.variables > 0 {
		return errors.New("expected one line \"p cnf VARIABLES CLAUSES\"")
	}
	if variables > 16*r.size {
		return fmt.Errorf("%d variables are too many for a file of this size; is it cut short?", variables)
	}
	for range variables {
		r.export.Formula.NewLit()
	}
	return nil
}

func (r *dimacsReader) readComment(key, rest string) (err error) {
	switch key {
	case "problem":
		r.problem.WriteString(rest + "\n")
	case "ind":
		r.export.Ind = !r.shown
	case "p":
		r.shown = true
	case "duplicates":
		r.export.Duplicates = true
	case "bound":
		r.export.Bound = new(int)
		*r.export.Bound, err = strconv.Atoi(strings.TrimSpace(rest))
	case "layout":
		_, err = fmt.Sscan(rest, &r.export.Layout.Form, &r.cells)
	case "alphabet":
		r.export.Layout.Alphabet, err = strconv.Unquote(strings.TrimSpace(rest))
	case "cell":
		err = r.readCell(rest)
	}
	if err != nil {
		return fmt.Errorf("the %s comment is damaged: %w", key, err)
	}
	return nil
}

func (r *dimacsReader) readCell(rest string) error {
	quoted, err := strconv.QuotedPrefix(rest)
	if err != nil {
		return err
	}
	var cell Cell
	if cell.Name, err = strconv.Unquote(quoted); err != nil {
		return err
	}
	for token := range strings.FieldsSeq(rest[len(quoted):]) {
		l := True
		if token == "F" {
			l = False
		} else if token != "T" {
			n, err := strconv.ParseInt(token, 10, 32)
			if err != nil || n == 0 || max(n, -n) >= int64(True) {
				return fmt.Errorf("%q is not a literal", token)
			}
			l = Lit(n)
		}
		cell.Values = append(cell.Values, l)
	}
	r.export.Layout.Cells = append(r.export.Layout.Cells, cell)
	return nil
}

func (r *dimacsReader) finish() error {
	switch {
	case !r.ours:
		return errForeign
	case r.clauses < 0 || r.read < r.clauses || len(r.clause) > 0:
		return fmt.Errorf("the file is cut short after %d clauses", r.read)
	case r.read > r.clauses:
		return fmt.Errorf("there are %d clauses, but the header says %d", r.read, r.clauses)
	case len(r.export.Layout.Cells) != r.cells:
		return errors.New("the variable map is incomplete")
	}
	for _, cell := range r.export.Layout.Cells {
		for _, l := range cell.Values {
			if l != True && l != False && int(l.Var()) > r.export.Formula.variables {
				return fmt.Errorf("the variable map names %d, which the formula lacks", l.Var())
			}
		}
	}
	r.export.Problem = r.problem.String()
	return nil
}
