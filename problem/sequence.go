package problem

import (
	"iter"
	"slices"
)

// A cyclic sequence is read as repeating for ever: a run that fills it never
// ends, and a factor may go round it more than once.

// brokenRuns yields the start and length of each maximal run of members whose
// length is outside limit. An endless run has length Unbounded.
func brokenRuns(n int, cyclic bool, limit Range, member func(int) bool) iter.Seq2[int, int] {
	return func(yield func(start, length int) bool) {
		outsider := false
		for start := range n {
			if !member(start) {
				outsider = true
				continue
			}
			if (start > 0 || cyclic) && member((start+n-1)%n) {
				continue
			}
			length := 1
			for (cyclic || start+length < n) && member((start+length)%n) {
				length++
			}
			if !limit.Contains(length) && !yield(start, length) {
				return
			}
		}
		if cyclic && n > 0 && !outsider && limit.Max != Unbounded {
			yield(0, Unbounded)
		}
	}
}

// factorStarts yields each place where factor starts in sequence.
func factorStarts(sequence, factor []string, cyclic bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		for start := range sequence {
			matched := 0
			for matched < len(factor) && (cyclic || start+matched < len(sequence)) &&
				sequence[(start+matched)%len(sequence)] == factor[matched] {
				matched++
			}
			if matched == len(factor) && !yield(start) {
				return
			}
		}
	}
}

func validateFactors(factors [][]string, names []string, noun string) error {
	for i, factor := range factors {
		f := field{"forbid"}.item(i)
		if len(factor) == 0 {
			return f.fault("a forbidden sequence is empty")
		}
		for j, name := range factor {
			if !slices.Contains(names, name) {
				return f.item(j).errorf("unknown %s %q%s", noun, name, suggestion(name, names))
			}
		}
	}
	return nil
}
