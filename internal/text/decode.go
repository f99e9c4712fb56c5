package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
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
	raw, err := decompress(raw, limit)
	if err != nil {
		return "", &Error{File: name, Cause: "cannot be unpacked: " + err.Error()}
	}
	source := detectEncoding(raw)
	if source == charmap.Windows1252 {
		if at := strayByte(raw); at >= 0 {
			cause := fmt.Sprintf("the file is UTF-8, but the byte 0x%X on this line is not; save it again as UTF-8", raw[at])
			return "", &Error{File: name, Line: 1 + bytes.Count(raw[:at], []byte("\n")), Cause: cause}
		}
	}
	if source != nil {
		if raw, err = source.NewDecoder().Bytes(raw); err != nil {
			return "", fileError(name, err)
		}
	}
	content := strings.TrimLeft(string(raw), "\uFEFF")
	content = strings.TrimSuffix(content, "\x1a") // the end mark of DOS
	if at := strings.IndexByte(content, 0); at >= 0 {
		return "", &Error{File: name, Line: 1 + strings.Count(content[:at], "\n"), Cause: "not a text file: it holds a zero byte"}
	}
	return content, nil
}

// strayByte returns the first invalid byte of text that is mostly UTF-8 beyond ASCII, or -1.
// Read as Windows-1252, such text would have its names garbled without a word.
func strayByte(raw []byte) int {
	first, lead := -1, 0
	for at := 0; at < len(raw); {
		r, size := utf8.DecodeRune(raw[at:])
		if size > 1 {
			lead++
		} else if r == utf8.RuneError {
			lead--
			if first < 0 {
				first = at
			}
		}
		at += size
	}
	if lead <= 0 {
		return -1
	}
	return first
}

// detectEncoding returns nil for UTF-8.
func detectEncoding(raw []byte) encoding.Encoding {
	// UTF-16 without a byte-order mark shows in the zero halves of ASCII characters.
	var zeros [2]int
	head := raw[:min(len(raw), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(raw, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(raw, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xff\xfe")), zeros[1] > len(head)/5 && zeros[0] < zeros[1]/4+1:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xfe\xff")), zeros[0] > len(head)/5 && zeros[1] < zeros[0]/4+1:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(raw):
		return charmap.Windows1252
	}
	return nil
}
