package tree

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/satomata/satomata/internal/format/reader"
)

func parseYAML(content string) *Node {
	prepared, rows := prepareYAML(tidy(content))
	t := yamlTree{rows: rows, anchored: map[*yaml.Node]anchored{}}
	decoder := yaml.NewDecoder(bytes.NewReader(prepared))
	var root *Node
	for document := nextDocument(decoder); document != nil; document = nextDocument(decoder) {
		body := t.convert(document, 0)
		if body.Shape == ScalarShape && body.Text == "" {
			continue
		}
		if root != nil {
			reader.Fail(body.Line, "a second YAML document; put each problem in a file of its own")
		}
		root = body
	}
	if root == nil {
		reader.Fail(1, "the file holds no problem")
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
		reader.Fail(max(fault.Mark.Line, 1), "%.200s; quote text that starts with *", fault.Message)
	case located && strings.Contains(fault.ContextMsg, "simple key"):
		reader.Fail(max(fault.ContextMark.Line, 1), "not valid YAML: expected a key of up to 1000 letters, and a colon")
	case located:
		reader.Fail(max(fault.Mark.Line, 1), "not valid YAML: %.200s", fault.Message)
	case err != nil:
		reader.Fail(1, "not valid YAML: %.200v", err)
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
		start := clean.Len()
		quote := rune(0)
		previous := ' '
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
	node   *Node
	values int
}

func (t *yamlTree) convert(source *yaml.Node, depth int) *Node {
	reader.LimitDepth(source.Line, depth, reader.MaxNesting)
	if source.Kind == yaml.AliasNode {
		return t.follow(source)
	}
	before := t.values
	n := &Node{Line: source.Line}
	switch {
	case source.Kind == yaml.MappingNode:
		n.Shape = MapShape
		t.convertPairs(n, source.Content, depth)
	case source.Kind == yaml.SequenceNode:
		n.Shape = ListShape
		for _, item := range source.Content {
			n.Adopt(nil, t.convert(item, depth+1))
		}
	case source.Tag == rowTag:
		number, err := strconv.Atoi(source.Value)
		if err != nil || number < 0 || number >= len(t.rows) {
			reader.Fail(source.Line, "not valid YAML: its structure cannot be followed")
		}
		n = rowNode(t.rows[number], source.Line)
		t.values += len(n.Items)
	default:
		n.Text = source.Value
		n.Quoted = source.Style&^yaml.TaggedStyle != 0 || source.Style == yaml.TaggedStyle && source.Tag == "!!str"
	}
	t.values++
	if source.Anchor != "" {
		t.anchored[source] = anchored{n, t.values - before}
	}
	return n
}

func (t *yamlTree) follow(alias *yaml.Node) *Node {
	target, finished := t.anchored[alias.Alias]
	if !finished {
		reader.Fail(alias.Line, "the alias *%s stands inside its own anchor", alias.Value)
	}
	t.values += target.values
	t.aliased += target.values
	if t.aliased > maxAliased {
		reader.Fail(alias.Line, "aliases expand to more than %d values", maxAliased)
	}
	return target.node
}

// convertPairs fills a map from keys and values in turn. Keys merged in with << yield to those written out.
func (t *yamlTree) convertPairs(n *Node, pairs []*yaml.Node, depth int) {
	var merged []*Node
	for i := 0; i+1 < len(pairs); i += 2 {
		key := t.convert(pairs[i], depth+1)
		value := t.convert(pairs[i+1], depth+1)
		switch {
		case key.Text != "<<" || key.Quoted:
			n.Adopt(key, value)
		case value.Shape == ListShape:
			merged = append(merged, value.Items...)
		default:
			merged = append(merged, value)
		}
	}
	if len(merged) == 0 {
		return
	}
	written := map[string]bool{}
	for _, key := range n.Keys {
		written[key.Text] = true
	}
	for _, source := range merged {
		if source.Shape != MapShape {
			reader.Fail(source.Line, "<< can only merge in a map")
		}
		for i, key := range source.Keys {
			if !written[key.Text] {
				written[key.Text] = true
				n.Adopt(key, source.Items[i])
			}
		}
	}
}
