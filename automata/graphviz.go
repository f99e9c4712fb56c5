package automata

import (
	"fmt"
	"strconv"
	"strings"
)

// Graphviz draws d in the DOT language. Symbols beyond names show as numbers.
func (d *DFA) Graphviz(names []string) string {
	var dot strings.Builder
	dot.WriteString("digraph dfa {\n\trankdir=LR;\n\tnode [shape=circle];\n\tstart [shape=point];\n\tstart -> 0;\n")
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	for q, ok := range d.accept {
		if ok {
			fmt.Fprintf(&dot, "\t%d [shape=doublecircle];\n", q)
		}
		var targets []int32
		labels := map[int32][]string{}
		for a, target := range d.row(q) {
			if target == Dead {
				continue
			}
			if labels[target] == nil {
				targets = append(targets, target)
			}
			name := strconv.Itoa(a)
			if a < len(names) {
				name = escape.Replace(names[a])
			}
			labels[target] = append(labels[target], name)
		}
		for _, target := range targets {
			fmt.Fprintf(&dot, "\t%d -> %d [label=\"%s\"];\n", q, target, strings.Join(labels[target], ","))
		}
	}
	dot.WriteString("}\n")
	return dot.String()
}
