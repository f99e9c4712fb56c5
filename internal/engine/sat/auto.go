package sat

import (
	"bytes"
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/cnf"
)

// isHard reports a formula that is not worth the embedded solver's time: it is huge, or about as large as one that was handed over.
func (b Backend) isHard(f *cnf.Formula) bool {
	return LoadEffort(f) > patience || *b.hardSize > 0 && f.Literals() > *b.hardSize/hardShare
}

// using returns the backend with another solver, which is known to be there.
func (b Backend) using(name string) Backend {
	other, _ := NewBackend(name)
	b.path, b.linked, b.stronger = other.path, other.linked, ""
	return b
}

func (b Backend) loadAuto(f *cnf.Formula, fixed []cnf.Lit) Solver {
	stronger := b.stronger
	if b.Proof != nil {
		stronger = strongerProgram()
	}
	switch {
	case stronger == "":
		return b.using(Embedded).Load(f, fixed...)
	case stronger == Linked && b.isHard(f):
		return b.using(Linked).Load(f, fixed...)
	}
	return &handover{backend: b, stronger: stronger, formula: f, fixed: fixed, hard: b.isHard(f)}
}

// A handover tries the embedded solver at each call, since one hard step of a listing is often followed by many easy ones.
type handover struct {
	backend  Backend
	stronger string
	formula  *cnf.Formula
	fixed    []cnf.Lit
	added    [][]cnf.Lit
	quick    Solver
	hard     bool // the next call is expected to be
}

func (s *handover) Add(clause []cnf.Lit) {
	s.added = append(s.added, slices.Clone(clause))
	if s.quick != nil {
		s.quick.Add(clause)
	}
}

func (s *handover) load(b Backend) Solver {
	solver := b.Load(s.formula, s.fixed...)
	for _, clause := range s.added {
		solver.Add(clause)
	}
	return solver
}

func (s *handover) Solve(ctx context.Context, budget int) (cnf.Assignment, error) {
	if !s.hard {
		quick := Backend{}.Budget(s.formula, patience)
		if budget > 0 && budget <= quick {
			return s.solveQuickly(ctx, budget)
		}
		if model, err := s.solveQuickly(ctx, quick); !errors.Is(err, ErrGaveUp) {
			return model, err
		}
		s.quick, *s.backend.hardSize = nil, s.formula.Literals()
	}
	s.hard = LoadEffort(s.formula) > patience
	strong := s.load(s.backend.using(s.stronger))
	defer Release(strong)
	return strong.Solve(ctx, budget)
}

// solveQuickly holds a proof back until it is whole, since another solver's could not build on it.
func (s *handover) solveQuickly(ctx context.Context, budget int) (cnf.Assignment, error) {
	var proof bytes.Buffer
	if s.quick == nil {
		b := s.backend.using(Embedded)
		if b.Proof != nil {
			b.Proof = &proof
		}
		s.quick = s.load(b)
	}
	model, err := s.quick.Solve(ctx, budget)
	if model == nil && err == nil && s.backend.Proof != nil {
		_, err = proof.WriteTo(s.backend.Proof)
	}
	return model, err
}
