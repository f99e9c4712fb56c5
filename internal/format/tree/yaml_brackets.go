package tree

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/text"
)

// flow prepares a list or map in brackets.
func (p *yamlPreparer) flow() {
	var open []byte
	keyed := false // a colon has come since the last comma or bracket
	for p.at < len(p.source) {
		switch c := p.peek(0); {
		case c == '[' && p.liftRow():
			p.nest(len(open) + 1)
		case c == '[' || c == '{':
			p.at++
			open = append(open, c)
			keyed = false
			p.nest(len(open))
			p.count(1)
		case c == ']' || c == '}':
			p.at++
			open = open[:len(open)-1]
		case c == '#':
			p.dropLine()
		case c == '"' || c == '\'':
			p.skipQuoted()
			p.count(1)
		case c == '&' || c == '!' || c == '*' && !isGap(p.peek(1)) && !endsFlowValue(p.peek(1)):
			p.property()
		case c == '\n':
			p.at++
			p.indentFlowLine()
		case c == ',':
			p.at++
			keyed = false
		case c == ' ' || c == '?' && p.peek(1) == ' ' && !keyed && open[len(open)-1] == '{':
			p.at++
		case c == ':' && !keyed && (isGap(p.peek(1)) || open[len(open)-1] == '{'):
			p.at++
			keyed = true
			if !isGap(p.peek(0)) {
				p.replace(p.at, " ")
			}
		default:
			p.flowValue(open[len(open)-1] == '{' && !keyed)
		}
		if len(open) == 0 {
			return
		}
	}
}

func (p *yamlPreparer) indentFlowLine() {
	indentation := p.indentation()
	if p.peek(0) != '\n' && !strings.HasPrefix(p.source[p.at:], indentation) {
		p.replace(p.at, indentation)
	}
	if len(p.out) > 2*text.MaxProblem {
		p.fail("too many lines within these brackets lack their indentation")
	}
}

func (p *yamlPreparer) flowValue(isKey bool) {
	start := p.at
	written := plainFlowValue(p.source[start:])
	// A colon within a value is part of it, as in 12:30; but a key needs one.
	if key, _, found := strings.Cut(written, ":"); isKey && found && !strings.HasPrefix(strings.TrimLeft(p.source[start+len(written):], " "), ":") {
		written = key
	}
	p.at += len(written)
	p.count(1)
	if written == "-" || strings.ContainsAny(written, "?[") || strings.HasSuffix(written, ":") || strings.ContainsAny(written[:1], "*%|>:") {
		p.replace(start, strconv.Quote(written))
	}
}

// plainFlowValue returns the unquoted value that starts text, with its subscripts if it is a selector.
func plainFlowValue(text string) string {
	end := 1
	for ; end < len(text); end++ {
		c, next := text[end], byte('\n')
		if end+1 < len(text) {
			next = text[end+1]
		}
		if c == '[' && isSelectorName(text[:end]) {
			end += subscriptsSize(text[end:])
			break
		}
		if c == '\n' || endsFlowValue(c) || c == ' ' && next == '#' || c == ':' && isGap(next) {
			break
		}
	}
	return strings.TrimRight(text[:end], " ")
}

func isSelectorName(name string) bool {
	return !strings.ContainsFunc(name, func(c rune) bool { return c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) })
}

// subscriptsSize returns the length of what starts text like [1,*] or [2][3..5].
func subscriptsSize(text string) int {
	rest := text
	for strings.HasPrefix(rest, "[") {
		after, closed := strings.CutPrefix(strings.TrimLeft(rest[1:], "0123456789*_.:, "), "]")
		if !closed {
			break
		}
		rest = after
	}
	return len(text) - len(rest)
}

// liftRow sets aside the list that starts here, if it is a row.
func (p *yamlPreparer) liftRow() bool {
	start, values := p.at, 0
	size := scanRow(p.source[start:], func(string, bool) {
		values++
		if values > reader.MaxValues {
			p.count(values)
		}
	})
	before := strings.TrimRight(p.source[:start], " \n")
	if size == 0 || strings.ContainsRune(before[strings.LastIndexAny(before, " \n[{,")+1:], '!') {
		return false // a value takes only one tag
	}
	p.count(values + 1)
	p.at += size
	p.replace(start, rowTag+" '"+strconv.Itoa(len(p.rows))+"'")
	p.rows = append(p.rows, p.source[start:p.at])
	return true
}

// scanRow visits the values of the list that starts text, and returns its
// length. It returns 0 on meeting anything that is not plain.
func scanRow(text string, visit func(value string, quoted bool)) int {
	for at := 1; at < len(text); {
		switch c := text[at]; {
		case c == ' ':
			at++
			continue
		case c == ']':
			return at + 1
		case c == '"':
			size := strings.IndexAny(text[at+1:], "\"\\\n")
			if size < 0 || text[at+1+size] != '"' {
				return 0
			}
			visit(text[at+1:at+1+size], true)
			at += size + 2
		case c >= 'a' && c <= 'z', c >= 'A' && c <= 'Z', c >= '0' && c <= '9', c == '_', c == '-' && !strings.HasPrefix(text[at:], "- "), c >= 0x80:
			value := plainFlowValue(text[at:])
			visit(value, false)
			at += len(value)
		default:
			return 0
		}
		for at < len(text) && text[at] == ' ' {
			at++
		}
		if strings.HasPrefix(text[at:], ",") {
			at++
		} else if !strings.HasPrefix(text[at:], "]") {
			return 0
		}
	}
	return 0
}

// rowNode reads a list that was lifted out.
func rowNode(row string, line int) *Node {
	values := make([]Node, 0, strings.Count(row, ",")+1)
	scanRow(row, func(value string, quoted bool) {
		values = append(values, Node{Line: line, Text: value, Quoted: quoted})
	})
	n := &Node{Shape: ListShape, Line: line, Items: make([]*Node, len(values))}
	for i := range values {
		n.Items[i] = &values[i]
	}
	return n
}
