package process

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// Room returns how many more bytes this process may map, as under ulimit -v. It is math.MaxInt64 if there is no limit.
func Room() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= math.MaxInt64 {
		return math.MaxInt64
	}
	var pages int64
	statm, _ := os.ReadFile("/proc/self/statm") // without it, all of the limit counts as room
	_, _ = fmt.Sscan(string(statm), &pages)
	return int64(limit.Cur) - pages*int64(os.Getpagesize())
}
