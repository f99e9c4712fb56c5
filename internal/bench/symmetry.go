package main

import (
	"cmp"
	"context"
	_ "embed" // for the peer's source
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/kind/commafree"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/sbdd"
)

//go:embed necklaces.c.txt
var necklacesInC string

func (b *bench) necklaces() {
	loop := filepath.Join(b.dir, "necklaces")
	measure(time.Minute, "cc", "-O2", "-o", loop, b.write("necklaces.c", necklacesInC))
	ours := median(3, b.ours("necklace --length 20 --colours 3 --count --method search")...)
	peer := median(3, loop)
	say("counting by search: %s in %.2f s; C: %s in %.2f s; ratio %.2f", ours.status(), ours.seconds, strings.TrimSpace(peer.output), peer.seconds, ours.seconds/peer.seconds)

	for _, length := range []string{"14", "18"} {
		t := measure(time.Hour, append([]string{"sh", "-c", `exec "$@" >/dev/null`, "sh"}, b.ours("necklace --colours 3 --all --length", length)...)...)
		say("listing length %s: %.2f s, %d MB", length, t.seconds, t.memory>>20)
	}
	before := 0.0
	for _, length := range []string{"4", "5", "6"} {
		t := measure(time.Hour, b.ours("necklace --colours 10 --up-to none --count --method sat --length", length)...)
		say("SAT enumeration: %s in %.2f s, %.1f times the one before", t.status(), t.seconds, t.seconds/cmp.Or(before, t.seconds))
		before = t.seconds
	}
}

// labelling compares the time of one call, in process, with the faster of nauty's dense and sparse modes.
func (b *bench) labelling() {
	const batch = 100
	for _, c := range [][3]int{{3, 4, 6}, {3, 4, 20}, {3, 5, 40}, {5, 3, 48}, {3, 8, 3}, {7, 3, 312}} {
		w := commafree.NewWords(&problem.CommaFree{Length: c[0], Alphabet: "01234567"[:c[1]]})
		var words [][]int
		for _, word := range must(commafree.Eastman(context.Background(), w))[:c[2]] {
			words = append(words, w.Digits(word))
		}
		g := commafree.Graph(words, c[1], []problem.Symmetry{problem.Letters})
		began := time.Now()
		calls := 0.0
		for ; time.Since(began) < time.Second; calls += batch {
			for range batch {
				must(g.Canonical(context.Background()))
			}
		}
		ours, peer := time.Since(began).Seconds()/calls, math.Inf(1)
		for _, mode := range []string{"An", "As"} {
			output := measure(time.Hour, "sh", "-c", `exec dreadnaut <"$0"`, b.write("graph.dre", dreadnaut(g, mode))).output
			peer = min(peer, must(strconv.ParseFloat(regexp.MustCompile(`cpu time = ([\d.]+)`).FindStringSubmatch(output)[1], 64)))
		}
		say("%d words of length %d over %d letters: %.1f µs; nauty %.1f µs; ratio %.2f", c[2], c[0], c[1], ours*1e6, peer*1e6, ours/peer)
	}
}

// dreadnaut has nauty label the graph again and again for a second.
func dreadnaut(g *sbdd.Graph, mode string) string {
	var script strings.Builder
	fmt.Fprintf(&script, "%s -a -m c M=0/1 n=%d g ", mode, len(g.Colours()))
	g.Edges(func(u, v int) { fmt.Fprintf(&script, "%d:%d ", u, v) })
	cells := make([]string, 1+slices.Max(g.Colours()))
	for v, colour := range g.Colours() {
		cells[colour] += fmt.Sprint(v, ",")
	}
	return script.String() + ". f=[" + strings.Join(cells, "|") + "] x\n"
}
