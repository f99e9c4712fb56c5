package eq

// Spaces only separate in a constant, so "or" could be two letters. It is taken for
// a connective if it stands alone, and has a whole constraint on each side.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// AddLine adds the constraints of one line, which may be blank.
func AddLine(b *terms.Builder, number int, line string) {
	text := strings.TrimSpace(line)
	if text == "" || text[0] == '#' {
		return
	}
	j := junctionParser{b, number, fmt.Sprintf("%.80s", text)}
	if !slices.ContainsFunc([]string{"or", "and", "∨", "∧", " OR ", " AND ", " || ", " && "}, func(word string) bool { return strings.Contains(text, word) }) {
		addConstraint(b, number, line, j.label)
	} else {
		b.Problem.Assert(j.formula(outline(text), 0), false)
	}
}

type junctionParser struct {
	*terms.Builder
	line  int
	label string
}

// An outlined text has a shape of the same length, in which all that is quoted or escaped is blanked out by underscores.
type outlined struct{ text, shape string }

func (o outlined) slice(from, to int) outlined {
	part := o.shape[from:to]
	to = from + len(strings.TrimRight(part, " "))
	from = min(to, from+len(part)-len(strings.TrimLeft(part, " ")))
	return outlined{o.text[from:to], o.shape[from:to]}
}

var (
	slashedPattern = reader.Lazily(`^/(\\.|[^\\])*?/(\s*$|[\s)]*(\s(or|and)\s|[∨∧#]|$))`)
	connectives    = map[problem.Operator][]string{problem.OpOr: {" or ", "∨"}, problem.OpAnd: {" and ", "∧"}}
)

func outline(text string) outlined {
	shape := []byte(strings.ReplaceAll(text, "\t", " "))
	spaced := string(shape)
	inPattern, compares := false, false
	for at := 0; at < len(spaced); at++ {
		rest, hidden := spaced[at:], 0
		before := strings.TrimRight(spaced[:at], " ")
		switch {
		case rest[0] == '#' && (!inPattern || spaced[at-1] == ' '):
			return outlined{text, string(shape)}.slice(0, at)
		case startsAny(rest, " or ", "∨", " and ", "∧"):
			inPattern, compares = false, false
		case !inPattern && startsAny(rest, "=", "≠"):
			compares = true
		case !compares && startsAny(rest, " in ", "∈", "∉"):
			inPattern = true
		case !inPattern && (rest[0] == '"' || rest[0] == '\''):
			hidden = closedBy(rest, rest[0])
		case inPattern && rest[0] == '/' && slices.ContainsFunc([]string{" in", "∈", "∉"}, func(end string) bool { return strings.HasSuffix(before, end) }):
			if match := slashedPattern().FindStringSubmatchIndex(rest); match != nil {
				hidden = match[4]
			}
		case inPattern && rest[0] == '[':
			hidden = closedBy(rest, ']')
		case inPattern && rest[0] == '\\':
			hidden = min(2, len(rest))
		}
		copy(shape[at:], strings.Repeat("_", hidden))
		at += max(hidden-1, 0)
	}
	return outlined{text, string(shape)}
}

func startsAny(text string, starts ...string) bool {
	return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(text, start) })
}

// closedBy returns the size of what starts a text and ends with a given byte that is not escaped.
func closedBy(text string, closing byte) int {
	for at := 1; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case closing:
			return at + 1
		}
	}
	return len(text)
}

func (o outlined) isConstraint() bool {
	return strings.ContainsAny(o.shape, "=≠<>≤≥∈∉") || strings.Contains(o.shape, " in ")
}

// split cuts at the connectives outside brackets.
func (o outlined) split(spellings []string) (parts []outlined) {
	from, depth := 0, 0
	for at := range len(o.shape) {
		depth += strings.Count(o.shape[at:at+1], "(") - strings.Count(o.shape[at:at+1], ")")
		for _, spelling := range spellings {
			if depth == 0 && at >= from && strings.HasPrefix(o.shape[at:], spelling) {
				parts = append(parts, o.slice(from, at))
				from = at + len(spelling)
			}
		}
	}
	return append(parts, o.slice(from, len(o.shape)))
}

// bracketed reports whether one pair of brackets holds it all.
func (o outlined) bracketed() bool {
	depth := 0
	for at := range len(o.shape) {
		depth += strings.Count(o.shape[at:at+1], "(") - strings.Count(o.shape[at:at+1], ")")
		if depth <= 0 {
			return at > 0 && at == len(o.shape)-1
		}
	}
	return false
}

func (j junctionParser) formula(o outlined, depth int) *problem.Expr {
	reader.LimitDepth(j.line, depth, reader.MaxNesting)
	for _, op := range []problem.Operator{problem.OpOr, problem.OpAnd} {
		parts := o.split(connectives[op])
		whole := slices.DeleteFunc(slices.Clone(parts), func(part outlined) bool { return !part.isConstraint() })
		if len(whole) < 2 {
			continue
		} else if len(whole) < len(parts) {
			reader.Fail(j.line, `%s needs a whole constraint on each side; for its letters, write "%[1]s" in quotes`, op)
		}
		junction := problem.NewExpr(op)
		junction.Label = j.label
		for _, part := range parts {
			if bare := strings.TrimLeft(part.shape, "( "); startsAny(bare, "not ", "or ", "and ") {
				reader.Fail(j.line, `a constraint cannot start with %s; negate one by != or "not in"`, strings.Fields(bare)[0])
			}
			junction.Args = append(junction.Args, j.formula(part, depth))
		}
		return junction
	}
	if o.bracketed() && o.isConstraint() {
		return j.formula(o.slice(1, len(o.shape)-1), depth+1)
	}
	for _, other := range []string{" OR ", " AND ", " xor ", " || ", " && "} {
		if parts := o.split([]string{other}); len(parts) > 1 && !slices.ContainsFunc(parts, func(part outlined) bool { return !part.isConstraint() }) {
			reader.Fail(j.line, "constraints are joined by or and by and, not by %s", strings.TrimSpace(other))
		}
	}
	return j.constraint(o.text)
}

// constraint lets the parser add to the problem, and takes back what it added.
func (j junctionParser) constraint(text string) *problem.Expr {
	p := j.Problem
	relations, lengths, memberships := len(p.Relations), len(p.Lengths), len(p.Memberships)
	addConstraint(j.Builder, j.line, text, j.label)
	chain := problem.NewExpr(problem.OpAnd)
	for _, r := range p.Relations[relations:] {
		chain.Args = append(chain.Args, &problem.Expr{Op: problem.OpRelation, Sort: problem.BoolSort, Relation: &r})
	}
	for _, l := range p.Lengths[lengths:] {
		chain.Args = append(chain.Args, &problem.Expr{Op: problem.OpLength, Sort: problem.BoolSort, Length: &l})
	}
	for _, m := range p.Memberships[memberships:] {
		chain.Args = append(chain.Args, &problem.Expr{Op: problem.OpMembership, Sort: problem.BoolSort, Membership: &m})
	}
	p.Relations, p.Lengths, p.Memberships = p.Relations[:relations], p.Lengths[:lengths], p.Memberships[:memberships]
	return chain
}
