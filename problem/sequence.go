package problem

import "slices"

// A cyclic sequence is read as repeating for ever: a run that fills it never
// ends, and a factor may go round it more than once.

// brokenRun finds a maximal run of members whose length is outside limit.
// An endless run has length Unbounded.
func brokenRun(n int, cyclic bool, limit Range, member func(int) bool) (start, length int, broken bool) {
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
		if !limit.Contains(length) {
			return start, length, true
		}
	}
	return 0, Unbounded, cyclic && n > 0 && !outsider && limit.Max != Unbounded
}

// findFactor returns where factor first starts in sequence, or -1.
func findFactor(sequence, factor []string, cyclic bool) int {
	for start := range sequence {
		matched := 0
		for matched < len(factor) && (cyclic || start+matched < len(sequence)) &&
			sequence[(start+matched)%len(sequence)] == factor[matched] {
			matched++
		}
		if matched == len(factor) {
			return start
		}
	}
	return -1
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
