//go:build ipasir

package sat

// IPASIR is the interface of Balyo, Biere, Iser and Sinz, "SAT Race 2015". It has no limit on
// conflicts, so the clauses that the library learns are counted instead. CGO_LDFLAGS names the library.

/*
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>

const char *ipasir_signature(void);
void *ipasir_init(void);
void ipasir_release(void *solver);
void ipasir_add(void *solver, int32_t lit);
void ipasir_assume(void *solver, int32_t lit);
int ipasir_solve(void *solver);
int32_t ipasir_val(void *solver, int32_t lit);
void ipasir_set_terminate(void *solver, void *state, int (*terminate)(void *state));
__attribute__((weak)) void ipasir_set_learn(void *solver, void *state, int max_length, void (*learn)(void *state, int32_t *clause));

typedef struct { void *solver; int64_t learned, polls, limit; int stop; } session;

static void count_learned(void *state, int32_t *clause) { ((session *)state)->learned++; }

// A library that does not show its clauses is limited by how often it asks, which most do at each conflict.
static int64_t conflicts(session *s) { return ipasir_set_learn ? s->learned : s->polls; }

static int must_stop(void *state) {
	session *s = state;
	s->polls++;
	return __atomic_load_n(&s->stop, __ATOMIC_RELAXED) || conflicts(s) >= s->limit;
}

static session *open_session(void) {
	session *s = calloc(1, sizeof *s);
	s->solver = ipasir_init();
	ipasir_set_terminate(s->solver, s, must_stop);
	if (ipasir_set_learn) ipasir_set_learn(s->solver, s, INT_MAX, count_learned);
	return s;
}

static void close_session(session *s) { ipasir_release(s->solver); free(s); }

static void set_stop(session *s, int stop) { __atomic_store_n(&s->stop, stop, __ATOMIC_RELAXED); }

static void add_all(session *s, int32_t *lits, size_t n) {
	for (size_t i = 0; i < n; i++) ipasir_add(s->solver, lits[i]);
}

static void read_model(session *s, _Bool *model, int32_t n) {
	for (int32_t v = 1; v <= n; v++) model[v - 1] = ipasir_val(s->solver, v) > 0;
}
*/
import "C"

import (
	"context"
	"math"
	"runtime"
	"slices"
	"unsafe"

	"github.com/satomata/satomata/cnf"
)

const isLinked = true

type linked struct {
	backend   Backend
	reduction *reduction // nil if propagation alone has refuted the formula
	session   *C.session
	cleanup   runtime.Cleanup
	buffer    []cnf.Lit
	variables cnf.Lit
}

func newLinked(b Backend, f *cnf.Formula) Solver {
	s := &linked{backend: b, reduction: reduce(f, nil, b.Seed), session: C.open_session()}
	s.cleanup = runtime.AddCleanup(s, func(session *C.session) { C.close_session(session) }, s.session)
	if s.reduction == nil {
		return s
	}
	s.reduction.steer(b.Prefer, true)
	s.variables = cnf.Lit(len(s.reduction.from))
	for clause := range f.All() {
		s.Add(clause)
	}
	// A library need not have a value for a variable above all that it has seen.
	s.variables++
	s.buffer = append(s.buffer, s.variables, 0)
	return s
}

// Close frees the library's memory now, which the collector does not see and would be slow to.
func (s *linked) Close() {
	s.cleanup.Stop()
	C.close_session(s.session)
	s.session = nil
}

func (s *linked) Add(clause []cnf.Lit) { s.add(clause, 0) }

// add puts a clause under a variable that switches it on, unless that is 0.
func (s *linked) add(clause []cnf.Lit, on cnf.Lit) {
	if s.reduction == nil {
		return
	}
	var open bool
	if s.buffer, open = s.reduction.appendClause(s.buffer, clause); open && on != 0 {
		s.buffer = append(s.buffer, on.Not(), 0)
	} else if open {
		s.buffer = append(s.buffer, 0)
	}
	if len(s.buffer) > 1<<16 {
		s.flush()
	}
}

func (s *linked) flush() {
	C.add_all(s.session, (*C.int32_t)(unsafe.Pointer(unsafe.SliceData(s.buffer))), C.size_t(len(s.buffer)))
	s.buffer = s.buffer[:0]
}

func (s *linked) Solve(ctx context.Context, budget int) (cnf.Assignment, error) {
	return s.Try(ctx, nil, budget)
}

func (s *linked) Try(ctx context.Context, clauses [][]cnf.Lit, budget int) (cnf.Assignment, error) {
	defer runtime.KeepAlive(s)
	work := Work{Solver: C.GoString(C.ipasir_signature()), Decisions: -1}
	defer func() { s.backend.Report(work) }()
	if s.reduction == nil {
		return nil, nil
	}
	s.variables++
	on := s.variables
	for _, clause := range clauses {
		s.add(clause, on)
	}
	s.flush()
	C.ipasir_assume(s.session.solver, C.int32_t(on))
	s.buffer = append(s.buffer, on.Not(), 0) // for the next call

	before := C.conflicts(s.session)
	if s.session.limit = math.MaxInt64; budget > 0 {
		s.session.limit = before + C.int64_t(budget)
	}
	stopped := make(chan struct{})
	release := context.AfterFunc(ctx, func() {
		C.set_stop(s.session, 1)
		close(stopped)
	})
	status := C.ipasir_solve(s.session.solver)
	if !release() {
		<-stopped
		C.set_stop(s.session, 0)
	}
	work.Conflicts = int64(C.conflicts(s.session) - before)
	switch {
	case status == satisfiable:
		return s.model(clauses)
	case status == unsatisfiable:
		return nil, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, ErrGaveUp
}

func (s *linked) model(clauses [][]cnf.Lit) (cnf.Assignment, error) {
	values := make([]bool, len(s.reduction.from))
	C.read_model(s.session, (*C._Bool)(unsafe.Pointer(unsafe.SliceData(values))), C.int32_t(len(values)))
	model := s.reduction.expand(values)
	if slices.ContainsFunc(clauses, func(c []cnf.Lit) bool { return !slices.ContainsFunc(c, model.Holds) }) {
		return nil, falseModel{}
	}
	return model, nil
}
