package serve

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/satomata/satomata/internal/format/form"
	"github.com/satomata/satomata/internal/text"
)

var errChangedOnDisk = errors.New("the file has changed since the page read it")

// A givenFile is the one that the server may read and write.
type givenFile struct {
	path   string
	saving sync.Mutex
}

func newGivenFile(path string) (*givenFile, error) {
	if _, err := os.Stat(path); path == text.Stdin || err == nil && !text.IsRegular(path) {
		return nil, &text.Error{File: path, Cause: "the page needs an ordinary file to save to"}
	}
	f := &givenFile{path: path}
	if _, _, err := f.open(); err != nil {
		return nil, err
	}
	whole, err := filepath.Abs(path)
	f.path = whole
	return f, err
}

// read returns "" if there is no file yet.
func (f *givenFile) read() (string, error) {
	if _, err := os.Stat(f.path); errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return text.ReadFile(f.path, maxFile)
}

// open returns no document if the file is missing or empty.
func (f *givenFile) open() (content string, d *form.Document, err error) {
	if content, err = f.read(); err != nil || content == "" {
		return content, nil, err
	}
	d, err = openText(f.path, content)
	return content, d, err
}

// isWritable is false where YAML would not be what the file's name says.
func (f *givenFile) isWritable() bool {
	return !slices.Contains([]string{".json", ".dzn", ".txt", ".gz", ".xz", ".bz2", ".lzma"}, strings.ToLower(filepath.Ext(f.path)))
}

// A fileState is the given file as it is now.
type fileState struct {
	Path       string         `json:"path"`
	Name       string         `json:"name"`
	IsWritable bool           `json:"isWritable"`
	Content    string         `json:"content"`
	Document   *form.Document `json:"document"`
	Fault      *form.Fault    `json:"fault"`
}

func (f *givenFile) state() *fileState {
	content, d, err := f.open()
	s := &fileState{Path: f.path, Name: filepath.Base(f.path), IsWritable: f.isWritable(), Content: content, Document: d}
	if err != nil {
		s.Fault = faultOf(err)
	}
	return s
}

type saveRequest struct {
	plan
	// Known is the file as the page last saw it. Nothing else is overwritten, unless the planner insists.
	Known   string `json:"known"`
	Insists bool   `json:"insists"`
}

// save returns what it has written.
func (s *Server) save(_ context.Context, r saveRequest) (string, error) {
	if s.file == nil || !s.file.isWritable() {
		return "", errors.New("there is no file to save to")
	}
	content, _, err := r.compose()
	if err != nil {
		return "", err
	}
	s.file.saving.Lock()
	defer s.file.saving.Unlock()
	if now, err := s.file.read(); !r.Insists && (err != nil || now != r.Known) {
		return "", errChangedOnDisk
	}
	return content, text.WriteBytes(s.file.path, []byte(content))
}
