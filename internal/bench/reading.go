package main

import (
	"fmt"
	"strings"
)

// reading times large files as check reads them, beside an empty problem for the cost of starting.
func (b *bench) reading() {
	for _, n := range []int{10_000, 40_000} {
		var file strings.Builder
		file.WriteString("kind: model\nvariables:\n")
		for i := range n {
			fmt.Fprintf(&file, "  x%d: [a, b]\n", i)
		}
		t := median(5, b.ours("solve", b.write("variables", file.String()))...)
		say("%d variables: %s, in %.2f s and %d MB", n, t.status(), t.seconds, t.memory>>20)
		t = median(5, b.ours("necklace --colours 3 --up-to rotation,colours --length", fmt.Sprint(n))...)
		say("%d beads: %s, in %.2f s and %d MB", n, t.status(), t.seconds, t.memory>>20)
	}
	for _, rows := range []int{0, 100_000, 400_000} {
		var file strings.Builder
		file.WriteString("kind: model\nvariables:\n  s: {values: [0, 1, 2, 3, 4, 5, 6, 7], length: 8}\nconstraints:\n  - table:\n      vars: s\n      allow:\n")
		for row := range rows + 1 {
			fmt.Fprintf(&file, "        - [%s]\n", strings.Join(strings.Split(fmt.Sprintf("%08o", row), ""), ", "))
		}
		t := median(5, b.ours("check", b.write("table", file.String()), b.write("row", "s = 0 0 0 0 0 0 0 0"))...)
		say("a table of %d rows, %.1f MB: %s, in %.2f s and %d MB", rows, float64(file.Len())/1e6, strings.TrimSpace(t.output), t.seconds, t.memory>>20)
	}
}
