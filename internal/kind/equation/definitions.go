package equation

// A program's path defines most of its variables once, by those before them. Such a variable is
// replaced by what it stands for, or dropped if nothing asks about it, and gets its value at the
// end. Constants are joined as grammars and long terms are written out only once, so that all
// this takes linear time.

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// A definition is a constraint that says what a variable is.
type definition struct {
	name       string
	sort       problem.Sort
	value      *problem.Expr
	constraint *problem.Expr
	// sum is set if the constraint is on lengths, and is the same as the value.
	sum lia.Form
}

// A shortening is a problem with fewer variables, and the way back to the one that it came from.
type shortening struct {
	whole, rest *problem.Equation
	// definitions come each after those of the variables that it mentions.
	definitions []*definition
}

// shorten returns nil if no variable can go. A bound or an alphabet holds for each unknown, so then none can.
func shorten(ctx context.Context, p *problem.Equation) *shortening {
	if p.MaxLength != nil || p.Alphabet != "" {
		return nil
	}
	constraints, v := constraintsOf(p), variablesOf(p)
	definitions := inOrder(ctx, findDefinitions(constraints, v))
	if len(definitions) == 0 {
		return nil
	}
	rest := substitute(ctx, constraints, definitions, v)
	mentioned := countMentions(constraintsOf(rest)...)
	keep := func(names []string) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return mentioned[name] == 0 })
	}
	rest.Unknowns, rest.Integers, rest.Booleans = keep(p.Unknowns), keep(p.Integers), keep(p.Booleans)
	if ctx.Err() != nil || len(mentioned) == len(v.all) {
		return nil
	}
	return &shortening{p, rest, definitions}
}

// extend takes a solution of the rest to one of the whole. An error wraps [problem.ErrUnchecked].
func (s *shortening) extend(found problem.Substitution) (problem.Substitution, error) {
	whole := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}}
	for _, name := range s.whole.Unknowns {
		whole.Words[name] = cmp.Or(found.Words[name], problem.Text(""))
	}
	for _, name := range s.whole.Integers {
		whole.Integers[name] = cmp.Or(found.Integers[name], new(big.Int))
	}
	if len(s.whole.Booleans) > 0 {
		whole.Booleans = map[string]bool{}
	}
	for _, name := range s.whole.Booleans {
		whole.Booleans[name] = found.Booleans[name]
	}
	for _, d := range s.definitions {
		value, err := whole.Evaluate(d.value)
		if err != nil {
			return whole, err
		} else if d.sort == problem.IntSort {
			whole.Integers[d.name] = value.Number
		} else {
			whole.Words[d.name] = value.Word
		}
	}
	return whole, nil
}

func constraintsOf(p *problem.Equation) (constraints []*problem.Expr) {
	for i := range p.Relations {
		constraints = append(constraints, &problem.Expr{Op: problem.OpRelation, Sort: problem.BoolSort, Relation: &p.Relations[i]})
	}
	for i := range p.Lengths {
		constraints = append(constraints, &problem.Expr{Op: problem.OpLength, Sort: problem.BoolSort, Length: &p.Lengths[i]})
	}
	for i := range p.Memberships {
		constraints = append(constraints, &problem.Expr{Op: problem.OpMembership, Sort: problem.BoolSort, Membership: &p.Memberships[i]})
	}
	return append(constraints, p.Assertions...)
}

// findDefinitions gives each variable its first. Constants go before all others, so that they spread.
func findDefinitions(constraints []*problem.Expr, v variables) (found []*definition) {
	var constants, others []*definition
	for _, c := range constraints {
		for _, d := range readings(c, v) {
			if d.value.Op == problem.OpConstant {
				constants = append(constants, d)
			} else {
				others = append(others, d)
			}
		}
	}
	defined, used := map[string]bool{}, map[*problem.Expr]bool{}
	for _, d := range slices.Concat(constants, others) {
		if !defined[d.name] && !used[d.constraint] {
			defined[d.name], used[d.constraint] = true, true
			found = append(found, d)
		}
	}
	return found
}

// readings returns the ways in which a constraint may be a definition.
func readings(c *problem.Expr, v variables) (ways []*definition) {
	var sides []*problem.Expr
	switch {
	case c.Op == problem.OpLength && c.Length.Equal && !c.Length.Negated:
		return solvedSums(c, v)
	case c.Op == problem.OpRelation && c.Relation.Op == problem.Equals && !c.Relation.Negated:
		sides = []*problem.Expr{termExpr(c.Relation.Left), termExpr(c.Relation.Right)}
	case c.Op == problem.OpEqual:
		sides = c.Args
	}
	for i, side := range sides {
		if side.Op == problem.OpVariable && side.Sort != problem.BoolSort {
			ways = append(ways, &definition{name: side.Name, sort: side.Sort, value: sides[1-i], constraint: c})
		}
	}
	return ways
}

// solvedSums solves a short sum for each integer that it has once or minus once.
func solvedSums(c *problem.Expr, v variables) (ways []*definition) {
	zero := v.sumOf(c.Length)
	if len(zero.Terms) > shortTerm {
		return nil
	}
	for _, t := range slices.Backward(zero.Terms) { // what is declared last is most likely defined by the rest
		if variable := v.all[t.Var]; variable.Sort == problem.IntSort && t.Coef.Mul(t.Coef) == lia.Of(1) {
			sum := lia.Var(t.Var).Plus(t.Coef.Neg(), zero)
			ways = append(ways, &definition{variable.Name, problem.IntSort, v.sumExpr(sum), c, sum})
		}
	}
	return ways
}

// inOrder puts each definition after those that it rests on. Where all that are left wait for each other, the first is dropped.
func inOrder(ctx context.Context, definitions []*definition) (ordered []*definition) {
	waiting, waitedFor := map[string]int{}, map[string][]*definition{}
	for _, d := range definitions {
		waiting[d.name] = 0
	}
	var ready []*definition
	for _, d := range definitions {
		if ctx.Err() != nil {
			return nil
		}
		for name := range countMentions(d.value) {
			if _, isDefined := waiting[name]; isDefined {
				waiting[d.name]++
				waitedFor[name] = append(waitedFor[name], d)
			}
		}
		if waiting[d.name] == 0 {
			ready = append(ready, d)
		}
	}
	settle := func(name string) {
		delete(waiting, name)
		for _, d := range waitedFor[name] {
			if count := waiting[d.name]; count > 0 {
				if waiting[d.name]--; count == 1 {
					ready = append(ready, d)
				}
			}
		}
	}
	for len(waiting) > 0 {
		if len(ready) > 0 {
			ordered, ready = append(ordered, ready[0]), ready[1:]
			settle(ordered[len(ordered)-1].name)
			continue
		}
		if _, waits := waiting[definitions[0].name]; waits {
			settle(definitions[0].name)
		}
		definitions = definitions[1:]
	}
	return ordered
}

// countMentions counts how often each variable stands in some expressions. Outside a plain term it counts as often.
func countMentions(roots ...*problem.Expr) map[string]int {
	counts := map[string]int{}
	inTerms := func(terms ...problem.Term) {
		for _, piece := range slices.Concat(terms...) {
			if piece.Word == nil {
				counts[piece.Unknown]++
			}
		}
	}
	for _, e := range problem.Subterms(roots...) {
		switch e.Op {
		case problem.OpVariable:
			counts[e.Name] += often
		case problem.OpRelation:
			inTerms(e.Relation.Left, e.Relation.Right)
		case problem.OpMembership:
			inTerms(e.Membership.Term)
		case problem.OpLength:
			for name := range e.Length.Coefficients {
				counts[name] += often
			}
		}
	}
	return counts
}
