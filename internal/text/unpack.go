package text

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"io"
	"os"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

const gzipMagic = "\x1f\x8b"

// magicRoom holds the first bytes by which any packing is known.
const magicRoom = 16

// IsPacked reports whether the file at a path starts as a packed one does.
func IsPacked(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	head, _ := io.ReadAll(io.LimitReader(file, magicRoom))
	return StartsPacked(head)
}

// StartsPacked is [IsPacked] for a file's first bytes.
func StartsPacked(head []byte) bool {
	unpacked, err := unpacker(head)
	return unpacked != nil || err != nil // it may miss the rest of its header
}

// unpacker returns nil for a file that is not packed.
func unpacker(raw []byte) (io.Reader, error) {
	switch {
	case bytes.HasPrefix(raw, []byte(gzipMagic)):
		return gzip.NewReader(bytes.NewReader(raw))
	case bytes.HasPrefix(raw, []byte("\xfd7zXZ\x00")):
		return xz.NewReader(bytes.NewReader(raw))
	case bytes.HasPrefix(raw, []byte("BZh")) && bytes.HasPrefix(raw[min(4, len(raw)):], []byte("1AY&SY")):
		return bzip2.NewReader(bytes.NewReader(raw)), nil
	case bytes.HasPrefix(raw, []byte("]\x00\x00")) && len(raw) > 4 && raw[4] <= 4: // its dictionary is of at most 80 MB
		return lzma.NewReader(bytes.NewReader(raw))
	}
	return nil, nil
}

func decompress(raw []byte, limit int) ([]byte, error) {
	unpacked, err := unpacker(raw)
	if unpacked == nil || err != nil {
		return raw, err
	}
	room := roomFor(limit)
	usual := min(room.bytes, max(usualUnpacked, usualRatio*int64(len(raw))))
	head, err := io.ReadAll(io.LimitReader(unpacked, usual+1))
	if int64(len(head)) <= usual || err != nil {
		return head, err
	}
	if err := room.admit(leastUnpacked(raw)); err != nil {
		return nil, err
	}
	size := int64(len(head))
	rest, err := io.Copy(io.Discard, io.LimitReader(unpacked, room.bytes+1-size))
	if err != nil {
		return nil, err
	}
	unpacked, _ = unpacker(raw) // it has opened once
	return room.read(unpacked, size+rest)
}

// leastUnpacked is what a file says of its size, or 0. A gzip file ends with the lowest 32 bits of that.
func leastUnpacked(raw []byte) int64 {
	if !bytes.HasPrefix(raw, []byte(gzipMagic)) {
		return 0
	}
	return int64(binary.LittleEndian.Uint32(raw[len(raw)-4:]))
}
