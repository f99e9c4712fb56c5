package decode

import (
	"strings"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/problem"
)

func substitution(p *problem.Equation, layout encode.Layout, values []int) (problem.Solution, error) {
	letters, err := named(values, append(strings.Split(layout.Alphabet, ""), ""))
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
	return s, err
}
