package smtlib

import (
	"slices"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// A Question is what a script asked at one time.
type Question struct {
	Assertions []Assertion

	script    *Script
	variables []*problem.Expr
}

func (s *Script) current() Question {
	return Question{slices.Clip(s.assertions), s, slices.Clip(s.variables)}
}

// Ask reads a check-sat or a check-sat-assuming.
func (s *Script) Ask(command *Sexpr) Question {
	q := s.current()
	if command.Head() == "check-sat" {
		command.Arguments(0, 0)
		return q
	}
	assumptions := command.Arguments(1, 1)[0]
	if !assumptions.isList {
		Reject(assumptions.Line, "expected a list of assumptions")
	}
	for _, term := range assumptions.Items {
		q.Assertions = append(q.Assertions, Assertion{Formula: s.as(problem.BoolSort, term, nil), Source: term, Assumed: true})
	}
	return q
}

func (q Question) same(other Question) bool {
	return slices.EqualFunc(q.Assertions, other.Assertions, func(a, b Assertion) bool { return a.Formula == b.Formula })
}

// Variables returns all that were declared, of whatever sort, and functions too. [WriteModel] takes them.
func (q Question) Variables() []*problem.Expr { return withUses(q.variables, q.Assertions) }

// Problem returns the problem of some of the question's assertions.
func (q Question) Problem(assertions []Assertion) *problem.Equation {
	p := &problem.Equation{MaxLength: q.script.maxLength, Alphabet: q.script.alphabet}
	lists := map[problem.Sort]*[]string{problem.StringSort: &p.Unknowns, problem.IntSort: &p.Integers, problem.BoolSort: &p.Booleans}
	languages := q.Languages(assertions)
	for _, v := range slices.Concat(q.variables, languages.functions.variables) {
		if list := lists[v.Sort]; list != nil && v.Op == problem.OpVariable {
			*list = append(*list, v.Name)
		}
	}
	for _, a := range assertions {
		p.Assert(languages.Resolve(a.Formula), false)
	}
	return p
}

// Languages replaces constants of sort RegLan by what defines them, and declared functions by variables.
type Languages struct {
	script *Script
	// definitions holds the equation that defines each. It is nil if there is no such constant.
	definitions map[*problem.Expr]*problem.Expr
	resolved    map[*problem.Expr]*problem.Expr
	functions   *tables
	// Free is what a constant stands for that nothing defines. If it is nil, that is a fault.
	Free *problem.Expr
}

func isLanguageName(e *problem.Expr) bool {
	return e.Op == problem.OpVariable && e.Sort == problem.LanguageSort
}

// Languages finds the definitions, and gives the assertions' applications their variables, which are the same each time.
func (q Question) Languages(assertions []Assertion) *Languages {
	l := &Languages{script: q.script, functions: q.newTables(), resolved: map[*problem.Expr]*problem.Expr{}}
	if slices.ContainsFunc(q.variables, isLanguageName) {
		l.findDefinitions(assertions)
	}
	for _, a := range assertions {
		l.Resolve(a.Formula)
	}
	l.functions.closed = true
	return l
}

// findDefinitions takes an equation that is asserted to define a constant by a term whose own constants are defined.
func (l *Languages) findDefinitions(assertions []Assertion) {
	l.definitions = map[*problem.Expr]*problem.Expr{}
	var parts problem.Equation
	for _, a := range assertions {
		parts.Assert(a.Formula, false)
	}
	open := func(e *problem.Expr) bool { return isLanguageName(e) && l.definitions[e] == nil }
	for before := -1; before < len(l.definitions); {
		before = len(l.definitions)
		for _, e := range parts.Assertions {
			for side := 0; side < 2 && e.Op == problem.OpEqual; side++ {
				if !open(e.Args[side]) {
					continue
				}
				used := problem.Subterms(e.Args[1-side])
				l.script.spend(l.script.about(e).line, len(used))
				if !slices.ContainsFunc(used, open) {
					l.definitions[e.Args[side]] = e.Args[1-side]
				}
			}
		}
	}
}

// Resolve returns an expression without such constants and functions.
func (l *Languages) Resolve(e *problem.Expr) *problem.Expr { return l.resolve(e, 0) }

func (l *Languages) resolve(e *problem.Expr, line int) *problem.Expr {
	if l.definitions == nil && !l.script.hasApplied || len(e.Args) == 0 && !isLanguageName(e) {
		return e
	}
	if l.resolved[e] != nil {
		return l.resolved[e]
	}
	if isLanguageName(e) {
		if l.definitions[e] != nil {
			return l.resolve(l.definitions[e], line)
		} else if l.Free == nil {
			reader.Fail(line, "the RegLan constant %s is supported only where an asserted equation defines it", e.Name)
		}
		return l.Free
	}
	line = l.script.about(e).line
	args := make([]*problem.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = l.resolve(arg, line)
	}
	switch {
	case e.Op == opApply:
		l.resolved[e] = l.functions.valueOf(line, e, args)
	case slices.Equal(args, e.Args):
		l.resolved[e] = e
	case e.Op == problem.OpRegex:
		l.resolved[e] = l.script.regex(line, *e.Regex, args...)
	default:
		l.resolved[e] = l.script.make(line, e.Op, args...)
	}
	return l.resolved[e]
}
