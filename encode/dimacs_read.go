package encode

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/satomata/satomata/cnf"
)

// ReadDIMACS reads what [Export.WriteDIMACS] wrote. Errors start with name and the line.
func ReadDIMACS(name, content string) (*Export, error) {
	r := commentReader{cells: -1}
	number := 0
	for line := range strings.Lines(content) {
		number++
		if err := r.readLine(strings.TrimSuffix(line, "\n")); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	var err error
	if r.ours {
		if r.export.Formula, err = cnf.ReadDIMACS(name, strings.NewReader(content)); err != nil {
			return nil, err
		}
	}
	if err := r.finish(len(content)); err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, max(number, 1), err)
	}
	return &r.export, nil
}

var errForeign = errors.New("not a DIMACS file from satomata export: its header comments are missing")

// A commentReader reads all of an export but its formula.
type commentReader struct {
	export      Export
	problem     strings.Builder
	ours, shown bool
	cells       int
}

func (r *commentReader) readLine(line string) error {
	if version, ok := strings.CutPrefix(line, dimacsMagic); ok {
		n, _ := strconv.Atoi(strings.TrimSpace(version)) // 0 is no version either
		r.ours = 1 <= n && n <= dimacsVersion
		if !r.ours {
			return fmt.Errorf("format version %s is not one that this release reads", version)
		}
		return nil
	}
	line = strings.TrimLeft(line, " \t")
	if comment, ok := strings.CutPrefix(line, "c"); ok {
		key, rest, _ := strings.Cut(strings.TrimLeft(comment, " \t"), " ")
		return r.readComment(key, rest)
	}
	if !r.ours && strings.TrimSpace(line) != "" {
		return errForeign
	}
	return nil
}

func (r *commentReader) readComment(key, rest string) (err error) {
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
	case "number":
		err = r.readNumber(rest)
	case "assumed":
		r.export.Assumed = true
	}
	if err != nil {
		return fmt.Errorf("the %s comment is damaged: %w", key, err)
	}
	return nil
}

// named splits a comment into its quoted name and the words after that.
func named(rest string) (name string, words []string, err error) {
	quoted, err := strconv.QuotedPrefix(rest)
	if err != nil {
		return "", nil, err
	}
	name, err = strconv.Unquote(quoted)
	return name, strings.Fields(rest[len(quoted):]), err
}

func readLit(token string) (Lit, error) {
	switch token {
	case "T":
		return True, nil
	case "F":
		return False, nil
	}
	n, err := strconv.ParseInt(token, 10, 32)
	if err != nil || n == 0 || max(n, -n) >= int64(True) {
		return 0, fmt.Errorf("%q is not a literal", token)
	}
	return Lit(n), nil
}

func (r *commentReader) readCell(rest string) error {
	name, words, err := named(rest)
	cell := Cell{Name: name, Values: make([]Lit, len(words))}
	for i := 0; i < len(words) && err == nil; i++ {
		cell.Values[i], err = readLit(words[i])
	}
	r.export.Layout.Cells = append(r.export.Layout.Cells, cell)
	return err
}

func (r *commentReader) readNumber(rest string) error {
	name, words, err := named(rest)
	if err != nil || len(words) == 0 {
		return cmp.Or(err, errors.New("its base is missing"))
	}
	number := Number{Name: name}
	number.Base, err = strconv.Atoi(words[0])
	for _, word := range words[1:] {
		token, digits, _ := strings.Cut(word, ":")
		l, badLit := readLit(token)
		weight, badWeight := strconv.Atoi(digits)
		err = cmp.Or(err, badLit, badWeight)
		number.Lits, number.Weights = append(number.Lits, l), append(number.Weights, weight)
	}
	r.export.Layout.Numbers = append(r.export.Layout.Numbers, number)
	return err
}

func (r *commentReader) finish(size int) error {
	switch {
	case !r.ours:
		return errForeign
	case r.export.Formula.Variables() > 16*size:
		return fmt.Errorf("%d variables are too many for a file of this size; is it cut short?", r.export.Formula.Variables())
	case len(r.export.Layout.Cells) != r.cells:
		return errors.New("the variable map is incomplete")
	}
	r.export.Problem = r.problem.String()
	return r.export.validate()
}
