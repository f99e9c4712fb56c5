package smtlib

// A declared function has no meaning but that equal arguments give equal values. So has division by zero.
// A problem has no such functions. Each application becomes the value of the first one that has
// the same arguments, and there is a new variable in case it is the first itself.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

const (
	// opApply applies the function Name to its arguments.
	opApply problem.Operator = "apply"
	// opFunction stands for the function Name. Its first argument applies it to its parameters, and any others are its uses.
	opFunction problem.Operator = "function"
	// byZero starts the names of div and mod by zero. No symbol can hold it.
	byZero = "|"
)

func (s *Script) declareFunction(name *Sexpr, parameters []*Sexpr, sort problem.Sort) {
	sample := &problem.Expr{Op: opApply, Sort: sort, Name: name.Text}
	for i, parameter := range parameters {
		sample.Args = append(sample.Args, &problem.Expr{Op: problem.OpVariable, Sort: s.sortOf(parameter, nil), Name: fmt.Sprint("x!", i)})
	}
	if sort == language || slices.ContainsFunc(sample.Args, isLanguageName) {
		reader.Fail(name.Line, "a declared function on RegLan is not supported")
	}
	s.define(name, definition{sample: sample})
	s.variables = append(s.variables, &problem.Expr{Op: opFunction, Sort: sort, Name: name.Text, Args: []*problem.Expr{sample}})
}

func (a application) ofDeclared(sample *problem.Expr) *problem.Expr {
	var sorts []problem.Sort
	for _, parameter := range sample.Args {
		sorts = append(sorts, parameter.Sort)
	}
	return a.applied(sample.Name, sample.Sort, a.exactly(sorts...)...)
}

func (a application) applied(name string, sort problem.Sort, args ...*problem.Expr) *problem.Expr {
	a.hasApplied = true
	return a.note(&problem.Expr{Op: opApply, Sort: sort, Name: name, Args: args}, a.Line)
}

// divide is div or mod.
func (a application) divide(op problem.Operator, dividend, divisor *problem.Expr) *problem.Expr {
	known := a.constant(a.Line, divisor)
	if known != nil && known.Number.Sign() != 0 {
		return a.of(op, dividend, known)
	}
	open := a.applied(byZero+string(op), integer, dividend)
	if known != nil {
		return open
	}
	return a.of(problem.OpIte, a.of(problem.OpEqual, divisor, numberConstant(new(big.Int))), open, a.of(op, dividend, divisor))
}

// tables hold the applications that have been met.
type tables struct {
	script *Script
	rows   map[string][]row
	// variables holds those that were made. Once closed is set there are no more, and a function is at its default elsewhere.
	variables []*problem.Expr
	closed    bool
	declared  []*problem.Expr
	// taken holds the names of all variables, once one has been made.
	taken map[string]bool
}

type row struct {
	args  []*problem.Expr
	value *problem.Expr
}

func (q Question) newTables() *tables {
	return &tables{script: q.script, rows: map[string][]row{}, declared: q.variables}
}

// valueOf returns a term for an application, whose arguments hold none.
func (t *tables) valueOf(line int, e *problem.Expr, args []*problem.Expr) *problem.Expr {
	for i, arg := range args {
		args[i] = t.script.share(arg)
	}
	value, earlier := defaultValue(e.Sort), t.rows[e.Name]
	t.script.spend(line, len(earlier))
	if at := slices.IndexFunc(earlier, func(r row) bool { return slices.Equal(r.args, args) }); at >= 0 {
		value, earlier = earlier[at].value, earlier[:at]
	} else if !t.closed {
		value = t.newVariable(line, e)
		t.rows[e.Name] = append(earlier, row{args, value})
	}
	for _, r := range slices.Backward(earlier) {
		if same := t.equal(line, args, r.args); same != nil {
			value = t.script.make(line, problem.OpIte, same, r.value, value)
		}
	}
	return value
}

// equal returns the formula for that arguments are the same, or nil if they plainly are not.
func (t *tables) equal(line int, these, those []*problem.Expr) *problem.Expr {
	var pairs []*problem.Expr
	for i, this := range these {
		if this == those[i] {
			continue
		} else if plainlyDiffer(this, those[i]) {
			return nil
		}
		pairs = append(pairs, t.script.make(line, problem.OpEqual, this, those[i]))
	}
	return t.script.make(line, problem.OpAnd, pairs...)
}

func plainlyDiffer(a, b *problem.Expr) bool {
	if a.Op != problem.OpConstant || b.Op != problem.OpConstant {
		return false
	} else if a.Sort == integer {
		return a.Number.Cmp(b.Number) != 0
	}
	return !a.Word.Equal(b.Word)
}

func (t *tables) newVariable(line int, e *problem.Expr) *problem.Expr {
	if t.taken == nil {
		t.taken = map[string]bool{}
		for _, v := range t.declared {
			t.taken[v.Name] = true
		}
	}
	name := fmt.Sprint(strings.TrimPrefix(e.Name, byZero), "!", len(t.rows[e.Name]))
	for t.taken[name] {
		name += "!"
	}
	t.taken[name] = true
	v := t.script.note(&problem.Expr{Op: problem.OpVariable, Sort: e.Sort, Name: name}, line)
	t.variables = append(t.variables, v)
	return v
}

func defaultValue(sort problem.Sort) *problem.Expr {
	switch sort {
	case integer:
		return numberConstant(new(big.Int))
	case word:
		return textConstant("")
	}
	return problem.NewExpr(problem.OpOr)
}

// withUses returns the variables, with each function's uses in some assertions.
func withUses(variables []*problem.Expr, assertions []Assertion) []*problem.Expr {
	var formulas []*problem.Expr
	for _, a := range assertions {
		formulas = append(formulas, a.Formula)
	}
	uses := map[string][]*problem.Expr{}
	for _, e := range problem.Subterms(formulas...) {
		if e.Op == opApply {
			uses[e.Name] = append(uses[e.Name], e)
		}
	}
	variables = slices.Clone(variables)
	for i, v := range variables {
		if v.Op == opFunction {
			variables[i] = &problem.Expr{Op: opFunction, Sort: v.Sort, Name: v.Name, Args: slices.Concat(v.Args, uses[v.Name])}
		}
	}
	return variables
}

// writeFunction writes the parameters and the body of a function in a model.
func writeFunction(f *problem.Expr, value func(*problem.Expr) *problem.Expr) (parameters, body string) {
	sample := f.Args[0]
	var declared []string
	for _, p := range sample.Args {
		declared = append(declared, fmt.Sprintf("(%s %s)", p.Name, p.Sort))
	}
	var cases strings.Builder
	written := map[string]bool{}
	for _, use := range f.Args[1:] {
		var tests []string
		for i, arg := range use.Args {
			tests = append(tests, fmt.Sprintf("(= %s %s)", sample.Args[i].Name, Value(value(arg))))
		}
		if test := variadic("and", tests, ""); !written[test] {
			written[test] = true
			fmt.Fprintf(&cases, "(ite %s %s ", test, Value(value(use)))
		}
	}
	return strings.Join(declared, " "), cases.String() + Value(defaultValue(f.Sort)) + strings.Repeat(")", len(written))
}

// Lambda writes the value of a term that only names a declared function, as Z3 and cvc5 do. It is not ok for any other term.
func (q Question) Lambda(term *Sexpr, value func(*problem.Expr) *problem.Expr) (_ string, ok bool) {
	sample := q.script.defined[term.Text].sample
	if !term.isSymbol() || sample == nil {
		return "", false
	}
	f := withUses([]*problem.Expr{{Op: opFunction, Sort: sample.Sort, Name: sample.Name, Args: []*problem.Expr{sample}}}, q.Assertions)[0]
	parameters, body := writeFunction(f, value)
	return fmt.Sprintf("(lambda (%s) %s)", parameters, body), true
}
