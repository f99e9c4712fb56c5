package workbook

import (
	"fmt"
	"html"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// A scanner steps through the tags of an XML part. It allocates nothing for a
// tag, which on a large sheet makes it many times as fast as encoding/xml.
type scanner struct {
	rest string
	// name is without its prefix. An empty element both opens and closes.
	name, attributes string
	opens, closes    bool
	depth            int
	isBroken         bool
}

const cdataStart, cdataEnd = "<![CDATA[", "]]>"

func inUTF8(part, content string) (string, error) {
	if strings.HasPrefix(content, "\xff\xfe") || strings.HasPrefix(content, "\xfe\xff") {
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().String(content)
	}
	if !utf8.ValidString(content) {
		return "", fmt.Errorf("the workbook is damaged: %s is not UTF-8", part)
	}
	return content, nil
}

func (s *scanner) isWhole() bool { return !s.isBroken && s.depth == 0 }

// next moves to the next tag, and reports whether there is one.
func (s *scanner) next() bool {
	for {
		start := strings.IndexByte(s.rest, '<')
		if start < 0 {
			return false
		}
		s.rest = s.rest[start:]
		switch {
		case strings.HasPrefix(s.rest, "<?"):
			s.until("?>")
		case !strings.HasPrefix(s.rest, "<!"):
			return s.readTag()
		case strings.HasPrefix(s.rest, "<!--"):
			s.until("-->")
		case strings.HasPrefix(s.rest, cdataStart):
			s.until(cdataEnd)
		default:
			s.until(">")
		}
	}
}

// until moves past an end, and returns what came before it.
func (s *scanner) until(end string) string {
	before, after, found := strings.Cut(s.rest, end)
	s.rest = after
	s.isBroken = s.isBroken || !found
	return before
}

func (s *scanner) readTag() bool {
	end := tagEnd(s.rest)
	if end < 0 {
		s.isBroken = true
		return false
	}
	tag, isEnd := strings.CutPrefix(s.rest[1:end], "/")
	tag, isEmpty := strings.CutSuffix(tag, "/")
	s.rest = s.rest[end+1:]
	s.opens = !isEnd
	s.closes = isEnd || isEmpty
	if s.opens {
		s.depth++
	}
	if s.closes {
		s.depth--
	}
	length := 0
	for length < len(tag) && tag[length] > ' ' {
		length++
	}
	s.name = withoutPrefix(tag[:length])
	s.attributes = tag[length:]
	return true
}

// tagEnd finds the first > outside quotes, or returns -1.
func tagEnd(content string) int {
	var quote byte
	for at := range len(content) {
		switch c := content[at]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return at
		}
	}
	return -1
}

func withoutPrefix(name string) string { return name[strings.IndexByte(name, ':')+1:] }

func (s *scanner) isStartOf(name string) bool { return s.opens && s.name == name }

// attribute returns "" for one that the tag lacks.
func (s *scanner) attribute(name string) string {
	for rest := s.attributes; ; {
		key, after, _ := strings.Cut(rest, "=")
		after = strings.TrimSpace(after)
		if after == "" {
			return ""
		}
		var value string
		value, rest, _ = strings.Cut(after[1:], after[:1])
		if withoutPrefix(strings.TrimSpace(key)) == name {
			return html.UnescapeString(value)
		}
	}
}

// text returns what follows the tag that has just opened.
func (s *scanner) text() string {
	if s.closes {
		return ""
	}
	plain := s.plainText()
	if !strings.HasPrefix(s.rest, cdataStart) {
		return plain
	}
	var all strings.Builder
	all.WriteString(plain)
	for strings.HasPrefix(s.rest, cdataStart) {
		all.WriteString(strings.TrimPrefix(s.until(cdataEnd), cdataStart))
		all.WriteString(s.plainText())
	}
	return all.String()
}

func (s *scanner) plainText() string {
	end := max(strings.IndexByte(s.rest, '<'), 0)
	plain := s.rest[:end]
	s.rest = s.rest[end:]
	return html.UnescapeString(plain)
}

// within shows a function each tag that opens inside the element that has just opened.
func (s *scanner) within(visit func()) {
	if s.closes {
		return
	}
	for inside := s.depth; s.next() && s.depth >= inside; {
		if s.opens {
			visit()
		}
	}
}
