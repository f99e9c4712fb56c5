package problem

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A Sort is the type of an [Expr].
type Sort string

// The sorts, named as in SMT-LIB.
const (
	BoolSort     Sort = "Bool"
	IntSort      Sort = "Int"
	StringSort   Sort = "String"
	LanguageSort Sort = "RegLan"
)

// An Operator is what an [Expr] does with its arguments.
type Operator string

// These operators are ours.
const (
	OpVariable   Operator = "variable"   // Name: an unknown, an integer or a Boolean
	OpConstant   Operator = "constant"   // Word, Number or Regex, as the sort says
	OpRelation   Operator = "relation"   // Relation holds
	OpLength     Operator = "length"     // Length holds
	OpMembership Operator = "membership" // Membership holds
	OpRegex      Operator = "regex"      // Regex, with the arguments for its Sub
)

// These mean what they do in SMT-LIB 2.6. True is OpAnd of nothing, and false is OpOr of nothing.
const (
	OpNot      Operator = "not"
	OpAnd      Operator = "and"
	OpOr       Operator = "or"
	OpIte      Operator = "ite"
	OpEqual    Operator = "="
	OpAtLeast  Operator = ">="
	OpPlus     Operator = "+"
	OpTimes    Operator = "*"
	OpDiv      Operator = "div" // by 0, it has no value that can be checked
	OpMod      Operator = "mod" // likewise
	OpAbs      Operator = "abs"
	OpConcat   Operator = "str.++"
	OpLen      Operator = "str.len"
	OpSubstr   Operator = "str.substr"
	OpIndexOf  Operator = "str.indexof"
	OpReplace  Operator = "str.replace"
	OpPrefixOf Operator = "str.prefixof"
	OpSuffixOf Operator = "str.suffixof"
	OpContains Operator = "str.contains"
	OpPrecedes Operator = "str.<"
	OpToCode   Operator = "str.to_code"
	OpFromCode Operator = "str.from_code"
	OpIn       Operator = "str.in_re"

	OpToInt        Operator = "str.to_int"
	OpFromInt      Operator = "str.from_int"
	OpReplaceAll   Operator = "str.replace_all"
	OpReplaceRe    Operator = "str.replace_re"
	OpReplaceReAll Operator = "str.replace_re_all"
	OpToRe         Operator = "str.to_re"
	OpRange        Operator = "re.range"
)

// An Expr is a term or a formula about the variables of an [Equation]. Expressions may share their parts.
type Expr struct {
	Op   Operator
	Sort Sort
	Args []*Expr

	Name       string
	Word       *Word
	Number     *big.Int
	Regex      *Regex
	Relation   *Relation
	Length     *LengthConstraint
	Membership *Membership

	Label string // names an assertion in messages
}

// A signature gives the sorts of an operator. Where one is empty, it is that of the last argument.
type signature struct {
	result   Sort
	args     []Sort
	variadic bool
}

func (op Operator) signature() (s signature, known bool) {
	const b, i, w, l = BoolSort, IntSort, StringSort, LanguageSort
	fixed := func(result Sort, args ...Sort) signature { return signature{result: result, args: args} }
	switch op {
	case OpRelation, OpLength, OpMembership:
		s = fixed(b)
	case OpRegex:
		s = signature{l, []Sort{l}, true}
	case OpAnd, OpOr:
		s = signature{b, []Sort{b}, true}
	case OpPlus:
		s = signature{i, []Sort{i}, true}
	case OpConcat:
		s = signature{w, []Sort{w}, true}
	case OpNot:
		s = fixed(b, b)
	case OpIte:
		s = fixed("", b, "", "")
	case OpEqual:
		s = fixed(b, "", "")
	case OpAtLeast:
		s = fixed(b, i, i)
	case OpTimes, OpDiv, OpMod:
		s = fixed(i, i, i)
	case OpAbs:
		s = fixed(i, i)
	case OpLen, OpToCode, OpToInt:
		s = fixed(i, w)
	case OpSubstr:
		s = fixed(w, w, i, i)
	case OpIndexOf:
		s = fixed(i, w, w, i)
	case OpReplaceRe, OpReplaceReAll:
		s = fixed(w, w, l, w)
	case OpToRe:
		s = fixed(l, w)
	case OpRange:
		s = fixed(l, w, w)
	case OpReplace, OpReplaceAll:
		s = fixed(w, w, w, w)
	case OpPrefixOf, OpSuffixOf, OpContains, OpPrecedes:
		s = fixed(b, w, w)
	case OpFromCode, OpFromInt:
		s = fixed(w, i)
	case OpIn:
		s = fixed(b, w, l)
	default:
		return s, false
	}
	return s, true
}

// NewExpr applies an operator, and gives the result its sort.
func NewExpr(op Operator, args ...*Expr) *Expr {
	s, _ := op.signature()
	if s.result == "" && len(args) > 0 && args[len(args)-1] != nil {
		s.result = args[len(args)-1].Sort
	}
	return &Expr{Op: op, Sort: s.result, Args: args}
}

// Subterms returns the parts of valid expressions, each once, and each after its own parts.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func Subterms(roots ...*Expr) (all []*Expr) {
	seen := map[*Expr]bool{}
	var visit func(*Expr)
	visit = func(e *Expr) {
		if !seen[e] {
			seen[e] = true
			for _, arg := range e.Args {
				visit(arg)
			}
			all = append(all, e)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	return all
}

// A sortCheck validates constraints against the variables of an equation.
type sortCheck struct {
	sorts map[string]Sort
	// valid is false for an expression whose parts are being looked at.
	valid map[*Expr]bool
	// spelt holds the words whose letters have been looked at.
	spelt map[*Word]bool
}

// letterFault refuses a letter that no regular expression could match, and SMT-LIB could not write.
func letterFault(text string) error {
	for _, letter := range text {
		if letter > MaxLetter {
			return fmt.Errorf("the letter %U is past %U, the last of SMT-LIB's alphabet", letter, MaxLetter)
		}
	}
	return nil
}

func (s sortCheck) word(w *Word) error {
	if len(w.parts) == 0 {
		return letterFault(w.text)
	} else if s.spelt[w] {
		return nil
	}
	s.spelt[w] = true
	for _, part := range w.parts {
		if err := s.word(part); err != nil {
			return err
		}
	}
	return nil
}

func (s sortCheck) expr(e *Expr) error {
	if e == nil {
		return errors.New("an expression is missing")
	}
	if valid, seen := s.valid[e]; valid {
		return nil
	} else if seen {
		return errors.New("an expression is a part of itself")
	}
	s.valid[e] = false
	for _, arg := range e.Args {
		if err := s.expr(arg); err != nil {
			return err
		}
	}
	s.valid[e] = true
	if !e.wellSorted() {
		return fmt.Errorf("the operator %q has the wrong sort or the wrong arguments", e.Op)
	}
	switch {
	case e.Op == OpVariable && s.sorts[e.Name] != e.Sort:
		return fmt.Errorf("%q is not a variable of sort %s", e.Name, e.Sort)
	case (e.Op == OpDiv || e.Op == OpMod) && e.Args[1].Op == OpConstant && e.Args[1].Number.Sign() == 0:
		return errors.New("a divisor must not be the constant 0")
	case e.Op == OpConstant && e.Sort == StringSort:
		return s.word(e.Word)
	case e.Op == OpConstant && e.Sort == LanguageSort:
		return e.Regex.validate(new(largestRegex))
	case e.Op == OpRegex:
		return e.Regex.withSub(slices.Repeat([]*Regex{{}}, len(e.Args))).validate(new(largestRegex))
	case e.Op == OpRelation:
		return s.relation(*e.Relation)
	case e.Op == OpLength:
		return s.length(*e.Length)
	case e.Op == OpMembership:
		return s.membership(*e.Membership)
	}
	return nil
}

func (e *Expr) wellSorted() bool {
	switch {
	case e.Op == OpVariable:
		return len(e.Args) == 0 && e.Sort != ""
	case e.Op == OpConstant:
		return len(e.Args) == 0 && (e.Sort == StringSort && e.Word != nil || e.Sort == IntSort && e.Number != nil || e.Sort == LanguageSort)
	case e.Op == OpRelation && e.Relation == nil, e.Op == OpLength && e.Length == nil, e.Op == OpMembership && e.Membership == nil,
		e.Op == OpRegex && (e.Regex == nil || e.Regex.Op < RegexConcat):
		return false
	}
	s, known := e.Op.signature()
	if !known || !s.variadic && len(e.Args) != len(s.args) || e.Sort != NewExpr(e.Op, e.Args...).Sort {
		return false
	}
	for i, arg := range e.Args {
		if want := s.args[min(i, len(s.args)-1)]; arg.Sort != want && (want != "" || arg.Sort != e.Args[len(e.Args)-1].Sort) {
			return false
		}
	}
	return true
}

func (s sortCheck) term(t Term) error {
	for _, piece := range t {
		if piece.Word != nil {
			if err := s.word(piece.Word); err != nil {
				return err
			}
		} else if s.sorts[piece.Unknown] != StringSort {
			return fmt.Errorf("%q is not an unknown", piece.Unknown)
		}
	}
	return nil
}

func (s sortCheck) relation(r Relation) error {
	if r.Op < Equals || r.Op > FactorOf {
		return errors.New("a relation has no such operator")
	}
	return s.term(slices.Concat(r.Left, r.Right))
}

func (s sortCheck) membership(m Membership) error {
	if err := m.Regex.validate(new(largestRegex)); err != nil {
		return err
	}
	return s.term(m.Term)
}

func (s sortCheck) length(l LengthConstraint) error {
	if l.Constant == nil {
		return errors.New("a length constraint has no constant")
	}
	for name, coefficient := range l.Coefficients {
		if sort := s.sorts[name]; sort != StringSort && sort != IntSort || coefficient == nil {
			return fmt.Errorf("%q is not a variable with a coefficient", name)
		}
	}
	return nil
}
