package yaml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/satomata/satomata/problem"
)

// A modelWriter numbers sub-models as it meets them, since their names need not be distinct.
type modelWriter struct {
	*writer
	uses      []problem.Use
	variables map[string]problem.Variable // of the model being written
}

func (w *writer) model(p *problem.Model) {
	m := &modelWriter{writer: w}
	m.body(p, "")
	if o := p.Objective; o != nil {
		w.put(map[bool]string{true: "maximize", false: "minimize"}[o.Maximize],
			flowMap("vars", m.cells(o.Vars), "coefficients", flowList(o.Coefficients, strconv.Itoa), "values", quoteAll(o.Count)))
	}
	w.put("up_to", flowList(p.UpTo, func(s problem.ModelSymmetry) string {
		if s.Kind == problem.Values {
			return flowMap("values", flowMap("vars", quoteAll(s.Variables), "values", quoteAll(s.Values)))
		}
		return flowMap(string(s.Kind), quoteAll(s.Variables))
	}))
	m.subModels()
}

func (w *modelWriter) subModels() {
	for i := 0; i < len(w.uses); i++ {
		w.WriteString(when(i == 0, "models:\n") + "  " + w.nameOf(w.uses[i]) + ":\n")
		w.put("    parameters", quoteAll(w.uses[i].Parameters))
		w.body(w.uses[i].Model, "    ")
	}
}

func (w *modelWriter) nameOf(use problem.Use) string {
	i := slices.IndexFunc(w.uses, func(u problem.Use) bool { return u.Model == use.Model && slices.Equal(u.Parameters, use.Parameters) })
	if i < 0 {
		i = len(w.uses)
		w.uses = append(w.uses, use)
	}
	return Quote(fmt.Sprint(w.uses[i].Name, "_", i+1))
}

func (w *modelWriter) body(p *problem.Model, indent string) {
	w.WriteString(indent + "variables:\n")
	for _, v := range p.Variables {
		w.put(indent+"  "+Quote(v.Name), flowMap("values", quoteAll(v.Values), "shape", flowList(v.Shape, strconv.Itoa)))
	}
	w.constraints(p, indent)
}

func (w *modelWriter) constraints(p *problem.Model, indent string) {
	w.variables = map[string]problem.Variable{}
	for _, v := range p.Variables {
		w.variables[v.Name] = v
	}
	for i, c := range p.Constraints {
		vars := w.cells(c.Vars)
		if lex, ok := c.Rule.(problem.Lex); ok {
			if len(c.Vars) == lex.Length {
				continue // one word is always in order
			}
			vars = flowList(slices.Collect(slices.Chunk(c.Vars, lex.Length)), w.cells)
		}
		if !slices.ContainsFunc(p.Constraints[:i], isWritten) {
			w.WriteString(indent + "constraints:\n")
		}
		w.put(indent+"  - "+c.Rule.Keyword(), flowMap(append([]string{"vars", vars, "cyclic", when(c.Cyclic, "true")}, w.rule(c.Rule)...)...))
	}
}

func isWritten(c problem.Constraint) bool {
	lex, ok := c.Rule.(problem.Lex)
	return !ok || len(c.Vars) > lex.Length
}

func (w *modelWriter) cells(cells []problem.Cell) string {
	return flowList(cells, func(c problem.Cell) string { return Quote(w.variables[c.Variable].CellName(c.Index)) })
}

// rule returns keys and values in turn.
func (w *modelWriter) rule(rule problem.Rule) []string {
	orEmpty := func(list string) string { return cmp.Or(list, "[]") }
	switch r := rule.(type) {
	case problem.Table:
		return []string{cmp.Or(when(r.Forbid, "forbid"), "allow"), orEmpty(flowList(r.Rows, quoteAll))}
	case problem.AllDifferent:
		return []string{"offsets", flowList(r.Offsets, strconv.Itoa), "window", when(r.Window > 1, strconv.Itoa(r.Window))}
	case problem.Count:
		return []string{"values", orEmpty(quoteAll(r.Values)), "min", strconv.Itoa(r.Range.Min), "max", strconv.Itoa(r.Range.Max), "window", writePositive(r.Window)}
	case problem.Linear:
		return []string{"coefficients", flowList(r.Coefficients, strconv.Itoa), "min", optional(r.Min), "max", optional(r.Max), "not", optional(r.Not), "window", writePositive(r.Window)}
	case problem.Stretch:
		return []string{"runs", orEmpty(flowList(r.Runs, func(run problem.Run) string {
			return flowMap("values", orEmpty(quoteAll(run.Values)), "length", writeRange(run.Length))
		}))}
	case problem.Pattern:
		return []string{cmp.Or(when(r.Forbid, "forbid"), "match"), strconv.Quote(r.Expression)}
	case problem.Automaton:
		return []string{"start", Quote(r.Start), "accept", orEmpty(quoteAll(r.Accept)), "transitions", flowList(r.Transitions, func(t problem.Transition) string {
			return quoteAll([]string{t.From, t.Value, t.To})
		})}
	case problem.Lex:
		return []string{"strict", when(r.Strict, "true")}
	case problem.FirstOccurrence:
		return []string{"values", orEmpty(quoteAll(r.Order))}
	case problem.Use:
		return []string{"model", w.nameOf(r)}
	}
	return nil
}
