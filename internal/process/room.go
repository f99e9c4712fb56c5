package process

// Go ends a program at once when the system refuses it memory. So the program stops itself a little before that.

import (
	"math"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// An OutOfMemory is the cause of a context that a limit on memory has ended. It says which limit.
type OutOfMemory string

func (o OutOfMemory) Error() string { return string(o) }

// CollectAbove has garbage collected rather than let the heap pass so many bytes. The lowest limit stands.
func CollectAbove(bytes int64) { debug.SetMemoryLimit(min(bytes, debug.SetMemoryLimit(-1))) }

// watchRoom calls stop if the process is about to pass the system's limit.
func watchRoom(stop func(error)) {
	room := Room()
	if room == math.MaxInt64 {
		return
	}
	CollectAbove(room / 2)
	go func() {
		for Room() > room/reserveShare {
			time.Sleep(LookInterval)
		}
		stop(OutOfMemory("out of memory, at the limit that ulimit -v sets"))
	}()
}

// WatchMemory calls above, again and again, while the process holds more than a limit, if that is positive.
// The function that it returns ends the watch and gives the peak.
func WatchMemory(limit int64, above func(held int64)) (stop func() int64) {
	if limit > 0 {
		CollectAbove(limit / 4 * 3) // garbage should not count
	}
	var peak atomic.Int64
	done := make(chan struct{})
	ticker := time.NewTicker(LookInterval)
	go func() {
		defer ticker.Stop()
		for {
			select {
			case <-done:
				return
			case <-ticker.C:
			}
			held := Memory()
			if peak.Store(max(peak.Load(), held)); limit > 0 && held > limit {
				above(held)
			}
		}
	}()
	return func() int64 {
		close(done)
		return max(peak.Load(), Memory())
	}
}
