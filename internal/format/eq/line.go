package eq

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// A lineParser reads one constraint of the text form.
type lineParser struct {
	*terms.Builder
	line  int
	rest  string
	depth int
}

// addConstraint adds one constraint, or a chain of them.
func addConstraint(b *terms.Builder, number int, text, label string) {
	p := &lineParser{Builder: b, line: number, rest: text}
	p.skipSpace()
	// A length constraint comes to its first | before any letter.
	if strings.HasPrefix(strings.TrimLeft(p.rest, "0123456789+-*()<>=!≤≥≠ \t"), "|") {
		p.lengths(label)
	} else {
		p.words(label)
	}
	p.skipSpace()
	if p.rest != "" {
		p.unexpected("the end of the line")
	}
}

func (p *lineParser) skipSpace() {
	p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
	if strings.HasPrefix(p.rest, "#") {
		p.rest = ""
	}
}

func (p *lineParser) accept(tokens ...string) bool {
	p.skipSpace()
	return slices.ContainsFunc(tokens, func(token string) (found bool) {
		p.rest, found = strings.CutPrefix(p.rest, token)
		return found
	})
}

func (p *lineParser) expect(token string) {
	if !p.accept(token) {
		p.unexpected(strconv.Quote(token))
	}
}

func (p *lineParser) unexpected(wanted string) {
	if p.rest == "" {
		reader.Fail(p.line, "expected %s, but the line ends", wanted)
	}
	reader.Fail(p.line, "expected %s, not %.20q", wanted, strings.TrimSpace(p.rest))
}

func (p *lineParser) comparison() string {
	for _, spellings := range [][]string{{"!=", "≠", "<>"}, {"<=", "≤"}, {">=", "≥"}, {"==", "="}, {"<"}, {">"}} {
		if p.accept(spellings...) {
			return strings.Replace(spellings[0], "==", "=", 1)
		}
	}
	return ""
}

func (p *lineParser) digits() string {
	p.skipSpace()
	rest := strings.TrimLeft(p.rest, "0123456789")
	digits := p.rest[:len(p.rest)-len(rest)]
	p.rest = rest
	return digits
}

func (p *lineParser) nest() (unnest func()) {
	p.depth++
	reader.LimitDepth(p.line, p.depth, reader.MaxNesting)
	return func() { p.depth-- }
}

var spellMembership = strings.NewReplacer("\t", " ", "∈", " in ", "∉", " not in ")

// membership finds the word "in" that stands alone on a line with no equals sign.
func (p *lineParser) membership() (term, pattern string, negated, found bool) {
	spaced := spellMembership.Replace(p.rest)
	term, pattern, found = strings.Cut(spaced, " in ")
	pattern, _, _ = strings.Cut(pattern, " #")
	pattern = strings.TrimSpace(pattern)
	slashed := len(pattern) > 1 && pattern[0] == '/' && pattern[len(pattern)-1] == '/'
	if !found || strings.ContainsAny(sheet.WithoutQuoted(term), "=≠#") || strings.Count(term, `"`)%2 == 1 || !slashed && strings.ContainsAny(pattern, "=≠") {
		return "", "", false, false
	}
	if slashed {
		pattern = pattern[1 : len(pattern)-1]
	} else {
		pattern = strings.ReplaceAll(pattern, " ", "")
	}
	term, negated = strings.CutSuffix(strings.TrimSpace(term), " not")
	return term, pattern, negated, true
}

func (p *lineParser) words(label string) {
	if term, pattern, negated, found := p.membership(); found {
		p.rest = term
		p.Problem.Memberships = append(p.Problem.Memberships, problem.Membership{Term: p.term(), Regex: p.regex(pattern), Negated: negated, Label: label})
		return
	}
	if len(p.rest) > terms.MaxPieces && leastPieces(p.rest) > terms.MaxPieces {
		reader.Fail(p.line, "the terms have more than %d parts", terms.MaxPieces)
	}
	left := p.term()
	for chained := false; ; chained = true {
		operator := p.comparison()
		if chained && operator == "" {
			return
		} else if operator == "" {
			p.unexpected(`"=", "!=" or "in"`)
		} else if operator != "=" && operator != "!=" {
			reader.Fail(p.line, "%s compares lengths, which are written as |X|", operator)
		}
		right := p.term()
		p.Problem.Relations = append(p.Problem.Relations, problem.Relation{Left: left, Right: right, Negated: operator == "!=", Label: label})
		left = right
	}
}

// leastPieces counts the unknowns, and the constants after them, up to any quote or comment.
func leastPieces(line string) (pieces int) {
	afterUnknown := false
	for _, c := range line {
		if strings.ContainsRune(`"'#`, c) {
			break
		}
		if unicode.IsUpper(c) || afterUnknown && unicode.IsLower(c) && c != 'ε' {
			pieces++
			afterUnknown = unicode.IsUpper(c)
		}
	}
	return pieces
}

func (p *lineParser) term() problem.Term {
	defer p.nest()()
	var factors []problem.Term
	for factor := p.atom(); factor != nil; factor = p.atom() {
		for p.accept("^") {
			factor = p.power(factor)
		}
		factors = append(factors, factor)
	}
	if factors == nil {
		p.unexpected(`a word (the empty word is "" or ε)`)
	}
	return append(problem.Term{}, p.Join(p.line, factors...)...)
}

// atom returns nil where a term ends.
func (p *lineParser) atom() problem.Term {
	p.skipSpace()
	first, size := utf8.DecodeRuneInString(p.rest)
	switch {
	case p.accept("("):
		term := p.term()
		p.expect(")")
		return term
	case p.accept("ε"):
		return terms.ConstantTerm("")
	case first == '"' || first == '\'':
		return terms.ConstantTerm(p.quoted())
	case unicode.IsUpper(first):
		name := p.rest[:len(p.rest)-len(strings.TrimLeft(p.rest[size:], "0123456789"))]
		p.rest = p.rest[len(name):]
		return p.Unknown(name)
	case !isPlainLetter(first):
		return nil
	}
	// A run of letters is taken at once, but for the last if a power binds to it.
	rest := strings.TrimLeftFunc(p.rest, isPlainLetter)
	run := p.rest[:len(p.rest)-len(rest)]
	if _, last := utf8.DecodeLastRuneInString(run); len(run) > last && strings.HasPrefix(strings.TrimSpace(rest), "^") {
		run = run[:len(run)-last]
	}
	p.rest = p.rest[len(run):]
	return terms.ConstantTerm(run)
}

func isPlainLetter(c rune) bool {
	return (unicode.IsLetter(c) || unicode.IsDigit(c) || unicode.IsMark(c)) && !unicode.IsUpper(c) && c != 'ε'
}

func (p *lineParser) quoted() string {
	quote := p.rest[0]
	var text strings.Builder
	for p.rest = p.rest[1:]; !strings.HasPrefix(p.rest, string(quote)); {
		letter, _, rest, err := strconv.UnquoteChar(p.rest, quote)
		if err != nil {
			reader.Fail(p.line, "a quoted word is not closed, or has an unknown escape")
		}
		text.WriteRune(letter)
		p.rest = rest
	}
	p.rest = p.rest[1:]
	return terms.InAlphabet(p.line, text.String())
}

func (p *lineParser) power(base problem.Term) problem.Term {
	braced := p.accept("{")
	digits := p.digits()
	if digits == "" {
		p.unexpected("a number after ^")
	} else if braced {
		p.expect("}")
	}
	times := terms.BigNumber(p.line, digits)
	if terms.IsConstant(base) {
		power := problem.Repeat(problem.Substitution{}.Apply(base), times)
		if power.Len().BitLen() > terms.MaxBits {
			reader.Fail(p.line, "a power's length has more than %d bits", terms.MaxBits)
		}
		return problem.Term{{Word: power}}
	}
	if !times.IsInt64() || times.Int64() > int64(terms.MaxPieces/len(base)) {
		reader.Fail(p.line, "written out, the power has more than %d parts", terms.MaxPieces)
	}
	return append(problem.Term{}, p.Join(p.line, slices.Repeat([]problem.Term{base}, int(times.Int64()))...)...)
}

func (p *lineParser) lengths(label string) {
	left := p.sum()
	for chained := false; ; chained = true {
		operator := p.comparison()
		if chained && operator == "" {
			return
		} else if operator == "" {
			p.unexpected("a comparison such as <=")
		}
		right := p.sum()
		p.Problem.Lengths = append(p.Problem.Lengths, terms.Compare(left, operator, right, label))
		left = right
	}
}

func (p *lineParser) sum() terms.Sum {
	defer p.nest()()
	sum := terms.ZeroSum()
	for first := true; ; first = false {
		if p.accept("-", "−") {
			sum.Gain(big.NewInt(-1), p.product())
		} else if p.accept("+") || first {
			sum.Gain(big.NewInt(1), p.product())
		} else {
			return sum
		}
	}
}

func (p *lineParser) product() terms.Sum {
	product := p.factor()
	for p.accept("*") || strings.HasPrefix(p.rest, "|") || strings.HasPrefix(p.rest, "(") {
		product = product.Times(p.line, p.factor())
	}
	return product
}

func (p *lineParser) factor() terms.Sum {
	switch {
	case p.accept("|"):
		term := p.term()
		p.expect("|")
		return terms.LengthSum(term)
	case p.accept("("):
		sum := p.sum()
		p.expect(")")
		return sum
	}
	digits := p.digits()
	if digits == "" {
		p.unexpected("a number or a length such as |X|")
	}
	return terms.ConstantSum(terms.BigNumber(p.line, digits))
}
