package problem

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// FlatZinc is a flattened MiniZinc model, as the MiniZinc Handbook specifies it.
// It has no floats, but an output or the objective may be a whole number that stands for one.
type FlatZinc struct {
	Variables   []FlatVariable
	Constraints []FlatConstraint
	// Outputs are what a solution shows. Solutions that show the same are the same.
	Outputs   []FlatOutput
	Objective *FlatObjective // nil if any solution will do
	// Decisions are what a search annotation names, in its order. They are only a hint.
	Decisions []FlatDecision
	// Start holds values for a search to try first. They too are only a hint.
	Start []FlatSetting
}

// A FlatDecision is a variable, counted from 1, and whether its high values are to be tried first.
type FlatDecision struct {
	Variable int32
	High     bool
	// Search is the same for neighbours that one annotation names. Pick and Try are its choice of
	// variable and of value, such as "first_fail" and "indomain_split". They may be empty.
	Search    int32
	Pick, Try string
}

// A FlatSetting is a variable, counted from 1, and a constant of its type.
type FlatSetting struct {
	Variable int32
	Value    Operand
}

// A FlatType is the type of a value in FlatZinc.
type FlatType uint8

// The types. A set holds whole numbers.
const (
	FlatInt FlatType = iota
	FlatBool
	FlatSet
)

func (t FlatType) String() string { return [...]string{"int", "bool", "set of int"}[min(t, FlatSet)] }

// A FlatVariable is one unknown.
type FlatVariable struct {
	Name string
	Type FlatType
	// Domain holds the values of a number, or those that a set may hold. A Boolean has none, nor has an Unbounded number.
	Domain    IntSet
	Unbounded bool
}

// An Operand is a variable or a constant.
type Operand struct {
	Type FlatType
	// Variable counts from 1 among the problem's variables. It is 0 for a constant.
	Variable int32
	Number   int     // of a constant: a whole number, or 1 for true and 0 for false
	Set      *IntSet // of a constant set
}

// An Argument is one operand, or an array of them.
type Argument struct {
	Operands []Operand
	Array    bool
}

// A FlatConstraint calls one of FlatZinc's built-in predicates, or a global of Satomata's library for MiniZinc.
type FlatConstraint struct {
	Name string
	Args []Argument
	// Defines is the variable, counted from 1, that the constraint works out from the others; or 0. It is only a hint.
	Defines int32
}

// A FlatOutput gives a name to an operand or to an array.
type FlatOutput struct {
	Name     string
	Operands []Operand
	// Indices are the index ranges of an array, one for each dimension.
	Indices []Interval
	// Denominator, if not 0, makes it a float: each operand divided by this.
	Denominator int
}

// A FlatObjective is a whole number to make least or greatest.
type FlatObjective struct {
	Maximize bool
	Value    Operand
	// Denominator, if not 0, makes the model's objective a float: Value divided by this.
	// Results and bounds in Go are of Value itself.
	Denominator int
}

// A Valuation is a solution to [FlatZinc]: a constant for each variable, in order.
type Valuation []Operand

func (Valuation) solution() {}

// Of returns the constant that an operand stands for.
func (v Valuation) Of(o Operand) Operand {
	if o.Variable == 0 {
		return o
	}
	return v[o.Variable-1]
}

// Kind returns "flatzinc".
func (*FlatZinc) Kind() string { return "flatzinc" }

// Check implements [Problem]. It does not ask that a valuation be the best.
func (p *FlatZinc) Check(s Solution) error { return firstBreach(p, s) }

func (p *FlatZinc) check(s Solution, b *breaches) {
	values, ok := s.(Valuation)
	if !ok {
		b.wrongKind(p, s)
		return
	}
	if len(values) != len(p.Variables) {
		b.add("variables: there are %d values for %d variables", len(values), len(p.Variables))
		return
	}
	for i, v := range p.Variables {
		if !v.Takes(values[i]) {
			b.add("variables: %s is %s, which is not one of its values", v.Name, p.Spell(values[i]))
		}
	}
	if len(b.found) > 0 {
		return
	}
	for i := 0; i < len(p.Constraints) && !b.enough(); i++ {
		if c := &p.Constraints[i]; !holds(c, values) {
			b.add("%s does not hold for %s", p.Describe(i), p.spellCall(c, values.Of, describedLength))
		}
	}
}

// Takes reports whether a constant is one of the variable's values.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (v FlatVariable) Takes(value Operand) bool {
	switch {
	case value.Variable != 0 || value.Type != v.Type || !value.isWellFormed():
		return false
	case v.Type == FlatSet:
		return value.Set.within(v.Domain)
	}
	return v.Type == FlatBool || v.Unbounded || v.Domain.Contains(value.Number)
}

// Describe writes the constraint at an index as FlatZinc does, cut short if it is long.
func (p *FlatZinc) Describe(constraint int) string {
	return p.spellCall(&p.Constraints[constraint], func(o Operand) Operand { return o }, describedLength)
}

func (p *FlatZinc) spellCall(c *FlatConstraint, shown func(Operand) Operand, most int) string {
	args := make([]string, len(c.Args))
	for i, arg := range c.Args {
		var items []string
		for _, o := range arg.Operands[:min(len(arg.Operands), most)] {
			items = append(items, p.Spell(shown(o)))
		}
		if args[i] = strings.Join(items, ","); arg.Array {
			args[i] = "[" + args[i] + "]"
		}
	}
	call := c.Name + "(" + strings.Join(args, ", ") + ")"
	if len(call) > most {
		return call[:most] + "..."
	}
	return call
}

// Spell writes an operand as FlatZinc does.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (p *FlatZinc) Spell(o Operand) string {
	switch {
	case o.Variable > 0 && int(o.Variable) <= len(p.Variables):
		return p.Variables[o.Variable-1].Name
	case o.Type == FlatSet && o.Set != nil:
		return o.Set.String()
	case o.Type == FlatBool:
		return strconv.FormatBool(o.Number != 0)
	}
	return strconv.Itoa(o.Number)
}

// An Interval is the whole numbers from Min to Max.
type Interval struct{ Min, Max int }

// An IntSet is a set of whole numbers, as intervals that ascend and do not touch.
type IntSet []Interval

// SetOf returns the set of some numbers.
func SetOf(members ...int) IntSet {
	var set IntSet
	for _, n := range slices.Sorted(slices.Values(members)) {
		if last := len(set) - 1; last >= 0 && (n == set[last].Max || n-1 == set[last].Max) {
			set[last].Max = n
		} else {
			set = append(set, Interval{n, n})
		}
	}
	return set
}

// Contains reports whether n is in the set.
func (s IntSet) Contains(n int) bool {
	_, found := slices.BinarySearchFunc(s, n, func(r Interval, n int) int {
		switch {
		case r.Max < n:
			return -1
		case r.Min > n:
			return 1
		}
		return 0
	})
	return found
}

// Members lists a set, which must be small enough for that.
func (s IntSet) Members() []int {
	members := []int{}
	for _, r := range s {
		for i := range r.Max - r.Min + 1 {
			members = append(members, r.Min+i)
		}
	}
	return members
}

// Size returns the number of members, which may be rounded if it is huge.
func (s IntSet) Size() (size float64) {
	for _, r := range s {
		size += float64(uint64(r.Max-r.Min)) + 1
	}
	return size
}

func (s IntSet) within(other IntSet) bool {
	return !slices.ContainsFunc(s, func(r Interval) bool {
		return !slices.ContainsFunc(other, func(o Interval) bool { return o.Min <= r.Min && r.Max <= o.Max })
	})
}

func (s IntSet) String() string {
	if len(s) == 1 && s[0].Min < s[0].Max {
		return fmt.Sprintf("%d..%d", s[0].Min, s[0].Max)
	}
	return "{" + strings.ReplaceAll(strings.Trim(fmt.Sprint(s.Members()), "[]"), " ", ",") + "}"
}
