package tree

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
)

// ParseJSON reads one JSON value that starts on the given line.
func ParseJSON(content string, line int) *Node {
	measureJSON(content, line)
	decoder := json.NewDecoder(strings.NewReader(content))
	decoder.UseNumber()
	offset := 0
	next := func() json.Token {
		t, err := decoder.Token()
		line += strings.Count(content[offset:decoder.InputOffset()], "\n")
		offset = int(decoder.InputOffset())
		if err != nil {
			reader.Fail(line, "not valid JSON: %v", err)
		}
		return t
	}
	var value func() *Node
	value = func() *Node {
		t := next()
		n := &Node{Line: line}
		switch t := t.(type) {
		case string:
			n.Text, n.Quoted = t, true
		case json.Number:
			n.Text = string(t)
		case bool:
			n.Text = strconv.FormatBool(t)
		case json.Delim:
			n.Shape = ListShape
			if t == '{' {
				n.Shape = MapShape
			}
			for decoder.More() {
				var key *Node
				if n.Shape == MapShape {
					key = value()
				}
				n.Adopt(key, value())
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
			depth++
			reader.LimitDepth(line, depth, reader.MaxNesting)
		case c == ',':
			commas++
			if commas > reader.MaxValues {
				reader.Fail(line, "the file holds more than %d values", reader.MaxValues)
			}
		}
	}
}
