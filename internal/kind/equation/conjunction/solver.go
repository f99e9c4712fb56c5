package conjunction

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// A Solver holds a problem in the form that the searches share.
type Solver struct {
	problem  *problem.Equation
	alphabet *Alphabet
	letters  []*problem.Word // by symbol; recompression adds more
	// root is the problem as given, and simplified what is left of it.
	root, simplified *system
	refutation       string
	evaluated        *problem.Substitution // the only candidate, if equations define every unknown

	automata  []*automata.DFA
	cycles    map[string]int // automata made here, by what they accept
	languages map[string]*language
	spent     effort.Amount
}

// NewSolver loads and simplifies a valid problem.
func NewSolver(p *problem.Equation) (*Solver, error) {
	v := &Solver{problem: p, alphabet: NewAlphabet(p, false), cycles: map[string]int{}, languages: map[string]*language{}}
	for _, letter := range v.alphabet.Letters {
		v.letters = append(v.letters, problem.Text(string(letter)))
	}
	v.root = &system{nonEmpty: make([]bool, len(p.Unknowns))}
	if err := v.newLoader(v.root).load(); err != nil {
		return nil, err
	}
	v.simplified = v.root.child()
	if !v.followDefinitions() {
		v.refutation = "the equations fix both sides of a relation, and it does not hold"
	} else {
		v.refutation = v.simplify(v.simplified)
	}
	return v, nil
}

// Refutation names the argument by which simplification alone shows that there is no solution, or is empty.
func (v *Solver) Refutation() string { return v.refutation }

func (v *Solver) spend(steps int) { v.spent += effort.Of(steps, stepPrice) }

// LacksLetters reports that a solution could need a letter that a Go string cannot hold, so that no refutation stands.
func (v *Solver) LacksLetters() bool { return v.alphabet.Short }
