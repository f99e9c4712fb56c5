// Package text is the one way in which files are taken in and put out. Whatever editor or
// archiver saved them, readers get UTF-8 with composed accents and \n line ends.
package text

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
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
	// Mistake is set if the format's own standard rules the input out. Otherwise it may only be beyond the reader.
	Mistake bool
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
	raw, err := roomFor(limit).read(file, size)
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

// IsRegular reports a file that exists, and is no folder, pipe or device.
func IsRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
