// Package sat runs SAT solvers: gophersat in this process, or any DIMACS
// solver as a child process, behind one interface.
package sat

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"

	"github.com/satomata/satomata/encode"
)

// Embedded names the solver that is built in.
const Embedded = "gophersat"

// ErrGaveUp reports a solver that stopped without a verdict.
var ErrGaveUp = errors.New("the solver gave up without a verdict")

// ErrNotFound reports an external solver that is not there.
var ErrNotFound = errors.New("was not found or cannot be run")

// A Solver holds one formula, to which clauses may be added between calls.
// After an error it must not be used again.
type Solver interface {
	// Add adds a clause over the formula's variables. Constants are allowed.
	Add(clause []encode.Lit)
	// Solve returns a model, or nil if there is none. With a positive budget it
	// may return ErrGaveUp after that many conflicts.
	Solve(ctx context.Context, budget int) (encode.Assignment, error)
}

// Work is what a solver did since its last report. A negative figure is unknown.
type Work struct {
	Conflicts, Decisions int64
	PeakMemory           int64 // bytes, of a child process
}

// A Backend makes solvers of one kind.
type Backend struct {
	Seed uint64
	// ExpectUnsat is a hint that there is probably no model.
	ExpectUnsat bool
	// Report is told of work as it is done, on the goroutine that called Solve.
	Report func(Work)
	// Proof, if not nil, receives a DRAT proof from a solver that is called once and finds no model.
	Proof io.Writer
	path  string // empty for the embedded solver
}

// NewBackend finds the solver with the given name or path.
func NewBackend(name string) (Backend, error) {
	backend := Backend{Report: func(Work) {}}
	if name == "" || name == Embedded {
		return backend, nil
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return backend, fmt.Errorf("solver %q %w; install it, give its path, or use %s (others known: cadical, kissat, cryptominisat5, minisat)", name, ErrNotFound, Embedded)
	}
	backend.path = path
	return backend, nil
}

// Load returns a solver for f in which the given literals are true.
func (b Backend) Load(f *encode.Formula, fixed ...encode.Lit) Solver {
	if b.path == "" {
		return &embedded{backend: b, formula: f, fixed: fixed}
	}
	s := &external{backend: b, formula: f}
	for _, l := range fixed {
		s.Add([]encode.Lit{l})
	}
	return s
}
