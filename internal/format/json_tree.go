package format

import (
	"encoding/json"
	"strconv"
	"strings"
)

// parseJSON reads one JSON value that starts on the given line.
func parseJSON(content string, line int) *node {
	measureJSON(content, line)
	decoder := json.NewDecoder(strings.NewReader(content))
	decoder.UseNumber()
	offset := 0
	next := func() json.Token {
		t, err := decoder.Token()
		line += strings.Count(content[offset:decoder.InputOffset()], "\n")
		offset = int(decoder.InputOffset())
		if err != nil {
			fail(line, "not valid JSON: %v", err)
		}
		return t
	}
	var value func() *node
	value = func() *node {
		t := next()
		n := &node{line: line}
		switch t := t.(type) {
		case string:
			n.text, n.quoted = t, true
		case json.Number:
			n.text = string(t)
		case bool:
			n.text = strconv.FormatBool(t)
		case json.Delim:
			n.shape = listShape
			if t == '{' {
				n.shape = mapShape
			}
			for decoder.More() {
				var key *node
				if n.shape == mapShape {
					key = value()
				}
				n.adopt(key, value())
			}
			next()
		}
		return n
	}
	return value()
}

// measureJSON refuses too deep a nesting and too many values, before any memory is spent on them.
func measureJSON(content string, line int) {
	depth, commas, quoted := 0, 0, false
	for at := 0; at < len(content); at++ {
		switch c := content[at]; {
		case c == '"':
			quoted = !quoted
		case c == '\\':
			at++
		case quoted:
		case c == '\n':
			line++
		case c == ']' || c == '}':
			depth--
		case c == '[' || c == '{':
			if depth++; depth > maxNesting {
				fail(line, "nested more than %d deep", maxNesting)
			}
		case c == ',':
			if commas++; commas > maxFileValues {
				fail(line, "the file holds more than %d values", maxFileValues)
			}
		}
	}
}
