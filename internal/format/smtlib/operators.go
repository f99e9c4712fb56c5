package smtlib

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// An smtValue is the meaning of an expression, of one of four sorts.
type smtValue interface{ sort() string }

type (
	smtString   problem.Term
	smtInt      struct{ terms.Sum }
	smtRegex    struct{ *problem.Regex }
	conjunction []atom
)

// An atom is one constraint, of the one type that is not nil.
type atom struct {
	relation   *problem.Relation
	membership *problem.Membership
	length     *problem.LengthConstraint
	negated    bool
}

func (smtString) sort() string { return "String" }

func (smtInt) sort() string { return "Int" }

func (smtRegex) sort() string { return "RegLan" }

func (conjunction) sort() string { return "Bool" }

func as[T smtValue](r *smtReader, e *sexpr, names *scope) T {
	return sorted[T](e, r.evaluate(e, names))
}

func sorted[T smtValue](e *sexpr, value smtValue) T {
	typed, ok := value.(T)
	if !ok {
		reader.Fail(e.line, wrongSort+" %s, not %s", typed.sort(), value.sort())
	}
	return typed
}

func regexOf(op problem.RegexOp, least, most int, subs ...smtRegex) smtRegex {
	r := &problem.Regex{Op: op, Min: least, Max: most}
	for _, sub := range subs {
		r.Sub = append(r.Sub, sub.Regex)
	}
	return smtRegex{r}
}

func falsehood(e *sexpr) conjunction {
	return conjunction{{length: &problem.LengthConstraint{Constant: big.NewInt(-1), Label: labelOf(e)}}}
}

func labelOf(e *sexpr) string { return fmt.Sprint("the assertion on line ", e.line) }

func smtConstant(e *sexpr) smtValue {
	switch e.text {
	case "true":
		return conjunction{}
	case "false":
		return falsehood(e)
	case "re.none", "re.nostr":
		return regexOf(problem.RegexUnion, 0, 0)
	case "re.all":
		return regexOf(problem.RegexIntersect, 0, 0)
	case "re.allchar":
		return regexOf(problem.RegexRange, 0, problem.MaxLetter)
	}
	return nil
}

// An application is an operator with its arguments.
type application struct {
	*smtReader
	*sexpr
	names *scope
}

func operands[T smtValue](a application, least, most int) []T {
	var values []T
	for _, argument := range a.arguments(least, most) {
		values = append(values, as[T](a.smtReader, argument, a.names))
	}
	return values
}

func (a application) apply() smtValue {
	switch name := a.head(); name {
	case "and":
		atoms := slices.Concat(operands[conjunction](a, 0, -1)...)
		a.spend(a.line, 4*len(atoms))
		return atoms
	case "not":
		return a.not(operands[conjunction](a, 1, 1)[0])
	case "=", "distinct", "<", "<=", ">", ">=":
		return a.comparisons(name)
	case "str.prefixof", "str.suffixof", "str.contains":
		sides := operands[smtString](a, 2, 2)
		op := map[string]problem.RelationOp{"str.prefixof": problem.PrefixOf, "str.suffixof": problem.SuffixOf, "str.contains": problem.FactorOf}[name]
		if op == problem.FactorOf {
			slices.Reverse(sides)
		}
		return conjunction{a.relation(op, sides[0], sides[1])}
	case "str.in_re", "str.in.re":
		args := a.arguments(2, 2)
		term := as[smtString](a.smtReader, args[0], a.names)
		regex := as[smtRegex](a.smtReader, args[1], a.names)
		return conjunction{{membership: &problem.Membership{Term: problem.Term(term), Regex: regex.Regex, Label: labelOf(a.sexpr)}}}
	case "str.++":
		var joined []problem.Term
		for _, term := range operands[smtString](a, 0, -1) {
			joined = append(joined, problem.Term(term))
		}
		return smtString(a.Join(a.line, joined...))
	case "str.len":
		return smtInt{terms.LengthSum(problem.Term(operands[smtString](a, 1, 1)[0]))}
	case "+", "-", "*":
		return smtInt{a.arithmetic(name)}
	case "_":
		return a.character()
	}
	return a.regex()
}

func (a application) not(atoms conjunction) conjunction {
	if len(atoms) == 0 {
		return falsehood(a.sexpr)
	} else if len(atoms) > 1 {
		reader.Fail(a.line, "not is supported on one atom only; over and, or a chain of comparisons, it would be a disjunction")
	}
	only := atoms[0]
	only.negated = !only.negated
	return conjunction{only}
}

func (a application) relation(op problem.RelationOp, left, right smtString) atom {
	a.spend(a.line, len(left)+len(right))
	return atom{relation: &problem.Relation{Op: op, Left: problem.Term(left), Right: problem.Term(right), Label: labelOf(a.sexpr)}}
}

func (a application) comparisons(operator string) conjunction {
	values := operands[smtValue](a, 2, -1)
	var atoms conjunction
	for j, right := range values {
		first := max(j-1, 0)
		if operator == "distinct" {
			first = 0
		}
		for _, left := range values[first:j] {
			var next atom
			if left.sort() == "String" && (operator == "=" || operator == "distinct") {
				next = a.relation(problem.Equals, left.(smtString), sorted[smtString](a.sexpr, right))
			} else if left.sort() == "Int" {
				next.length = new(terms.Compare(left.(smtInt).Sum, strings.Replace(operator, "distinct", "=", 1), sorted[smtInt](a.sexpr, right).Sum, labelOf(a.sexpr)))
			} else {
				reader.Fail(a.line, "%s on the sort %s is not supported", operator, left.sort())
			}
			a.spend(a.line, 10)
			next.negated = operator == "distinct"
			atoms = append(atoms, next)
		}
	}
	return atoms
}

func (a application) arithmetic(operator string) terms.Sum {
	sums := operands[smtInt](a, 1, -1)
	if operator == "-" && len(sums) == 1 {
		return terms.ZeroSum().Minus(sums[0].Sum)
	}
	total := terms.ZeroSum()
	for i, sum := range sums {
		a.spend(a.line, len(sum.Coefficients))
		switch {
		case operator == "+" || i == 0:
			total.Gain(big.NewInt(1), sum.Sum)
		case operator == "-":
			total.Gain(big.NewInt(-1), sum.Sum)
		default:
			a.spend(a.line, len(total.Coefficients))
			total = total.Times(a.line, sum.Sum)
		}
	}
	return total
}

// character reads (_ char #x41).
func (a application) character() smtValue {
	args := a.arguments(1, -1)
	if args[0].text != "char" || len(args) != 2 {
		reader.Fail(a.line, "(_ %s ...) is not supported here", args[0].text)
	}
	digits, hexadecimal := strings.CutPrefix(args[1].text, "#x")
	code, err := strconv.ParseUint(digits, 16, 32)
	if !hexadecimal || !args[1].isBare() || err != nil || code > problem.MaxLetter {
		reader.Fail(a.line, "the index of char must be hexadecimal, from #x0 to #x2FFFF, not %.20s", args[1].text)
	}
	return smtString(terms.ConstantTerm(string(codePoint(a.line, int(code)))))
}

func (a application) constantText(term smtString) string {
	if terms.IsConstant(problem.Term(term)) {
		if text, ok := (problem.Substitution{}).Apply(problem.Term(term)).Expand(100_000); ok {
			return text
		}
	}
	reader.Fail(a.line, "%s is supported on constant strings of up to 100000 letters only", a.head())
	return ""
}

func (a application) regex() smtRegex {
	subs := func(least, most int) []smtRegex { return operands[smtRegex](a, least, most) }
	switch a.head() {
	case "str.to_re", "str.to.re":
		return smtRegex{&problem.Regex{Text: a.constantText(operands[smtString](a, 1, 1)[0])}}
	case "re.range":
		ends := operands[smtString](a, 2, 2)
		first := []rune(a.constantText(ends[0]))
		last := []rune(a.constantText(ends[1]))
		if len(first) != 1 || len(last) != 1 {
			return regexOf(problem.RegexUnion, 0, 0)
		}
		return regexOf(problem.RegexRange, int(first[0]), int(last[0]))
	case "re.++":
		return regexOf(problem.RegexConcat, 0, 0, subs(1, -1)...)
	case "re.union":
		return regexOf(problem.RegexUnion, 0, 0, subs(1, -1)...)
	case "re.inter":
		return regexOf(problem.RegexIntersect, 0, 0, subs(1, -1)...)
	case "re.comp":
		return regexOf(problem.RegexComplement, 0, 0, subs(1, 1)...)
	case "re.diff":
		all := subs(2, -1)
		return regexOf(problem.RegexIntersect, 0, 0, all[0], regexOf(problem.RegexComplement, 0, 0, regexOf(problem.RegexUnion, 0, 0, all[1:]...)))
	case "re.*":
		return regexOf(problem.RegexLoop, 0, problem.Unbounded, subs(1, 1)...)
	case "re.+":
		return regexOf(problem.RegexLoop, 1, problem.Unbounded, subs(1, 1)...)
	case "re.opt":
		return regexOf(problem.RegexLoop, 0, 1, subs(1, 1)...)
	}
	operator := a.items[0]
	if operator.head() != "_" || len(operator.items) < 2 {
		reader.Fail(a.line, "%s is not supported", cmp.Or(operator.text, operator.head(), "this operator"))
	}
	name, indices := operator.items[1].text, operator.items[2:]
	if (name != "re.loop" || len(indices) != 2) && (name != "re.^" || len(indices) != 1) {
		reader.Fail(a.line, "%s with %d indices is not supported", name, len(indices))
	}
	return regexOf(problem.RegexLoop, indices[0].repeats(name), indices[len(indices)-1].repeats(name), subs(1, 1)...)
}

// repeats reads an index of a loop.
func (e *sexpr) repeats(operator string) int {
	if !e.isBare() || !reader.IsNumber(e.text) {
		reader.Fail(e.line, "an index of %s must be a numeral", operator)
	}
	n := reader.WholeNumber(e.line, operator, e.text)
	if n == problem.Unbounded {
		reader.Fail(e.line, "%s: %d is too large", operator, n)
	}
	return n
}
