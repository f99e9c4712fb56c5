package formula

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

type dimacsReader struct {
	scanner
	// clauses is from the header, or -1.
	clauses int
	// A clause of weight top or more is hard. It is 0 if the header gives none.
	top  uint64
	read int
	counting
}

// readDIMACS takes CNF, and WCNF with a header. If it may be headless, it also takes WCNF in the form of 2022.
func readDIMACS(content string, how Reading, headless bool) *problem.Formula {
	r := &dimacsReader{scanner: newScanner(content), clauses: -1}
	switch more := r.pastComments(); {
	case more && r.text[r.at] == 'p':
		r.header()
	case headless:
		r.Objective = new(problem.FormulaObjective)
	default:
		r.fail(`expected the line "p cnf VARIABLES CLAUSES"; WCNF without a header or a hard clause needs the ending .wcnf`)
	}
	if r.Objective == nil {
		r.Clauses = make(problem.Clauses, 0, min(strings.Count(content, " ")+min(r.clauses, len(content)), len(content)/2))
	}
	for r.pastComments() && !r.closes() {
		if r.Objective == nil {
			r.Clauses = r.clause(r.Clauses)
		} else {
			r.weightedClause()
		}
		r.read++
	}
	r.tally("clauses", r.read, r.clauses)
	r.settleProjection(how.Note)
	switch {
	case r.Objective != nil:
	case how.AllSoft:
		r.Objective = &problem.FormulaObjective{Soft: r.Clauses, Weights: slices.Repeat([]int{1}, r.read)}
		r.Clauses = nil
	case how.Ending == ".wcnf":
		how.Note(`the header says "p cnf", so every clause is hard; --maxsat makes each soft, with the weight 1`)
	}
	return r.Formula
}

func (r *dimacsReader) pastComments() (more bool) {
	for r.more() && r.text[r.at] == 'c' {
		r.comment(r.line())
	}
	return r.at < len(r.text)
}

func (r *dimacsReader) header() {
	words := strings.Fields(r.line())
	weighted := len(words) > 1 && words[1] == "wcnf"
	well := words[0] == "p" && (len(words) == 4 || len(words) == 5) && (weighted || words[1] == "cnf")
	var numbers [3]uint64
	for i := 2; well && i < len(words); i++ {
		var err error
		numbers[i-2], err = strconv.ParseUint(words[i], 10, 64)
		well = err == nil && (i < 4 && numbers[i-2] <= math.MaxInt || i == 4 && (numbers[2] > 0 || !weighted))
	}
	if !well {
		r.fail(`expected "p cnf VARIABLES CLAUSES" or "p wcnf VARIABLES CLAUSES TOP"`)
	} else if numbers[0] > problem.MaxFormulaVariables {
		r.fail("%d variables are more than the limit of %d", numbers[0], problem.MaxFormulaVariables)
	}
	r.variables, r.clauses = int(numbers[0]), int(numbers[1])
	r.Variables = r.variables
	if weighted {
		r.Objective, r.top = new(problem.FormulaObjective), numbers[2]
	} else if len(words) == 5 {
		r.promisedShown, r.headerAt = &numbers[2], r.at
	}
}

// closes reports SATLIB's closing %, after which a 0 may stand.
func (r *dimacsReader) closes() bool {
	if r.text[r.at] != '%' {
		return false
	}
	r.at++
	if r.more() && r.word() == "0" {
		r.at++
	}
	if r.pastComments() {
		r.fail("the file goes on after its closing %%")
	}
	return true
}

// clause adds the literals up to a 0, and that.
func (r *dimacsReader) clause(clauses problem.Clauses) problem.Clauses {
	for r.pastComments() && r.text[r.at] != '%' {
		start, negative := r.at, r.text[r.at] == '-'
		if negative {
			r.at++
		}
		n, digits := r.digits()
		if digits == 0 || negative && n == 0 || r.at < len(r.text) && r.text[r.at] > ' ' {
			r.at = start
			r.fail("expected a literal, not %q", r.word())
		}
		l := r.literal(n, digits, start, negative)
		if clauses = append(clauses, l); l == 0 {
			return clauses
		}
	}
	r.fail("clause %d has no closing 0; add it, unless the file is cut short", r.read+1)
	return nil
}

func (r *dimacsReader) weightedClause() {
	word, start := r.word(), r.at
	weight, err := strconv.ParseUint(word, 10, 64)
	hard := word == "h" || err == nil && r.top > 0 && weight >= r.top
	if !hard && (err != nil || weight >= math.MaxInt) {
		r.fail("expected h or a weight below 2^63 - 1, not %q", word)
	}
	r.at += len(word)
	if hard {
		r.Clauses = r.clause(r.Clauses)
	} else {
		r.Objective.Soft = r.clause(r.Objective.Soft)
		r.Objective.Weights = append(r.Objective.Weights, int(weight))
	}
	// Otherwise a missing 0 would turn the next weight into a literal.
	if end := strings.IndexByte(r.text[start:r.at], '\n'); end >= 0 && r.clauses < 0 {
		r.at = start
		r.fail("this clause has no closing 0 on its line")
	}
}
