package format

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format/reader"
)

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
		{"kind: [" + strings.Repeat("a,", reader.MaxValues) + "]", "1: the file holds more than"},
		{"X = " + strings.Repeat("Ya", 3_000_000), "1: the terms have more than"},
		{"(assert (str.++ " + strings.Repeat("x ", reader.MaxValues) + "))", "1: the file holds more than"},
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
