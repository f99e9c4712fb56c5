package problem

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A Rule is what a [Constraint] asks of its cells. The rules are this package's types.
type Rule interface {
	// Keyword returns the rule's name in problem files.
	Keyword() string
	validate(ruleContext) error
	holds(values []string, cyclic bool, s scope) bool
}

// Wildcard in a table's row matches any value.
const Wildcard = "*"

// Table allows only its rows or, if Forbid, all but its rows.
type Table struct {
	Rows   [][]string
	Forbid bool
}

// Keyword returns "table".
func (Table) Keyword() string { return "table" }

func (t Table) validate(c ruleContext) error {
	f := c.field.at(map[bool]string{true: "forbid", false: "allow"}[t.Forbid])
	for i, row := range t.Rows {
		if len(row) != len(c.scope) {
			return f.item(i).errorf("the row has %d entries for %d variables", len(row), len(c.scope))
		}
		for j, value := range row {
			if v := c.scope[j]; value != Wildcard && !c.state.isValue(v, value) {
				return f.item(i).item(j).errorf("%q is not a value of %s%s", value, v.Name, suggestion(value, v.Values))
			}
		}
	}
	return c.open()
}

func (t Table) holds(values []string, _ bool, _ scope) bool {
	return t.Forbid != slices.ContainsFunc(t.Rows, func(row []string) bool {
		return slices.EqualFunc(row, values, func(want, got string) bool { return want == got || want == Wildcard })
	})
}

// AllDifferent lets no two cells hold the same value.
type AllDifferent struct {
	Offsets []int // if set, each is added to its cell's number first
	Window  int   // if above 1, it is the runs of so many neighbouring cells that differ
}

// Keyword returns "all_different".
func (AllDifferent) Keyword() string { return "all_different" }

func (d AllDifferent) validate(c ruleContext) error {
	switch {
	case d.Window < 0 || d.Window > len(c.scope) || d.Window > 1 && len(d.Offsets) > 0:
		return c.field.at("window").fault("must be from 1 to the number of variables, and takes no offsets")
	case d.Window > 1:
		return nil
	case len(d.Offsets) > 0:
		return cmp.Or(c.validateSum("offsets", d.Offsets), c.open())
	}
	return c.open()
}

func (d AllDifferent) holds(values []string, cyclic bool, _ scope) bool {
	for i, offset := range d.Offsets {
		values[i] = strconv.Itoa(number(values[i]) + offset)
	}
	width := max(d.Window, 1)
	if cyclic {
		values = slices.Concat(values, values[:width-1])
	}
	seen := map[string]bool{}
	for i := 0; i+width <= len(values); i++ {
		window := strings.Join(values[i:i+width], "\n")
		if seen[window] {
			return false
		}
		seen[window] = true
	}
	return true
}

// Count limits how many cells hold one of the values.
type Count struct {
	Values []string
	Range  Range
	Window int // if set, the limit is on each run of so many neighbouring cells
}

// Keyword returns "count".
func (Count) Keyword() string { return "count" }

func (n Count) validate(c ruleContext) error {
	return cmp.Or(c.knownValues(c.field.at("value"), n.Values), n.Range.validate(c.field), c.validateWindow(n.Window))
}

func (n Count) holds(values []string, cyclic bool, _ scope) bool {
	return inEachWindow(values, n.Window, cyclic, func(window []string) bool { return n.Range.Contains(occurrences(window, n.Values)) })
}

// inEachWindow tests each run of so many neighbours, or the whole if the width is 0.
func inEachWindow[T any](items []T, width int, cyclic bool, test func([]T) bool) bool {
	if width == 0 {
		return test(items)
	}
	if cyclic {
		items = slices.Concat(items, items[:width-1])
	}
	for start := 0; start+width <= len(items); start++ {
		if !test(items[start : start+width]) {
			return false
		}
	}
	return true
}

func occurrences(values, counted []string) (n int) {
	for _, value := range values {
		if slices.Contains(counted, value) {
			n++
		}
	}
	return n
}

// Linear limits a weighted sum. A limit that is nil does not apply.
type Linear struct {
	Coefficients  []int // all 1 if empty
	Min, Max, Not *int
	// Window, if set, puts the limits on each run of so many neighbouring cells.
	// The coefficients may then be one for each place in the window.
	Window int
}

// Keyword returns "linear".
func (Linear) Keyword() string { return "linear" }

func (l Linear) validate(c ruleContext) error {
	if l.Min == nil && l.Max == nil && l.Not == nil {
		return c.field.fault("give equals, min, max or not")
	}
	if err := c.validateWindow(l.Window); err != nil || l.Window == 0 || len(l.Coefficients) != l.Window {
		return cmp.Or(err, c.validateSum("coefficients", l.Coefficients))
	}
	// No window can add up to more than all cells would with its largest coefficient.
	largest := max(slices.Max(l.Coefficients), -max(slices.Min(l.Coefficients), -maxSum-1))
	return c.validateSum("coefficients", slices.Repeat([]int{largest}, len(c.scope)))
}

func (l Linear) holds(values []string, cyclic bool, _ scope) bool {
	places := make([]int, len(values))
	for i := range places {
		places[i] = i
	}
	return inEachWindow(places, l.Window, cyclic, func(window []int) bool {
		sum := 0
		for place, cell := range window {
			switch len(l.Coefficients) {
			case 0:
				sum += number(values[cell])
			case len(window):
				sum += l.Coefficients[place] * number(values[cell])
			default:
				sum += l.Coefficients[cell] * number(values[cell])
			}
		}
		return (l.Min == nil || sum >= *l.Min) && (l.Max == nil || sum <= *l.Max) && (l.Not == nil || sum != *l.Not)
	})
}

func weightedSum(values []string, coefficients []int) (sum int) {
	for i, value := range values {
		if len(coefficients) > 0 {
			sum += coefficients[i] * number(value)
		} else {
			sum += number(value)
		}
	}
	return sum
}

// number reads a value that validation has found to be one.
func number(value string) int {
	n, _ := strconv.Atoi(value)
	return n
}

// Lex cuts the cells into words of one length, each at most the next or, if
// Strict, below it. Numbers are ordered by size, and symbols as they are listed.
type Lex struct {
	Length int
	Strict bool
}

// Keyword returns "lex".
func (Lex) Keyword() string { return "lex" }

func (l Lex) validate(c ruleContext) error {
	if l.Length < 1 || len(c.scope)%l.Length != 0 {
		return c.field.fault("the sequences must have one length")
	}
	for _, v := range c.scope.variables() {
		if first := c.scope[0]; !slices.Equal(v.Values, first.Values) && (!v.Numeric() || !first.Numeric()) {
			return c.field.errorf("%s and %s cannot be ordered: they need numbers, or the same list of values", first.Name, v.Name)
		}
	}
	return c.open()
}

func (l Lex) holds(values []string, _ bool, s scope) bool {
	rank := number
	if !s[0].Numeric() {
		rank = func(value string) int { return slices.Index(s[0].Values, value) }
	}
	for i := l.Length; i < len(values); i += l.Length {
		order := slices.CompareFunc(values[i-l.Length:i], values[i:i+l.Length], func(a, b string) int { return rank(a) - rank(b) })
		if order > 0 || order == 0 && l.Strict {
			return false
		}
	}
	return true
}

// FirstOccurrence lets each value of Order occur only after the one before it has.
type FirstOccurrence struct{ Order []string }

// Keyword returns "first_occurrence".
func (FirstOccurrence) Keyword() string { return "first_occurrence" }

func (o FirstOccurrence) validate(c ruleContext) error {
	return cmp.Or(c.knownValues(c.field.at("values"), o.Order), c.open())
}

func (o FirstOccurrence) holds(values []string, _ bool, _ scope) bool {
	for i := 1; i < len(o.Order); i++ {
		if at := slices.Index(values, o.Order[i]); at >= 0 && !slices.Contains(values[:at], o.Order[i-1]) {
			return false
		}
	}
	return true
}

// Stretch limits the lengths of maximal runs.
type Stretch struct{ Runs []Run }

// A Run is a group of values, and how long a stretch of them may be.
type Run struct {
	Values []string
	Length Range
}

// Keyword returns "stretch".
func (Stretch) Keyword() string { return "stretch" }

func (s Stretch) validate(c ruleContext) error {
	var all []string
	for _, run := range s.Runs {
		f := c.field.at("runs").at(strings.Join(run.Values, "|"))
		all = append(all, run.Values...)
		if run.Length.Max == 0 {
			return f.fault("a run cannot be limited to a length of 0")
		}
		if err := cmp.Or(c.knownValues(f, all), run.Length.validate(f)); err != nil {
			return err
		}
	}
	return nil
}

func (s Stretch) holds(values []string, cyclic bool, _ scope) bool {
	return !slices.ContainsFunc(s.Runs, func(run Run) bool {
		for range brokenRuns(len(values), cyclic, run.Length, func(i int) bool { return slices.Contains(run.Values, values[i]) }) {
			return true
		}
		return false
	})
}

// Automaton asks that the cells lead from Start to one of Accept. If cyclic, it
// asks instead that they can be read round and round without end, from some
// state that Start leads to.
type Automaton struct {
	Start       string
	Accept      []string
	Transitions []Transition
}

// A Transition leads from one state to another on a value.
type Transition struct{ From, Value, To string }

// Keyword returns "dfa".
func (Automaton) Keyword() string { return "dfa" }

func (a Automaton) validate(c ruleContext) error {
	var states []string
	f := c.field.at("transitions")
	known := setOf(c.scope.values())
	seen := map[[2]string]bool{}
	for i, t := range a.Transitions {
		if !known[t.Value] {
			return f.item(i).errorf("unknown value %q%s", t.Value, suggestion(t.Value, c.scope.values()))
		} else if seen[[2]string{t.From, t.Value}] {
			return f.item(i).errorf("state %s has two transitions on %s", t.From, t.Value)
		}
		seen[[2]string{t.From, t.Value}] = true
		states = append(states, t.From, t.To)
	}
	return cmp.Or(validateGroups(c.field.at("start"), [][]string{{a.Start}}, states, "state"), validateGroups(c.field.at("accept"), [][]string{a.Accept}, states, "state"))
}

func (a Automaton) holds(values []string, cyclic bool, _ scope) bool {
	next, targets := map[[2]string]string{}, map[string][]string{}
	for _, t := range a.Transitions {
		next[[2]string{t.From, t.Value}] = t.To
		targets[t.From] = append(targets[t.From], t.To)
	}
	lap := func(states []string) (after []string) {
		for _, state := range states {
			alive := true
			for i := 0; i < len(values) && alive; i++ {
				state, alive = next[[2]string{state, values[i]}]
			}
			if alive {
				after = append(after, state)
			}
		}
		return after
	}
	states := []string{a.Start}
	if !cyclic {
		return occurrences(lap(states), a.Accept) > 0
	}
	for i := 0; i < len(states); i++ {
		for _, target := range targets[states[i]] {
			if !slices.Contains(states, target) {
				states = append(states, target)
			}
		}
	}
	// A walk of as many laps as there are states has come round.
	for range len(states) {
		states = slices.Compact(slices.Sorted(slices.Values(lap(states))))
	}
	return len(states) > 0
}
