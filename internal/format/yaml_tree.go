package format

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"
)

// maxAliased limits the values that aliases stand for, all together.
const maxAliased = 2_000_000

func parseYAML(content string) *node {
	prepared, rows := prepareYAML(tidy(content))
	t := yamlTree{rows: rows, anchored: map[*yaml.Node]anchored{}}
	decoder := yaml.NewDecoder(bytes.NewReader(prepared))
	var root *node
	for document := nextDocument(decoder); document != nil; document = nextDocument(decoder) {
		body := t.convert(document, 0)
		if body.shape == scalarShape && body.text == "" {
			continue
		}
		if root != nil {
			fail(body.line, "a second YAML document; put each problem in a file of its own")
		}
		root = body
	}
	if root == nil {
		fail(1, "the file holds no problem")
	}
	return root
}

// nextDocument returns nil at the end.
func nextDocument(decoder *yaml.Decoder) *yaml.Node {
	var document yaml.Node
	err := decoder.Decode(&document)
	fault, located := errors.AsType[*yaml.LoadError](err)
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case located && strings.Contains(fault.Message, "unknown anchor"):
		fail(max(fault.Mark.Line, 1), "%.200s; quote text that starts with *", fault.Message)
	case located && strings.Contains(fault.ContextMsg, "simple key"):
		fail(max(fault.ContextMark.Line, 1), "not valid YAML: expected a key of up to 1000 letters, and a colon")
	case located:
		fail(max(fault.Mark.Line, 1), "not valid YAML: %.200s", fault.Message)
	case err != nil:
		fail(1, "not valid YAML: %.200v", err)
	case len(document.Content) == 0:
		return &yaml.Node{Kind: yaml.ScalarNode}
	}
	return document.Content[0]
}

// tidy removes trailing space, and turns tabs and no-break spaces outside
// quotes into the spaces that YAML insists on.
func tidy(content string) string {
	if !strings.Contains(content, "\t") && !strings.Contains(content, "\u00a0") && !strings.Contains(content, " \n") {
		return content
	}
	var clean strings.Builder
	clean.Grow(len(content) + 1)
	for line := range strings.Lines(content) {
		start, quote, previous := clean.Len(), rune(0), ' '
		for _, c := range strings.TrimRight(line, " \t\n\u00a0") {
			switch {
			case quote == 0 && c == '\t':
				c = ' '
				clean.WriteString("        "[:7-(clean.Len()-start)%8])
			case quote == 0 && c == '\u00a0':
				c = ' '
			case quote == 0 && (c == '"' || c == '\'') && strings.ContainsRune(" [{,:", previous):
				quote = c
			case c == quote && previous != '\\':
				quote = 0
			}
			clean.WriteRune(c)
			previous = c
		}
		clean.WriteByte('\n')
	}
	return clean.String()
}

type yamlTree struct {
	rows     []string
	anchored map[*yaml.Node]anchored
	// values counts those converted so far, and aliased those of them that aliases stand for.
	values, aliased int
}

type anchored struct {
	node   *node
	values int
}

func (t *yamlTree) convert(source *yaml.Node, depth int) *node {
	if depth > maxNesting {
		fail(source.Line, "nested more than %d deep", maxNesting)
	}
	if source.Kind == yaml.AliasNode {
		return t.follow(source)
	}
	before := t.values
	n := &node{line: source.Line}
	switch {
	case source.Kind == yaml.MappingNode:
		n.shape = mapShape
		t.convertPairs(n, source.Content, depth)
	case source.Kind == yaml.SequenceNode:
		n.shape = listShape
		for _, item := range source.Content {
			n.adopt(nil, t.convert(item, depth+1))
		}
	case source.Tag == rowTag:
		number, err := strconv.Atoi(source.Value)
		if err != nil || number < 0 || number >= len(t.rows) {
			fail(source.Line, "not valid YAML: its structure cannot be followed")
		}
		n = rowNode(t.rows[number], source.Line)
		t.values += len(n.items)
	default:
		n.text = source.Value
		n.quoted = source.Style&^yaml.TaggedStyle != 0 || source.Style == yaml.TaggedStyle && source.Tag == "!!str"
	}
	t.values++
	if source.Anchor != "" {
		t.anchored[source] = anchored{n, t.values - before}
	}
	return n
}

func (t *yamlTree) follow(alias *yaml.Node) *node {
	target, finished := t.anchored[alias.Alias]
	if !finished {
		fail(alias.Line, "the alias *%s stands inside its own anchor", alias.Value)
	}
	t.values += target.values
	if t.aliased += target.values; t.aliased > maxAliased {
		fail(alias.Line, "aliases expand to more than %d values", maxAliased)
	}
	return target.node
}

// convertPairs fills a map from keys and values in turn. Keys merged in with << yield to those written out.
func (t *yamlTree) convertPairs(n *node, pairs []*yaml.Node, depth int) {
	var merged []*node
	for i := 0; i+1 < len(pairs); i += 2 {
		key, value := t.convert(pairs[i], depth+1), t.convert(pairs[i+1], depth+1)
		switch {
		case key.text != "<<" || key.quoted:
			n.adopt(key, value)
		case value.shape == listShape:
			merged = append(merged, value.items...)
		default:
			merged = append(merged, value)
		}
	}
	if len(merged) == 0 {
		return
	}
	written := map[string]bool{}
	for _, key := range n.keys {
		written[key.text] = true
	}
	for _, source := range merged {
		if source.shape != mapShape {
			fail(source.line, "<< can only merge in a map")
		}
		for i, key := range source.keys {
			if !written[key.text] {
				written[key.text] = true
				n.adopt(key, source.items[i])
			}
		}
	}
}
