package problem

// Each function is evaluated by its definition in SMT-LIB's theories of strings and of integers.

import (
	"errors"
	"fmt"
	"math/big"
	"unicode/utf8"
)

// ErrUnchecked is wrapped by a breach that is none for certain: a value is beyond what the checker can work out.
var ErrUnchecked = errors.New("it cannot be checked")

// Evaluate returns the value of a valid expression as a constant, or as true or false.
// Its variables must all have values. An error wraps [ErrUnchecked].
func (s Substitution) Evaluate(e *Expr) (*Expr, error) { return newEvaluator(s).value(e) }

type evaluator struct {
	Substitution
	known map[*Expr]outcome
}

type outcome struct {
	value *Expr
	err   error
}

func newEvaluator(s Substitution) evaluator { return evaluator{s, map[*Expr]outcome{}} }

func truth(holds bool) *Expr {
	if holds {
		return NewExpr(OpAnd)
	}
	return NewExpr(OpOr)
}

func (e *Expr) isTrue() bool { return e.Op == OpAnd }

func wordValue(w *Word) *Expr { return &Expr{Op: OpConstant, Sort: StringSort, Word: w} }

func numberValue(n *big.Int) *Expr { return &Expr{Op: OpConstant, Sort: IntSort, Number: n} }

func (v evaluator) value(e *Expr) (*Expr, error) {
	o, ok := v.known[e]
	if !ok {
		o.value, o.err = v.evaluate(e)
		v.known[e] = o
	}
	return o.value, o.err
}

func (v evaluator) evaluate(e *Expr) (*Expr, error) {
	switch e.Op {
	case OpConstant:
		return e, nil
	case OpVariable:
		return v.variable(e), nil
	case OpRelation:
		holds, err := v.meetsRelation(*e.Relation)
		return truth(holds), err
	case OpLength:
		return truth(v.meetsLength(*e.Length)), nil
	case OpMembership:
		return truth(v.meetsMembership(*e.Membership)), nil
	case OpAnd, OpOr:
		return v.junction(e.Args, e.Op == OpOr)
	case OpIte:
		condition, err := v.value(e.Args[0])
		if err != nil {
			return nil, err
		} else if condition.isTrue() {
			return v.value(e.Args[1])
		}
		return v.value(e.Args[2])
	}
	args := make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		var err error
		if args[i], err = v.value(arg); err != nil {
			return nil, err
		}
	}
	switch e.Sort {
	case BoolSort:
		holds, err := test(e.Op, args)
		return truth(holds), err
	case IntSort:
		n, err := calculate(e.Op, args)
		return numberValue(n), err
	case StringSort:
		w, err := spell(e.Op, args)
		return wordValue(w), err
	}
	r, err := describe(e, args)
	return &Expr{Op: OpConstant, Sort: LanguageSort, Regex: r}, err
}

func describe(e *Expr, args []*Expr) (*Regex, error) {
	switch e.Op {
	case OpToRe:
		text, err := spellOut(args[0].Word)
		return &Regex{Text: text}, err
	case OpRange:
		first, last := codeOf(args[0].Word), codeOf(args[1].Word)
		if first < 0 || last < 0 {
			return &Regex{Op: RegexUnion}, nil
		}
		return &Regex{Op: RegexRange, Min: first, Max: last}, nil
	}
	var sub []*Regex
	for _, arg := range args {
		sub = append(sub, arg.Regex)
	}
	return e.Regex.withSub(sub), nil
}

// codeOf returns the code point of a word of one letter, and -1 for any other word.
func codeOf(w *Word) int {
	if text, short := w.Expand(1); short && text != "" {
		return int([]rune(text)[0])
	}
	return -1
}

func (v evaluator) variable(e *Expr) *Expr {
	switch e.Sort {
	case BoolSort:
		return truth(v.Booleans[e.Name])
	case IntSort:
		return numberValue(v.Integers[e.Name])
	}
	return wordValue(v.Words[e.Name])
}

// junction needs no value for the other arguments if one has the deciding value.
func (v evaluator) junction(args []*Expr, deciding bool) (*Expr, error) {
	var unchecked error
	for _, arg := range args {
		if value, err := v.value(arg); err != nil {
			unchecked = err
		} else if value.isTrue() == deciding {
			return value, nil
		}
	}
	return truth(!deciding), unchecked
}

func test(op Operator, args []*Expr) (bool, error) {
	if op == OpNot {
		return !args[0].isTrue(), nil
	}
	a, b := args[0], args[1]
	switch {
	case op == OpAtLeast:
		return a.Number.Cmp(b.Number) >= 0, nil
	case op == OpPrefixOf:
		return related(PrefixOf, a.Word, b.Word)
	case op == OpSuffixOf:
		return related(SuffixOf, a.Word, b.Word)
	case op == OpContains:
		return related(FactorOf, b.Word, a.Word)
	case op == OpPrecedes:
		return comesBefore(a.Word, b.Word), nil
	case op == OpIn:
		return b.Regex.matches(a.Word), nil
	case a.Sort == BoolSort:
		return a.isTrue() == b.isTrue(), nil
	case a.Sort == IntSort:
		return a.Number.Cmp(b.Number) == 0, nil
	case a.Sort == StringSort:
		return a.Word.Equal(b.Word), nil
	}
	return sameLanguage(a.Regex, b.Regex)
}

func calculate(op Operator, args []*Expr) (*big.Int, error) {
	n := new(big.Int)
	if (op == OpDiv || op == OpMod) && args[1].Number.Sign() == 0 {
		return nil, fmt.Errorf("%s by 0 has no value of its own, so %w", op, ErrUnchecked)
	}
	switch op {
	case OpTimes:
		if args[0].Number.BitLen()+args[1].Number.BitLen() > mostProductBits {
			return nil, fmt.Errorf("a product has more than %d bits, so %w", mostProductBits, ErrUnchecked)
		}
		return n.Mul(args[0].Number, args[1].Number), nil
	case OpDiv: // Go's Div and Mod are Euclidean, as SMT-LIB's are
		return n.Div(args[0].Number, args[1].Number), nil
	case OpMod:
		return n.Mod(args[0].Number, args[1].Number), nil
	case OpAbs:
		return n.Abs(args[0].Number), nil
	case OpLen:
		return args[0].Word.Len(), nil
	case OpIndexOf:
		return indexOf(args[0].Word, args[1].Word, args[2].Number)
	case OpToCode:
		return n.SetInt64(int64(codeOf(args[0].Word))), nil
	case OpToInt:
		return decimalValue(args[0].Word)
	}
	for _, arg := range args {
		n.Add(n, arg.Number)
	}
	return n, nil
}

func spell(op Operator, args []*Expr) (*Word, error) {
	switch op {
	case OpSubstr:
		return substring(args[0].Word, args[1].Number, args[2].Number), nil
	case OpReplace:
		return replaceFirst(args[0].Word, args[1].Word, args[2].Word)
	case OpReplaceAll:
		return replaceAll(args[0].Word, args[1].Word, args[2].Word)
	case OpReplaceRe, OpReplaceReAll:
		return replaceMatches(args[0].Word, args[1].Regex, args[2].Word, op == OpReplaceReAll)
	case OpFromInt:
		return decimalWord(args[0].Number), nil
	case OpFromCode:
		code := args[0].Number
		if code.Sign() < 0 || code.Cmp(big.NewInt(MaxLetter)) > 0 {
			return Text(""), nil
		} else if !utf8.ValidRune(rune(code.Int64())) {
			return nil, fmt.Errorf("%#x is a surrogate code point, so %w", code, ErrUnchecked)
		}
		return Text(string(rune(code.Int64()))), nil
	}
	var words []*Word
	for _, arg := range args {
		words = append(words, arg.Word)
	}
	return Concat(words...), nil
}
