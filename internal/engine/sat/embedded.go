package sat

// Of gophersat, only ParseSliceNb, AppendClause, Solve and Model are used. Its
// Assume, CountModels and Enumerate give wrong answers, a variable that was not
// declared makes it panic, and two searches at once share a buffer.

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/crillab/gophersat/solver"

	"github.com/satomata/satomata/cnf"
)

// embeddedVersion is that of go.mod, as a test makes sure.
const embeddedVersion = Embedded + " 1.4.0"

// turn is held by the one search that may run in this process.
var turn = make(chan struct{}, 1)

type embedded struct {
	backend Backend
	formula *cnf.Formula
	fixed   []cnf.Lit
	pending [][]cnf.Lit

	reduction *reduction
	solver    *solver.Solver
	arena     []solver.Lit // clauses are cut from this, to lie close together
	unsat     bool
	reported  Work
}

func (s *embedded) Add(clause []cnf.Lit) {
	clause = slices.Clone(clause)
	slices.Sort(clause)
	s.pending = append(s.pending, slices.Compact(clause))
}

func (s *embedded) Solve(ctx context.Context, budget int) (cnf.Assignment, error) {
	if s.backend.Pivots != nil {
		return s.solveByCases(ctx, budget)
	}
	if budget == 0 && s.isWorthRestarting() {
		return s.solveWithRestarts(ctx)
	}
	return s.solve(ctx, budget)
}

// isWorthRestarting holds only at the first call of a search for a model. Otherwise what the solver learns is worth more.
func (s *embedded) isWorthRestarting() bool {
	return s.solver == nil && !s.unsat && s.backend.Proof == nil && !s.backend.ExpectUnsat
}

func (s *embedded) solve(ctx context.Context, budget int) (cnf.Assignment, error) {
	if s.solver == nil && !s.unsat {
		if err := s.load(ctx); err != nil {
			return nil, err
		}
	}
	for _, clause := range s.pending {
		s.append(clause)
	}
	s.pending = nil
	if s.unsat {
		s.backend.Report(Work{Solver: embeddedVersion})
	} else if status, err := s.search(ctx, budget); err != nil {
		return nil, err
	} else if status == solver.Sat {
		return s.reduction.expand(s.solver.Model()), nil
	}
	if s.backend.Proof == nil {
		return nil, nil
	}
	_, err := io.WriteString(s.backend.Proof, "0\n")
	return nil, err
}

func (s *embedded) load(ctx context.Context) error {
	if s.reduction = reduce(s.formula, s.fixed, s.backend.Seed); s.reduction == nil {
		s.unsat = true
		return nil
	}
	s.reduction.steer(s.backend.Prefer, false)
	s.solver = solver.New(solver.ParseSliceNb(nil, len(s.reduction.from)))
	s.solver.CertChan = closedChannel
	loaded := 0
	for clause := range s.formula.All() {
		loaded++
		if loaded%clausesPerLook == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		s.append(clause)
	}
	return ctx.Err()
}

func (s *embedded) append(clause []cnf.Lit) {
	if s.unsat {
		return
	}
	if cap(s.arena) < len(clause) {
		s.arena = make([]solver.Lit, 0, max(len(clause), arenaLits))
	}
	lits := s.arena
	for _, l := range clause {
		switch l = s.reduction.lit(l); l {
		case cnf.True:
			return
		case cnf.False:
		default:
			lits = append(lits, solver.IntToLit(int32(l)))
		}
	}
	s.unsat = len(lits) == 0
	if !s.unsat {
		s.arena = lits[len(lits):]
		s.solver.AppendClause(solver.NewClause(slices.Clip(lits)))
	}
}

type verdict struct {
	status solver.Status
	fault  error
}

// search runs the solver on its own goroutine and watches it.
func (s *embedded) search(ctx context.Context, budget int) (solver.Status, error) {
	select {
	case turn <- struct{}{}:
	case <-ctx.Done():
		return solver.Indet, ctx.Err()
	}
	done, lemmas := make(chan verdict, 1), make(chan string, 16)
	log := lemmaLog{reduction: s.reduction}
	if s.backend.Proof != nil {
		s.solver.Certified = true
		s.solver.CertChan = lemmas
		log.out = bufio.NewWriter(s.backend.Proof)
		// A search that is left behind must not block on its next lemma.
		defer func() {
			go func() {
				for range lemmas {
					continue
				}
			}()
		}()
	}
	go func() {
		defer func() {
			close(lemmas)
			<-turn
			if r := recover(); r != nil {
				done <- verdict{fault: fmt.Errorf("%s failed: %v", Embedded, r)}
			}
		}()
		done <- verdict{status: s.solver.Solve()}
	}()

	limit := s.reported.Conflicts + int64(budget)
	// An answer found past the budget is dropped, so that results never depend
	// on when the watcher happened to look.
	spent := func() bool { return budget > 0 && workOf(s.solver).Conflicts > limit }
	watch := time.NewTicker(watchPeriod)
	defer watch.Stop()
	for pending := lemmas; ; {
		select {
		case lemma, more := <-pending:
			if more {
				log.write(lemma)
			} else {
				pending = nil
			}
		case v := <-done:
			s.report()
			if log.out != nil {
				for lemma := range lemmas {
					log.write(lemma)
				}
				v.fault = errors.Join(v.fault, log.out.Flush())
			}
			if spent() {
				return solver.Indet, ErrGaveUp
			}
			return v.status, v.fault
		case <-watch.C:
			s.report()
			if spent() {
				interrupt(s.solver)
				return solver.Indet, ErrGaveUp
			}
		case <-ctx.Done():
			interrupt(s.solver)
			return solver.Indet, ctx.Err()
		}
	}
}

func (s *embedded) report() {
	now := workOf(s.solver)
	s.backend.Report(Work{Solver: embeddedVersion, Conflicts: now.Conflicts - s.reported.Conflicts, Decisions: now.Decisions - s.reported.Decisions})
	s.reported = now
}
