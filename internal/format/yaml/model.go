package yaml

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/problem"
)

// A modelFile is what the models of one file share.
type modelFile struct {
	sources map[string]*tree.Node
	uses    map[string]*problem.Use // nil while the sub-model is being read
	depth   int                     // of the sub-model being read
}

// A modelReader reads the main model or one sub-model.
type modelReader struct {
	*modelFile
	model     *problem.Model
	variables map[string]problem.Variable
	hasBlank  bool         // _ is a value, and so no wildcard
	origins   []*tree.Node // of each constraint; one entry in the file may make several
}

func readModel(root *tree.Node) problem.Problem {
	f := problemFields(root, "variables", "given", "constraints", "models", "minimize", "maximize", "up_to", "symmetry")
	new(modelMeasure).model(root)
	r := readSubModels(f.Get("models")).read(f)
	if sense, n := f.OneOf("minimize", "maximize"); n != nil {
		r.model.Objective = r.objective(n)
		r.model.Objective.Maximize = sense == "maximize"
	}
	_, symmetries := f.OneOf("up_to", "symmetry")
	var origins []*tree.Node
	for _, item := range symmetries.ListOrOne() {
		for _, s := range r.symmetries(item) {
			r.model.UpTo = append(r.model.UpTo, s)
			origins = append(origins, item)
		}
	}
	r.validate(root, map[string][]*tree.Node{"constraints": r.origins, "up_to": origins})
	return r.model
}

func readSubModels(models *tree.Node) *modelFile {
	file := &modelFile{sources: map[string]*tree.Node{}, uses: map[string]*problem.Use{}}
	if models != nil {
		for name, source := range models.Entries() {
			file.sources[name.Text] = source
		}
		for name := range models.Entries() {
			file.subModel(name)
		}
	}
	return file
}

// readRosterConstraints reads those of a schedule that is otherwise valid.
func readRosterConstraints(p *problem.Schedule, f tree.Fields) []problem.Constraint {
	if p.Objective == problem.FewestWeeks {
		cmp.Or(f.Get("constraints"), f.Get("models")).Fail("these need a fixed number of weeks")
	}
	m := p.Model()
	roster := m.Variables[0]
	new(modelMeasure).with(f.Owner, shapes{roster.Name: roster.Shape})
	r := &modelReader{
		modelFile: readSubModels(f.Get("models")), model: m,
		variables: map[string]problem.Variable{roster.Name: roster}, hasBlank: slices.Contains(roster.Values, "_"),
	}
	r.validate(f.Owner, nil)
	r.constraints(f.Get("constraints"))
	r.validate(f.Owner, map[string][]*tree.Node{"constraints": r.origins})
	return m.Constraints
}

func (r *modelReader) constraints(n *tree.Node) {
	if n != nil && (n.Shape != tree.ScalarShape || n.Text != "") {
		for _, item := range n.List() {
			r.constraint(item)
		}
	}
}

// validate reports a fault at the entry that it came from.
func (r *modelReader) validate(root *tree.Node, origins map[string][]*tree.Node) {
	fault, ok := errors.AsType[*problem.FieldError](r.model.Validate())
	if !ok {
		return
	}
	field := fault.Field
	if len(field) > 1 && origins[field[0]] != nil {
		index, _ := strconv.Atoi(field[1])
		root, field = origins[field[0]][index], field[2:]
	}
	named := slices.DeleteFunc(slices.Clone(field), reader.IsNumber)
	reader.Fail(root.Locate(field), "%s: %s", cmp.Or(strings.Join(named, "."), fault.Field[0]), fault.Cause)
}

func (m *modelFile) subModel(name *tree.Node) problem.Use {
	source, known := m.sources[name.Scalar()]
	if !known {
		name.Fail("unknown model %q%s", name.Text, reader.DidYouMean(name.Text, slices.Sorted(maps.Keys(m.sources))))
	}
	if use, begun := m.uses[name.Text]; begun && use == nil {
		name.Fail("the model %s uses itself", name.Text)
	} else if begun {
		return *use
	}
	m.depth++
	if m.depth > reader.MaxNesting {
		name.Fail("sub-models nest too deep")
	}
	defer func() { m.depth-- }()
	m.uses[name.Text] = nil
	f := source.Fields("parameters", "variables", "given", "constraints")
	r := m.read(f)
	r.validate(source, map[string][]*tree.Node{"constraints": r.origins})
	m.uses[name.Text] = &problem.Use{Name: name.Text, Model: r.model, Parameters: tree.Each(f.Get("parameters").ListOrOne(), func(n *tree.Node) string { return r.variable(n, n.Scalar()).Name })}
	return *m.uses[name.Text]
}

func (m *modelFile) read(f tree.Fields) *modelReader {
	r := &modelReader{modelFile: m, model: new(problem.Model), variables: map[string]problem.Variable{}}
	for name, n := range f.Require("variables").Entries() {
		v := problem.Variable{Name: name.Scalar()}
		if n.Shape == tree.MapShape {
			g := n.Fields("values", "length", "rows", "columns", "shape")
			switch key, size := g.OneOf("length", "rows", "shape"); {
			case key == "rows" || g.Get("columns") != nil:
				v.Shape = []int{g.Require("rows").Number(), g.Require("columns").Number()}
			case size != nil:
				v.Shape = tree.Each(size.ListOrOne(), (*tree.Node).Number)
			}
			n = g.Require("values")
		}
		v.Values = valuesOf(n)
		r.hasBlank = r.hasBlank || slices.Contains(v.Values, "_")
		r.model.Variables = append(r.model.Variables, v)
		r.variables[v.Name] = v
	}
	r.validate(f.Owner, nil)
	r.constraints(f.Get("constraints"))
	if n := f.Get("given"); n != nil {
		r.given(n)
	}
	return r
}

// valueRange reads an item of a list as a range such as 1..9, if it is one.
func valueRange(list, item *tree.Node) (first, last int64, ok bool) {
	low, high, isRange := strings.Cut(item.Text, "..")
	if !isRange || item.Quoted && list.Shape == tree.ListShape {
		return 0, 0, false
	}
	first, notFirst := strconv.ParseInt(strings.TrimSpace(low), 10, 32)
	last, notLast := strconv.ParseInt(strings.TrimSpace(high), 10, 32)
	return first, last, notFirst == nil && notLast == nil
}

// valuesOf reads a list of values, in which 1..9 or 9..1 stands for each of those numbers.
func valuesOf(n *tree.Node) []string {
	var values []string
	for _, item := range n.ListOrOne() {
		first, last, isRange := valueRange(n, item)
		if !isRange {
			values = append(values, item.Scalar())
			continue
		}
		step := int64(cmp.Compare(last, first))
		if (last-first)*step+int64(len(values)) >= maxRange {
			item.Fail("the range %s is too large", item.Text)
		}
		for i := range (last-first)*step + 1 {
			values = append(values, strconv.FormatInt(first+i*step, 10))
		}
	}
	return values
}

func (r *modelReader) objective(n *tree.Node) *problem.Objective {
	if n.Shape == tree.MapShape && len(n.Keys) == 1 && slices.Contains([]string{"linear", "sum", "count"}, tree.Keyword(n.Keys[0].Text)) {
		n.Items[0].Label = n.Label
		if tree.Keyword(n.Keys[0].Text) == "count" && n.Items[0].Child("value") == nil {
			n.Items[0].Fields("vars", "values").Require("values")
		}
		n = n.Items[0]
	}
	if n.Shape != tree.MapShape {
		return &problem.Objective{Vars: r.sequence(n)}
	}
	f := n.Fields("vars", "coefficients", "value", "values")
	_, counted := f.OneOf("value", "values")
	return &problem.Objective{Vars: r.sequence(f.Require("vars")), Coefficients: numbersOf(f.Get("coefficients")), Count: valuesOf(counted)}
}

// numbersOf reads a list of whole numbers and ranges.
func numbersOf(n *tree.Node) []int {
	var numbers []int
	for _, value := range valuesOf(n) {
		numbers = append(numbers, reader.WholeNumber(n.Line, n.Label, value))
	}
	return numbers
}

var symmetryKinds = []string{"values", "rotation", "reflection", "rows", "columns"}

// symmetries reads a kind with its variables, or a bare kind, which takes all the variables that it suits.
func (r *modelReader) symmetries(n *tree.Node) []problem.ModelSymmetry {
	if n.Shape == tree.ScalarShape {
		if !slices.Contains(symmetryKinds, tree.Keyword(n.Scalar())) {
			n.Fail("unknown symmetry %q%s", n.Text, reader.DidYouMean(n.Text, symmetryKinds))
		}
		return []problem.ModelSymmetry{r.completed(problem.ModelSymmetry{Kind: problem.Symmetry(tree.Keyword(n.Text))})}
	}
	f := n.Fields(symmetryKinds...)
	var all []problem.ModelSymmetry
	for _, kind := range symmetryKinds {
		s := problem.ModelSymmetry{Kind: problem.Symmetry(kind)}
		spec := f.Get(kind)
		switch {
		case spec == nil:
			continue
		case s.Kind == problem.Values && spec.Shape == tree.ListShape:
			s.Values = valuesOf(spec)
		case s.Kind == problem.Values && spec.Shape == tree.MapShape:
			g := spec.Fields("vars", "values")
			s.Variables = tree.Each(g.Get("vars").ListOrOne(), (*tree.Node).Scalar)
			s.Values = valuesOf(g.Get("values"))
		default:
			s.Variables = tree.Each(spec.ListOrOne(), (*tree.Node).Scalar)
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
			suits := len(v.Shape) > model.Axis(s)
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
