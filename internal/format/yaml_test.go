package format

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func outline(n *node) string {
	if n.shape == scalarShape {
		return "<" + n.text + ">"
	}
	var items []string
	for i, item := range n.items {
		if items = append(items, outline(item)); n.shape == mapShape {
			items[i] = n.keys[i].text + "=" + items[i]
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
		if err := attempt(func() { got = outline(parseYAML(c[0])) }); err != nil || got != c[1] {
			t.Errorf("%q:\n got %s, %v\nwant %s", c[0], got, err, c[1])
		}
	}
}

func lines(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format+"\n", i, i+1)
	}
	return text.String()
}

// allocated returns the bytes that reading a problem asks for, garbage included.
func allocated(content string) (bytes uint64, err error) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err = ParseText("file", content)
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc, err
}

func TestWhatIsTooLargeIsRefusedBeforeTheWork(t *testing.T) {
	const model, million = "kind: model\nvariables:\n", "  s: {values: [a, b], length: 1000000}\nconstraints:\n"
	uses := strings.Repeat("{use: {model: m%[1]d, vars: y}}, ", 4)
	for _, c := range [][2]string{
		{"kind: model\n" + strings.Repeat("k", 100_000) + ": [" + strings.Repeat("a,", 50_000) + "]", "2: unknown key"},
		{"kind: " + strings.Repeat("[", 8<<20), "1: nested more than 100"},
		{"kind:\n" + strings.Repeat("- ", 1<<20), "2: nested more than 100"},
		{`{"kind":` + strings.Repeat("[", 1<<20) + strings.Repeat("]", 1<<20) + "}", "1: nested more than 100"},
		{`{"kind":` + strings.Repeat("[", 200) + strings.Repeat("]", 200) + "}", "1: nested more than 100"},
		{"kind: [" + strings.Repeat("a,", maxFileValues) + "]", "1: the file holds more than"},
		{"X = " + strings.Repeat("Ya", 3_000_000), "1: the terms have more than"},
		{"(assert (str.++ " + strings.Repeat("x ", maxFileValues) + "))", "1: the file holds more than"},
		{"X in " + strings.Repeat("(", 1<<20), "1: nested more than 1000"},
		{model + "  x: [a]\nconstraints: [{regex: {vars: x, match: '" + strings.Repeat("(", 1<<20) + "'}}]", "4: regex.match: nested more than 1000"},
		{"kind: &a [*a]", "1: the alias *a stands inside its own anchor"},
		{model + lines(300, "  x%d: %d..99999"), "203: written out"},
		{model + million + strings.Repeat("- count: {vars: s, value: a, max: 1}\n", 30), "24: written out"},
		{model + million + "- all_different: [" + strings.Repeat("s[1..], ", 30) + "]", "5: written out"},
		{model + "  m: {values: [a], rows: 99999, columns: 1}\nconstraints: [{all_different: pairs(rows(m))}]", "4: written out"},
		{model + "  x: [a]\nmodels:\n  m0: {variables: {y: [a]}}\n" + lines(18, "  m%[2]d: {variables: {y: [a]}, constraints: ["+uses+"]}"), "17: use: written out"},
	} {
		if bytes, err := allocated(c[0]); err == nil || !strings.HasPrefix(err.Error(), "file:"+c[1]) || bytes > 50<<20 {
			t.Errorf("%.60q: %d MB, %.200v", c[0], bytes>>20, err)
		}
	}
}

func TestReadingIsLinearInMemory(t *testing.T) {
	for name, file := range map[string]func(n int) string{
		"rows": func(n int) string {
			return "kind: model\nvariables: {s: {values: 0..8000, length: 2}}\nconstraints:\n- table:\n    vars: s\n    allow:\n" + lines(n, "    - [%d, %d]")
		},
		"variables": func(n int) string { return "kind: model\nvariables:\n" + lines(n, "  x%d: [a, %d]") },
		"terms":     func(n int) string { return strings.ReplaceAll(lines(n, "|X%d| + %d +"), "\n", " ") + "1 > 0" },
	} {
		small, err := allocated(file(2000))
		large, _ := allocated(file(8000))
		if err != nil || large > 6*small {
			t.Errorf("%s: four times as many take %d bytes for %d; %v", name, large, small, err)
		}
	}
}

func TestReservedWordsAreBarred(t *testing.T) {
	for name, want := range map[string]string{"assert": "|assert|", "NUMERAL": "|NUMERAL|", "check-sat": "|check-sat|", "a b": "|a b|", "asserts": "asserts"} {
		if got := SMTSymbol(name); got != want {
			t.Errorf("%s is written %s", name, got)
		}
	}
}
