package main

import (
	"fmt"
	"strings"
	"time"
)

// counts sets counting beside listing, which the method sat always does.
func (b *bench) counts() {
	const sequence = "kind: model\nvariables:\n  s: {values: [0, 1], length: %d}\nconstraints:\n  - regex: {vars: s, forbid: \"11\"}\n"
	for _, c := range [][2]string{
		{"40 bits without 11", fmt.Sprintf(sequence, 40)},
		{"1,000 bits without 11, of which 300 are set", fmt.Sprintf(sequence, 1000) + "  - count: {vars: s, value: 1, equals: 300}\n"},
		{"necklaces of 1,000 beads without 11", "kind: necklace\nlength: 1000\ncolours: 2\nforbid: [\"11\"]\n"},
		{"bracelets of 1,000 beads without 11", "kind: necklace\nlength: 1000\ncolours: 2\nforbid: [\"11\"]\nup_to: [rotation, reflection]\n"},
	} {
		path := b.write("count", c[1])
		t, listed := median(5, b.ours("solve --count", path)...), measure(3*time.Second, b.ours("solve --count --method sat", path)...)
		count := strings.TrimSuffix(strings.TrimPrefix(t.status(), "sat, "), " solutions")
		say("%s: %d digits in %.3f s; by listing: %s after %.1f s", c[0], len(count), t.seconds, listed.status(), listed.seconds)
	}
}
