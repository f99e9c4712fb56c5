package problem

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// A predicate is the definition of a constraint.
type predicate struct {
	// signature has a word for each argument: i, b or s for a number, a Boolean or a set. A capital asks for a constant, and [ for an array.
	signature string
	holds     func(args) bool
	// fault says what else is wrong with the arguments, or nothing.
	fault func(args) string
}

// A FlatReading says how a call relates to the predicate that it names.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
type FlatReading uint8

// The readings of a call.
//
// Deprecated: They serve only Satomata's own packages, and keep working.
const (
	// FlatPlain requires that the predicate hold.
	FlatPlain FlatReading = iota
	// FlatReified adds an argument that says whether it holds.
	FlatReified
	// FlatImplied adds an argument that, if true, requires it to hold.
	FlatImplied
	// FlatImpliedResult requires it to hold only if its own last argument is true.
	FlatImpliedResult
)

// Predicate returns the name of the predicate that a constraint calls, without _reif or _imp,
// and how it is called. The name is empty if there is no such predicate with so many arguments.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (c *FlatConstraint) Predicate() (name string, reading FlatReading) {
	takes := func(name string, n int) bool {
		p, ok := predicates[name]
		return ok && strings.Count(p.signature, " ")+1 == n
	}
	n := len(c.Args)
	name, reified := strings.CutSuffix(c.Name, "_reif")
	if !reified {
		name = strings.TrimSuffix(name, "_imp")
	}
	suffixed := name != c.Name
	if name == "bool_xor" && (n == 2 || suffixed) {
		name = "bool_not" // with two arguments, they are the same
	}
	switch {
	case !suffixed && takes(name, n):
		return name, FlatPlain
	case !suffixed || isGlobal(name):
	case reified && takes(name, n-1):
		return name, FlatReified
	case !reified && takes(name, n-1):
		return name, FlatImplied
	case !reified && takes(name, n) && (strings.HasSuffix(name, "_and") || strings.HasSuffix(name, "_or")):
		return name, FlatImpliedResult
	}
	return "", FlatPlain
}

func isGlobal(name string) bool {
	return strings.HasPrefix(name, "fzn_") || strings.HasPrefix(name, "satomata_")
}

// FlatSignatures returns the arguments of each predicate, a word for each: i, b or s for a number,
// a Boolean or a set; a capital for a constant; and [ before it for an array.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func FlatSignatures() map[string]string {
	signatures := make(map[string]string, len(predicates))
	for name, p := range predicates {
		signatures[name] = p.signature
	}
	return signatures
}

// Validate implements [Problem].
func (p *FlatZinc) Validate() error {
	names := make(map[string]int32, len(p.Variables))
	for i, v := range p.Variables {
		cause := v.fault()
		if names[v.Name] != 0 {
			cause = v.Name + " is declared twice"
		}
		if cause != "" {
			return field{"variables"}.item(i).fault(cause)
		}
		names[v.Name] = int32(i + 1)
	}
	for i := range p.Constraints {
		if cause := p.constraintFault(&p.Constraints[i]); cause != "" {
			return field{"constraints"}.item(i).fault(cause)
		}
	}
	for i, o := range p.Outputs {
		if cause := p.outputFault(o, names[o.Name]); cause != "" {
			return field{"outputs"}.item(i).fault(cause)
		}
		names[o.Name] = -1
	}
	if slices.ContainsFunc(p.Start, p.isMisfit) {
		return field{"start"}.fault("needs a variable, and a constant of its type")
	}
	if slices.ContainsFunc(p.Decisions, func(d FlatDecision) bool { return d.Variable < 1 || int(d.Variable) > len(p.Variables) }) {
		return field{"decisions"}.fault("names a variable that there is not")
	}
	if o := p.Objective; o != nil && (!p.has(o.Value) || o.Value.Type == FlatSet) {
		return field{"objective"}.fault("must be a whole number")
	} else if o != nil && !o.Value.takesDenominator(o.Denominator) {
		return field{"objective"}.fault("the objective " + badDenominator)
	}
	return nil
}

const badDenominator = "has a denominator that is negative, or is not of a whole number"

func (o Operand) takesDenominator(denominator int) bool {
	return denominator == 0 || denominator > 0 && o.Type == FlatInt
}

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9' || i == 0) {
			return false
		}
	}
	return name != ""
}

func (v FlatVariable) fault() string {
	switch {
	case !isIdentifier(v.Name):
		return fmt.Sprintf("%q is not a name", v.Name)
	case v.Type > FlatSet || !v.Domain.isWellFormed():
		return v.Name + " has no proper type or domain"
	case v.Type == FlatSet && (v.Unbounded || v.Domain.Size() > maxSetSize):
		return fmt.Sprintf("the set %s needs a domain of at most %d possible members", v.Name, maxSetSize)
	}
	return ""
}

func (s IntSet) isWellFormed() bool {
	for i, r := range s {
		if r.Min > r.Max || r.Min == math.MinInt || i > 0 && r.Min-1 <= s[i-1].Max {
			return false
		}
	}
	return len(s) < 2 || s.Size() <= maxGappedSize
}

func (o Operand) isWellFormed() bool {
	switch o.Type {
	case FlatInt:
		return o.Number != math.MinInt
	case FlatBool:
		return o.Number == 0 || o.Number == 1
	}
	return o.Type == FlatSet && o.Set != nil && o.Set.isWellFormed()
}

func (p *FlatZinc) has(o Operand) bool {
	if o.Variable == 0 {
		return o.isWellFormed()
	}
	return o.Variable > 0 && int(o.Variable) <= len(p.Variables) && p.Variables[o.Variable-1].Type == o.Type
}

func (p *FlatZinc) outputFault(o FlatOutput, namesake int32) string {
	size := 1.0
	for _, r := range o.Indices {
		size *= max(0, float64(r.Max)-float64(r.Min)+1)
	}
	switch {
	case !isIdentifier(o.Name):
		return fmt.Sprintf("%q is not a name", o.Name)
	case size != float64(len(o.Operands)):
		return fmt.Sprintf("%s has %d entries, but its index ranges have %.0f", o.Name, len(o.Operands), size)
	case namesake != 0 && (len(o.Indices) > 0 || o.Operands[0].Variable != namesake):
		return o.Name + " is declared twice"
	case slices.ContainsFunc(o.Operands, func(x Operand) bool { return !p.has(x) || x.Type != o.Operands[0].Type }):
		return o.Name + " holds something that is not a variable or a constant of its type"
	case o.Denominator < 0 || len(o.Operands) > 0 && !o.Operands[0].takesDenominator(o.Denominator):
		return o.Name + " " + badDenominator
	case slices.ContainsFunc(o.Operands, isHugeSet):
		return fmt.Sprintf("%s has more than %d members", o.Name, maxSetSize)
	}
	return ""
}

func isHugeSet(o Operand) bool {
	return o.Variable == 0 && o.Type == FlatSet && o.Set.Size() > maxSetSize
}

func (p *FlatZinc) constraintFault(c *FlatConstraint) string {
	name, reading := c.Predicate()
	if name == "" {
		return unknownPredicate(c)
	}
	signature := predicates[name].signature
	if reading == FlatReified || reading == FlatImplied {
		signature += " b"
	}
	for i, arg := range c.Args {
		var word string
		word, signature, _ = strings.Cut(signature, " ")
		if !p.suits(arg, word) {
			return fmt.Sprintf("argument %d of %s must be %s", i+1, c.Name, describeWord(word))
		}
		if strings.HasSuffix(word, "s") && name != "set_in" && (name != "set_subset" || i != 1) && slices.ContainsFunc(arg.Operands, isHugeSet) {
			return fmt.Sprintf("argument %d of %s has more than %d members", i+1, c.Name, maxSetSize)
		}
	}
	if c.Defines < 0 || int(c.Defines) > len(p.Variables) {
		return c.Name + " defines a variable that there is not"
	}
	if fault := predicates[name].fault; fault != nil {
		if cause := fault(args{given: c.Args}); cause != "" {
			return c.Name + " " + cause
		}
	}
	return ""
}

func unknownPredicate(c *FlatConstraint) string {
	for n := range mostArguments {
		if name, _ := (&FlatConstraint{Name: c.Name, Args: make([]Argument, n)}).Predicate(); name != "" {
			return fmt.Sprintf("%s takes %d arguments, not %d", c.Name, n, len(c.Args))
		}
	}
	if near, ok := Nearest(c.Name, slices.Sorted(maps.Keys(predicates))); ok && !isGlobal(c.Name) {
		return fmt.Sprintf("unknown predicate %s; did you mean %s?", c.Name, near)
	}
	return fmt.Sprintf("unknown predicate %s; was the model flattened for another solver?", c.Name)
}

func typeOfWord(word string) (t FlatType, constant bool) {
	letter := word[len(word)-1]
	return FlatType(strings.IndexByte("ibs", letter|' ')), letter < 'a'
}

func (p *FlatZinc) suits(arg Argument, word string) bool {
	t, constant := typeOfWord(word)
	if arg.Array != (word[0] == '[') || !arg.Array && len(arg.Operands) != 1 {
		return false
	}
	return !slices.ContainsFunc(arg.Operands, func(o Operand) bool { return o.Type != t || constant && o.Variable != 0 || !p.has(o) })
}

func describeWord(word string) string {
	t, constant := typeOfWord(word)
	described := "var " + t.String()
	if constant {
		described = t.String()
	}
	if word[0] == '[' {
		return "an array of " + described
	}
	return "of the type " + described
}

func (p *FlatZinc) isMisfit(s FlatSetting) bool {
	isVariable := s.Variable >= 1 && int(s.Variable) <= len(p.Variables)
	return !isVariable || s.Value.Variable != 0 || s.Value.Type != p.Variables[s.Variable-1].Type || !s.Value.isWellFormed()
}
