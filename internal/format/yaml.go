package format

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

// version is the version of the YAML and JSON problem format.
const version = 1

// parseDocument reads a YAML or JSON file of a version that this release knows.
func parseDocument(content string) *node {
	root := parseTree(content)
	for key, value := range root.entries() {
		if keyword(key.text) == "version" && value.number() != version {
			value.fail("this release reads version %d, not %d", version, value.number())
		}
	}
	return root
}

// Tables are where a schedule's demand may come from.
type Tables struct {
	// Open reads the table that the file names.
	Open func(name string) *tableFile
	// Given takes the place of any other demand, unless it is nil.
	Given *tableFile
}

// readDocument reads a problem in YAML or JSON.
func readDocument(content string, tables Tables) (problem.Problem, locator) {
	yamlKinds := map[string]func(root *node) problem.Problem{
		"commafree": readCommaFree,
		"necklace":  readNecklace,
		"equation":  readEquationYAML,
		"model":     readModel,
		"schedule":  tables.readSchedule,
	}
	root := parseDocument(content)
	kind, kinds := root.child("kind"), slices.Sorted(maps.Keys(yamlKinds))
	if kind == nil {
		for _, key := range root.keys {
			if _, near := problem.Nearest(key.text, []string{"kind"}); near {
				fail(key.line, "unknown key %q; did you mean \"kind\"?", key.text)
			}
		}
		root.fail("the key \"kind\" is missing; choose from %s", strings.Join(kinds, ", "))
	}
	read := yamlKinds[keyword(kind.scalar())]
	if kind.text == "part" {
		kind.fail("a part can only be run, by batch or solve")
	} else if read == nil {
		fail(kind.line, "unknown kind %q%s", kind.text, didYouMean(kind.text, kinds))
	}
	return read(root), root.locate
}

// problemFields allows, beside a kind's own keys, those that every file may have.
func (n *node) problemFields(known ...string) fields {
	return n.fields(append(known, "kind", "version", "$schema")...)
}

// Write returns a valid problem as the text of a file that reads back the same.
func Write(p problem.Problem) string {
	if equation, ok := p.(*problem.Equation); ok {
		return writeSMTLIB(equation)
	}
	return writeDocument(p)
}

// writeDocument returns the file of a valid problem of any kind but equation.
func writeDocument(p problem.Problem) string {
	w := newYAMLWriter(p)
	switch p := p.(type) {
	case *problem.CommaFree:
		w.commaFree(p)
	case *problem.Necklace:
		w.necklace(p)
	case *problem.Model:
		w.model(p)
	case *problem.Schedule:
		w.schedule(p)
	}
	return w.String()
}

type yamlWriter struct{ strings.Builder }

func newYAMLWriter(p problem.Problem) *yamlWriter {
	w := new(yamlWriter)
	w.put("kind", p.Kind())
	w.put("version", strconv.Itoa(version))
	return w
}

// put writes a line, unless the value is empty.
func (w *yamlWriter) put(key, value string) {
	if value != "" {
		w.WriteString(key + ": " + value + "\n")
	}
}

// quote leaves a name bare only if no YAML reader would take it for something else.
func quote(name string) string {
	retyped := []string{"y", "n", "yes", "no", "on", "off", "true", "false", "null"}
	const letters = "abcdefghijklmnopqrstuvwxyz"
	lower := strings.ToLower(name)
	if len(lower) == len(name) && strings.IndexAny(lower, letters) == 0 && strings.Trim(lower, letters+"_0123456789") == "" && !slices.Contains(retyped, lower) {
		return name
	}
	return strconv.Quote(name)
}

// flowList returns "" for no items.
func flowList[T any](items []T, write func(T) string) string {
	if len(items) == 0 {
		return ""
	}
	written := make([]string, len(items))
	for i, item := range items {
		written[i] = write(item)
	}
	return "[" + strings.Join(written, ", ") + "]"
}

// flowMap takes keys and values in turn, and leaves out empty values.
func flowMap(pairs ...string) string {
	var written []string
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			written = append(written, pair[0]+": "+pair[1])
		}
	}
	if len(written) == 0 {
		return ""
	}
	return "{" + strings.Join(written, ", ") + "}"
}

func quoteAll(names []string) string { return flowList(names, quote) }

func writeUpTo(upTo []problem.Symmetry) string {
	return flowList(upTo, func(s problem.Symmetry) string { return string(s) })
}

func writeRange(r problem.Range) string {
	switch r.Max {
	case problem.Unbounded:
		return flowMap("min", strconv.Itoa(r.Min))
	case r.Min:
		return strconv.Itoa(r.Min)
	}
	return flowList([]int{r.Min, r.Max}, strconv.Itoa)
}

// when returns value only if the condition holds.
func when(condition bool, value string) string {
	if condition {
		return value
	}
	return ""
}

func writeBlock(r problem.Range) string { return when(r != problem.Range{}, writeRange(r)) }
