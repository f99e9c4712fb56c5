package smtlib

import (
	"cmp"
	"math/big"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

const boolean, integer, word, language = problem.BoolSort, problem.IntSort, problem.StringSort, problem.LanguageSort

// An application is an operator with its arguments.
type application struct {
	*Script
	*Sexpr
	names *scope
}

// operands reads at least so many arguments of one sort.
func (a application) operands(sort problem.Sort, least int) (values []*problem.Expr) {
	for _, argument := range a.Arguments(least, -1) {
		values = append(values, a.as(sort, argument, a.names))
	}
	return values
}

// exactly reads one argument of each sort.
func (a application) exactly(sorts ...problem.Sort) (values []*problem.Expr) {
	for i, argument := range a.Arguments(len(sorts), len(sorts)) {
		values = append(values, a.as(sorts[i], argument, a.names))
	}
	return values
}

func (a application) of(op problem.Operator, args ...*problem.Expr) *problem.Expr {
	return a.make(a.Line, op, args...)
}

func (a application) not(e *problem.Expr) *problem.Expr { return a.of(problem.OpNot, e) }

func (a application) apply() *problem.Expr {
	switch op := problem.Operator(a.age.currentName(a.Head())); op {
	case "and", "or":
		return a.of(op, a.operands(boolean, 0)...)
	case "not":
		return a.of(op, a.exactly(boolean)...)
	case "=>":
		args := a.operands(boolean, 2)
		for i := range len(args) - 1 {
			args[i] = a.not(args[i])
		}
		return a.of(problem.OpOr, args...)
	case "xor":
		return fold(a.operands(boolean, 2), func(x, y *problem.Expr) *problem.Expr { return a.not(a.of(problem.OpEqual, x, y)) })
	case "ite":
		args := a.Arguments(3, 3)
		condition, then := a.as(boolean, args[0], a.names), a.evaluate(args[1], a.names)
		return a.of(op, condition, then, a.as(then.Sort, args[2], a.names))
	case "=", "distinct", "<", "<=", ">", ">=", "str.<", "str.<=":
		return a.comparisons(op)
	case "+", "-", "*", "div", "mod", "abs":
		return a.arithmetic(op)
	case "str.++":
		return a.of(op, a.operands(word, 0)...)
	case "str.len", "str.to_code", "str.to_int":
		return a.of(op, a.exactly(word)...)
	case "str.from_code", "str.from_int":
		return a.of(op, a.exactly(integer)...)
	case "str.prefixof", "str.suffixof", "str.contains":
		return a.of(op, a.exactly(word, word)...)
	case "str.at":
		return a.of(problem.OpSubstr, append(a.exactly(word, integer), numberConstant(big.NewInt(1)))...)
	case "str.substr":
		return a.of(op, a.exactly(word, integer, integer)...)
	case "str.indexof":
		if len(a.Items) == 3 { // as Z3 allows
			return a.of(op, append(a.exactly(word, word), numberConstant(new(big.Int)))...)
		}
		return a.of(op, a.exactly(word, word, integer)...)
	case "str.replace_re", "str.replace_re_all":
		return a.of(op, a.exactly(word, language, word)...)
	case "str.replace", "str.replace_all":
		return a.of(op, a.exactly(word, word, word)...)
	case "str.is_digit":
		return a.of(problem.OpIn, a.exactly(word)[0], LanguageConstant(problem.Regex{Op: problem.RegexRange, Min: '0', Max: '9'}))
	case "str.in_re":
		return a.of(problem.OpIn, a.exactly(word, language)...)
	case "_":
		return a.character()
	case "":
		return a.indexed()
	default:
		return a.regular(op)
	}
}

func fold(values []*problem.Expr, combine func(x, y *problem.Expr) *problem.Expr) *problem.Expr {
	result := values[0]
	for _, value := range values[1:] {
		result = combine(result, value)
	}
	return result
}

func (a application) comparisons(op problem.Operator) *problem.Expr {
	var values, atoms []*problem.Expr
	switch op {
	case "=", "distinct":
		for i, argument := range a.Arguments(2, -1) {
			values = append(values, a.evaluate(argument, a.names))
			ofSort(values[0].Sort, argument, values[i])
		}
	case "str.<", "str.<=":
		values = a.operands(word, 2)
	default:
		values = a.operands(integer, 2)
	}
	if op == "distinct" {
		a.foresee(a.Line, len(values)*(len(values)-1)/2*a.pairSteps(values))
	}
	for j, right := range values {
		first := max(j-1, 0)
		if op == "distinct" {
			first = 0
		}
		for _, left := range values[first:j] {
			atoms = append(atoms, a.compare(op, left, right))
		}
	}
	if len(atoms) == 1 {
		return atoms[0]
	}
	return a.of(problem.OpAnd, atoms...)
}

// pairSteps returns the least that it takes to say that two of the values differ.
func (a application) pairSteps(values []*problem.Expr) int {
	const equalAndNot = 3
	isAtom := values[0].Sort == integer || values[0].Sort == word
	if isAtom && a.allPlain(values) {
		return equalAndNot + atomSteps
	}
	return equalAndNot
}

func (a application) compare(op problem.Operator, left, right *problem.Expr) *problem.Expr {
	switch op {
	case "distinct":
		return a.not(a.of(problem.OpEqual, left, right))
	case "<":
		return a.not(a.of(problem.OpAtLeast, left, right))
	case "<=":
		return a.of(problem.OpAtLeast, right, left)
	case ">":
		return a.not(a.of(problem.OpAtLeast, right, left))
	case "str.<=":
		return a.not(a.of(problem.OpPrecedes, right, left))
	}
	return a.of(op, left, right)
}

func (a application) arithmetic(op problem.Operator) *problem.Expr {
	switch op {
	case "abs":
		return a.of(op, a.exactly(integer)...)
	case "mod":
		args := a.exactly(integer, integer)
		return a.divide(op, args[0], args[1])
	case "div":
		return fold(a.operands(integer, 2), func(x, y *problem.Expr) *problem.Expr { return a.divide(op, x, y) })
	case "*":
		return fold(a.operands(integer, 1), a.times)
	}
	args := a.operands(integer, 1)
	for i, arg := range args {
		if op == "-" && (i > 0 || len(args) == 1) {
			args[i] = a.times(numberConstant(big.NewInt(-1)), arg)
		}
	}
	if len(args) == 1 {
		return args[0]
	}
	return a.of(problem.OpPlus, args...)
}

func (a application) times(x, y *problem.Expr) *problem.Expr {
	factor := a.constant(a.Line, x)
	if factor == nil {
		if factor = a.constant(a.Line, y); factor != nil {
			y = x
		}
	}
	if factor == nil {
		return a.of(problem.OpTimes, x, y)
	} else if y.Op == problem.OpConstant {
		return numberConstant(terms.ConstantSum(factor.Number).Times(a.Line, terms.ConstantSum(y.Number)).Constant)
	} else if factor.Number.BitLen() > terms.MaxBits {
		reader.Fail(a.Line, "a number has more than %d bits", terms.MaxBits)
	}
	return a.of(problem.OpTimes, factor, y)
}

// character reads (_ char #x41).
func (a application) character() *problem.Expr {
	args := a.Arguments(1, -1)
	if args[0].Text != "char" || len(args) != 2 {
		reader.Fail(a.Line, "(_ %s ...) is not supported here", args[0].Text)
	}
	digits, hexadecimal := strings.CutPrefix(args[1].Text, "#x")
	code, err := strconv.ParseUint(digits, 16, 32)
	if !hexadecimal || !args[1].isBare() || err != nil || code > problem.MaxLetter {
		Reject(a.Line, "the index of char must be hexadecimal, from #x0 to #x2FFFF, not %.20s", args[1].Text)
	}
	return textConstant(string(codePoint(a.Line, int(code))))
}

// byText returns the language that a constant string gives, or a choice among such.
func (a application) byText(e *problem.Expr, language func(string) *problem.Expr) *problem.Expr {
	a.spend(a.Line, choiceSteps)
	if e.Op == problem.OpIte {
		return a.of(problem.OpIte, e.Args[0], a.byText(e.Args[1], language), a.byText(e.Args[2], language))
	}
	text, ok := a.constant(a.Line, e).Word.Expand(longestRegexText)
	if !ok {
		reader.Fail(a.Line, "%s is supported on constant strings of up to %d letters only", a.Head(), longestRegexText)
	}
	return language(text)
}

// isChoiceOfTexts reports whether a string is a constant, or a choice among such.
func (a application) isChoiceOfTexts(e *problem.Expr) bool {
	a.spend(a.Line, choiceSteps)
	if e.Op == problem.OpIte {
		return a.isChoiceOfTexts(e.Args[1]) && a.isChoiceOfTexts(e.Args[2])
	}
	return a.about(e).ground
}

func (a application) regular(op problem.Operator) *problem.Expr {
	with := func(op problem.RegexOp, parts ...*problem.Expr) *problem.Expr {
		return a.regex(a.Line, problem.Regex{Op: op}, parts...)
	}
	switch op {
	case "str.to_re":
		text := a.exactly(word)[0]
		if !a.isChoiceOfTexts(text) {
			return a.of(op, text)
		}
		return a.byText(text, func(text string) *problem.Expr { return LanguageConstant(problem.Regex{Text: text}) })
	case "re.range":
		ends := a.exactly(word, word)
		if !a.isChoiceOfTexts(ends[0]) || !a.isChoiceOfTexts(ends[1]) {
			return a.of(op, ends...)
		}
		return a.byText(ends[0], func(first string) *problem.Expr {
			return a.byText(ends[1], func(last string) *problem.Expr { return letterRange([]rune(first), []rune(last)) })
		})
	case "re.++":
		return with(problem.RegexConcat, a.operands(language, 1)...)
	case "re.union":
		return with(problem.RegexUnion, a.operands(language, 1)...)
	case "re.inter":
		return with(problem.RegexIntersect, a.operands(language, 1)...)
	case "re.comp":
		return with(problem.RegexComplement, a.exactly(language)...)
	case "re.diff":
		all := a.operands(language, 2)
		return with(problem.RegexIntersect, all[0], with(problem.RegexComplement, with(problem.RegexUnion, all[1:]...)))
	case "re.*":
		return a.loop(0, problem.Unbounded)
	case "re.+":
		return a.loop(1, problem.Unbounded)
	case "re.opt":
		return a.loop(0, 1)
	case "re.loop": // as before version 2.6
		args := a.Arguments(2, 3)
		return a.counted(a.as(language, args[0], a.names), args[1:])
	}
	if _, isName := a.defined[a.Head()]; isName {
		Reject(a.Line, "%s takes no arguments", a.Head())
	}
	reader.Fail(a.Line, "%s is not supported", a.Head())
	return nil
}

func letterRange(first, last []rune) *problem.Expr {
	if len(first) != 1 || len(last) != 1 {
		return LanguageConstant(problem.Regex{Op: problem.RegexUnion})
	}
	return LanguageConstant(problem.Regex{Op: problem.RegexRange, Min: int(first[0]), Max: int(last[0])})
}

func (a application) loop(least, most int) *problem.Expr {
	return a.regex(a.Line, problem.Regex{Op: problem.RegexLoop, Min: least, Max: most}, a.exactly(language)...)
}

// counted returns a loop that has a least count, and perhaps a greatest.
func (a application) counted(body *problem.Expr, counts []*Sexpr) *problem.Expr {
	loop := problem.Regex{Op: problem.RegexLoop, Min: counts[0].numeral("re.loop"), Max: problem.Unbounded}
	if len(counts) > 1 {
		loop.Max = counts[1].numeral("re.loop")
	}
	return a.regex(a.Line, loop, body)
}

// indexed reads an operator such as (_ re.loop 1 3).
func (a application) indexed() *problem.Expr {
	operator := a.Items[0]
	if operator.Head() != "_" || len(operator.Items) < 2 {
		reader.Fail(a.Line, "%s is not supported", cmp.Or(operator.Text, operator.Head(), "this operator"))
	}
	name, indices := operator.Items[1].Text, operator.Items[2:]
	switch {
	case name == "divisible" && len(indices) == 1:
		divisor := numberConstant(big.NewInt(int64(indices[0].numeral(name))))
		if divisor.Number.Sign() == 0 {
			Reject(a.Line, "the index of divisible must be positive")
		}
		return a.of(problem.OpEqual, a.of(problem.OpMod, a.exactly(integer)[0], divisor), numberConstant(new(big.Int)))
	case name == "re.loop" && (len(indices) == 1 || len(indices) == 2):
		return a.counted(a.exactly(language)[0], indices)
	case name == "re.^" && len(indices) == 1:
		return a.loop(indices[0].numeral(name), indices[0].numeral(name))
	}
	reader.Fail(a.Line, "%s with %d indices is not supported", name, len(indices))
	return nil
}

// numeral reads a count or an index.
func (e *Sexpr) numeral(operator string) int {
	if !e.isBare() || !reader.IsNumber(e.Text) {
		Reject(e.Line, "an index of %s must be a numeral", operator)
	}
	n := reader.WholeNumber(e.Line, operator, e.Text)
	if n == problem.Unbounded {
		reader.Fail(e.Line, "%s: %d is too large", operator, n)
	}
	return n
}
