package text

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteBytes is [WriteFile] for content that is at hand.
func WriteBytes(path string, content []byte) error {
	return WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// WriteFile makes path appear whole or not at all. A path of "-" is standard
// output, and a device or pipe is written in place.
func WriteFile(path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(os.Stdout)
	}
	if err := replace(path, write); err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err // its path is the temporary one
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func replace(path string, write func(io.Writer) error) error {
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(write(file), file.Close())
	} else if err == nil {
		mode = info.Mode().Perm()
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	var file *os.File
	partial, remove, err := Partial(path, func(partial string) (err error) {
		file, err = os.OpenFile(partial, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
		return err
	})
	if err != nil {
		return err
	}
	defer remove()
	if err := errors.Join(write(file), file.Close()); err != nil {
		return err
	}
	return os.Rename(partial, path)
}

// ProtectInputs returns an error if any of the outputs is one of the inputs under any name.
func ProtectInputs(inputs []string, outputs ...string) error {
	for _, path := range outputs {
		target, err := os.Stat(path)
		if err != nil || path == "-" || !target.Mode().IsRegular() {
			continue // a path that does not exist is no input
		}
		for _, input := range inputs {
			source, err := os.Stat(input)
			if input == Stdin {
				source, err = os.Stdin.Stat()
			}
			if err == nil && os.SameFile(source, target) {
				return fmt.Errorf("%s is an input and will not be overwritten; name another output file", path)
			}
		}
	}
	return nil
}
