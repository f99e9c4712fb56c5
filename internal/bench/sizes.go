package main

import (
	"fmt"
	"strings"
	"time"
)

// sizes runs a problem of each kind at a usual size and at ten times that.
func (b *bench) sizes() {
	for _, c := range []struct {
		name  string
		usual int
		file  func(n int) string
	}{
		{"teams in a schedule", 1000, func(n int) string {
			return fmt.Sprintf(`kind: schedule
weeks: %d
shifts:
  early: {demand: %[2]d, block: [2, 5]}
  late: {demand: %[2]d, block: [2, 4]}
  night: {demand: %[2]d, block: [2, 4]}
days_off: {block: [2, 4]}
work_block: [3, 6]
forbid: [[late, early], [night, early], [night, late]]`, n, n/5)
		}},
		{"letters for a code of length 3", 20, func(n int) string {
			letters := make([]rune, n)
			for i := range letters {
				letters[i] = '一' + rune(i)
			}
			return "kind: commafree\nlength: 3\nalphabet: " + string(letters)
		}},
		{"beads in a necklace", 100, func(n int) string {
			return fmt.Sprintf("kind: necklace\nlength: %d\ncolours: [a, b, c]\ncontent: [%d, %d, %[3]d]\nforbid: [[a, a], [b, c, b]]", n, 2*n/5, 3*n/10)
		}},
		{"unknowns in an equation", 50, func(n int) string {
			var left, right strings.Builder
			for i := range n {
				fmt.Fprintf(&left, "X%dab", i)
				fmt.Fprintf(&right, "baX%d", i)
			}
			return left.String() + " = " + right.String()
		}},
		{"cells in a model", 200, func(n int) string {
			return fmt.Sprintf(`kind: model
variables:
  s: {values: [a, b, c], length: %d}
constraints:
  - stretch: {vars: s, runs: {a: [2, 4], b: [1, 3], c: [3, 5]}}
  - regex: {vars: s, forbid: abc}
  - count: {vars: s, value: a, equals: %d}`, n, n/4)
		}},
	} {
		for _, n := range []int{c.usual, 10 * c.usual} {
			t := measure(time.Minute, b.ours("solve --solver gophersat", b.write("sized", c.file(n)))...)
			say("%d %s: %s, in %.2f s and %d MB", n, c.name, t.status(), t.seconds, t.memory>>20)
		}
	}
}
