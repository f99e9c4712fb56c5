package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// formulas times check beside a peer that stops before it searches. Given no values, check ends once it has read the file.
func (b *bench) formulas() {
	const variables, lines = 500_000, 3_000_000
	var allTrue strings.Builder
	for v := range variables {
		fmt.Fprintln(&allTrue, "v", v+1)
	}
	solution, none := b.write("solution", allTrue.String()+"v 0\n"), b.write("none", "v 0\n")
	random := rand.New(rand.NewPCG(1, 1))
	v := func() int { return 1 + random.IntN(variables) }
	clause := func() string { return fmt.Sprintf("%d -%d -%d 0\n", v(), v(), v()) }
	clasp := []string{"clasp", "--solve-limit=0", "--sat-prepro=no", "--quiet"}
	for _, c := range []struct {
		name, header string
		line         func() string
		peer         []string
	}{
		{"large.cnf", "p cnf %d %d\n", clause, []string{"cadical", "-q", "-n", "-c", "0", "--lucky=0"}},
		{"large.wcnf", "p wcnf %d %d 9\n", func() string { return fmt.Sprint(min(9, 1+random.IntN(30)), " ", clause()) }, clasp},
		{"large.opb", "* #variable= %d #constraint= %d\n", func() string { return fmt.Sprintf("+3 x%d -1 x%d +2 x%d >= 2 ;\n", v(), v(), v()) }, clasp},
	} {
		var file strings.Builder
		fmt.Fprintf(&file, c.header, variables, lines)
		for range lines {
			file.WriteString(c.line())
		}
		path, megabytes := b.write(c.name, file.String()), float64(file.Len())/1e6
		read, checked := median(5, b.ours("check", path, none)...), median(3, b.ours("check", path, solution)...)
		peer := median(1, append(c.peer, path)...)
		say("%s, %.0f MB: read at %.0f MB a second in %d MB; %s, at %.0f MB a second; %s takes %.1f times as long as that",
			c.name, megabytes, megabytes/read.seconds, read.memory>>20, strings.TrimSpace(checked.output), megabytes/checked.seconds, c.peer[0], peer.seconds/checked.seconds)
	}
}
