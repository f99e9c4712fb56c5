// Package format tells the formats of problem files apart, and hands each file to
// its reader. Every format has a folder of its own beneath this one.
package format

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/search"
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
	// Sealed refuses a table that the problem names, so that parsing touches no file.
	Sealed bool
	// Context, if not nil, ends the work that can outgrow a file: flattening, and writing out definitions.
	Context context.Context
	// AllSoft takes a CNF for unweighted MaxSAT.
	AllSoft bool
	// Notes says what was made of a file that could mean two things.
	Notes []string
	// Explains asks for what an explanation needs: ModelRules for MiniZinc or FlatZinc, and LineOfRule for a formula.
	Explains   bool
	ModelRules func() (search.RuleSet, error)
	LineOfRule func(rule int) int

	name    string
	demand  *sheet.File
	applied bool
}

func (l *Loader) context() context.Context { return cmp.Or(l.Context, context.Background()) }

// Load reads a problem file.
func Load(path string) (problem.Problem, error) {
	if files := minizinc.Split(path); minizinc.IsModel(files[0]) {
		return new(Loader).flatten(files)
	}
	raw, err := text.ReadBytes(path, Limit(path))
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
func (l *Loader) Load(path string) (problem.Problem, *yaml.Part, error) {
	if files := minizinc.Split(path); minizinc.IsModel(files[0]) {
		p, err := l.flatten(files)
		return p, nil, err
	}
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
	raw, err := text.ReadBytes(path, Limit(path))
	if l.OnRead != nil {
		l.OnRead(path, raw)
	}
	return raw, err
}

func decodeProblem(name string, raw []byte) (string, error) {
	if looks := binaryLookalike(raw); looks != "" {
		return "", &text.Error{File: name, Line: 1, Cause: "not a problem file: " + looks}
	}
	return text.Transcode(name, raw, Limit(name))
}

func (l *Loader) parseProblem(name, content string) (p problem.Problem, err error) {
	defer reader.Catch(name, &err)
	l.name = name
	read, locate := l.readAnyFormat(content)
	if schedule, ok := read.(*problem.Schedule); ok && !l.applied && len(schedule.Shifts) > 0 {
		l.applyDemand(schedule)
	}
	reader.Validate(read, locate)
	if l.Explains && read.Kind() == "flatzinc" {
		l.ModelRules = func() (search.RuleSet, error) {
			return minizinc.FlatRules(minizinc.File{Path: name, Content: text.Normalise(content)}), nil
		}
	} else if l.Explains && read.Kind() == "formula" {
		l.LineOfRule = func(rule int) int { return locate([]string{"constraints", strconv.Itoa(rule)}) }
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

func (l *Loader) readDemand() *sheet.File {
	if l.Demand != "" && l.demand == nil {
		l.demand = sheet.Open(l.Demand, l.read)
	}
	return l.demand
}

// ApplyDemand gives the loader's Demand to a schedule that it did not read.
func (l *Loader) ApplyDemand(p *problem.Schedule) error {
	return reader.Attempt(func() { l.applyDemand(p) })
}

func (l *Loader) applyDemand(p *problem.Schedule) {
	if table := l.readDemand(); table != nil {
		table.SetDemand(p, p.WeekLength())
	}
}

// readYAML lets the reader apply Demand, without which a schedule may be incomplete.
func (l *Loader) readYAML(content string) (problem.Problem, reader.Locator) {
	l.applied = true
	open := func(name string) *sheet.File {
		if l.Sealed {
			return &sheet.File{Err: errors.New("no other file is read here")}
		}
		return sheet.Open(beside(l.name, name), l.read)
	}
	return yaml.Read(content, yaml.Tables{Open: open, Given: l.readDemand()})
}

// Parse is Load for text.
func (l *Loader) Parse(name, content string) (p problem.Problem, part *yaml.Part, err error) {
	defer reader.Catch(name, &err)
	if yaml.IsPart(content) {
		part, content = yaml.ReadPart(text.Normalise(content))
		name += " (the problem inside it)"
	}
	p, err = l.parseProblem(name, content)
	return p, part, err
}

// NamedTable returns the table that a problem file takes its demand from, or "".
// It finds one even in a file that has other faults.
func NamedTable(path string) (table string) {
	content, err := text.ReadFile(path, text.MaxProblem)
	if err != nil || !strings.Contains(strings.ToLower(content), "demand") {
		return ""
	}
	_ = reader.Attempt(func() { // whoever reads the problem reports its faults
		if n := tree.Parse(content).Child("demand"); n != nil {
			table, _ = sheet.SplitSheet(beside(path, n.Scalar()))
		}
	})
	return table
}
