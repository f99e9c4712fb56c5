package align

import (
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/symbolic"
	"github.com/satomata/satomata/problem"
)

// A model gives words to the unknowns, under a whole point of the simplex.
type model struct {
	simplex  *lia.Simplex[*reason]
	unknowns []unknown
	words    map[Symbol]*problem.Word
}

func (m *model) word(w Word) *problem.Word {
	var parts []*problem.Word
	for piece := range w.Pieces() {
		if piece[0].IsLetter() {
			parts = append(parts, problem.Text(string(piece.Letters())))
		} else {
			parts = append(parts, m.valueOf(piece[0]))
		}
	}
	return symbolic.Join(parts...)
}

func (m *model) valueOf(x Symbol) *problem.Word {
	if m.words[x] == nil {
		if u := m.unknowns[x.Number()]; u.bound {
			m.words[x] = m.word(u.value)
		} else {
			m.words[x] = problem.Repeat(problem.Text("a"), m.simplex.Value(u.Length).Big())
		}
	}
	return m.words[x]
}
