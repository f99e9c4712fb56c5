package sat

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/cnf"
)

// A falseModel fails some clause. It holds the sign that each variable was given, or 0.
type falseModel []int8

func (falseModel) Error() string { return "the model does not satisfy the formula" }

// ReadOutput reads a solver's answer for f: the competition format with its s
// and v lines, or MiniSat's result file. It returns a model that satisfies f,
// or nil if the solver says there is none.
func ReadOutput(name, output string, f *cnf.Formula) (cnf.Assignment, error) {
	r := outputReader{values: make([]int8, f.Variables())}
	number := 0
	for line := range strings.Lines(output) {
		number++
		if err := r.readLine(strings.Fields(line)); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	model, err := r.model(f)
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, max(number, 1), err)
	}
	return model, nil
}

type outputReader struct {
	verdict      string
	bare         bool   // MiniSat's file: literals come without a v
	values       []int8 // 1, -1, or 0 if not given
	begun, ended bool
}

var verdicts = map[string]string{
	"SAT": "sat", "SATISFIABLE": "sat", "UNSAT": "unsat", "UNSATISFIABLE": "unsat",
	"INDET": "unknown", "INDETERMINATE": "unknown", "UNKNOWN": "unknown",
}

func (r *outputReader) readLine(fields []string) error {
	if len(fields) == 0 {
		return nil
	}
	// CaDiCaL reports no verdict in a comment.
	last := fields[len(fields)-1]
	if verdict, ok := verdicts[last]; ok && (len(fields) == 1 || len(fields) == 2 && (fields[0] == "s" || last == "UNKNOWN")) {
		if r.verdict != "" && r.verdict != verdict {
			return fmt.Errorf("the verdict is first %s and then %s", r.verdict, verdict)
		}
		r.verdict, r.bare = verdict, len(fields) == 1
		return nil
	}
	if fields[0] == "v" {
		return r.readLits(fields[1:])
	}
	if r.bare && strings.ContainsAny(fields[0][:1], "-0123456789") {
		return r.readLits(fields)
	}
	return nil
}

func (r *outputReader) readLits(fields []string) error {
	r.begun = true
	for _, field := range fields {
		n, err := strconv.ParseInt(field, 10, 32)
		v, sign := max(n, -n), int8(1)
		if n < 0 {
			sign = -1
		}
		switch {
		case err != nil:
			return fmt.Errorf("%.40q is not a literal; is the output cut short?", field)
		case r.ended:
			return errors.New("the model goes on after its closing 0")
		case n == 0:
			r.ended = true
		case v > int64(len(r.values)):
			return fmt.Errorf("variable %d is not in the formula; is this the output for another file?", v)
		case r.values[v-1] == -sign:
			return fmt.Errorf("variable %d is both true and false", v)
		default:
			r.values[v-1] = sign
		}
	}
	return nil
}

func (r *outputReader) model(f *cnf.Formula) (cnf.Assignment, error) {
	switch {
	case r.verdict == "":
		return nil, errors.New("no verdict such as \"s SATISFIABLE\"; the output is cut short or not a solver's")
	case r.verdict == "unknown":
		return nil, ErrGaveUp
	case r.verdict == "unsat" && r.begun:
		return nil, errors.New("the verdict is unsatisfiable, yet there is a model")
	case r.verdict == "unsat":
		return nil, nil
	case !r.begun:
		return nil, errors.New("the verdict is satisfiable but there is no model; MiniSat writes it to the file named by its second argument")
	case !r.ended:
		return nil, errors.New("the model is cut short: its closing 0 is missing")
	}
	// Solvers may leave out variables that do not matter, so every clause must
	// hold by a literal that was given.
	for clause := range f.All() {
		holds := false
		for _, l := range clause {
			holds = holds || int64(r.values[l.Var()-1])*int64(l) > 0
		}
		if !holds {
			return nil, falseModel(r.values)
		}
	}
	model := make(cnf.Assignment, len(r.values))
	for v, value := range r.values {
		model[v] = value > 0
	}
	return model, nil
}

// readWork finds lines such as "c conflicts: 12 ..." in a solver's statistics.
func readWork(output string) Work {
	work := Work{Conflicts: -1, Decisions: -1}
	// CaDiCaL and Kissat head their statistics so, and leave out those that are zero.
	if strings.Contains(output, "- [ statistics ] -") {
		work = Work{}
	}
	for line := range strings.Lines(output) {
		name, rest, _ := strings.Cut(strings.TrimPrefix(line, "c "), ":")
		figure := map[string]*int64{"conflicts": &work.Conflicts, "decisions": &work.Decisions}[strings.TrimSpace(name)]
		if fields := strings.Fields(rest); figure != nil && len(fields) > 0 {
			if n, err := strconv.ParseInt(fields[0], 10, 64); err == nil {
				*figure = n
			}
		}
	}
	return work
}

// readVersion finds a comment such as "c Version 4.0.4" at the head of a solver's output.
func readVersion(output string) string {
	for line := range strings.Lines(output[:min(len(output), 1<<11)]) {
		words := strings.Fields(line)
		if at := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(word, "version") }); at > 0 && at < min(len(words)-1, 3) {
			return words[at+1]
		}
	}
	return ""
}
