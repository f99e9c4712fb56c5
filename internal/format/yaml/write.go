package yaml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

// Write returns the file of a valid problem of any kind but equation.
func Write(p problem.Problem) string {
	w := newWriter(p)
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

type writer struct{ strings.Builder }

func newWriter(p problem.Problem) *writer {
	w := new(writer)
	w.put("kind", p.Kind())
	w.put("version", strconv.Itoa(version))
	return w
}

// put writes a line, unless the value is empty.
func (w *writer) put(key, value string) {
	if value != "" {
		w.WriteString(key + ": " + value + "\n")
	}
}

// Quote leaves a name bare only if no YAML reader would take it for something else.
func Quote(name string) string {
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

func quoteAll(names []string) string { return flowList(names, Quote) }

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

func optional(n *int) string {
	if n == nil {
		return ""
	}
	return strconv.Itoa(*n)
}
