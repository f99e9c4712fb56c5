package eq

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// Word writes a word as the text form of equations reads it. Where a very
// long word shares parts, each is named on a line of its own, which it returns too.
func Word(w *problem.Word, partName func() string) (term string, definitions []string) {
	if text, ok := w.Expand(terms.LongestSpelt); ok {
		return textLiteral(text), nil
	}
	rules := terms.Grammar(w)
	uses := make([]int, len(rules))
	for _, rule := range rules {
		for _, part := range rule.Concat {
			uses[part]++
		}
		if rule.Repeat != nil {
			uses[*rule.Repeat]++
		}
	}
	terms := make([]string, len(rules))
	for i, rule := range rules {
		var parts []string
		for _, part := range rule.Concat {
			parts = append(parts, terms[part])
		}
		switch {
		case rule.Repeat != nil && len(terms[*rule.Repeat]) == 1:
			terms[i] = fmt.Sprintf("%s^%v", terms[*rule.Repeat], rule.Times)
		case rule.Repeat != nil:
			terms[i] = fmt.Sprintf("(%s)^%v", terms[*rule.Repeat], rule.Times)
		case parts != nil:
			terms[i] = strings.Join(parts, " ")
		default:
			terms[i] = textLiteral(rule.Text)
		}
		if uses[i] > 1 && len(terms[i]) > longestRepeated {
			name := partName()
			definitions = append(definitions, name+" = "+terms[i])
			terms[i] = name
		}
	}
	return terms[len(terms)-1], definitions
}

func textLiteral(text string) string {
	if text == "" || strings.TrimFunc(text, isPlainLetter) != "" {
		return strconv.Quote(text)
	}
	return text
}

// Name writes an unknown's name so that it can be told from its value.
func Name(name string) string {
	if name == "" || strings.ContainsAny(name, " \t\n=\"#:([{") {
		return strconv.Quote(name)
	}
	return name
}

// ReadSubstitution reads lines of the form X = word. A name that is no unknown
// defines a part, which later lines may use.
func ReadSubstitution(lines []sheet.Line, p *problem.Equation) problem.Substitution {
	s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}, Booleans: map[string]bool{}}
	parts := problem.Substitution{Words: map[string]*problem.Word{}}
	for _, line := range lines {
		parser := &lineParser{Builder: terms.NewBuilder(new(problem.Equation)), line: line.Number, rest: line.Text}
		for more := true; more; more = parser.accept(",", ";") {
			var name string
			parser.skipSpace()
			if strings.HasPrefix(parser.rest, `"`) {
				name = parser.quoted()
			} else {
				name, _, _ = strings.Cut(parser.rest, "=")
				parser.rest = parser.rest[len(name):]
				name = strings.TrimSpace(name)
			}
			parser.expect("=")
			if parts.Words[name] != nil {
				reader.Fail(line.Number, "%s is given twice; start each solution with a line %q", name, reader.SolutionHeading)
			}
			if slices.Contains(p.Integers, name) {
				s.Integers[name] = parser.sum().Constant
				continue
			} else if slices.Contains(p.Booleans, name) {
				parser.skipSpace()
				rest := strings.TrimLeftFunc(parser.rest, unicode.IsLetter)
				s.Booleans[name] = terms.Truth(line.Number, strings.TrimSuffix(parser.rest, rest))
				parser.rest = rest
				continue
			}
			term := parser.term()
			if i := slices.IndexFunc(term, func(piece problem.Piece) bool { return piece.Word == nil && parts.Words[piece.Unknown] == nil }); i >= 0 {
				reader.Fail(line.Number, "%s has no value yet; put capital letters in quotes", term[i].Unknown)
			}
			parts.Words[name] = parts.Apply(term)
			if slices.Contains(p.Unknowns, name) {
				s.Words[name] = parts.Words[name]
			}
		}
		if parser.rest != "" {
			parser.unexpected("the end of the line")
		}
	}
	return s
}
