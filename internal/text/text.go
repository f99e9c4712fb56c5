// Package text is the one way in which files are taken in and put out. Whatever editor or
// archiver saved them, readers get UTF-8 with composed accents and \n line ends.
package text

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// Limits on a file's size in bytes, after decompression.
const (
	MaxProblem = 64 << 20
	MaxFlat    = 1 << 30   // FlatZinc, which programs write
	MaxData    = 2<<30 - 1 // formulas, solver output, solutions and results
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// An Error is a fault in an input file.
type Error struct {
	File  string
	Line  int // 0 if the file as a whole is at fault
	Cause string
}

func (e *Error) Error() string {
	name := e.File
	if name == Stdin {
		name = "stdin"
	}
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", name, e.Cause)
	}
	return fmt.Sprintf("%s:%d: %s", name, e.Line, e.Cause)
}

// Ending returns a file's ending in lower case, before that of any packing.
func Ending(path string) string {
	path = strings.ToLower(path)
	if packing := filepath.Ext(path); slices.Contains([]string{".gz", ".xz", ".bz2", ".lzma"}, packing) {
		path = strings.TrimSuffix(path, packing)
	}
	return filepath.Ext(path)
}

// ReadFile reads and decodes a file of at most limit bytes.
func ReadFile(path string, limit int) (string, error) {
	raw, err := ReadBytes(path, limit)
	if err != nil {
		return "", err
	}
	return Decode(path, raw, limit)
}

// ReadBytes reads a file of at most limit bytes as it is.
func ReadBytes(path string, limit int) ([]byte, error) {
	file := os.Stdin
	if path != Stdin {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, fileError(path, err)
		}
		defer func() { _ = file.Close() }()
	}
	var size int64
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		size = info.Size()
	}
	raw, err := readAtMost(file, size, limit)
	if err != nil {
		return nil, fileError(path, err)
	}
	return raw, nil
}

func fileError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{File: path, Cause: err.Error()}
}

// readAtMost takes the size that is expected, or 0.
func readAtMost(r io.Reader, size int64, limit int) (raw []byte, err error) {
	r = io.LimitReader(r, int64(limit)+1)
	if size == 0 {
		raw, err = io.ReadAll(r)
	} else if size <= int64(limit) {
		buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = buffer.ReadFrom(r)
		raw = buffer.Bytes()
	}
	if size > int64(limit) || len(raw) > limit {
		return nil, fmt.Errorf("larger than the limit of %d MB", (limit+1)>>20)
	}
	return raw, err
}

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

func decompress(raw []byte, limit int) ([]byte, error) {
	var unpacked io.Reader
	var err error
	switch {
	case bytes.HasPrefix(raw, []byte("\x1f\x8b")):
		unpacked, err = gzip.NewReader(bytes.NewReader(raw))
	case bytes.HasPrefix(raw, []byte("\xfd7zXZ\x00")):
		unpacked, err = xz.NewReader(bytes.NewReader(raw))
	case bytes.HasPrefix(raw, []byte("BZh")) && bytes.HasPrefix(raw[min(4, len(raw)):], []byte("1AY&SY")):
		unpacked = bzip2.NewReader(bytes.NewReader(raw))
	case bytes.HasPrefix(raw, []byte("]\x00\x00")) && len(raw) > 4 && raw[4] <= 4: // its dictionary is of at most 80 MB
		unpacked, err = lzma.NewReader(bytes.NewReader(raw))
	default:
		return raw, nil
	}
	if err != nil {
		return nil, err
	}
	return readAtMost(unpacked, 0, limit)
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
