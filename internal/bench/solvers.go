package main

import (
	"fmt"
	"slices"
	"time"
)

func (b *bench) equationSuite() {
	// The Woorpje files end in .smt, and the doubling family in .smt2.
	for _, ending := range []string{".smt", ".smt2"} {
		paths, answers := instances(b.equations, ending)
		if len(paths) == 0 {
			continue
		}
		say("files ending in %s:", ending)
		b.againstSMT(contest{paths: paths, answers: answers, limit: 5 * time.Second})
	}
}

func (b *bench) stringSuite() {
	paths, answers := instances(b.strings, ".smt2")
	b.againstSMT(contest{paths: paths, answers: answers, limit: 3 * time.Second})
}

func (b *bench) againstSMT(c contest) {
	c.enter("satomata", 1, func(path string) []string { return b.ours("solve", path) })
	c.enter("Z3", 1, func(path string) []string { return []string{"z3", "-smt2", path} })
	c.enter("cvc5", 1, func(path string) []string {
		return []string{"cvc5", "--lang=smt2", "--force-logic=QF_SLIA", "--strings-exp", path}
	})
}

// codes times whole proofs of optimality. The triples encoding is given only
// the last step, and is stopped at fifty times our time.
func (b *bench) codes() {
	const lead = 50
	var triples []func()
	for _, c := range [][3]int{{6, 3, 113}, {4, 5, 139}, {4, 6, 291}} {
		words := fmt.Sprintf("commafree --length %d --alphabet %d", c[0], c[1])
		for _, solver := range []string{"gophersat", "cadical"} {
			t := measure(10*time.Minute, b.ours(words, "--solver", solver)...)
			say("W(%d,%d) on %s: %s, in %.1f s", c[0], c[1], solver, t.status(), t.seconds)
			if solver != "cadical" || c[1] == 6 { // W(4,6) is far beyond triples
				continue
			}
			triples = append(triples, func() {
				limit := time.Duration(lead * t.seconds * float64(time.Second))
				peer := measure(2*limit, b.ours(words, "--solver", solver, "--encoding", "commafree=triples", "--size", fmt.Sprint(c[2]+1), "--timeout", limit.String())...)
				say("W(%d,%d) < %d by triples on %s: %s, after %.0f s, %.1f times as long", c[0], c[1], c[2]+1, solver, peer.status(), peer.seconds, peer.seconds/t.seconds)
			})
		}
	}
	slices.Reverse(triples)
	inParallel(b.jobs, len(triples), func(i int) { triples[i]() })
	for _, words := range []string{"--length 7 --alphabet ACGT", "--length 21 --alphabet 2"} {
		t := median(5, b.ours("commafree "+words)...)
		say("%s: %s, in %.3f s", words, t.status(), t.seconds)
	}
}
