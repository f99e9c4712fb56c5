package tree

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
)

// Either returns the one of two keys that must be there.
func (f Fields) Either(first, second string) (isSecond bool, value *Node) {
	key, value := f.OneOf(first, second)
	if value == nil {
		f.Owner.Fail("give either %s or %s", first, second)
	}
	return key == second, value
}

// Large reads a number that may need 64 bits, or returns nil if n is.
func (n *Node) Large() *int {
	if n == nil {
		return nil
	}
	if number, err := strconv.Atoi(n.Scalar()); err == nil {
		return &number
	}
	return new(n.Number())
}

var spellings = map[string]string{
	"colors": "colours", "color": "colours", "colour": "colours", "maximise": "maximize", "minimise": "minimize",
	"upto": "up_to", "alldifferent": "all_different", "comma_free": "commafree",
	"coeffs": "coefficients", "weights": "coefficients", "cols": "columns", "symmetries": "symmetry",
}

// Keyword gives one spelling to a word of the file format.
func Keyword(written string) string {
	word := strings.ToLower(strings.TrimSpace(written))
	word = strings.ReplaceAll(strings.ReplaceAll(word, "-", "_"), " ", "_")
	return cmp.Or(spellings[word], word)
}

// Fail reports a fault at the node, under the key that it stands under.
func (n *Node) Fail(format string, args ...any) {
	reader.Fail(n.Line, "%s: %s", cmp.Or(n.Label, "problem"), fmt.Sprintf(format, args...))
}

// Entries yields a map's keys and values in order, and refuses a repeated key.
func (n *Node) Entries() iter.Seq2[*Node, *Node] {
	if n.Shape != MapShape {
		n.Fail("expected keys with values")
	}
	return func(yield func(key, value *Node) bool) {
		seen := map[string]int{}
		for i, key := range n.Keys {
			if line, repeated := seen[key.Text]; repeated {
				reader.Fail(key.Line, "the key %q is repeated; it is also on line %d", key.Text, line)
			}
			seen[key.Text] = key.Line
			key.Label = n.Label
			n.Items[i].Label = key.Text
			if !yield(key, n.Items[i]) {
				return
			}
		}
	}
}

// Fields is a map whose keys belong to the file format.
type Fields struct {
	Owner  *Node
	values map[string]*Node
}

// Fields refuses any key that is not known.
func (n *Node) Fields(known ...string) Fields {
	if n.Shape != MapShape && len(known) <= mostKeysListed {
		n.Fail("expected keys with values; choose from %s", strings.Join(known, ", "))
	}
	f := Fields{n, map[string]*Node{}}
	for key, value := range n.Entries() {
		name := Keyword(key.Text)
		if !slices.Contains(known, name) {
			reader.Fail(key.Line, "unknown key %.80q%s", key.Text, reader.DidYouMean(name, known))
		}
		if earlier := f.values[name]; earlier != nil {
			reader.Fail(key.Line, "the key %q is repeated; it is also on line %d", key.Text, earlier.Line)
		}
		f.values[name] = value
	}
	return f
}

// Get returns nil if the key is absent.
func (f Fields) Get(key string) *Node { return f.values[key] }

// Require fails if the key is absent.
func (f Fields) Require(key string) *Node {
	if f.values[key] == nil {
		f.Owner.Fail("the key %q is missing", key)
	}
	return f.values[key]
}

// OneOf returns the only one of the keys that is present, if any.
func (f Fields) OneOf(keys ...string) (found string, value *Node) {
	for _, key := range keys {
		if n := f.values[key]; n != nil && value != nil {
			n.Fail("give either %s or %s", found, key)
		} else if n != nil {
			found, value = key, n
		}
	}
	return found, value
}

// Child finds a map's value by its key, or a list's item by its index.
func (n *Node) Child(step string) *Node {
	if index, err := strconv.Atoi(step); err == nil && n.Shape == ListShape && index >= 0 && index < len(n.Items) {
		return n.Items[index]
	}
	i := slices.IndexFunc(n.Keys, func(key *Node) bool { return key.Text == step })
	if i < 0 {
		i = slices.IndexFunc(n.Keys, func(key *Node) bool { return Keyword(key.Text) == step })
	}
	if i < 0 {
		return nil
	}
	return n.Items[i]
}

// Locate is a [reader.Locator].
func (n *Node) Locate(field []string) int {
	for _, step := range field {
		n = cmp.Or(n.Child(step), n)
	}
	return n.Line
}

// Scalar returns the text of a single value.
func (n *Node) Scalar() string {
	if n.Shape != ScalarShape {
		n.Fail("expected a single value")
	} else if n.Text == "" && !n.Quoted {
		n.Fail("the value is missing")
	}
	return n.Text
}

// Number reads a whole number of 32 bits.
func (n *Node) Number() int {
	return reader.WholeNumber(n.Line, n.Label, strings.TrimSpace(n.Scalar()))
}

// Truth returns absent if n is nil.
func (n *Node) Truth(absent bool) bool {
	if n == nil {
		return absent
	}
	word := Keyword(n.Scalar())
	if !slices.Contains([]string{"true", "yes", "on", "false", "no", "off"}, word) {
		n.Fail("expected true or false, not %q", n.Text)
	}
	return word == "true" || word == "yes" || word == "on"
}

// List returns no items if n is nil.
func (n *Node) List() []*Node {
	if n == nil {
		return nil
	}
	if n.Shape != ListShape {
		n.Fail("expected a list, such as [a, b]")
	}
	for _, item := range n.Items {
		item.Label = n.Label
	}
	return n.Items
}

// ListOrOne also takes a lone value for a list of one.
func (n *Node) ListOrOne() []*Node {
	if n != nil && n.Shape != ListShape {
		return []*Node{n}
	}
	return n.List()
}

// Each reads every node in turn.
func Each[T any](nodes []*Node, read func(*Node) T) []T {
	if len(nodes) == 0 {
		return nil
	}
	values := make([]T, len(nodes))
	for i, n := range nodes {
		values[i] = read(n)
	}
	return values
}

// Names reads a list of single values.
func (n *Node) Names() []string { return Each(n.List(), (*Node).Scalar) }
