package format

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

// ruleKeys gives the keys of each rule, beside vars, cyclic and name.
var ruleKeys = map[string][]string{
	"table":            {"allow", "forbid"},
	"all_different":    {"offsets", "window"},
	"count":            {"value", "values", "equals", "min", "max"},
	"linear":           {"coefficients", "equals", "min", "max", "not"},
	"stretch":          {"runs"},
	"regex":            {"match", "forbid"},
	"dfa":              {"start", "accept", "transitions"},
	"lex":              {"strict"},
	"first_occurrence": {"values"},
	"use":              {"model"},
}

func (r *modelReader) constraint(item *node) {
	keywords := slices.Sorted(maps.Keys(ruleKeys))
	outer := item.fields(append(slices.Clip(keywords), "name")...)
	kind, body := outer.oneOf(keywords...)
	if body == nil {
		item.fail("a constraint is one of %s", strings.Join(keywords, ", "))
	}
	if body.shape != mapShape { // only the variables are given
		body = &node{shape: mapShape, line: body.line, label: kind, keys: []*node{{line: body.line, text: "vars"}}, items: []*node{body}}
	}
	f := body.fields(append([]string{"vars", "cyclic", "name"}, ruleKeys[kind]...)...)
	var selections []selection
	var rule problem.Rule
	if kind == "lex" {
		selections, rule = r.chain(f)
	} else {
		selections = r.selections(f.require("vars"))
	}
	for _, s := range selections {
		if kind != "lex" && (rule == nil || kind == "first_occurrence") {
			rule = r.rule(kind, f, s.cells)
		}
		label := fmt.Sprintf("%s on %s (line %d)", kind, s.name, item.line)
		if name := cmp.Or(f.get("name"), outer.get("name")); name != nil {
			label = name.scalar() + ": " + label
		}
		r.model.Constraints = append(r.model.Constraints, problem.Constraint{Vars: s.cells, Rule: rule, Cyclic: f.get("cyclic").truth(false), Label: label})
		r.origins = append(r.origins, item)
	}
}

// chain joins the sequences that lex orders.
func (r *modelReader) chain(f fields) ([]selection, problem.Rule) {
	var words []selection
	for _, n := range f.require("vars").listOrOne() {
		words = append(words, r.selections(n)...)
	}
	var joined selection
	var names []string
	for _, word := range words {
		if len(word.cells) != len(words[0].cells) {
			f.get("vars").fail("%s and %s differ in length", words[0].name, word.name)
		}
		joined.cells, names = append(joined.cells, word.cells...), append(names, word.name)
	}
	if len(words) < 2 {
		f.get("vars").fail("lex orders two sequences or more")
	}
	joined.name = fmt.Sprintf("%.80s", strings.Join(names, "; "))
	return []selection{joined}, problem.Lex{Length: len(words[0].cells), Strict: f.get("strict").truth(false)}
}

// either returns the one of two keys that must be there.
func (f fields) either(first, second string) (isSecond bool, value *node) {
	key, value := f.oneOf(first, second)
	if value == nil {
		f.owner.fail("give either %s or %s", first, second)
	}
	return key == second, value
}

// bounds reads equals, or min and max.
func (f fields) bounds() (least, most *int) {
	read := func(key string) *int {
		if _, n := f.oneOf(key, "equals"); n != nil {
			return n.large()
		}
		return nil
	}
	return read("min"), read("max")
}

// large reads a number that may need 64 bits, or returns nil if n is.
func (n *node) large() *int {
	if n == nil {
		return nil
	}
	if number, err := strconv.Atoi(n.scalar()); err == nil {
		return &number
	}
	return new(n.number())
}

func (r *modelReader) rule(kind string, f fields, cells []problem.Cell) problem.Rule {
	switch kind {
	case "table":
		forbid, rows := f.either("allow", "forbid")
		return problem.Table{Forbid: forbid, Rows: each(rows.list(), func(row *node) []string { return each(row.listOrOne(), r.entry) })}
	case "all_different":
		return problem.AllDifferent{Offsets: f.get("offsets").numbers(), Window: *cmp.Or(f.get("window").large(), new(0))}
	case "count":
		_, values := f.either("value", "values")
		least, most := f.bounds()
		if least == nil && most == nil {
			f.owner.fail("give equals, min or max")
		}
		return problem.Count{Values: values.values(), Range: problem.Range{Min: *cmp.Or(least, new(0)), Max: *cmp.Or(most, new(problem.Unbounded))}}
	case "linear":
		least, most := f.bounds()
		return problem.Linear{Coefficients: f.get("coefficients").numbers(), Min: least, Max: most, Not: f.get("not").large()}
	case "stretch":
		return readStretch(f.require("runs"))
	case "regex":
		forbid, pattern := f.either("match", "forbid")
		return problem.Pattern{Expression: pattern.scalar(), Forbid: forbid}
	case "dfa":
		return readAutomaton(f)
	case "first_occurrence":
		if f.get("values") == nil && len(cells) > 0 {
			return problem.FirstOccurrence{Order: r.variables[cells[0].Variable].Values}
		}
		return problem.FirstOccurrence{Order: f.get("values").values()}
	}
	return r.subModel(f.require("model"))
}

// entry reads a table's entry. YAML needs * in quotes, so _ is a wildcard too, unless it is a value.
func (r *modelReader) entry(n *node) string {
	if n.scalar() == "_" && !r.hasBlank {
		return problem.Wildcard
	}
	return n.text
}

// readStretch takes a map whose keys are values, joined by | for a group, or a list of groups.
func readStretch(runs *node) (s problem.Stretch) {
	if runs.shape == listShape {
		for _, item := range runs.list() {
			f := item.fields("values", "length")
			s.Runs = append(s.Runs, problem.Run{Values: f.require("values").values(), Length: f.require("length").block()})
		}
		return s
	}
	for group, length := range runs.entries() {
		values := strings.Split(group.scalar(), "|")
		for i := range values {
			values[i] = strings.TrimSpace(values[i])
		}
		s.Runs = append(s.Runs, problem.Run{Values: values, Length: length.block()})
	}
	return s
}

// readAutomaton takes transitions as a map from state to value to state, or as triples.
func readAutomaton(f fields) problem.Automaton {
	a := problem.Automaton{Start: f.require("start").scalar(), Accept: each(f.get("accept").listOrOne(), (*node).scalar)}
	if !f.get("cyclic").truth(false) {
		f.require("accept")
	}
	transitions := f.require("transitions")
	if transitions.shape == listShape {
		a.Transitions = each(transitions.list(), func(n *node) problem.Transition {
			if len(n.list()) != 3 {
				n.fail("a transition is [from, value, to]")
			}
			return problem.Transition{From: n.names()[0], Value: n.names()[1], To: n.names()[2]}
		})
		return a
	}
	for from, row := range transitions.entries() {
		for value, to := range row.entries() {
			a.Transitions = append(a.Transitions, problem.Transition{From: from.scalar(), Value: value.scalar(), To: to.scalar()})
		}
	}
	return a
}
