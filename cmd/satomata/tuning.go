package main

import "time"

const (
	// defaultWorkerMemory lets several workers share an ordinary machine.
	defaultWorkerMemory = 4 << 30
	// mostCount is beyond any sensible number of jobs, parts or seeds, and keeps a slip from filling memory.
	mostCount = 1_000_000
	// gcPercent makes collections rare while the heap is small. The embedded solver allocates at every conflict, and would otherwise collect
	// all the time.
	gcPercent = 400
	// A search that was stopped has its best roster to write, so writing gets a little longer. After a signal that must be less than the
	// program takes to exit anyway.
	writingAfterTimeout, writingAfterSignal = 2 * time.Second, 400 * time.Millisecond
)
