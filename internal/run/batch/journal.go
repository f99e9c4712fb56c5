package batch

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/text"
)

// A journal is a results file that only grows, by whole lines. Where a problem
// has several lines for one configuration and seed, the last one stands.
type journal struct {
	file *os.File
	size int64
	// unlocked is why the file could not be locked, on a system without locks.
	unlocked error
}

// openJournal locks a results file, shows each of its records to visit, and
// repairs a last line that was cut short.
func openJournal(path string, visit func(output.Record)) (*journal, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	j := &journal{file: file}
	j.unlocked = process.Lock(file)
	if errors.Is(j.unlocked, process.ErrLocked) {
		err = fmt.Errorf("%s is locked: another batch is writing to it", path)
	} else if info, statErr := file.Stat(); statErr == nil && info.Mode().IsRegular() {
		err = j.recover(path, visit)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return j, nil
}

func (j *journal) recover(path string, visit func(output.Record)) error {
	lines := bufio.NewReader(j.file)
	for number := 1; ; number++ {
		line, err := lines.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		record, fault := output.ParseRecord(line)
		if blank := len(bytes.TrimSpace(line)) == 0; err != nil && (blank || fault != nil && torn(line)) {
			return j.rewind()
		} else if fault != nil && !blank {
			return &text.Error{File: path, Line: number, Cause: fmt.Sprintf("%v; the file is left as it is", fault)}
		} else if !blank {
			visit(record)
		}
		j.size += int64(len(line))
		if err != nil {
			return j.write([]byte("\n"))
		}
	}
}

// torn reports whether an unfinished line could be the start of a record, or the zeros that a crash can leave.
func torn(line []byte) bool {
	line = bytes.TrimRight(line, "\x00")
	return len(line) == 0 || line[0] == '{' && !json.Valid(line)
}

func (j *journal) rewind() error {
	if err := j.file.Truncate(j.size); err != nil {
		return err
	}
	_, err := j.file.Seek(j.size, io.SeekStart)
	return err
}

func (j *journal) write(data []byte) error {
	if _, err := j.file.Write(data); err != nil {
		_ = j.rewind() // if this fails too, the next run repairs it
		return fmt.Errorf("%w; run the same command again to carry on", err)
	}
	j.size += int64(len(data))
	return nil
}

// add adds a record. A nil journal keeps nothing.
func (j *journal) add(r output.Record) error {
	if j == nil {
		return nil
	}
	return j.write(r.Line())
}

// Close releases the file.
func (j *journal) Close() error {
	if j == nil {
		return nil
	}
	return j.file.Close()
}
