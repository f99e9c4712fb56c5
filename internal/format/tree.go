package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

const (
	maxNesting = 100
	// maxAliased limits the values that aliases stand for, all together.
	maxAliased = 2_000_000
)

type shape int

const (
	scalarShape shape = iota
	listShape
	mapShape
)

// A node is a YAML or JSON value. A scalar keeps the text as it was written, so
// that n, off and 010 are never retyped; its reader decides what it means.
type node struct {
	shape  shape
	line   int
	label  string // the key it stands under, for messages
	text   string
	quoted bool
	keys   []*node // of a map, beside items
	items  []*node
	file   string // of the root: what paths in it are relative to
	size   int    // values in the tree below, aliases expanded
}

func (n *node) adopt(key, item *node) {
	if key != nil {
		if key.shape != scalarShape {
			fail(key.line, "a key must be a plain name")
		}
		n.keys = append(n.keys, key)
	}
	n.items = append(n.items, item)
	n.size += item.size + 1
}

func parseTree(content string) *node {
	if trimmed := strings.TrimSpace(content); strings.HasPrefix(trimmed, "{") && json.Valid([]byte(trimmed)) {
		return parseJSON(content, 1)
	}
	return parseYAML(content)
}

// parseJSON reads one valid JSON value that starts on the given line.
func parseJSON(content string, line int) *node {
	decoder := json.NewDecoder(strings.NewReader(content))
	decoder.UseNumber()
	offset := 0
	var value func(depth int) *node
	value = func(depth int) *node {
		t, err := decoder.Token()
		line += strings.Count(content[offset:decoder.InputOffset()], "\n")
		offset = int(decoder.InputOffset())
		if err != nil {
			fail(line, "not valid JSON: %v", err)
		} else if depth > maxNesting {
			fail(line, "nested more than %d deep", maxNesting)
		}
		n := &node{line: line}
		switch t := t.(type) {
		case string:
			n.text, n.quoted = t, true
		case json.Number:
			n.text = string(t)
		case bool:
			n.text = strconv.FormatBool(t)
		case json.Delim:
			n.shape = map[json.Delim]shape{'[': listShape, '{': mapShape}[t]
			for decoder.More() {
				var key *node
				if n.shape == mapShape {
					key = value(depth + 1)
				}
				n.adopt(key, value(depth+1))
			}
			if _, err := decoder.Token(); err != nil {
				fail(line, "not valid JSON: %v", err)
			}
		}
		return n
	}
	return value(0)
}

func parseYAML(content string) *node {
	tokens := lexer.Tokenize(quoteSelectors(tidy(content)))
	depth := 0
	for _, t := range tokens {
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			depth++
		case token.SequenceEndType, token.MappingEndType:
			depth--
		}
		blockEntry := t.Type == token.SequenceEntryType || t.Type == token.MappingKeyType
		if depth > maxNesting || blockEntry && t.Position.Column > 10*maxNesting {
			fail(t.Position.Line, "nested more than %d deep", maxNesting)
		}
	}
	var root *node
	t := yamlTree{anchors: map[string]*node{}}
	for _, doc := range parseTokens(tokens).Docs {
		if doc.Body == nil || doc.Body.Type() == ast.DirectiveType {
			continue
		}
		if root != nil {
			fail(doc.Body.GetToken().Position.Line, "a second YAML document; put each problem in a file of its own")
		}
		root = t.convert(doc.Body, 0)
	}
	if root == nil {
		fail(1, "the file holds no problem")
	}
	return root
}

func parseTokens(tokens token.Tokens) *ast.File {
	var file *ast.File
	err := errors.New("its structure cannot be followed")
	func() {
		defer func() { _ = recover() }() // the parser is not ours, and bad input must not crash
		file, err = parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	}()
	if fault, ok := errors.AsType[yaml.Error](err); ok && fault.GetToken() != nil {
		fail(fault.GetToken().Position.Line, "not valid YAML: %s", fault.GetMessage())
	} else if err != nil {
		fail(1, "not valid YAML: %v", err)
	}
	return file
}

// tidy removes trailing space, and turns tabs and no-break spaces outside
// quotes into the spaces that YAML insists on.
func tidy(content string) string {
	var clean bytes.Buffer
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

var bareSelector = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*|(?:[\[,] *|: +)(?:[\pL_][\pL\d_]*(?:\[[\d*_.:, ]+\])+|\*) *[,\]}]`)
})

// quoteSelectors lets s[0] and a lone * stand unquoted in a flow list, where YAML would not.
func quoteSelectors(content string) string {
	// Neighbours share a comma, so every second one is found only on a second pass.
	for range 2 {
		if !strings.ContainsAny(content, "[*") {
			break
		}
		content = bareSelector().ReplaceAllStringFunc(content, func(match string) string {
			if strings.ContainsAny(match[:1], `"'#`) {
				return match
			}
			return match[:1] + ` "` + strings.TrimSpace(match[1:len(match)-1]) + `"` + match[len(match)-1:]
		})
	}
	return content
}

type yamlTree struct {
	anchors map[string]*node
	aliased int
}

func (t *yamlTree) convert(source ast.Node, depth int) *node {
	if source == nil || source.GetToken() == nil {
		return &node{line: 1}
	}
	first := source.GetToken()
	n := &node{line: first.Position.Line}
	if depth > maxNesting {
		fail(n.line, "nested more than %d deep", maxNesting)
	}
	switch source := source.(type) {
	case *ast.MappingNode:
		n.shape = mapShape
		t.convertPairs(n, source.Values, depth)
	case *ast.MappingValueNode:
		n.shape = mapShape
		t.convertPairs(n, []*ast.MappingValueNode{source}, depth)
	case *ast.SequenceNode:
		n.shape = listShape
		for _, item := range source.Values {
			n.adopt(nil, t.convert(item, depth+1))
		}
	case *ast.AnchorNode:
		n = t.convert(source.Value, depth+1)
		t.anchors[t.convert(source.Name, depth+1).text] = n
	case *ast.AliasNode:
		name := t.convert(source.Value, depth+1).text
		target, ok := t.anchors[name]
		if !ok {
			fail(n.line, "the alias *%s has no anchor before it; quote text that starts with *", name)
		}
		if t.aliased += target.size + 1; t.aliased > maxAliased {
			fail(n.line, "aliases expand to more than %d values", maxAliased)
		}
		return target
	case *ast.TagNode:
		n = t.convert(source.Value, depth+1)
		n.quoted = n.quoted || first.Value == "!!str"
	case *ast.MappingKeyNode:
		return t.convert(source.Value, depth+1)
	case *ast.LiteralNode:
		n.text, n.quoted = source.Value.Value, true
	default:
		if first.Type != token.ImplicitNullType {
			n.text = first.Value
		}
		n.quoted = first.Type == token.SingleQuoteType || first.Type == token.DoubleQuoteType
	}
	return n
}

// convertPairs fills a map. Keys merged in with << yield to those written out.
func (t *yamlTree) convertPairs(n *node, pairs []*ast.MappingValueNode, depth int) {
	var merged []*node
	written := map[string]bool{}
	for _, pair := range pairs {
		key, value := t.convert(pair.Key, depth+1), t.convert(pair.Value, depth+1)
		switch {
		case key.text != "<<" || key.quoted:
			written[key.text] = true
			n.adopt(key, value)
		case value.shape == listShape:
			merged = append(merged, value.items...)
		default:
			merged = append(merged, value)
		}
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
