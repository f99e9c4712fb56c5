package smtlib

import (
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// reservedWords are those of SMT-LIB 2.6, which include the name of every command.
var reservedWords = []string{
	"", "_", "!", "as", "let", "exists", "forall", "match", "par", "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING",
	"assert", "check-sat", "check-sat-assuming", "declare-const", "declare-datatype", "declare-datatypes", "declare-fun",
	"declare-sort", "define-const", "define-fun", "define-fun-rec", "define-funs-rec", "define-sort", "echo", "exit",
	"get-assertions", "get-assignment", "get-info", "get-model", "get-option", "get-proof", "get-unsat-assumptions",
	"get-unsat-core", "get-value", "pop", "push", "reset", "reset-assertions", "set-info", "set-logic", "set-option",
}

// Symbol writes a name as an SMT-LIB symbol.
func Symbol(name string) string {
	const simple = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.~!@$%^&*+=<>?/-"
	if strings.Trim(name, simple) != "" || slices.Contains(reservedWords, name) || strings.ContainsAny(name[:1], "-0123456789") {
		return "|" + name + "|"
	}
	return name
}

// Literal writes a string.
func Literal(text string) string {
	var s strings.Builder
	s.WriteByte('"')
	for _, letter := range text {
		switch {
		case letter == '"':
			s.WriteString(`""`)
		case letter < ' ' || letter > '~' || letter == '\\':
			fmt.Fprintf(&s, `\u{%x}`, letter)
		default:
			s.WriteRune(letter)
		}
	}
	return s.String() + `"`
}

// Number writes an integer, which in SMT-LIB has no negative literals.
func Number(n *big.Int) string {
	if n.Sign() < 0 {
		return "(- " + new(big.Int).Neg(n).String() + ")"
	}
	return n.String()
}

// Word writes a word as a literal or, if it is very long, as a term whose
// nested lets share its parts.
func Word(w *problem.Word) string {
	if text, ok := w.Expand(terms.LongestSpelt); ok {
		return Literal(text)
	}
	var term strings.Builder
	lets := 0
	bind := func(value string) string {
		lets++
		fmt.Fprintf(&term, "(let ((?w%d %s)) ", lets, value)
		return fmt.Sprint("?w", lets)
	}
	names := make([]string, 0, 8)
	for _, rule := range terms.Grammar(w) {
		var parts []string
		for _, part := range rule.Concat {
			parts = append(parts, names[part])
		}
		if rule.Repeat != nil {
			for bit, power := 0, names[*rule.Repeat]; bit < rule.Times.BitLen(); bit++ {
				if bit > 0 {
					power = bind(variadic("str.++", []string{power, power}, ""))
				}
				if rule.Times.Bit(bit) == 1 {
					parts = append(parts, power)
				}
			}
		}
		names = append(names, bind(variadic("str.++", parts, Literal(rule.Text))))
	}
	return term.String() + names[len(names)-1] + strings.Repeat(")", lets)
}

func variadic(operator string, arguments []string, none string) string {
	switch len(arguments) {
	case 0:
		return none
	case 1:
		return arguments[0]
	}
	return "(" + operator + " " + strings.Join(arguments, " ") + ")"
}

func smtTerm(t problem.Term) string {
	var pieces []string
	for _, piece := range t {
		if piece.Word != nil {
			pieces = append(pieces, Word(piece.Word))
		} else {
			pieces = append(pieces, Symbol(piece.Unknown))
		}
	}
	return variadic("str.++", pieces, `""`)
}

func writeRegex(r *problem.Regex) string {
	var subs []string
	for _, sub := range r.Sub {
		subs = append(subs, writeRegex(sub))
	}
	return regexWith(r, subs)
}

func regexWith(r *problem.Regex, subs []string) string {
	switch r.Op {
	case problem.RegexText:
		return "(str.to_re " + Literal(r.Text) + ")"
	case problem.RegexRange:
		return fmt.Sprintf(`(re.range "\u{%x}" "\u{%x}")`, r.Min, r.Max)
	case problem.RegexConcat:
		return variadic("re.++", subs, `(str.to_re "")`)
	case problem.RegexUnion:
		return variadic("re.union", subs, "re.none")
	case problem.RegexIntersect:
		return variadic("re.inter", subs, "re.all")
	case problem.RegexComplement:
		return "(re.comp " + subs[0] + ")"
	}
	switch {
	case r.Max != problem.Unbounded:
		return fmt.Sprintf("((_ re.loop %d %d) %s)", r.Min, r.Max, subs[0])
	case r.Min <= 1:
		return fmt.Sprintf("(re.%c %s)", "*+"[r.Min], subs[0])
	}
	return fmt.Sprintf("(re.++ ((_ re.^ %d) %s) (re.* %[2]s))", r.Min, subs[0])
}

// Write returns a script that reads back as the same problem.
func Write(p *problem.Equation) string {
	var s strings.Builder
	fmt.Fprintf(&s, "(set-info :satomata-version %d)\n(set-logic %s)\n", infoVersion, logicOf(p))
	if p.MaxLength != nil {
		fmt.Fprintf(&s, "(set-info :satomata-max-length %d)\n", *p.MaxLength)
	}
	if p.Alphabet != "" {
		fmt.Fprintf(&s, "(set-info :satomata-alphabet %s)\n", Literal(p.Alphabet))
	}
	w := writer{integers: map[string]bool{}, names: map[*problem.Expr]string{}}
	prefix := "?t"
	for _, v := range p.Variables() {
		fmt.Fprintf(&s, "(declare-const %s %s)\n", Symbol(v.Name), v.Sort)
		w.integers[v.Name] = v.Sort == problem.IntSort
		for strings.HasPrefix(v.Name, prefix) {
			prefix += "_"
		}
	}
	for _, r := range p.Relations {
		fmt.Fprintf(&s, "(assert %s)\n", writeRelation(r))
	}
	for _, m := range p.Memberships {
		fmt.Fprintf(&s, "(assert %s)\n", writeMembership(m))
	}
	for _, l := range p.Lengths {
		fmt.Fprintf(&s, "(assert %s)\n", w.length(l))
	}
	for i, e := range worthNaming(p.Assertions) {
		name := fmt.Sprint(prefix, i+1)
		fmt.Fprintf(&s, "(define-fun %s () %s %s)\n", name, e.Sort, w.expr(e))
		w.names[e] = name
	}
	for _, e := range p.Assertions {
		fmt.Fprintf(&s, "(assert %s)\n", w.expr(e))
	}
	return s.String() + "(check-sat)\n"
}

func logicOf(p *problem.Equation) string {
	if slices.ContainsFunc(problem.Subterms(p.Assertions...), isNonlinear) {
		return "QF_SNIA"
	}
	return "QF_SLIA"
}

func writeAtom(negated bool, operator, left, right string) string {
	atom := fmt.Sprintf("(%s %s %s)", operator, left, right)
	if negated {
		return "(not " + atom + ")"
	}
	return atom
}

func writeRelation(r problem.Relation) string {
	if r.Op == problem.FactorOf {
		r.Left, r.Right = r.Right, r.Left
	}
	return writeAtom(r.Negated, []string{"=", "str.prefixof", "str.suffixof", "str.contains"}[r.Op], smtTerm(r.Left), smtTerm(r.Right))
}

func writeMembership(m problem.Membership) string {
	return writeAtom(m.Negated, "str.in_re", smtTerm(m.Term), writeRegex(m.Regex))
}

type writer struct {
	integers map[string]bool
	names    map[*problem.Expr]string
}

func (w writer) length(l problem.LengthConstraint) string {
	terms := []string{Number(l.Constant)}
	for _, name := range slices.Sorted(maps.Keys(l.Coefficients)) {
		variable := Symbol(name)
		if !w.integers[name] {
			variable = "(str.len " + variable + ")"
		}
		terms = append(terms, fmt.Sprintf("(* %s %s)", Number(l.Coefficients[name]), variable))
	}
	operator := ">="
	if l.Equal {
		operator = "="
	}
	return writeAtom(l.Negated, operator, variadic("+", terms, ""), "0")
}

// worthNaming returns the parts that are shared or lie deep, each after its own parts.
func worthNaming(assertions []*problem.Expr) (named []*problem.Expr) {
	parts := problem.Subterms(assertions...)
	uses, depths := map[*problem.Expr]int{}, map[*problem.Expr]int{}
	for _, e := range parts {
		for _, arg := range e.Args {
			uses[arg]++
		}
	}
	for _, e := range parts {
		for _, arg := range e.Args {
			depths[e] = max(depths[e], depths[arg]+1)
		}
		if uses[e] > 1 && e.Op != problem.OpVariable || depths[e] > deepestWritten {
			named = append(named, e)
			depths[e] = 0
		}
	}
	return named
}

// Value writes a constant, or true or false.
func Value(e *problem.Expr) string { return writer{}.expr(e) }

func (w writer) expr(e *problem.Expr) string {
	if name, ok := w.names[e]; ok {
		return name
	}
	var args []string
	for _, arg := range e.Args {
		args = append(args, w.expr(arg))
	}
	none := map[problem.Operator]string{problem.OpAnd: "true", problem.OpOr: "false", problem.OpPlus: "0", problem.OpConcat: `""`}[e.Op]
	switch {
	case none != "":
		return variadic(string(e.Op), args, none)
	case e.Op == problem.OpVariable:
		return Symbol(e.Name)
	case e.Op == problem.OpRelation:
		return writeRelation(*e.Relation)
	case e.Op == problem.OpLength:
		return w.length(*e.Length)
	case e.Op == problem.OpMembership:
		return writeMembership(*e.Membership)
	case e.Op == problem.OpRegex:
		return regexWith(e.Regex, args)
	case e.Op != problem.OpConstant:
		return "(" + string(e.Op) + " " + strings.Join(args, " ") + ")"
	case e.Sort == problem.IntSort:
		return Number(e.Number)
	case e.Sort == problem.StringSort:
		return Word(e.Word)
	}
	return writeRegex(e.Regex)
}

// WriteModel writes the value of each variable as get-model does.
func WriteModel(out io.Writer, variables []*problem.Expr, value func(*problem.Expr) *problem.Expr) {
	fmt.Fprintln(out, "(")
	for _, v := range variables {
		var parameters, body string
		if v.Op == opFunction {
			parameters, body = writeFunction(v, value)
		} else {
			body = Value(value(v))
		}
		fmt.Fprintf(out, "  (define-fun %s (%s) %s %s)\n", Symbol(v.Name), parameters, v.Sort, body)
	}
	fmt.Fprintln(out, ")")
}
