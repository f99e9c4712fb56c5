// Package disjoint keeps sets of numbers that are only ever joined.
package disjoint

import "slices"

// Sets partitions the numbers from 0. Each holds a number of its set that is no greater.
type Sets []int32

// Reset returns n sets of one number each, in the memory of s if that is enough.
func (s Sets) Reset(n int) Sets {
	s = slices.Grow(s[:0], n)[:n]
	for v := range s {
		s[v] = int32(v)
	}
	return s
}

// Find returns the least number in the set of v.
func (s Sets) Find(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// Join makes one set of those of v and w.
func (s Sets) Join(v, w int32) {
	v, w = s.Find(v), s.Find(w)
	s[max(v, w)] = min(v, w)
}
