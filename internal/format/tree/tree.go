// Package tree parses YAML and JSON into one kind of node, which keeps its line and its text as written.
package tree

import (
	"encoding/json"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
)

const (
	// maxAliased limits the values that aliases stand for, all together, since aliases of aliases multiply.
	maxAliased = 2_000_000
	// widestIndent limits the spaces that are added to a line, which would otherwise multiply a file's size.
	widestIndent = 10 * reader.MaxNesting
	// mostKeysListed is how many keys a message may offer. More would hide the fault.
	mostKeysListed = 5
)

type shape uint8

// The shapes of a node.
const (
	ScalarShape shape = iota
	ListShape
	MapShape
)

// A Node is a YAML or JSON value. A scalar keeps the text as it was written, so
// that n, off and 010 are never retyped; its reader decides what it means.
type Node struct {
	Shape  shape
	Quoted bool
	Line   int
	Label  string // the key it stands under, for messages
	Text   string
	Keys   []*Node // of a map, beside items
	Items  []*Node
}

// Adopt adds an item to a list, or with its key to a map.
func (n *Node) Adopt(key, item *Node) {
	if key != nil {
		if key.Shape != ScalarShape {
			reader.Fail(key.Line, "a key must be a plain name")
		}
		n.Keys = append(n.Keys, key)
	}
	n.Items = append(n.Items, item)
}

// Parse reads one document.
func Parse(content string) *Node {
	if trimmed := strings.TrimSpace(content); strings.HasPrefix(trimmed, "{") && json.Valid([]byte(trimmed)) {
		return ParseJSON(content, 1)
	}
	return parseYAML(content)
}
