package fzn

// Flattening drops a variable that is fixed or equal to another, and may give an array a name of its
// own making. MiniZinc's output model says what each of the user's variables has become.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

var (
	printedName  = reader.Lazily(`"([A-Za-z]\w*) = (\\n)?"`)
	declaration  = reader.Lazily(`(?m)^(?:array \[([^\]]*)\] of )?(opt )?(int|bool|float|set of int): (\w+)(?: = (.*))?;$`)
	optional     = reader.Lazily(`^reverse_map_var_opt\w*\((\w+),(-?\w+)\)$`)
	optionalList = reader.Lazily(`^(?:(?:array\dd\([^[]*)?\[(.*)\]\)?|array\dd\(.*,(\w+)\))$`)
	notZero      = reader.Lazily(`^int_ne\((\w+),0\)$`)
)

// A declared is a line of the output model.
type declared struct {
	indexSets, value string
	optional         bool
	entryType        problem.FlatType // if optional
}

// NameOutputs gives a problem the outputs that an output model for the mode dzn prints, in its order.
// An optional x becomes x, which is 0 or false where it is absent, and x_occurs.
// Any that it takes more than a look to work out keep the form that FlatZinc gave them.
func NameOutputs(p *problem.FlatZinc, outputModel string) {
	lines := map[string]declared{}
	for _, match := range declaration().FindAllStringSubmatch(outputModel, -1) {
		line := declared{indexSets: match[1], optional: match[2] != "", value: match[5]}
		if match[3] == "bool" {
			line.entryType = problem.FlatBool
		}
		lines[match[4]] = line
	}
	covered := map[operand]bool{}
	values, occurrences := newNaming(p, lines, covered), newNaming(p, lines, covered)
	occurrences.ofOccurrence = true
	var outputs []problem.FlatOutput
	shown := map[string]problem.FlatOutput{}
	show := func(n *naming, name, as string) {
		_ = reader.Attempt(func() { // it then stays as it was
			o := n.output(name)
			o.Name = as
			outputs, shown[as] = append(outputs, o), o
			for _, x := range o.Operands {
				covered[x] = true
			}
		})
	}
	for _, match := range printedName().FindAllStringSubmatch(outputModel, -1) {
		name := match[1]
		if _, twice := shown[name]; twice {
			continue
		}
		show(values, name, name)
		if _, taken := lines[name+"_occurs"]; lines[name].optional && !taken {
			show(occurrences, name, name+"_occurs")
		}
	}
	for _, o := range p.Outputs {
		if _, named := shown[o.Name]; !named && slices.ContainsFunc(o.Operands, func(x operand) bool { return !covered[x] }) {
			outputs = append(outputs, o)
		}
	}
	for i := range p.Variables {
		v := &p.Variables[i]
		if o, named := shown[v.Name]; named && (len(o.Indices) > 0 || int(o.Operands[0].Variable) != i+1) {
			v.Name = "_" + v.Name // no name of MiniZinc's starts so
		}
	}
	p.Outputs = outputs
}

type naming struct {
	problem *problem.FlatZinc
	lines   map[string]declared
	values  map[string]argument
	entered map[string]bool
	covered map[operand]bool
	// ofOccurrence makes an optional value stand for whether it occurs.
	ofOccurrence bool
	// scaler holds the floats among the values.
	scaler *parser
}

func newNaming(p *problem.FlatZinc, lines map[string]declared, covered map[operand]bool) *naming {
	n := &naming{problem: p, lines: lines, values: map[string]argument{}, entered: map[string]bool{}, covered: covered}
	n.scaler = newParser("")
	n.scaler.problem = p
	for _, o := range p.Outputs {
		if o.Denominator > 0 {
			o.Operands = n.floatsOf(o)
		}
		n.values[o.Name] = argument{Operands: o.Operands, Array: len(o.Indices) > 0}
	}
	return n
}

// evaluate reads a value, after those that it names.
func (n *naming) evaluate(text string) argument {
	if match := notZero().FindStringSubmatch(text); match != nil {
		return n.define(problem.FlatVariable{Type: problem.FlatBool}, "int_ne_reif", n.evaluate(match[1]), one(operand{}))
	}
	for s := newParser(text); s.token != ""; s.next() {
		if line := n.lines[s.token]; line.value != "" && !n.entered[s.token] {
			n.entered[s.token] = true
			n.values[s.token] = n.evaluate(line.value)
		}
	}
	p := newParser(text)
	p.names, p.floats = n.values, n.scaler.floats
	value := p.data()
	p.expect("")
	return value
}

func one(o operand) argument { return argument{Operands: []operand{o}} }

// evaluateOptional hides the value of what is absent, which would otherwise tell solutions apart.
func (n *naming) evaluateOptional(occurs, value argument) argument {
	if occurs.Array || value.Array || occurs.Operands[0].Type != problem.FlatBool || value.Operands[0].Type >= problem.FlatSet {
		reader.Fail(0, "no optional number or Boolean")
	}
	if n.ofOccurrence {
		return occurs
	}
	n.covered[value.Operands[0]] = true
	if value.Operands[0].Type == problem.FlatBool {
		return n.define(problem.FlatVariable{Type: problem.FlatBool}, "bool_and", occurs, value)
	}
	flag := n.define(problem.FlatVariable{Domain: problem.SetOf(0, 1)}, "bool2int", occurs)
	masked := problem.FlatVariable{Unbounded: true}
	if v := value.Operands[0].Variable; v > 0 && !n.problem.Variables[v-1].Unbounded && n.problem.Variables[v-1].Domain.Contains(0) {
		masked = problem.FlatVariable{Domain: n.problem.Variables[v-1].Domain}
	}
	return n.define(masked, "int_times", flag, value)
}

// define adds a variable that is the last argument of a predicate.
func (n *naming) define(v problem.FlatVariable, predicate string, args ...argument) argument {
	p := n.problem
	v.Name = fmt.Sprint("_0", len(p.Variables))
	p.Variables = append(p.Variables, v)
	result := one(operand{Type: v.Type, Variable: int32(len(p.Variables))})
	p.Constraints = append(p.Constraints, problem.FlatConstraint{Name: predicate, Args: append(args, result), Defines: int32(len(p.Variables))})
	return result
}

// entries evaluates a value of an optional type, whose entries may also be absent or sure to occur.
func (n *naming) entries(text string, t problem.FlatType, depth int) (all []operand) {
	line, named := n.lines[text]
	switch list := optionalList().FindStringSubmatch(text); {
	case depth > reader.MaxNesting:
		reader.Fail(0, "%s is defined in a circle", text)
	case named && line.optional:
		return n.entries(line.value, t, depth+1)
	case list != nil:
		for entry := range strings.FieldsFuncSeq(list[1]+list[2], func(r rune) bool { return r == ',' || r == '|' }) {
			all = append(all, n.entries(entry, t, depth+1)...)
		}
		return all
	case text == "<>" && n.ofOccurrence:
		return []operand{{Type: problem.FlatBool}}
	case text == "<>":
		return []operand{{Type: t}}
	}
	if match := optional().FindStringSubmatch(text); match != nil {
		return n.evaluateOptional(n.evaluate(match[1]), n.evaluate(match[2])).Operands
	}
	if all = n.evaluate(text).Operands; n.ofOccurrence {
		return slices.Repeat([]operand{{Type: problem.FlatBool, Number: 1}}, len(all))
	}
	return all
}

func (n *naming) output(name string) problem.FlatOutput {
	line, ok := n.lines[name]
	var o problem.FlatOutput
	switch {
	case !ok:
		reader.Fail(0, "%s is not declared", name)
	case line.optional:
		o.Operands = n.entries(name, line.entryType, 0)
	default:
		o.Operands = n.evaluate(name).Operands
	}
	n.scaleNamed(&o)
	size := 1.0
	for set := range strings.FieldsFuncSeq(line.indexSets, func(r rune) bool { return r == ',' }) {
		for _, flat := range n.problem.Outputs {
			if flat.Name == name && !line.optional && len(flat.Indices) == strings.Count(line.indexSets, ",")+1 {
				return flat
			}
		}
		indices := n.evaluate(set).Operands
		if len(indices) != 1 || indices[0].Set == nil || len(*indices[0].Set) > 1 {
			reader.Fail(0, "%s is no range", set)
		}
		o.Indices = append(o.Indices, append(slices.Clone(*indices[0].Set), problem.Interval{Min: 1})[0])
		size *= indices[0].Set.Size()
	}
	if size != float64(len(o.Operands)) {
		reader.Fail(0, "%s does not fit its indices", name)
	}
	return o
}
