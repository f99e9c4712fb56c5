package text

import (
	"bytes"
	"fmt"
	"io"

	"github.com/satomata/satomata/internal/process"
)

// A room is the most bytes that a file may have: its format's limit, or less if memory is short.
type room struct {
	bytes      int64
	isOfMemory bool
}

func roomFor(limit int) room {
	affordable := max(process.Room()/bytesPerByte, 0)
	return room{min(int64(limit), affordable), affordable < int64(limit)}
}

func (r room) admit(size int64) error {
	switch {
	case size <= r.bytes:
		return nil
	case r.isOfMemory:
		return fmt.Errorf("larger than the %d MB that can be read within the limit that ulimit -v sets", r.bytes>>20)
	}
	return fmt.Errorf("larger than the limit of %d MB", (r.bytes+1)>>20)
}

// read takes the size that is expected, or 0.
func (r room) read(from io.Reader, size int64) (raw []byte, err error) {
	if err := r.admit(size); err != nil {
		return nil, err
	}
	from = io.LimitReader(from, r.bytes+1)
	if size == 0 {
		raw, err = io.ReadAll(from)
	} else {
		buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = buffer.ReadFrom(from)
		raw = buffer.Bytes()
	}
	if err := r.admit(int64(len(raw))); err != nil {
		return nil, err
	}
	return raw, err
}
