package tree

// One pass over a YAML file prepares it for the library, and keeps each line where it was.
//
//   - It refuses too deep a nesting and too many values, before any memory is spent on them.
//   - It quotes what people write bare and YAML does not allow so: s[0], *, -, ab?.
//   - It adds the spaces that people leave out: in {a:1}, and before the further lines of a value.
//   - It lifts out each list of plain values on one line. Such rows are the bulk of
//     a large file, and the library takes ten times as long over them.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
)

// rowTag marks the number that stands for a lifted list.
const rowTag = "!r"

type yamlPreparer struct {
	source string
	at     int
	// out has all of source before copied, with its changes.
	out    []byte
	copied int
	rows   []string

	lineStart int
	indents   []int // the columns of the open block maps and lists
	values    int
	awaiting  bool // a key has had no value yet
}

// prepareYAML takes text whose only blanks outside quotes are spaces.
func prepareYAML(content string) (prepared []byte, rows []string) {
	p := &yamlPreparer{source: content}
	for p.at < len(content) {
		p.blockToken()
	}
	return append(p.out, content[p.copied:]...), p.rows
}

func (p *yamlPreparer) peek(ahead int) byte {
	if p.at+ahead < len(p.source) {
		return p.source[p.at+ahead]
	}
	return '\n'
}

func isGap(c byte) bool { return c == ' ' || c == '\n' }

func endsFlowValue(c byte) bool { return c == ',' || c == '[' || c == ']' || c == '{' || c == '}' }

// replace puts text in place of the source from start up to here.
func (p *yamlPreparer) replace(start int, text string) {
	p.out = append(append(p.out, p.source[p.copied:start]...), text...)
	p.copied = p.at
}

func (p *yamlPreparer) fail(format string, args ...any) {
	reader.Fail(1+strings.Count(p.source[:p.at], "\n"), format, args...)
}

func (p *yamlPreparer) count(values int) {
	p.values += values
	if p.values > reader.MaxValues {
		p.fail("the file holds more than %d values", reader.MaxValues)
	}
}

func (p *yamlPreparer) nest(flowDepth int) {
	if len(p.indents)+flowDepth > reader.MaxNesting {
		p.fail("nested more than %d deep", reader.MaxNesting)
	}
}

// open notes a key or a dash that starts at the given place.
func (p *yamlPreparer) open(start int) {
	column := start - p.lineStart
	inner, _ := slices.BinarySearch(p.indents, column)
	p.indents = append(p.indents[:inner], column)
	p.nest(0)
}

func (p *yamlPreparer) skipLine() {
	if end := strings.IndexByte(p.source[p.at:], '\n'); end >= 0 {
		p.at += end
	} else {
		p.at = len(p.source)
	}
}

func (p *yamlPreparer) dropLine() {
	start := p.at
	p.skipLine()
	p.replace(start, "")
}

// indentation is enough for any line within the innermost block.
func (p *yamlPreparer) indentation() string {
	if len(p.indents) == 0 {
		return ""
	}
	return strings.Repeat(" ", min(p.indents[len(p.indents)-1], widestIndent)+1)
}

// blockToken reads what starts a value outside brackets.
func (p *yamlPreparer) blockToken() {
	start := p.at
	c := p.peek(0)
	marker := p.source[start:min(start+3, len(p.source))]
	switch {
	case c == '\n':
		p.at++
		p.lineStart = p.at
	case c == ' ':
		p.at++
	case c == '#':
		p.dropLine()
	case start == p.lineStart && c == '%':
		p.dropLine() // the library knows only the directives of YAML 1.1
	case start == p.lineStart && (marker == "---" || marker == "...") && isGap(p.peek(3)):
		p.at, p.indents = start+3, nil
	case (c == '-' || c == '?' || c == ':') && isGap(p.peek(1)):
		p.indicator()
	case c == '&' || c == '!':
		p.property()
	case c == '|' || c == '>':
		p.awaiting = false
		p.skipLine()
		p.skipContinuation()
	default:
		p.blockValue()
	}
}

// indicator reads the dash of a list, or the marks of a key that stands apart from its value.
func (p *yamlPreparer) indicator() {
	start := p.at
	p.at++
	rest := strings.TrimLeft(p.source[p.at:], " ")
	alone := rest == "" || rest[0] == '\n' || rest[0] == '#'
	besideKey := p.awaiting && !p.startsLine(start)
	p.awaiting = false
	if alone && (besideKey || p.source[start] == '?' && !p.startsLine(start)) {
		p.replace(start, strconv.Quote(p.source[start:p.at])) // name: -
		return
	}
	p.count(1)
	p.open(start)
}

func (p *yamlPreparer) startsLine(at int) bool {
	return strings.TrimLeft(p.source[p.lineStart:at], " ") == ""
}

// property reads an anchor, an alias or a tag. Only one tag means anything here.
func (p *yamlPreparer) property() {
	start := p.at
	for !isGap(p.peek(0)) && (!endsFlowValue(p.peek(0)) || strings.HasPrefix(p.source[start:], "!<")) {
		p.at++
	}
	switch written := p.source[start:p.at]; {
	case written[0] == '!' && written != "!!str":
		p.replace(start, "!x")
	case written[0] != '!' && strings.ContainsFunc(written, func(c rune) bool { return c > '~' || c == '.' }):
		p.replace(start, fmt.Sprintf("%c%x", written[0], written[1:])) // the library takes few letters in a name
	}
}

// blockValue reads a key, or a value that is not a block.
func (p *yamlPreparer) blockValue() {
	start := p.at
	c := p.peek(0)
	underKey := p.awaiting && p.startsLine(start) && start-p.lineStart == len(p.indentation())-1
	if underKey && strings.ContainsRune("[{*", rune(c)) {
		p.replace(start, " ")
	}
	plain := false
	switch c {
	case '"', '\'':
		p.skipQuoted()
	case '[', '{':
		p.flow()
	case '*':
		p.property()
	default:
		plain = true
		for c := p.peek(0); c != '\n' && (c != ':' || !isGap(p.peek(1))) && (c != ' ' || p.peek(1) != '#'); c = p.peek(0) {
			p.at++
		}
	}
	p.count(1)
	needsQuotes := strings.ContainsRune("%,]}", rune(c))
	if needsQuotes {
		p.replace(start, strconv.Quote(strings.TrimSpace(p.source[start:p.at])))
	}
	for p.peek(0) == ' ' {
		p.at++
	}
	p.awaiting = p.peek(0) == ':'
	if p.awaiting {
		p.at++
		p.open(p.withProperties(start))
		return
	}
	if underKey && start >= p.copied {
		p.replace(start, " "+p.source[start:p.at])
	}
	if plain && p.peek(0) == '\n' {
		p.skipContinuation()
	}
}

// withProperties moves the start of a key back over its anchor and tag.
func (p *yamlPreparer) withProperties(start int) int {
	if before := strings.TrimLeft(p.source[p.lineStart:start], " -?:"); before != "" && (before[0] == '&' || before[0] == '!') {
		return start - len(before)
	}
	return start
}

// skipContinuation passes the further lines of a text, which are those indented beyond its key or dash.
func (p *yamlPreparer) skipContinuation() {
	for len(p.indents) > 0 && p.at < len(p.source) {
		column := 0
		for p.peek(1+column) == ' ' {
			column++
		}
		if p.peek(1+column) != '\n' && column <= p.indents[len(p.indents)-1] {
			return
		}
		p.at++
		p.skipLine()
	}
}

func (p *yamlPreparer) skipQuoted() {
	quote := p.peek(0)
	for p.at++; p.at < len(p.source); p.at++ {
		switch c := p.peek(0); {
		case c == '\\' && quote == '"', c == '\'' && quote == c && p.peek(1) == c:
			p.at++
		case c == quote:
			p.at++
			return
		}
	}
	p.at = len(p.source)
}
