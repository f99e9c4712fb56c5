package equation

import (
	"strings"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

func decode(p *problem.Equation, layout compile.Layout, model cnf.Assignment) (problem.Solution, error) {
	values := layout.Values(model)
	words := len(values) - len(p.Booleans)
	if words < 0 {
		return nil, compile.ErrLayout
	}
	letters, err := compile.Named(values[:words], append(strings.Split(layout.Alphabet, ""), ""))
	spelt := map[string][]string{}
	for i, letter := range letters {
		name := layout.Cells[i].Name
		name = name[:max(0, strings.LastIndexByte(name, '['))]
		spelt[name] = append(spelt[name], letter)
	}
	s := problem.Substitution{Words: map[string]*problem.Word{}}
	for _, name := range p.Unknowns {
		s.Words[name] = problem.Text(strings.Join(spelt[name], ""))
	}
	if len(p.Booleans) > 0 {
		s.Booleans = map[string]bool{}
	}
	for i, name := range p.Booleans {
		s.Booleans[name] = values[words+i] == 1
	}
	return s, err
}
