package format

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

var spellings = map[string]string{
	"colors": "colours", "color": "colours", "colour": "colours", "maximise": "maximize", "minimise": "minimize",
	"upto": "up_to", "alldifferent": "all_different", "comma_free": "commafree",
	"coeffs": "coefficients", "weights": "coefficients", "cols": "columns", "symmetries": "symmetry",
}

// keyword gives one spelling to a word of the file format.
func keyword(written string) string {
	word := strings.ToLower(strings.TrimSpace(written))
	word = strings.ReplaceAll(strings.ReplaceAll(word, "-", "_"), " ", "_")
	return cmp.Or(spellings[word], word)
}

func (n *node) fail(format string, args ...any) {
	fail(n.line, "%s: %s", cmp.Or(n.label, "problem"), fmt.Sprintf(format, args...))
}

// entries yields a map's keys and values in order, and refuses a repeated key.
func (n *node) entries() iter.Seq2[*node, *node] {
	if n.shape != mapShape {
		n.fail("expected keys with values")
	}
	return func(yield func(key, value *node) bool) {
		seen := map[string]int{}
		for i, key := range n.keys {
			if line, repeated := seen[key.text]; repeated {
				fail(key.line, "the key %q is repeated; it is also on line %d", key.text, line)
			}
			seen[key.text], key.label, n.items[i].label = key.line, n.label, key.text
			if !yield(key, n.items[i]) {
				return
			}
		}
	}
}

// fields is a map whose keys belong to the file format.
type fields struct {
	owner  *node
	values map[string]*node
}

// fields refuses any key that is not known.
func (n *node) fields(known ...string) fields {
	f := fields{n, map[string]*node{}}
	for key, value := range n.entries() {
		name := keyword(key.text)
		if !slices.Contains(known, name) {
			fail(key.line, "unknown key %.80q%s", key.text, didYouMean(name, known))
		}
		if earlier := f.values[name]; earlier != nil {
			fail(key.line, "the key %q is repeated; it is also on line %d", key.text, earlier.line)
		}
		f.values[name] = value
	}
	return f
}

// get returns nil if the key is absent.
func (f fields) get(key string) *node { return f.values[key] }

func (f fields) require(key string) *node {
	if f.values[key] == nil {
		f.owner.fail("the key %q is missing", key)
	}
	return f.values[key]
}

// oneOf returns the only one of the keys that is present, if any.
func (f fields) oneOf(keys ...string) (found string, value *node) {
	for _, key := range keys {
		if n := f.values[key]; n != nil && value != nil {
			n.fail("give either %s or %s", found, key)
		} else if n != nil {
			found, value = key, n
		}
	}
	return found, value
}

// child finds a map's value by its key, or a list's item by its index.
func (n *node) child(step string) *node {
	if index, err := strconv.Atoi(step); err == nil && n.shape == listShape && index >= 0 && index < len(n.items) {
		return n.items[index]
	}
	i := slices.IndexFunc(n.keys, func(key *node) bool { return key.text == step })
	if i < 0 {
		i = slices.IndexFunc(n.keys, func(key *node) bool { return keyword(key.text) == step })
	}
	if i < 0 {
		return nil
	}
	return n.items[i]
}

func (n *node) locate(field []string) int {
	for _, step := range field {
		n = cmp.Or(n.child(step), n)
	}
	return n.line
}

func (n *node) scalar() string {
	if n.shape != scalarShape {
		n.fail("expected a single value")
	} else if n.text == "" && !n.quoted {
		n.fail("the value is missing")
	}
	return n.text
}

func (n *node) number() int { return wholeNumber(n.line, n.label, strings.TrimSpace(n.scalar())) }

// truth returns absent if n is nil.
func (n *node) truth(absent bool) bool {
	if n == nil {
		return absent
	}
	word := keyword(n.scalar())
	if !slices.Contains([]string{"true", "yes", "on", "false", "no", "off"}, word) {
		n.fail("expected true or false, not %q", n.text)
	}
	return word == "true" || word == "yes" || word == "on"
}

// list returns no items if n is nil.
func (n *node) list() []*node {
	if n == nil {
		return nil
	}
	if n.shape != listShape {
		n.fail("expected a list, such as [a, b]")
	}
	for _, item := range n.items {
		item.label = n.label
	}
	return n.items
}

// listOrOne also takes a lone value for a list of one.
func (n *node) listOrOne() []*node {
	if n != nil && n.shape != listShape {
		return []*node{n}
	}
	return n.list()
}

func each[T any](nodes []*node, read func(*node) T) []T {
	if len(nodes) == 0 {
		return nil
	}
	values := make([]T, len(nodes))
	for i, n := range nodes {
		values[i] = read(n)
	}
	return values
}

func (n *node) names() []string { return each(n.list(), (*node).scalar) }

// span reads 3, 2..7, 2.., [2, 7] or {min: 2, max: 7}. If n is nil, it is the zero Range.
func (n *node) span() problem.Range {
	r := problem.Range{Max: problem.Unbounded}
	switch {
	case n == nil:
		return problem.Range{}
	case n.shape == listShape:
		if len(n.items) != 2 {
			n.fail("a range is two numbers, [min, max]")
		}
		return problem.Range{Min: n.list()[0].number(), Max: n.list()[1].number()}
	case n.shape == mapShape:
		return n.fields("min", "max").limits(r)
	}
	low, high, isRange := strings.Cut(strings.ReplaceAll(n.scalar(), " ", ""), "..")
	if !isRange {
		return problem.Range{Min: n.number(), Max: n.number()}
	}
	r.Min = wholeNumber(n.line, n.label, low)
	if high != "" {
		r.Max = wholeNumber(n.line, n.label, high)
	}
	return r
}

// limits narrows r by the keys min and max.
func (f fields) limits(r problem.Range) problem.Range {
	if n := f.get("min"); n != nil {
		r.Min = n.number()
	}
	if n := f.get("max"); n != nil {
		r.Max = n.number()
	}
	return r
}

// block reads limits on the length of a run.
func (n *node) block() problem.Range {
	r := n.span()
	if n != nil && r.Max == 0 && r.Min == 0 {
		n.fail("a block cannot be limited to a length of 0")
	}
	return r
}

func (n *node) upTo() []problem.Symmetry {
	return UpTo(each(n.listOrOne(), (*node).scalar))
}

// UpTo reads names of symmetries, which may be joined by commas. "none" is none.
func UpTo(names []string) []problem.Symmetry {
	upTo := []problem.Symmetry{}
	for name := range strings.SplitSeq(strings.Join(names, ","), ",") {
		if s := problem.Symmetry(keyword(name)); s != "none" && s != "" && !slices.Contains(upTo, s) {
			upTo = append(upTo, s)
		}
	}
	return upTo
}
