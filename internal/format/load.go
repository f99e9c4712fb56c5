package format

import (
	"errors"
	"path/filepath"

	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// A Loader reads one problem, and the tables that it needs. The zero value is ready.
type Loader struct {
	// Demand is the path of a table that takes the place of a schedule's demand.
	Demand string
	// OnRead is told of each file before it is parsed: the problem, Demand, and then
	// the table that the problem names. The bytes are nil if it could not be read.
	OnRead func(path string, raw []byte)

	name    string
	demand  *tableFile
	applied bool
}

// Load reads a problem file.
func Load(path string) (problem.Problem, error) {
	raw, err := text.ReadBytes(path, text.MaxProblem)
	if err != nil {
		return nil, err
	}
	return Parse(path, raw)
}

// Parse reads a problem file's bytes.
func Parse(name string, raw []byte) (problem.Problem, error) {
	content, err := decodeProblem(name, raw)
	if err != nil {
		return nil, err
	}
	return ParseText(name, content)
}

// ParseText reads a valid problem from text, whose content shows its format.
func ParseText(name, content string) (problem.Problem, error) {
	return new(Loader).parseProblem(name, content)
}

// Load reads a problem file, for which the part is nil, or a part file.
func (l *Loader) Load(path string) (problem.Problem, *Part, error) {
	raw, err := l.read(path)
	l.readDemand()
	if err != nil {
		return nil, nil, err
	}
	content, err := decodeProblem(path, raw)
	if err != nil {
		return nil, nil, err
	}
	return l.Parse(path, content)
}

func (l *Loader) read(path string) ([]byte, error) {
	raw, err := text.ReadBytes(path, text.MaxProblem)
	if l.OnRead != nil {
		l.OnRead(path, raw)
	}
	return raw, err
}

func decodeProblem(name string, raw []byte) (string, error) {
	if looks := binaryLookalike(raw); looks != "" {
		return "", &text.Error{File: name, Line: 1, Cause: "not a problem file: " + looks}
	}
	return text.Transcode(name, raw, text.MaxProblem)
}

func (l *Loader) parseProblem(name, content string) (p problem.Problem, err error) {
	defer catch(name, &err)
	l.name = name
	read, locate := l.readAnyFormat(content)
	if schedule, ok := read.(*problem.Schedule); ok && !l.applied && len(schedule.Shifts) > 0 {
		l.applyDemand(schedule, schedule.WeekLength())
	}
	if fault, ok := errors.AsType[*problem.FieldError](read.Validate()); ok {
		fail(locate(fault.Field), "%v", fault)
	}
	return read, nil
}

// beside resolves a path that a problem file gives.
func beside(file, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(file), path)
}
