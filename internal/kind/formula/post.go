package formula

import (
	"context"
	"math"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lazy"
	"github.com/satomata/satomata/problem"
)

// A poster is the target that hands each rule to a propagating search as it stands. The rule holds if the guard is true.
type poster struct {
	*lazy.Solver
	// variables holds True for one that nothing has spoken of.
	variables []lazy.Lit
	guard     lazy.Lit
	scratch   []lazy.Lit
}

func newPoster(s *lazy.Solver, p *problem.Formula) poster {
	return poster{Solver: s, variables: make([]lazy.Lit, p.Variables)}
}

func (s *poster) lit(l cnf.Lit) lazy.Lit {
	own := &s.variables[l.Var()-1]
	if *own == lazy.True {
		*own = s.NewBool()
	}
	if l < 0 {
		return own.Not()
	}
	return *own
}

func (s *poster) clause(lits []cnf.Lit) {
	s.scratch = append(s.scratch[:0], s.guard.Not())
	for _, l := range lits {
		s.scratch = append(s.scratch, s.lit(l))
	}
	s.Clause(s.scratch...)
}

func (s *poster) sum(r row) {
	weights, least, most := r.narrow()
	terms, opposites := make([]lazy.Int, len(weights)), make([]lazy.Int, len(weights))
	for i, l := range r.lits {
		terms[i] = s.IntOf(s.lit(l)).Scaled(weights[i], 0)
		opposites[i] = terms[i].Negated()
	}
	if s.Sum(s.guard, opposites, -least); most < math.MaxInt {
		s.Sum(s.guard, terms, most)
	}
}

// broken returns a number that is never below whether a soft clause is broken, if that costs, and otherwise never above.
func (s *poster) broken(clause []cnf.Lit, costs bool) lazy.Int {
	if len(clause) == 1 {
		return s.IntOf(s.lit(clause[0]).Not())
	}
	broken := s.NewBool()
	if s.guard = broken.Not(); costs {
		s.clause(clause)
	}
	for i := 0; i < len(clause) && !costs; i++ {
		s.Clause(broken.Not(), s.lit(clause[i]).Not())
	}
	return s.IntOf(broken)
}

func (s *poster) solution() problem.Solution {
	literals := make(problem.Literals, len(s.variables))
	for v, l := range s.variables {
		if literals[v] = int32(v + 1); l == lazy.True || !s.IsTrue(l) {
			literals[v] *= -1
		}
	}
	return literals
}

// PostPlain implements [general.Plain].
func (f source) PostPlain(ctx context.Context, solver *lazy.Solver) (terms []lazy.Int, solution func() problem.Solution, err error) {
	p, s := f.problem, newPoster(solver, f.problem)
	// Cores add variables of their own.
	softs := len(p.Objective.Weights) + len(p.Objective.Weights)/softsPerTotal
	s.Reserve(min(p.Variables, len(p.Clauses)+len(p.Objective.Soft))+softs, softs)
	lower(p, &s)
	var lits []cnf.Lit
	for i, clause := range p.Objective.Soft.All() {
		if i%clausesPerCheck == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		weight := costOf(p.Objective, p.Objective.Weights[i])
		lits = appendLits(lits[:0], clause)
		terms = append(terms, s.broken(lits, weight > 0).Scaled(weight, 0))
	}
	return terms, s.solution, nil
}
