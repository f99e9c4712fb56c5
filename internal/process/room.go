package process

// Go ends a program at once when the system refuses it memory. So the program stops itself a little before that.

import (
	"math"
	"runtime/debug"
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
