package verdict

import "slices"

// Shrink drops from some rules that conflict as many as it can, while a test finds that the rest still do.
// It drops large blocks while it can, so that few rules of many cost few tests.
func Shrink[T any](rules []T, conflict func(fewer []T) bool) []T {
	for size := (len(rules) + 1) / 2; size > 0; size = (size + min(size-1, 1)) / 2 {
		for start := 0; start < len(rules); {
			if fewer := slices.Delete(slices.Clone(rules), start, min(start+size, len(rules))); conflict(fewer) {
				rules = fewer
			} else {
				start += size
			}
		}
	}
	return rules
}
