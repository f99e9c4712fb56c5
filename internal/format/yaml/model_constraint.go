package yaml

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

// ruleKeys gives the keys of each rule, beside vars, cyclic and name.
var ruleKeys = map[string][]string{
	"table":            {"allow", "forbid"},
	"all_different":    {"offsets", "window"},
	"count":            {"value", "values", "equals", "min", "max", "window"},
	"linear":           {"coefficients", "equals", "min", "max", "not", "window"},
	"stretch":          {"runs"},
	"regex":            {"match", "forbid"},
	"dfa":              {"start", "accept", "transitions"},
	"lex":              {"strict"},
	"first_occurrence": {"values"},
	"use":              {"model"},
}

func (r *modelReader) constraint(item *tree.Node) {
	keywords := slices.Sorted(maps.Keys(ruleKeys))
	outer := item.Fields(append(slices.Clip(keywords), "name")...)
	kind, body := outer.OneOf(keywords...)
	if body == nil {
		item.Fail("a constraint is one of %s", strings.Join(keywords, ", "))
	}
	if body.Shape != tree.MapShape { // only the variables are given
		body = &tree.Node{Shape: tree.MapShape, Line: body.Line, Label: kind, Keys: []*tree.Node{{Line: body.Line, Text: "vars"}}, Items: []*tree.Node{body}}
	}
	f := body.Fields(append([]string{"vars", "cyclic", "name"}, ruleKeys[kind]...)...)
	var selections []selection
	var rule problem.Rule
	if kind == "lex" {
		selections, rule = r.chain(f)
	} else {
		selections = r.selections(f.Require("vars"))
	}
	for _, s := range selections {
		if kind != "lex" && (rule == nil || kind == "first_occurrence") {
			rule = r.rule(kind, f, s.cells)
		}
		label := fmt.Sprintf("%s on %s (line %d)", kind, s.name, item.Line)
		if name := cmp.Or(f.Get("name"), outer.Get("name")); name != nil {
			label = name.Scalar() + ": " + label
		}
		r.model.Constraints = append(r.model.Constraints, problem.Constraint{Vars: s.cells, Rule: rule, Cyclic: f.Get("cyclic").Truth(false), Label: label})
		r.origins = append(r.origins, item)
	}
}

// chain joins the sequences that lex orders.
func (r *modelReader) chain(f tree.Fields) ([]selection, problem.Rule) {
	var words []selection
	for _, n := range f.Require("vars").ListOrOne() {
		words = append(words, r.selections(n)...)
	}
	var joined selection
	var names []string
	for _, word := range words {
		if len(word.cells) != len(words[0].cells) {
			f.Get("vars").Fail("%s and %s differ in length", words[0].name, word.name)
		}
		joined.cells = append(joined.cells, word.cells...)
		names = append(names, word.name)
	}
	if len(words) < 2 {
		f.Get("vars").Fail("lex orders two sequences or more")
	}
	joined.name = fmt.Sprintf("%.*s", longestLabel, strings.Join(names, "; "))
	return []selection{joined}, problem.Lex{Length: len(words[0].cells), Strict: f.Get("strict").Truth(false)}
}

// boundsOf reads equals, or min and max.
func boundsOf(f tree.Fields) (least, most *int) {
	_, low := f.OneOf("min", "equals")
	least = low.Large()
	_, high := f.OneOf("max", "equals")
	return least, high.Large()
}

func (r *modelReader) rule(kind string, f tree.Fields, cells []problem.Cell) problem.Rule {
	switch kind {
	case "table":
		forbid, rows := f.Either("allow", "forbid")
		return problem.Table{Forbid: forbid, Rows: tree.Each(rows.List(), func(row *tree.Node) []string { return tree.Each(row.ListOrOne(), r.entry) })}
	case "all_different":
		return problem.AllDifferent{Offsets: numbersOf(f.Get("offsets")), Window: *cmp.Or(f.Get("window").Large(), new(0))}
	case "count":
		_, values := f.Either("value", "values")
		least, most := boundsOf(f)
		if least == nil && most == nil {
			f.Owner.Fail("give equals, min or max")
		}
		return problem.Count{Values: valuesOf(values), Range: problem.Range{Min: *cmp.Or(least, new(0)), Max: *cmp.Or(most, new(problem.Unbounded))}, Window: windowOf(f)}
	case "linear":
		least, most := boundsOf(f)
		return problem.Linear{Coefficients: numbersOf(f.Get("coefficients")), Min: least, Max: most, Not: f.Get("not").Large(), Window: windowOf(f)}
	case "stretch":
		return readStretch(f.Require("runs"))
	case "regex":
		forbid, pattern := f.Either("match", "forbid")
		return problem.Pattern{Expression: pattern.Scalar(), Forbid: forbid}
	case "dfa":
		return readAutomaton(f)
	case "first_occurrence":
		if f.Get("values") == nil && len(cells) > 0 {
			return problem.FirstOccurrence{Order: r.variables[cells[0].Variable].Values}
		}
		return problem.FirstOccurrence{Order: valuesOf(f.Get("values"))}
	}
	return r.subModel(f.Require("model"))
}

func windowOf(f tree.Fields) int {
	n := f.Get("window")
	if n == nil {
		return 0
	}
	if n.Number() < 1 {
		n.Fail("must be from 1 to the number of variables")
	}
	return n.Number()
}

// given makes a table of one row for each selector and its values. One value stands for all the cells.
func (r *modelReader) given(n *tree.Node) {
	for selector, item := range n.Entries() {
		cells := r.sequence(selector)
		var values []string
		for _, row := range item.ListOrOne() {
			if len(item.ListOrOne()) > 1 && row.Shape == tree.ListShape && len(row.Items)*len(item.Items) != len(cells) {
				row.Fail("%s has %d cells, which %d rows of %d values do not fill", selector.Text, len(cells), len(item.Items), len(row.Items))
			}
			values = append(values, tree.Each(row.ListOrOne(), r.entry)...)
		}
		if item.Shape == tree.ScalarShape {
			values = slices.Repeat(values, len(cells))
		}
		if len(values) != len(cells) {
			item.Fail("%s has %d cells, and is given %d values; write _ for a cell that is free", selector.Text, len(cells), len(values))
		}
		c := problem.Constraint{Label: fmt.Sprintf("given %s (line %d)", selector.Text, selector.Line)}
		var row []string
		for i, value := range values {
			if v := r.variables[cells[i].Variable]; value != problem.Wildcard && !slices.Contains(v.Values, value) {
				item.Fail("%q is not a value of %s%s", value, v.CellName(cells[i].Index), reader.DidYouMean(value, v.Values))
			} else if value != problem.Wildcard {
				c.Vars, row = append(c.Vars, cells[i]), append(row, value)
			}
		}
		if c.Rule = (problem.Table{Rows: [][]string{row}}); len(row) > 0 {
			r.model.Constraints = append(r.model.Constraints, c)
			r.origins = append(r.origins, item)
		}
	}
}

// entry reads a table's entry. YAML needs * in quotes, so _ is a wildcard too, unless it is a value.
func (r *modelReader) entry(n *tree.Node) string {
	if n.Scalar() == "_" && !r.hasBlank {
		return problem.Wildcard
	}
	return n.Text
}

// readStretch takes a map whose keys are values, joined by | for a group, or a list of groups.
func readStretch(runs *tree.Node) (s problem.Stretch) {
	if runs.Shape == tree.ListShape {
		for _, item := range runs.List() {
			f := item.Fields("values", "length")
			s.Runs = append(s.Runs, problem.Run{Values: valuesOf(f.Require("values")), Length: blockIn(f.Require("length"))})
		}
		return s
	}
	for group, length := range runs.Entries() {
		values := strings.Split(group.Scalar(), "|")
		for i := range values {
			values[i] = strings.TrimSpace(values[i])
		}
		s.Runs = append(s.Runs, problem.Run{Values: values, Length: blockIn(length)})
	}
	return s
}

// readAutomaton takes transitions as a map from state to value to state, or as triples.
func readAutomaton(f tree.Fields) problem.Automaton {
	a := problem.Automaton{Start: f.Require("start").Scalar(), Accept: tree.Each(f.Get("accept").ListOrOne(), (*tree.Node).Scalar)}
	if !f.Get("cyclic").Truth(false) {
		f.Require("accept")
	}
	transitions := f.Require("transitions")
	if transitions.Shape == tree.ListShape {
		a.Transitions = tree.Each(transitions.List(), func(n *tree.Node) problem.Transition {
			if len(n.List()) != 3 {
				n.Fail("a transition is [from, value, to]")
			}
			return problem.Transition{From: n.Names()[0], Value: n.Names()[1], To: n.Names()[2]}
		})
		return a
	}
	for from, row := range transitions.Entries() {
		for value, to := range row.Entries() {
			a.Transitions = append(a.Transitions, problem.Transition{From: from.Scalar(), Value: value.Scalar(), To: to.Scalar()})
		}
	}
	return a
}
