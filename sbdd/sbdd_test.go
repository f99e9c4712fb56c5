package sbdd_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/sbdd"
)

func graphOf(n int, directed bool, colour func(int) int, joined func(u, v int) bool) *sbdd.Graph {
	g := &sbdd.Graph{Directed: directed}
	for v := range n {
		g.AddVertex(colour(v))
	}
	for v := range n {
		for u := range n {
			if (u < v || directed) && joined(u, v) {
				g.AddEdge(u, v)
			}
		}
	}
	return g
}

func plain(int) int { return 0 }

func edgeSet(g *sbdd.Graph) map[[2]int]bool {
	edges := map[[2]int]bool{}
	g.Edges(func(u, v int) {
		edges[[2]int{u, v}] = true
		if !g.Directed {
			edges[[2]int{v, u}] = true
		}
	})
	return edges
}

func relabelled(r *rand.Rand, g *sbdd.Graph) *sbdd.Graph {
	from, edges := r.Perm(len(g.Colours())), edgeSet(g)
	return graphOf(len(from), g.Directed, func(v int) int { return g.Colours()[from[v]] },
		func(u, v int) bool { return edges[[2]int{from[u], from[v]}] })
}

// label also checks that the result survives relabelling and that the generators are automorphisms.
func label(t *testing.T, r *rand.Rand, g *sbdd.Graph) sbdd.Labelling {
	t.Helper()
	l, other := testkit.Must(g.Canonical(t.Context())), testkit.Must(relabelled(r, g).Canonical(t.Context()))
	if l.Form != other.Form || l.Order.Cmp(other.Order) != 0 {
		t.Fatalf("relabelling changed the result for %+v", g)
	}
	edges := edgeSet(g)
	for _, generator := range l.Generators {
		for e := range edges {
			if !edges[[2]int{generator[e[0]], generator[e[1]]}] || g.Colours()[e[0]] != g.Colours()[generator[e[0]]] {
				t.Fatalf("%v is no automorphism of %+v", generator, g)
			}
		}
	}
	return l
}

func stronglyRegular() map[string]*sbdd.Graph {
	latin := func(n int, product func(a, b int) int) *sbdd.Graph {
		return graphOf(n*n, false, plain, func(u, v int) bool {
			return u/n == v/n || u%n == v%n || product(u/n, u%n) == product(v/n, v%n)
		})
	}
	var pairs [][2]int
	for b := range 8 {
		for a := range b {
			pairs = append(pairs, [2]int{a, b})
		}
	}
	// The Chang graphs are the triangular graph, switched on a set of its vertices.
	switched := func(in func(a, b int) bool) *sbdd.Graph {
		return graphOf(28, false, plain, func(u, v int) bool {
			p, q := pairs[u], pairs[v]
			meet := p[0] == q[0] || p[0] == q[1] || p[1] == q[0] || p[1] == q[1]
			return meet != (in(p[0], p[1]) != in(q[0], q[1]))
		})
	}
	return map[string]*sbdd.Graph{
		"paley 29":    graphOf(29, false, plain, func(u, v int) bool { return big.Jacobi(big.NewInt(int64(v-u)), big.NewInt(29)) == 1 }),
		"rook":        graphOf(16, false, plain, func(u, v int) bool { return u/4 == v/4 || u%4 == v%4 }),
		"latin z4":    latin(4, func(a, b int) int { return (a + b) % 4 }),
		"latin xor 4": latin(4, func(a, b int) int { return a ^ b }),
		"latin z8":    latin(8, func(a, b int) int { return (a + b) % 8 }),
		"latin xor 8": latin(8, func(a, b int) int { return a ^ b }),
		"triangular":  switched(func(int, int) bool { return false }),
		"chang 1":     switched(func(a, b int) bool { return b == a+4 }),
		"chang 2":     switched(func(a, b int) bool { return b-a == 1 || b-a == 7 }),
		"chang 3":     switched(func(a, b int) bool { return b < 3 || a >= 3 && (b-a == 1 || b-a == 4) }),
	}
}

func TestKnownGroupOrders(t *testing.T) {
	r, graphs := testkit.Rand(1), stronglyRegular()
	graphs["empty"], graphs["edgeless"] = new(sbdd.Graph), graphOf(25, false, plain, func(int, int) bool { return false })
	for name, order := range map[string]string{
		"paley 29": "406", "rook": "1152", "latin z4": "192", "triangular": "40320", "chang 1": "384", "chang 2": "96", "chang 3": "360",
		"empty": "1", "edgeless": "15511210043330985984000000",
	} {
		if got := label(t, r, graphs[name]).Order; got.String() != order {
			t.Errorf("%s: order %v, want %s", name, got, order)
		}
	}
}

func nauty(t *testing.T, program, input string, args ...string) string {
	cmd := exec.CommandContext(t.Context(), testkit.Program(t, program), args...)
	cmd.Stdin = strings.NewReader(input)
	return string(testkit.Must(cmd.Output()))
}

func fromGraph6(text string) []*sbdd.Graph {
	var graphs []*sbdd.Graph
	for line := range strings.FieldsSeq(text) {
		graphs = append(graphs, graphOf(int(line[0]-63), false, plain, func(u, v int) bool {
			bit := v*(v-1)/2 + u
			return (line[1+bit/6]-63)>>(5-bit%6)&1 == 1
		}))
	}
	return graphs
}

// agreeWithNauty compares classes and group orders. Colours must be 0 and 1.
func agreeWithNauty(t *testing.T, graphs []*sbdd.Graph) (classes int) {
	var script strings.Builder
	for _, g := range graphs {
		fmt.Fprintf(&script, "l=0 -a -m c %sd n=%d g ", map[bool]string{true: "+", false: "-"}[g.Directed], len(g.Colours()))
		g.Edges(func(u, v int) { fmt.Fprintf(&script, "%d:%d ", u, v) })
		script.WriteString(". f=[")
		for v, colour := range g.Colours() {
			if colour == 0 {
				fmt.Fprint(&script, v, ",")
			}
		}
		script.WriteString("] x b\n")
	}
	answers := regexp.MustCompile(`(?s)grpsize=([\d.e]+);.*?\n((?: +\d+ :[^\n]*\n)+)`).FindAllStringSubmatch(nauty(t, "dreadnaut", script.String()), -1)
	if len(answers) != len(graphs) {
		t.Fatalf("%d answers for %d graphs", len(answers), len(graphs))
	}
	r, ours, theirs := testkit.Rand(2), map[sbdd.Form]int{}, map[string]int{}
	for i, g := range graphs {
		l := label(t, r, g)
		order, _ := l.Order.Float64()
		if want := testkit.Must(strconv.ParseFloat(answers[i][1], 64)); math.Abs(order/want-1) > 1e-9 {
			t.Fatalf("order %v, nauty has %v for %+v", l.Order, want, g)
		}
		key := fmt.Sprint(answers[i][2], g.Directed, g.Colours())
		if ours[l.Form] != theirs[key] {
			t.Fatalf("graph %d is like %d, but to nauty like %d", i+1, ours[l.Form], theirs[key])
		}
		ours[l.Form], theirs[key] = i+1, i+1
	}
	return len(ours)
}

func TestAllGraphsOfEightVertices(t *testing.T) {
	if classes := agreeWithNauty(t, fromGraph6(nauty(t, "nauty-geng", "", "-q", "8"))); classes != 12346 {
		t.Fatalf("%d classes", classes)
	}
}

func TestRegularGraphsAgreeWithNauty(t *testing.T) {
	graphs := fromGraph6(nauty(t, "nauty-geng", "", "-q", "-d3", "-D3", "14"))
	for _, shape := range [][2]string{{"-r2", "40"}, {"-r3", "10"}, {"-r4", "50"}} {
		graphs = append(graphs, fromGraph6(nauty(t, "nauty-genrang", "", "-q", "-g", "-S1", shape[0], shape[1], "100"))...)
	}
	for _, g := range stronglyRegular() {
		graphs = append(graphs, g)
	}
	agreeWithNauty(t, graphs)
}

func TestRandomGraphsAgreeWithNauty(t *testing.T) {
	r := testkit.Rand(3)
	var graphs []*sbdd.Graph
	for round := range 3000 {
		directed, most := round%2 == 0, []int{4, 30}[round%3/2]
		if directed && !testkit.Thorough() {
			most = min(most, 10) // nauty is slow on larger directed graphs
		}
		n, density := 2+r.IntN(most), r.Float64()
		first := 1 + r.IntN(n)
		graphs = append(graphs, graphOf(n, directed, func(v int) int { return min(v/first, 1) },
			func(int, int) bool { return r.Float64() < density*density }))
	}
	if classes := agreeWithNauty(t, graphs); classes > len(graphs)-500 {
		t.Fatalf("%d classes: too few graphs repeat to test anything", classes)
	}
}

func ExampleStore() {
	var seen sbdd.Store
	for _, middle := range []int{0, 2} {
		var path sbdd.Graph
		for range 3 {
			path.AddVertex(0)
		}
		path.AddEdge(middle, 1)
		path.AddEdge(middle, 2-middle)
		labelling, _ := path.Canonical(context.Background())
		fmt.Println("new:", seen.Add(labelling.Form), "automorphisms:", labelling.Order)
	}
	// Output:
	// new: true automorphisms: 2
	// new: false automorphisms: 2
}
