package format

import (
	"encoding/json"
	"strings"
)

const (
	maxNesting = 100
	// maxFileValues limits the values that are written out in one YAML or JSON file.
	maxFileValues = 10_000_000
)

type shape uint8

const (
	scalarShape shape = iota
	listShape
	mapShape
)

// A node is a YAML or JSON value. A scalar keeps the text as it was written, so
// that n, off and 010 are never retyped; its reader decides what it means.
type node struct {
	shape  shape
	quoted bool
	line   int
	label  string // the key it stands under, for messages
	text   string
	keys   []*node // of a map, beside items
	items  []*node
}

func (n *node) adopt(key, item *node) {
	if key != nil {
		if key.shape != scalarShape {
			fail(key.line, "a key must be a plain name")
		}
		n.keys = append(n.keys, key)
	}
	n.items = append(n.items, item)
}

func parseTree(content string) *node {
	if trimmed := strings.TrimSpace(content); strings.HasPrefix(trimmed, "{") && json.Valid([]byte(trimmed)) {
		return parseJSON(content, 1)
	}
	return parseYAML(content)
}
