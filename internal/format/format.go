// Package format reads and writes problem files, and reads solution files.
package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// Load reads a problem file.
func Load(path string) (problem.Problem, error) {
	content, err := text.ReadFile(path, text.MaxProblem)
	if err != nil {
		return nil, err
	}
	return ParseText(path, content)
}

// Parse reads a problem file's bytes.
func Parse(name string, raw []byte) (problem.Problem, error) {
	content, err := text.Decode(name, raw, text.MaxProblem)
	if err != nil {
		return nil, err
	}
	return ParseText(name, content)
}

// ParseText reads a valid problem from decoded text, whose content shows its format.
func ParseText(name, content string) (p problem.Problem, err error) {
	defer catch(name, &err)
	var locate locator
	p, locate = readerFor(name, content)(content)
	if fault, ok := errors.AsType[*problem.FieldError](p.Validate()); ok {
		fail(locate(fault.Field), "%v", fault)
	}
	return p, nil
}

// A reader parses one format. It reports a fault by calling fail.
type reader func(content string) (problem.Problem, locator)

// A locator finds the line of a problem's field, or of the nearest field above it.
type locator func(field []string) int

// lineTable locates the fields of formats that are not trees. Keys are fields joined by dots.
type lineTable map[string]int

func (t lineTable) locate(field []string) int {
	for ; len(field) > 0; field = field[:len(field)-1] {
		if line, ok := t[strings.Join(field, ".")]; ok {
			return line
		}
	}
	return 1
}

var dznAssignment = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?im)(^|;|\*/)\s*(week_length|nb_workers|nb_shifts|temp_req)\s*=`)
})

var smtCommand = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\(\s*((set|get|declare|define|check|reset)-[a-z]|(assert|push|pop|echo|reset|exit)[\s()])`)
})

func readerFor(name, content string) reader {
	first, number := "", 0
	for line := range strings.Lines(content) {
		number++
		if line = strings.TrimSpace(line); line != "" && !strings.ContainsAny(line[:1], "#%;") {
			first, _, _ = strings.Cut(line, "#")
			break
		}
	}
	key, _, hasColon := strings.Cut(first, ":")
	_, notNumber := strconv.Atoi(strings.TrimSpace(first))
	switch {
	case first == "":
		fail(max(number, 1), "the file holds no problem")
	case notNumber == nil:
		return readClassic
	case smtCommand().MatchString(content[strings.Index(content, first):]):
		return readSMTLIB
	case strings.HasPrefix(first, "{"), strings.HasPrefix(first, "---"), hasColon && !strings.ContainsAny(key, "=(|/") && strings.Count(key, `"`)%2 == 0:
		return func(content string) (problem.Problem, locator) { return readYAML(name, content) }
	case dznAssignment().MatchString(content):
		return readDZN
	case strings.ContainsAny(first, "=≠<>≤≥∈∉") || slices.Contains(strings.Fields(first), "in"):
		return readEquationText
	}
	fail(number, "not a problem file: expected YAML or JSON with a kind, word equations, SMT-LIB, or a rotating workforce instance")
	return nil
}

// fail abandons the reading of a file. The exported functions recover it with catch.
func fail(line int, format string, args ...any) {
	panic(&text.Error{Line: line, Cause: fmt.Sprintf(format, args...)})
}

func catch(name string, err *error) {
	if r := recover(); r != nil {
		fault, ok := r.(*text.Error)
		if !ok {
			panic(r)
		}
		if fault.File == "" {
			fault.File = name
		}
		*err = fault
	}
}

// didYouMean suggests the nearest name, or else lists them all.
func didYouMean(misspelt string, names []string) string {
	if name, ok := problem.Nearest(misspelt, names); ok {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	if len(names) == 0 || len(names) > 20 {
		return ""
	}
	return "; choose from " + strings.Join(names, ", ")
}

// wholeNumber reads a decimal number small enough for any field.
func wholeNumber(line int, what, token string) int {
	n, err := strconv.ParseInt(token, 10, 32)
	if errors.Is(err, strconv.ErrRange) {
		fail(line, "%s: %.40s is too large", what, token)
	} else if err != nil {
		fail(line, "%s: expected a whole number, not %.40q", what, token)
	}
	return int(n)
}
