package text

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// Decode turns a file's bytes into clean text.
func Decode(name string, raw []byte, limit int) (string, error) {
	content, err := Transcode(name, raw, limit)
	return Normalise(content), err
}

// Normalise composes accents, and ends lines with \n.
func Normalise(content string) string { return norm.NFC.String(UnixLines(content)) }

// UnixLines ends lines with \n.
func UnixLines(content string) string {
	if !strings.Contains(content, "\r") {
		return content
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(content)
}

// Transcode turns a file's bytes into UTF-8, and keeps every letter as it is.
func Transcode(name string, raw []byte, limit int) (string, error) {
	decoded, err := TranscodeFor(name, raw, limit, nil)
	if err = cmp.Or(err, decoded.Doubt); err != nil {
		return "", err
	}
	return decoded.Content, nil
}

// Decoded is the text of a file.
type Decoded struct {
	Content string
	// Doubt is set if the file's code page is not known. Only its ASCII is then decoded,
	// so it is of use only to a reader that passes over the rest.
	Doubt error
}

// Each byte of an unknown code page gets a private letter of its own, so that words which differ still do.
const firstUnread, lastUnread = '\uF780', '\uF7FF'

// IsUnread reports a part of a doubtful file that could not be decoded.
func IsUnread(part string) bool {
	return strings.ContainsFunc(part, func(c rune) bool { return c >= firstUnread && c <= lastUnread })
}

// TranscodeFor is [Transcode] for a file that is expected to hold some names, which may show its code page.
func TranscodeFor(name string, raw []byte, limit int, names []string) (Decoded, error) {
	raw, err := decompress(raw, limit)
	if err != nil {
		return Decoded{}, &Error{File: name, Cause: "cannot be unpacked: " + err.Error()}
	}
	var decoded Decoded
	source := detectEncoding(raw)
	if source == nil && !utf8.Valid(raw) {
		if source, err = codePageOf(name, raw, names); err != nil {
			return Decoded{}, err
		}
		if source == nil {
			decoded.Doubt = unknownCodePage(name, raw)
			raw = onlyASCII(raw)
		}
	}
	if source != nil {
		if raw, err = source.NewDecoder().Bytes(raw); err != nil {
			return Decoded{}, fileError(name, err)
		}
	}
	content := strings.TrimLeft(string(raw), "\uFEFF")
	content = strings.TrimSuffix(content, "\x1a") // the end mark of DOS
	if at := strings.IndexByte(content, 0); at >= 0 {
		return Decoded{}, &Error{File: name, Line: 1 + strings.Count(content[:at], "\n"), Cause: "not a text file: it holds a zero byte"}
	}
	decoded.Content = content
	return decoded, nil
}

// detectEncoding returns nil for UTF-8 and for a code page.
func detectEncoding(raw []byte) encoding.Encoding {
	var zeros [2]int
	head := raw[:min(len(raw), wideSampleSize)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(raw, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(raw, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xff\xfe")), areHighHalves(zeros[1], zeros[0], len(head)):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xfe\xff")), areHighHalves(zeros[0], zeros[1], len(head)):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// areHighHalves reports UTF-16 without a byte-order mark, which shows in the zero halves of ASCII
// characters: many of the bytes on one side are zeros, and few on the other.
func areHighHalves(zeros, otherZeros, size int) bool { return zeros > size/5 && otherZeros <= zeros/4 }
