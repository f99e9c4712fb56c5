package fzn

// Flattening drops a variable that is fixed or equal to another, and may give an array a name of its
// own making. MiniZinc's output model says what each of the user's variables has become.

import (
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

var (
	printedName = reader.Lazily(`"([A-Za-z]\w*) = (\\n)?"`)
	declaration = reader.Lazily(`(?m)^(?:array \[([^\]]*)\] of )?(?:int|bool|set of int): (\w+)(?: = (.*))?;$`)
)

// NameOutputs gives a problem the outputs that an output model for the mode dzn prints, in its order.
// Any that it takes more than a look to work out keep the form that FlatZinc gave them.
func NameOutputs(p *problem.FlatZinc, outputModel string) {
	n := naming{values: map[string]argument{}, declared: map[string][]string{}, used: map[string]bool{}}
	for _, o := range p.Outputs {
		n.values[o.Name] = argument{Operands: o.Operands, Array: len(o.Indices) > 0}
	}
	for _, match := range declaration().FindAllStringSubmatch(outputModel, -1) {
		n.declared[match[2]] = match
	}
	var outputs []problem.FlatOutput
	for _, match := range printedName().FindAllStringSubmatch(outputModel, -1) {
		_ = reader.Attempt(func() { outputs = append(outputs, n.output(match[1], p.Outputs)) })
	}
	shown := map[string]problem.FlatOutput{}
	covered := map[problem.Operand]bool{}
	outputs = slices.DeleteFunc(outputs, func(o problem.FlatOutput) bool {
		_, twice := shown[o.Name]
		shown[o.Name] = o
		for _, x := range o.Operands {
			covered[x] = true
		}
		return twice
	})
	for _, o := range p.Outputs {
		if _, named := shown[o.Name]; !named && slices.ContainsFunc(o.Operands, func(x operand) bool { return !covered[x] }) {
			outputs = append(outputs, o)
		}
	}
	for i := range p.Variables {
		v := &p.Variables[i]
		for o, named := shown[v.Name]; named && (len(o.Indices) > 0 || int(o.Operands[0].Variable) != i+1); o, named = shown[v.Name] {
			v.Name = "_" + v.Name // no name of MiniZinc's starts so
		}
	}
	p.Outputs = outputs
}

type naming struct {
	values   map[string]argument
	declared map[string][]string // by name: the whole, the index sets, the name and the value
	used     map[string]bool
}

// evaluate reads a value, after those that it names.
func (n naming) evaluate(text string) argument {
	for s := newParser(text); s.token != ""; s.next() {
		if match := n.declared[s.token]; match != nil && match[3] != "" && !n.used[s.token] {
			n.used[s.token] = true
			n.values[s.token] = n.evaluate(match[3])
		}
	}
	p := newParser(text)
	p.names = n.values
	value := p.data()
	p.expect("")
	return value
}

func (n naming) output(name string, flat []problem.FlatOutput) problem.FlatOutput {
	o := problem.FlatOutput{Name: name, Operands: n.evaluate(name).Operands}
	match := n.declared[name]
	if match == nil {
		reader.Fail(0, "%s is not declared", name)
	}
	size := 1.0
	for set := range strings.FieldsFuncSeq(match[1], func(r rune) bool { return r == ',' }) {
		if i := slices.IndexFunc(flat, func(o problem.FlatOutput) bool { return o.Name == name }); i >= 0 && len(flat[i].Indices) == strings.Count(match[1], ",")+1 {
			return flat[i]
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
