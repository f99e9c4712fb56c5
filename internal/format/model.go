package format

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/rules"
	"github.com/satomata/satomata/problem"
)

// A modelFile is what the models of one file share.
type modelFile struct {
	sources map[string]*node
	uses    map[string]*problem.Use // nil while the sub-model is being read
	depth   int                     // of the sub-model being read
}

// A modelReader reads the main model or one sub-model.
type modelReader struct {
	*modelFile
	model     *problem.Model
	variables map[string]problem.Variable
	hasBlank  bool    // _ is a value, and so no wildcard
	origins   []*node // of each constraint; one entry in the file may make several
}

func readModel(root *node) problem.Problem {
	f := root.problemFields("variables", "constraints", "models", "minimize", "maximize", "up_to", "symmetry")
	new(modelMeasure).model(root)
	file := &modelFile{sources: map[string]*node{}, uses: map[string]*problem.Use{}}
	if models := f.get("models"); models != nil {
		for name, source := range models.entries() {
			file.sources[name.text] = source
		}
		for name := range models.entries() {
			file.subModel(name)
		}
	}
	r := file.read(f)
	if sense, n := f.oneOf("minimize", "maximize"); n != nil {
		r.model.Objective = r.objective(n)
		r.model.Objective.Maximize = sense == "maximize"
	}
	_, symmetries := f.oneOf("up_to", "symmetry")
	var origins []*node
	for _, item := range symmetries.listOrOne() {
		for _, s := range r.symmetries(item) {
			r.model.UpTo, origins = append(r.model.UpTo, s), append(origins, item)
		}
	}
	r.validate(root, map[string][]*node{"constraints": r.origins, "up_to": origins})
	return r.model
}

// validate reports a fault at the entry that it came from.
func (r *modelReader) validate(root *node, origins map[string][]*node) {
	fault, ok := errors.AsType[*problem.FieldError](r.model.Validate())
	if !ok {
		return
	}
	field := fault.Field
	if len(field) > 1 && origins[field[0]] != nil {
		index, _ := strconv.Atoi(field[1])
		root, field = origins[field[0]][index], field[2:]
	}
	named := slices.DeleteFunc(slices.Clone(field), isNumber)
	fail(root.locate(field), "%s: %s", cmp.Or(strings.Join(named, "."), fault.Field[0]), fault.Cause)
}

func (m *modelFile) subModel(name *node) problem.Use {
	source, known := m.sources[name.scalar()]
	if !known {
		name.fail("unknown model %q%s", name.text, didYouMean(name.text, slices.Sorted(maps.Keys(m.sources))))
	}
	if use, begun := m.uses[name.text]; begun && use == nil {
		name.fail("the model %s uses itself", name.text)
	} else if begun {
		return *use
	}
	if m.depth++; m.depth > maxNesting {
		name.fail("sub-models nest too deep")
	}
	defer func() { m.depth-- }()
	m.uses[name.text] = nil
	f := source.fields("parameters", "variables", "constraints")
	r := m.read(f)
	r.validate(source, map[string][]*node{"constraints": r.origins})
	m.uses[name.text] = &problem.Use{Name: name.text, Model: r.model, Parameters: each(f.get("parameters").listOrOne(), func(n *node) string { return r.variable(n, n.scalar()).Name })}
	return *m.uses[name.text]
}

func (m *modelFile) read(f fields) *modelReader {
	r := &modelReader{modelFile: m, model: new(problem.Model), variables: map[string]problem.Variable{}}
	for name, n := range f.require("variables").entries() {
		v := problem.Variable{Name: name.scalar()}
		if n.shape == mapShape {
			g := n.fields("values", "length", "rows", "columns", "shape")
			switch key, size := g.oneOf("length", "rows", "shape"); {
			case key == "rows" || g.get("columns") != nil:
				v.Shape = []int{g.require("rows").number(), g.require("columns").number()}
			case size != nil:
				v.Shape = each(size.listOrOne(), (*node).number)
			}
			n = g.require("values")
		}
		v.Values = n.values()
		r.hasBlank = r.hasBlank || slices.Contains(v.Values, "_")
		r.model.Variables, r.variables[v.Name] = append(r.model.Variables, v), v
	}
	r.validate(f.owner, nil)
	if n := f.get("constraints"); n != nil && (n.shape != scalarShape || n.text != "") {
		for _, item := range n.list() {
			r.constraint(item)
		}
	}
	return r
}

// maxRange limits the values of one list, once its ranges are written out.
const maxRange = 1_000_000

// valueRange reads an item of a list as a range such as 1..9, if it is one.
func valueRange(list, item *node) (first, last int64, ok bool) {
	low, high, isRange := strings.Cut(item.text, "..")
	if !isRange || item.quoted && list.shape == listShape {
		return 0, 0, false
	}
	first, notFirst := strconv.ParseInt(strings.TrimSpace(low), 10, 32)
	last, notLast := strconv.ParseInt(strings.TrimSpace(high), 10, 32)
	return first, last, notFirst == nil && notLast == nil
}

// values reads a list of values, in which 1..9 stands for each of those numbers.
func (n *node) values() []string {
	var values []string
	for _, item := range n.listOrOne() {
		first, last, isRange := valueRange(n, item)
		if !isRange {
			values = append(values, item.scalar())
			continue
		}
		if first > last || last-first+int64(len(values)) >= maxRange {
			item.fail("the range %s is empty or too large", item.text)
		}
		for value := first; value <= last; value++ {
			values = append(values, strconv.FormatInt(value, 10))
		}
	}
	return values
}

func (r *modelReader) objective(n *node) *problem.Objective {
	if n.shape == mapShape && len(n.keys) == 1 && slices.Contains([]string{"linear", "sum", "count"}, keyword(n.keys[0].text)) {
		if n.items[0].label = n.label; keyword(n.keys[0].text) == "count" && n.items[0].child("value") == nil {
			n.items[0].fields("vars", "values").require("values")
		}
		n = n.items[0]
	}
	if n.shape != mapShape {
		return &problem.Objective{Vars: r.sequence(n)}
	}
	f := n.fields("vars", "coefficients", "value", "values")
	_, counted := f.oneOf("value", "values")
	return &problem.Objective{Vars: r.sequence(f.require("vars")), Coefficients: f.get("coefficients").numbers(), Count: counted.values()}
}

// numbers reads a list of whole numbers and ranges.
func (n *node) numbers() []int {
	var numbers []int
	for _, value := range n.values() {
		numbers = append(numbers, wholeNumber(n.line, n.label, value))
	}
	return numbers
}

var symmetryKinds = []string{"values", "rotation", "reflection", "rows", "columns"}

// symmetries reads a kind with its variables, or a bare kind, which takes all the variables that it suits.
func (r *modelReader) symmetries(n *node) []problem.ModelSymmetry {
	if n.shape == scalarShape {
		if !slices.Contains(symmetryKinds, keyword(n.scalar())) {
			n.fail("unknown symmetry %q%s", n.text, didYouMean(n.text, symmetryKinds))
		}
		return []problem.ModelSymmetry{r.completed(problem.ModelSymmetry{Kind: problem.Symmetry(keyword(n.text))})}
	}
	f := n.fields(symmetryKinds...)
	var all []problem.ModelSymmetry
	for _, kind := range symmetryKinds {
		s, spec := problem.ModelSymmetry{Kind: problem.Symmetry(kind)}, f.get(kind)
		switch {
		case spec == nil:
			continue
		case s.Kind == problem.Values && spec.shape == listShape:
			s.Values = spec.values()
		case s.Kind == problem.Values && spec.shape == mapShape:
			g := spec.fields("vars", "values")
			s.Variables, s.Values = each(g.get("vars").listOrOne(), (*node).scalar), g.get("values").values()
		default:
			s.Variables = each(spec.listOrOne(), (*node).scalar)
		}
		for _, name := range s.Variables {
			r.variable(spec, name)
		}
		all = append(all, r.completed(s))
	}
	return all
}

// completed fills in the variables and values that a symmetry leaves unsaid.
func (r *modelReader) completed(s problem.ModelSymmetry) problem.ModelSymmetry {
	if s.Variables == nil {
		for _, v := range r.model.Variables {
			suits := len(v.Shape) > rules.Axis(s)
			if s.Kind == problem.Values {
				suits = s.Values == nil || slices.ContainsFunc(s.Values, func(value string) bool { return slices.Contains(v.Values, value) })
			}
			if suits {
				s.Variables = append(s.Variables, v.Name)
			}
		}
	}
	if s.Kind == problem.Values && s.Values == nil && s.Variables != nil {
		s.Values = r.variables[s.Variables[0]].Values
	}
	return s
}
