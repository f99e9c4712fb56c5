// Package sat runs SAT solvers behind one interface: gophersat or a linked
// IPASIR library in this process, or any DIMACS solver as a child process.
package sat

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
)

// The names that are not those of programs.
const (
	// Embedded is the solver that is built in.
	Embedded = "gophersat"
	// Linked is the IPASIR library, in a build that has one.
	Linked = "ipasir"
	// Auto starts with the embedded solver, and hands a hard formula to a stronger one if there is any.
	Auto = "auto"
)

// ErrGaveUp reports a solver that stopped without a verdict.
var ErrGaveUp = errors.New("the solver gave up without a verdict")

// ErrNotFound reports an external solver that is not there.
var ErrNotFound = errors.New("was not found or cannot be run")

// A Solver holds one formula, to which clauses may be added between calls.
// After an error it must not be used again.
type Solver interface {
	// Add adds a clause over the formula's variables. Constants are allowed.
	Add(clause []cnf.Lit)
	// Solve returns a model, or nil if there is none. With a positive budget it
	// may return ErrGaveUp after that many conflicts.
	Solve(ctx context.Context, budget int) (cnf.Assignment, error)
}

// A Trier is a solver that can take clauses back. It keeps what it has learned, and may be used after giving up.
type Trier interface {
	Solver
	// Try is Solve with some more clauses, for this call only.
	Try(ctx context.Context, clauses [][]cnf.Lit, budget int) (cnf.Assignment, error)
}

// Remembers reports whether a solver's next call builds on what its last one learned.
func Remembers(s Solver) bool {
	switch s := s.(type) {
	case *external:
		return false
	case *handover:
		return s.quick != nil
	}
	return true
}

// Release frees what a solver holds outside Go's heap. It may be nil, and must not be used again.
func Release(s Solver) {
	if closer, ok := s.(interface{ Close() }); ok {
		closer.Close()
	}
}

// SolveOnce looks for a model of f. It may return ErrGaveUp once the effort is spent.
func (b Backend) SolveOnce(ctx context.Context, f *cnf.Formula, allowed effort.Amount) (cnf.Assignment, error) {
	s := b.Load(f)
	defer Release(s)
	return s.Solve(ctx, b.Budget(f, allowed))
}

// Work is what a solver did since its last report. A negative figure is unknown.
type Work struct {
	Solver               string // its name, and its version if that is known
	Conflicts, Decisions int64
	PeakMemory           int64 // bytes, of a child process
}

// A Backend makes solvers of one kind.
type Backend struct {
	Seed uint64
	// ExpectUnsat is a hint that there is probably no model.
	ExpectUnsat bool
	// Brief is a hint that a steered search will be given seconds, and not minutes.
	Brief bool
	// Prefer, if not nil, steers a solver's first guesses: to these literals in turn and what they imply, and otherwise to false.
	Prefer []cnf.Lit
	// Pivots, if not nil, have the embedded solver work case by case, deciding them in turn. It must be called once only.
	Pivots []cnf.Lit
	// Report is told of work as it is done, on the goroutine that called Solve.
	Report func(Work)
	// Proof, if not nil, receives a DRAT proof from a solver that is called once and finds no model.
	Proof io.Writer

	path   string // of an external solver
	linked bool
	// For Auto: the solver to hand over to, and the literals of the last formula that was handed over, or 0.
	stronger string
	hardSize *int
}

// Stronger returns the solver that Auto hands over to, or "" if there is none.
func Stronger() string {
	if isLinked {
		return Linked
	}
	return strongerProgram()
}

func strongerProgram() string {
	for _, name := range []string{"kissat", "cadical"} {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	return ""
}

// NewBackend finds the solver with the given name or path. An empty name is Embedded.
func NewBackend(name string) (Backend, error) {
	backend := Backend{Report: func(Work) {}}
	switch name {
	case "", Embedded:
		return backend, nil
	case Auto:
		backend.stronger, backend.hardSize = Stronger(), new(0)
		return backend, nil
	case Linked:
		if backend.linked = true; !isLinked {
			return backend, fmt.Errorf("solver %q %w: this program was built without the tag ipasir", name, ErrNotFound)
		}
		return backend, nil
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return backend, fmt.Errorf("solver %q %w; install it, give its path, or use %s (others known: cadical, kissat, cryptominisat5, minisat)", name, ErrNotFound, Embedded)
	}
	backend.path = path
	return backend, nil
}

// Tries reports whether hard formulas go to a [Trier].
func (b Backend) Tries() bool { return b.linked || b.stronger == Linked }

// IsProgram reports whether hard formulas go to another program.
func (b Backend) IsProgram() bool { return b.path != "" || b.stronger != "" && b.stronger != Linked }

// Load returns a solver for f in which the given literals are true.
func (b Backend) Load(f *cnf.Formula, fixed ...cnf.Lit) Solver {
	var s Solver
	switch {
	case b.stronger != "":
		return b.loadAuto(f, fixed)
	case b.linked:
		s = newLinked(b, f)
	case b.path == "":
		return &embedded{backend: b, formula: f, fixed: fixed}
	default:
		s = &external{backend: b, formula: f}
	}
	for _, l := range fixed {
		s.Add([]cnf.Lit{l})
	}
	return s
}
