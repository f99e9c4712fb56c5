package sat

// gophersat has no way to stop a search. But a certifying solver sends each
// clause it learns to a channel, and sending to a closed channel panics, which
// can be recovered. Certifying all along costs about a third of the speed, so
// it is switched on only to stop.
//
// That takes an unsynchronised write of one word, and watching takes an
// unsynchronised read of two. Go's memory model guarantees that such a read
// sees some value that was written, and no answer depends on which.

import (
	"github.com/crillab/gophersat/solver"
)

var closedChannel = func() chan string {
	c := make(chan string)
	close(c)
	return c
}()

// interrupt ends a running search at its next conflict.
//
//go:norace
//go:noinline
func interrupt(s *solver.Solver) {
	s.CertChan = closedChannel
	s.Certified = true
}

// workOf reads the counters of a search that may be running.
//
//go:norace
//go:noinline
func workOf(s *solver.Solver) Work {
	return Work{Conflicts: int64(s.Stats.NbConflicts), Decisions: int64(s.Stats.NbDecisions)}
}
