//go:build !linux

package process

import "math"

// Room returns math.MaxInt64, since no limit is known on this system.
func Room() int64 { return math.MaxInt64 }
