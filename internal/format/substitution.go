package format

import (
	"encoding/csv"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

// LongestSpelt is the most letters that are printed one by one. A longer word is printed as a grammar.
const LongestSpelt = 1_000_000

// A Rule is a text, earlier rules one after another, or an earlier rule repeated.
type Rule struct {
	Text   string   `json:"text,omitempty"`
	Concat []int    `json:"concat,omitempty"`
	Repeat *int     `json:"repeat,omitempty"`
	Times  *big.Int `json:"times,omitempty"`
}

// Grammar lists a word's rules. The last is the word itself.
func Grammar(w *problem.Word) []Rule {
	var rules []Rule
	numbers := map[*problem.Word]int{}
	var number func(*problem.Word) int
	number = func(w *problem.Word) int {
		if n, ok := numbers[w]; ok {
			return n
		}
		var rule Rule
		if text, short := w.Expand(40); short {
			rule.Text = text
		} else if text, parts, times := w.Rule(); times != nil {
			rule.Repeat, rule.Times = new(number(parts[0])), times
		} else {
			rule.Text = text
			for _, part := range parts {
				rule.Concat = append(rule.Concat, number(part))
			}
		}
		numbers[w], rules = len(rules), append(rules, rule)
		return numbers[w]
	}
	number(w)
	return rules
}

// TextWord writes a word as the text form of equations reads it. Where a very
// long word shares parts, each is named on a line of its own, which it returns too.
func TextWord(w *problem.Word, partName func() string) (term string, definitions []string) {
	if text, ok := w.Expand(LongestSpelt); ok {
		return textLiteral(text), nil
	}
	rules := Grammar(w)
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
		if uses[i] > 1 && len(terms[i]) > 40 {
			name := partName()
			definitions, terms[i] = append(definitions, name+" = "+terms[i]), name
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

// TextName writes an unknown's name so that it can be told from its value.
func TextName(name string) string {
	if name == "" || strings.ContainsAny(name, " \t\n=\"#:([{") {
		return strconv.Quote(name)
	}
	return name
}

// readSubstitution reads lines of the form X = word. A name that is no unknown
// defines a part, which later lines may use.
func readSubstitution(lines []textLine, p *problem.Equation) problem.Substitution {
	s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}}
	parts := problem.Substitution{Words: map[string]*problem.Word{}}
	for _, line := range lines {
		parser := &lineParser{equationBuilder: newEquationBuilder(new(problem.Equation)), line: line.number, rest: line.text}
		for more := true; more; more = parser.accept(",", ";") {
			var name string
			if parser.skipSpace(); strings.HasPrefix(parser.rest, `"`) {
				name = parser.quoted()
			} else {
				name, _, _ = strings.Cut(parser.rest, "=")
				parser.rest, name = parser.rest[len(name):], strings.TrimSpace(name)
			}
			if parser.expect("="); parts.Words[name] != nil {
				fail(line.number, "%s is given twice; start each solution with a line %q", name, SolutionHeading)
			}
			if slices.Contains(p.Integers, name) {
				s.Integers[name] = parser.sum().constant
				continue
			}
			term := parser.term()
			if i := slices.IndexFunc(term, func(piece problem.Piece) bool { return piece.Word == nil && parts.Words[piece.Unknown] == nil }); i >= 0 {
				fail(line.number, "%s has no value yet; put capital letters in quotes", term[i].Unknown)
			}
			if parts.Words[name] = parts.Apply(term); slices.Contains(p.Unknowns, name) {
				s.Words[name] = parts.Words[name]
			}
		}
		if parser.rest != "" {
			parser.unexpected("the end of the line")
		}
	}
	return s
}

// smtSubstitution reads the models that an SMT solver printed.
func smtSubstitution(content string, visit func(line int, s problem.Substitution)) {
	for _, model := range parseSexprs(content) {
		if !model.isList {
			continue
		}
		r := &smtReader{equationBuilder: newEquationBuilder(new(problem.Equation))}
		s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}}
		for _, entry := range model.items {
			if entry.head() != "define-fun" {
				continue
			}
			args := entry.arguments(4, 4)
			if args[2].text == "Int" {
				s.Integers[args[0].text] = as[linearSum](r, args[3], nil).constant
			} else {
				s.Words[args[0].text] = s.Apply(problem.Term(as[smtString](r, args[3], nil)))
			}
		}
		visit(model.line, s)
	}
}

func jsonSubstitution(n *node, p *problem.Equation) problem.Substitution {
	s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}}
	for name, value := range n.entries() {
		switch {
		case slices.Contains(p.Integers, name.text):
			s.Integers[name.text] = bigNumber(value.line, value.scalar())
		case value.shape == mapShape:
			s.Words[name.text] = readGrammar(value)
		default:
			s.Words[name.text] = problem.Text(value.scalar())
		}
	}
	return s
}

func readGrammar(n *node) *problem.Word {
	f := n.fields("length", "grammar")
	var words []*problem.Word
	earlier := func(n *node) *problem.Word {
		if n.number() < 0 || n.number() >= len(words) {
			n.fail("%d is not an earlier rule", n.number())
		}
		return words[n.number()]
	}
	word := problem.Text("")
	for _, item := range f.require("grammar").list() {
		rule := item.fields("text", "concat", "repeat", "times")
		switch key, value := rule.oneOf("text", "concat", "repeat"); key {
		case "text":
			word = problem.Text(value.scalar())
		case "repeat":
			word = problem.Repeat(earlier(value), bigNumber(item.line, rule.require("times").scalar()))
		default:
			word = problem.Concat(each(value.list(), earlier)...)
		}
		if words = append(words, word); word.Len().BitLen() > 4*maxBits {
			item.fail("the word is too long")
		}
	}
	if length := f.require("length"); word.Len().String() != length.scalar() {
		length.fail("the grammar spells %v letters", word.Len())
	}
	return word
}

// tableSubstitution reads our CSV, whose last two columns are an unknown and its value.
func tableSubstitution(lines []textLine, p *problem.Equation) problem.Substitution {
	values := &node{shape: mapShape}
	for _, line := range lines {
		cells, err := csv.NewReader(strings.NewReader(line.text)).Read()
		if err != nil || len(cells) < 2 {
			fail(line.number, "expected an unknown and its value")
		}
		value := &node{line: line.number, text: unmarked(cells[len(cells)-1]), quoted: true}
		if strings.HasPrefix(value.text, `{"length":`) {
			value = parseJSON(value.text, line.number)
		}
		values.adopt(&node{line: line.number, text: unmarked(cells[len(cells)-2])}, value)
	}
	return jsonSubstitution(values, p)
}
