package main

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

func (b *bench) compiler() {
	trivial := b.write("trivial.yaml", "kind: commafree\nlength: 2\nalphabet: 2\n")
	say("a trivial solve: %.1f ms; true(1): %.1f ms", 1e3*median(201, b.ours("solve", trivial)...).seconds, 1e3*median(201, "true").seconds)

	cnf := filepath.Join(b.dir, "export.cnf")
	for _, c := range [][2]string{
		{"kind: commafree\nlength: 8\nalphabet: 4\nsize: 8150\n", "commafree=trie"},
		{"kind: commafree\nlength: 8\nalphabet: 5\nsize: 48740\n", "commafree=trie"},
		{"kind: commafree\nlength: 5\nalphabet: 4\nsize: 204\n", "commafree=triples"},
		{measure(time.Minute, b.ours("schedule 100d,100e,100n,200x --up-to none --print-problem")...).output, "schedule=days"},
	} {
		t := median(3, b.ours("export -o", cnf, "--encoding", c[1], b.write("export.yaml", c[0]))...)
		literals := countLiterals(cnf)
		say("export with %s: %.1f million literals at %.1f million a second, %.0f bytes of memory each", c[1], literals/1e6, literals/1e6/t.seconds, float64(t.memory)/literals)
	}

	written := 0
	for _, n := range []int{1000, 10_000} {
		for ; written < n; written++ {
			b.write(fmt.Sprintf("many/%d.yaml", written), fmt.Sprintf("kind: necklace\nlength: %d\ncolours: 2\n", 3+written%5))
		}
		t := measure(time.Hour, b.ours("batch --jobs 1", filepath.Join(b.dir, "many"), "-o", filepath.Join(b.dir, fmt.Sprint(n, ".jsonl")))...)
		say("batch of %d small problems: %.2f ms each, %d MB", n, 1e3*t.seconds/float64(n), t.memory>>20)
	}
}

// countLiterals streams the file, to keep this process small.
func countLiterals(path string) (literals float64) {
	file := must(os.Open(path))
	defer func() { _ = file.Close() }()
	lines := bufio.NewScanner(file)
	for lines.Buffer(nil, 1<<26); lines.Scan(); {
		if line := lines.Bytes(); line[0] != 'c' && line[0] != 'p' {
			literals += float64(bytes.Count(line, []byte(" ")))
		}
	}
	return must(literals, lines.Err())
}
