package workforce

import (
	"strconv"
	"strings"
	"text/scanner"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
)

// A dznParser reads MiniZinc data into a tree: a map of scalars and lists. A
// two-dimensional array becomes a list of rows.
type dznParser struct {
	scanner scanner.Scanner
	token   rune
}

func parseDZN(content string) *tree.Node {
	var p dznParser
	p.scanner.Init(strings.NewReader(strings.ReplaceAll(content, "\u00a0", " ")))
	p.scanner.Mode = scanner.ScanIdents | scanner.ScanStrings | scanner.ScanComments | scanner.SkipComments
	// Numbers are scanned as names, so that 010 and 08 are decimal.
	defaultRune := func(c rune) bool { return c == '_' || c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z' }
	p.scanner.IsIdentRune = func(c rune, i int) bool { return defaultRune(c) || c == '-' && i == 0 }
	p.scanner.Error = func(s *scanner.Scanner, message string) { reader.Fail(s.Pos().Line, "%s", message) }
	root := &tree.Node{Shape: tree.MapShape, Line: 1}
	for p.advance(); p.token != scanner.EOF; {
		key := p.scalar()
		p.expect('=')
		root.Adopt(key, p.value())
		if p.token != scanner.EOF {
			p.expect(';')
		}
	}
	return root
}

func (p *dznParser) advance() {
	for p.token = p.scanner.Scan(); p.token == '%'; p.token = p.scanner.Scan() {
		for c := p.scanner.Next(); c != '\n' && c != scanner.EOF; {
			c = p.scanner.Next()
		}
	}
}

func (p *dznParser) accept(token rune) bool {
	if p.token != token {
		return false
	}
	p.advance()
	return true
}

func (p *dznParser) unexpected(wanted string) {
	if p.token == scanner.EOF {
		reader.Fail(p.scanner.Pos().Line, "expected %s, but the file ends", wanted)
	}
	reader.Fail(p.scanner.Line, "expected %s, not %q", wanted, p.scanner.TokenText())
}

func (p *dznParser) expect(token rune) {
	if !p.accept(token) {
		p.unexpected(strconv.QuoteRune(token))
	}
}

func (p *dznParser) scalar() *tree.Node {
	n := &tree.Node{Line: p.scanner.Line, Text: p.scanner.TokenText()}
	if p.token == scanner.String {
		text, err := strconv.Unquote(n.Text)
		if err != nil {
			p.unexpected("a string")
		}
		n.Text, n.Quoted = text, true
	} else if p.token != scanner.Ident {
		p.unexpected("a name or a value")
	}
	p.advance()
	return n
}

func (p *dznParser) value() *tree.Node {
	if p.token == '[' {
		return p.array()
	}
	n := p.scalar()
	dimensions := map[string]int{"array1d": 1, "array2d": 2}[strings.ToLower(n.Text)]
	if dimensions == 0 || !p.accept('(') {
		return n
	}
	// The index sets only restate sizes, which are checked against the counts in the file.
	for ; dimensions > 0; dimensions-- {
		for !p.accept(',') {
			if p.token != scanner.Ident && !strings.ContainsRune(".{}", p.token) {
				p.unexpected("an index set such as 1..7")
			}
			p.advance()
		}
	}
	n = p.array()
	p.accept(',')
	p.expect(')')
	return n
}

func (p *dznParser) array() *tree.Node {
	n := &tree.Node{Shape: tree.ListShape, Line: p.scanner.Line}
	p.expect('[')
	if p.accept('|') {
		for p.token != ']' {
			row := p.items('|')
			p.expect('|')
			if len(row.Items) > 0 {
				n.Adopt(nil, row)
			}
		}
	} else {
		n.Items = p.items(']').Items
	}
	p.expect(']')
	return n
}

func (p *dznParser) items(end rune) *tree.Node {
	n := &tree.Node{Shape: tree.ListShape, Line: p.scanner.Line}
	for p.token != end {
		n.Adopt(nil, p.scalar())
		if p.token != end {
			p.expect(',')
		}
	}
	return n
}
