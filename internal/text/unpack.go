package text

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"io"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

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
