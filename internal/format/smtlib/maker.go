package smtlib

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// A maker makes expressions within limits on their size. An atom that needs no function becomes a plain constraint.
type maker struct {
	builder             *terms.Builder
	notes               map[*problem.Expr]*note
	steps, depth, calls int
	// shared holds each small term once. Tools write the same one out thousands of times.
	shared map[shape]*problem.Expr
	// made holds the expressions of the command in hand.
	made []*problem.Expr
	ctx  context.Context
	// nextLook is the number of steps at which the context is next looked at.
	nextLook int
}

// A shape tells terms apart. A formula's has the line, which its label names.
type shape struct {
	op     problem.Operator
	args   [3]*problem.Expr
	text   string
	number int64
}

// A note holds what is known of an expression.
type note struct {
	line, depth int
	ground      bool
	// An expression that is only a concatenation, or a sum of lengths and integers, is plain.
	plain bool
	term  problem.Term
	sum   *terms.Sum
}

// Refresh starts the limits on size again, for a command that may take until the context ends.
func (m *maker) Refresh(ctx context.Context, c Command) {
	m.builder, m.steps, m.depth = terms.NewBuilder(new(problem.Equation)), 0, 0
	m.ctx, m.nextLook = ctx, stepsPerLook+stepsPerByte*len(c.text)
}

// foresee refuses work that could not be finished, before any of it is done.
func (m *maker) foresee(line, steps int) {
	if steps > mostSteps-m.steps {
		reader.Fail(line, "written out, the terms are too large: they take more than %d steps", mostSteps)
	}
}

func (m *maker) spend(line, steps int) {
	m.foresee(line, steps)
	m.steps += steps
	if m.steps < m.nextLook {
		return
	}
	m.nextLook = m.steps + stepsPerLook
	if m.ctx.Err() != nil {
		reader.Fail(line, "the time ran out before the terms were written out")
	}
}

// discard frees the expressions of a command that has failed.
func (m *maker) discard() {
	for _, e := range m.made {
		delete(m.notes, e)
	}
	m.made = nil
	clear(m.shared)
}

func (m *maker) about(e *problem.Expr) *note {
	if n := m.notes[e]; n != nil {
		return n
	}
	return &note{ground: e.Op == problem.OpConstant, plain: e.Op == problem.OpConstant}
}

func (m *maker) allPlain(es []*problem.Expr) bool {
	return !slices.ContainsFunc(es, func(e *problem.Expr) bool { return !m.about(e).plain })
}

// note records a new expression, and returns it.
func (m *maker) note(e *problem.Expr, line int) *problem.Expr {
	n := &note{line: line, ground: e.Op != problem.OpVariable && e.Op != opApply}
	n.plain = slices.Contains([]problem.Operator{problem.OpVariable, problem.OpConcat, problem.OpLen, problem.OpPlus, problem.OpTimes}, e.Op) && !isNonlinear(e)
	for _, arg := range e.Args {
		known := m.about(arg)
		n.depth, n.ground, n.plain = max(n.depth, known.depth+1), n.ground && known.ground, n.plain && known.plain
	}
	if n.depth > deepestTerm {
		reader.Fail(line, "written out, a term is nested more than %d deep", deepestTerm)
	}
	if e.Sort == problem.BoolSort {
		e.Label = labelOf(line)
	}
	m.notes[e] = n
	m.made = append(m.made, e)
	return e
}

func isNonlinear(e *problem.Expr) bool {
	switch e.Op {
	case problem.OpTimes:
		return e.Args[0].Op != problem.OpConstant
	case problem.OpDiv, problem.OpMod:
		return e.Args[1].Op != problem.OpConstant
	}
	return false
}

func isTrue(e *problem.Expr) bool { return e.Op == problem.OpAnd && len(e.Args) == 0 }

func labelOf(line int) string { return fmt.Sprint("the assertion on line ", line) }

func textConstant(text string) *problem.Expr {
	return &problem.Expr{Op: problem.OpConstant, Sort: problem.StringSort, Word: problem.Text(text)}
}

func numberConstant(n *big.Int) *problem.Expr {
	return &problem.Expr{Op: problem.OpConstant, Sort: problem.IntSort, Number: n}
}

// LanguageConstant returns the expression of a regular expression.
func LanguageConstant(r problem.Regex) *problem.Expr {
	return &problem.Expr{Op: problem.OpConstant, Sort: problem.LanguageSort, Regex: &r}
}

// regex applies a regular operator, at once if the parts are constants.
func (m *maker) regex(line int, r problem.Regex, parts ...*problem.Expr) *problem.Expr {
	if slices.ContainsFunc(parts, func(part *problem.Expr) bool { return part.Op != problem.OpConstant }) {
		e := problem.NewExpr(problem.OpRegex, parts...)
		e.Regex = &r
		return m.note(e, line)
	}
	for _, part := range parts {
		r.Sub = append(r.Sub, part.Regex)
	}
	return LanguageConstant(r)
}

var relationOps = map[problem.Operator]problem.RelationOp{
	problem.OpEqual: problem.Equals, problem.OpPrefixOf: problem.PrefixOf, problem.OpSuffixOf: problem.SuffixOf, problem.OpContains: problem.FactorOf,
}

// once returns the term of a shape, which is built the first time.
func (m *maker) once(s shape, build func() *problem.Expr) *problem.Expr {
	e := m.shared[s]
	if e == nil {
		e = build()
		m.shared[s] = e
	}
	return e
}

// share returns the first constant that was the same as e, or e itself.
func (m *maker) share(e *problem.Expr) *problem.Expr {
	itself := func() *problem.Expr { return e }
	if e.Number != nil && e.Number.IsInt64() {
		return m.once(shape{op: problem.Operator(e.Sort), number: e.Number.Int64()}, itself)
	} else if e.Word == nil {
		return e
	} else if text, parts, _ := e.Word.Rule(); parts == nil {
		return m.once(shape{op: problem.Operator(e.Sort), text: text}, itself)
	}
	return e
}

// make applies an operator to arguments of the right sorts.
func (m *maker) make(line int, op problem.Operator, args ...*problem.Expr) *problem.Expr {
	m.spend(line, len(args))
	if at := slices.IndexFunc(args, isTrue); op == problem.OpEqual && at >= 0 {
		return args[1-at]
	}
	e, s := problem.NewExpr(op, args...), shape{op: op}
	if len(args) > len(s.args) {
		return m.build(line, e)
	} else if e.Sort == problem.BoolSort {
		s.number = int64(line)
	}
	for i, arg := range args {
		s.args[i] = m.share(arg)
	}
	return m.once(s, func() *problem.Expr { return m.build(line, e) })
}

// build notes a new expression, or the plain constraint that it comes to.
func (m *maker) build(line int, e *problem.Expr) *problem.Expr {
	op, args := e.Op, e.Args
	relation, isRelation := relationOps[op]
	ground := !slices.ContainsFunc(args, func(arg *problem.Expr) bool { return !m.about(arg).ground })
	switch {
	case op == problem.OpEqual && args[0] == args[1] && args[0].Sort == problem.LanguageSort:
		e = problem.NewExpr(problem.OpAnd)
	case e.Sort != problem.BoolSort || !m.allPlain(args):
	case isRelation && args[0].Sort == problem.StringSort:
		left, right := m.termOf(args[0]), m.termOf(args[1])
		if op == problem.OpContains {
			left, right = right, left
		}
		m.spend(line, atomSteps+len(left)+len(right))
		e = problem.NewExpr(problem.OpRelation)
		e.Relation = &problem.Relation{Op: relation, Left: left, Right: right, Label: labelOf(line)}
	case op == problem.OpIn && args[1].Op == problem.OpConstant:
		e = problem.NewExpr(problem.OpMembership)
		e.Membership = &problem.Membership{Term: m.termOf(args[0]), Regex: args[1].Regex, Label: labelOf(line)}
	case (op == problem.OpEqual || op == problem.OpAtLeast) && args[0].Sort == problem.IntSort:
		e = problem.NewExpr(problem.OpLength)
		e.Length = new(terms.Compare(m.sumOf(args[0]), string(op), m.sumOf(args[1]), labelOf(line)))
		m.spend(line, atomSteps+len(e.Length.Coefficients))
	}
	m.note(e, line)
	m.notes[e].ground = ground
	return e
}

// termOf is for a plain string.
func (m *maker) termOf(e *problem.Expr) problem.Term {
	switch e.Op {
	case problem.OpConstant:
		return problem.Term{{Word: e.Word}}
	case problem.OpVariable:
		return problem.Term{{Unknown: e.Name}}
	}
	n := m.notes[e]
	if n.term == nil {
		var parts []problem.Term
		for _, arg := range e.Args {
			parts = append(parts, m.termOf(arg))
		}
		n.term = append(problem.Term{}, m.builder.Join(n.line, parts...)...)
	}
	return n.term
}

// sumOf is for a plain integer.
func (m *maker) sumOf(e *problem.Expr) terms.Sum {
	switch e.Op {
	case problem.OpConstant:
		return terms.ConstantSum(e.Number)
	case problem.OpVariable:
		return terms.VariableSum(e.Name)
	}
	n := m.notes[e]
	if n.sum != nil {
		return *n.sum
	}
	sum := terms.ZeroSum()
	switch e.Op {
	case problem.OpLen:
		sum = terms.LengthSum(m.termOf(e.Args[0]))
	case problem.OpTimes:
		sum = m.sumOf(e.Args[0]).Times(n.line, m.sumOf(e.Args[1]))
	default:
		for _, arg := range e.Args {
			sum.Gain(big.NewInt(1), m.sumOf(arg))
		}
	}
	m.spend(n.line, len(sum.Coefficients))
	n.sum = &sum
	return sum
}

// constant returns the value of a string or an integer, or nil if that depends on a variable.
func (m *maker) constant(line int, e *problem.Expr) *problem.Expr {
	switch n := m.about(e); {
	case e.Op == problem.OpConstant:
		return e
	case n.plain && e.Sort == problem.IntSort && len(m.sumOf(e).Coefficients) == 0:
		return numberConstant(m.sumOf(e).Constant)
	case !n.ground:
		return nil
	}
	m.spend(line, len(problem.Subterms(e)))
	value, err := problem.Substitution{}.Evaluate(e)
	if err != nil {
		reader.Fail(line, "%v", err)
	}
	return value
}
