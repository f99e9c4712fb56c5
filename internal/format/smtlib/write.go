package smtlib

import (
	"fmt"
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

func smtLiteral(text string) string {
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
		return smtLiteral(text)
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
		names = append(names, bind(variadic("str.++", parts, smtLiteral(rule.Text))))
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
	switch r.Op {
	case problem.RegexText:
		return "(str.to_re " + smtLiteral(r.Text) + ")"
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
	fmt.Fprintf(&s, "(set-info :satomata-version %d)\n(set-logic QF_SLIA)\n", infoVersion)
	if p.MaxLength != nil {
		fmt.Fprintf(&s, "(set-info :satomata-max-length %d)\n", *p.MaxLength)
	}
	if p.Alphabet != "" {
		fmt.Fprintf(&s, "(set-info :satomata-alphabet %s)\n", smtLiteral(p.Alphabet))
	}
	for _, name := range p.Unknowns {
		fmt.Fprintf(&s, "(declare-const %s String)\n", Symbol(name))
	}
	for _, name := range p.Integers {
		fmt.Fprintf(&s, "(declare-const %s Int)\n", Symbol(name))
	}
	assert := func(negated bool, operator, left, right string) {
		atom := fmt.Sprintf("(%s %s %s)", operator, left, right)
		if negated {
			atom = "(not " + atom + ")"
		}
		fmt.Fprintf(&s, "(assert %s)\n", atom)
	}
	for _, r := range p.Relations {
		if r.Op == problem.FactorOf {
			r.Left, r.Right = r.Right, r.Left
		}
		assert(r.Negated, []string{"=", "str.prefixof", "str.suffixof", "str.contains"}[r.Op], smtTerm(r.Left), smtTerm(r.Right))
	}
	for _, m := range p.Memberships {
		assert(m.Negated, "str.in_re", smtTerm(m.Term), writeRegex(m.Regex))
	}
	for _, l := range p.Lengths {
		terms := []string{Number(l.Constant)}
		for _, name := range slices.Sorted(maps.Keys(l.Coefficients)) {
			variable := Symbol(name)
			if !slices.Contains(p.Integers, name) {
				variable = "(str.len " + variable + ")"
			}
			terms = append(terms, fmt.Sprintf("(* %s %s)", Number(l.Coefficients[name]), variable))
		}
		operator := ">="
		if l.Equal {
			operator = "="
		}
		assert(l.Negated, operator, variadic("+", terms, ""), "0")
	}
	return s.String() + "(check-sat)\n"
}
