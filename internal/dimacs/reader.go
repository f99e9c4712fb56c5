// Package dimacs reads the syntax of DIMACS CNF and WCNF, for the library and the command alike.
//
// At a fault the reader stays where it is and says what kind of fault that is. Its caller words
// the message, since that knows which forms it takes and what to advise.
package dimacs

import (
	"errors"
	"strconv"
	"strings"
)

// The faults.
var (
	ErrNoHeader = errors.New("no header")
	ErrHeader   = errors.New("a malformed header")
	ErrLiteral  = errors.New("not a literal")
	ErrRange    = errors.New("a variable beyond the last")
	ErrUnclosed = errors.New("a clause without its closing 0")
)

// A Header is the line "p cnf" or "p wcnf".
type Header struct {
	Variables, Clauses int
	Weighted           bool
	// Extra is the number that may follow those: WCNF's top weight, or how many variables a count shows.
	Extra *uint64
}

// A Reader reads a header and then clauses, between which may stand comments.
type Reader struct {
	*Scanner
	// OnComment, if not nil, is shown each comment.
	OnComment func(line string)
	// Greatest is the greatest variable in the clauses so far.
	Greatest int
}

// PastComments reports whether anything is left after them.
func (r *Reader) PastComments() bool {
	for r.More() && r.Text[r.At] == 'c' {
		line := r.Line()
		if r.OnComment != nil {
			r.OnComment(line)
		}
	}
	return r.At < len(r.Text)
}

// AtClause reports whether more follows, before the end or SATLIB's closing %.
func (r *Reader) AtClause() bool { return r.PastComments() && r.Text[r.At] != '%' }

// Header reads the first line that is no comment.
func (r *Reader) Header() (Header, error) {
	if !r.PastComments() || r.Text[r.At] != 'p' {
		return Header{}, ErrNoHeader
	}
	words := strings.Fields(r.Line())
	if len(words) < 4 || len(words) > 5 || words[0] != "p" || words[1] != "cnf" && words[1] != "wcnf" {
		return Header{}, ErrHeader
	}
	variables, notVariables := strconv.Atoi(words[2])
	clauses, notClauses := strconv.Atoi(words[3])
	if notVariables != nil || notClauses != nil || variables < 0 || clauses < 0 {
		return Header{}, ErrHeader
	}
	h := Header{Variables: variables, Clauses: clauses, Weighted: words[1] == "wcnf"}
	if len(words) == 5 {
		extra, err := strconv.ParseUint(words[4], 10, 64)
		if err != nil || h.Weighted && extra == 0 {
			return Header{}, ErrHeader
		}
		h.Extra = &extra
	}
	return h, nil
}

// Clause appends the literals up to a 0, and that. No variable may be beyond last.
func (r *Reader) Clause(literals []int32, last int32) ([]int32, error) {
	s := r.Scanner
	for s.More() {
		start, first := s.At, s.Text[s.At]
		switch first {
		case '-', '+':
			s.At++
		case 'c':
			r.PastComments()
			continue
		case '%':
			return nil, ErrUnclosed
		}
		n, digits := s.Digits()
		goesOn := s.At < len(s.Text) && s.Text[s.At] > ' '
		switch {
		case digits == 0 || goesOn || first == '-' && n == 0:
			s.At = start
			return nil, ErrLiteral
		case digits > MostDigits || n > uint64(last):
			s.At = start
			return nil, ErrRange
		case n == 0:
			return append(literals, 0), nil
		}
		r.Greatest = max(r.Greatest, int(n))
		l := int32(n)
		if first == '-' {
			l = -l
		}
		literals = append(literals, l)
	}
	return nil, ErrUnclosed
}
