package tree

import (
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format/reader"
)

func outline(n *Node) string {
	if n.Shape == ScalarShape {
		return "<" + n.Text + ">"
	}
	var items []string
	for i, item := range n.Items {
		if items = append(items, outline(item)); n.Shape == MapShape {
			items[i] = n.Keys[i].Text + "=" + items[i]
		}
	}
	return "[" + strings.Join(items, " ") + "]"
}

// The first release read all of these, though some are not strictly YAML.
func TestYAMLAsPeopleWriteIt(t *testing.T) {
	for _, c := range [][2]string{
		{"k: [a, -1, b c, 12:30, \"x, y\", 夜,]", "[k=[<a> <-1> <b c> <12:30> <x, y> <夜>]]"},
		{"k: [s[0], m[1,*], m[0][1..2], *, - , ab?, %, a:]", "[k=[<s[0]> <m[1,*]> <m[0][1..2]> <*> <-> <ab?> <%> <a:>]]"},
		{"k: {a:1, b:[x], \"c\":d, e: f:g, vars: s[2:4]}", "[k=[a=<1> b=[<x>] c=<d> e=<f:g> vars=<s[2:4]>]]"},
		{"k: -\nj: %\nl:\n- ?\n- ,", "[k=<-> j=<%> l=[<?> <,>]]"},
		{"k: [a]# note\nj: \"b\"# note\nl: [c,# note\n d]", "[k=[<a>] j=<b> l=[<c> <d>]]"},
		{"k:\n8\nj:\n[a, b]\nl:\n  - m: {\na: 1,\nb: 2\n}", "[k=<8> j=[<a> <b>] l=[[m=[a=<1> b=<2>]]]]"},
		{"%YAML 1.2\n---\nk: &früh [a, b]\nj: *früh\nl: !r [0]\nm: !!seq [c]\n...\n", "[k=[<a> <b>] j=[<a> <b>] l=[<0>] m=[<c>]]"},
		{"k: |\n  [a, b]\n  # kept\nj: text\n  [c] too\nl: 'd\n  [e]'\nm: x[1, 2]", "[k=<[a, b]\n# kept\n> j=<text [c] too> l=<d [e]> m=<x[1, 2]>]"},
		{"k:\n- &a b: >-\n    [x]\n  c: [y]\n- - [z]", "[k=[[b=<[x]> c=[<y>]] [[<z>]]]]"},
	} {
		var got string
		if err := reader.Attempt(func() { got = outline(parseYAML(c[0])) }); err != nil || got != c[1] {
			t.Errorf("%q:\n got %s, %v\nwant %s", c[0], got, err, c[1])
		}
	}
}
