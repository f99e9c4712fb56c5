package format

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// A Claim is a solution that a file gives, not yet checked.
type Claim struct {
	Line     int
	Solution problem.Solution
}

// Words that open the lines of text output that are not part of a solution.
const (
	SolutionHeading = "# solution"
	StatusHeading   = "status:"
	ProblemHeading  = "problem:"
)

// VerdictColumns head our CSV output when it holds no solution.
var VerdictColumns = []string{"problem", "status", "count", "complete", "objective", "reason"}

// LoadSolutions is [ReadSolutions] for a file, which may be a workbook.
func LoadSolutions(path string, p problem.Problem) ([]Claim, error) {
	file := openTable(path, func(path string) ([]byte, error) { return text.ReadBytes(path, text.MaxData) })
	weekLength := 7
	if schedule, ok := p.(*problem.Schedule); ok {
		weekLength = schedule.WeekLength()
	}
	content, err := file.transcode(text.MaxData, weekLength)
	if err != nil {
		return nil, err
	}
	if p.Kind() != "equation" { // there an accent is a letter of its own
		content = text.Normalise(content)
	} else if !strings.Contains(content, smtDefinition) {
		content = text.UnixLines(content)
	}
	return ReadSolutions(path, content, p)
}

const smtDefinition = "(define-fun "

// startsJSON allows for codes whose letters are brackets.
func startsJSON(content string, p problem.Problem) bool {
	code, isCode := p.(*problem.CommaFree)
	return content != "" && strings.ContainsAny(content[:1], "[{") &&
		(!isCode || !strings.Contains(code.Alphabet, content[:1]) || strings.Contains(content, `"`))
}

// ReadSolutions reads our JSON output, our text output, or the plain form that
// people write for p's kind.
func ReadSolutions(name, content string, p problem.Problem) (claims []Claim, err error) {
	defer catch(name, &err)
	if trimmed := strings.TrimSpace(content); startsJSON(trimmed, p) {
		claims = jsonClaims(content, p)
	} else if p.Kind() == "equation" && strings.Contains(content, smtDefinition) {
		smtSubstitution(content, func(line int, s problem.Substitution) { claims = append(claims, Claim{line, s}) })
	} else if !strings.HasPrefix(trimmed, strings.Join(VerdictColumns, ",")) {
		claims = plainClaims(content, p)
	}
	if len(claims) == 0 {
		fail(1, "the file holds no solution")
	}
	return claims, nil
}

func jsonClaims(content string, p problem.Problem) []Claim {
	var claims []Claim
	decoder := json.NewDecoder(strings.NewReader(content))
	for line, offset := 1, 0; strings.TrimSpace(content[offset:]) != ""; {
		rest := strings.TrimLeft(content[offset:], " \t\n")
		line += strings.Count(content[offset:len(content)-len(rest)], "\n")
		var raw json.RawMessage
		if err := decoder.Decode(&raw); err != nil {
			fail(line, "not valid JSON: %v", err)
		}
		n := parseJSON(string(raw), line)
		if inner := n.child("solution"); inner != nil || n.child("status") != nil && n.child("problem") != nil {
			n = inner
		}
		if n != nil {
			n.label = "solution"
			claims = append(claims, Claim{line, jsonSolution(n, p)})
		}
		line, offset = line+strings.Count(string(raw), "\n"), int(decoder.InputOffset())
	}
	return claims
}

func jsonSolution(n *node, p problem.Problem) problem.Solution {
	switch p := p.(type) {
	case *problem.Model:
		return jsonAssignment(n)
	case *problem.Equation:
		return jsonSubstitution(n, p)
	case *problem.Necklace:
		return problem.Beads(n.names())
	case *problem.Schedule:
		return problem.Roster(each(n.list(), (*node).names))
	default:
		return problem.Code(n.names())
	}
}

// namesIn returns the names with which a line of a solution can start.
func namesIn(p problem.Problem) (names []string) {
	switch p := p.(type) {
	case *problem.Necklace:
		return p.Colours
	case *problem.Schedule:
		return p.Names()
	case *problem.Equation:
		return slices.Concat(p.Unknowns, p.Integers)
	case *problem.Model:
		for _, v := range p.Variables {
			names = append(append(names, v.Name), v.Values...)
		}
	}
	return names
}

func partsSolutions(line textLine) bool {
	trimmed := strings.TrimSpace(line.text)
	return strings.HasPrefix(trimmed, SolutionHeading) || strings.HasPrefix(trimmed, StatusHeading+" ") || strings.HasPrefix(trimmed, ProblemHeading+" ")
}

func plainClaims(content string, p problem.Problem) []Claim {
	var claims []Claim
	for rest := linesOf(content, namesIn(p)); len(rest) > 0; {
		end := slices.IndexFunc(rest, partsSolutions)
		if end < 0 {
			end = len(rest)
		}
		claims = append(claims, plainSolutions(rest[:end], p)...)
		rest = rest[min(end+1, len(rest)):]
	}
	return claims
}

func plainSolutions(withComments []textLine, p problem.Problem) []Claim {
	lines := substantial(withComments)
	if len(lines) == 0 {
		return nil
	}
	switch p := p.(type) {
	case *problem.Equation:
		if strings.HasSuffix(strings.TrimSpace(lines[0].text), "unknown,value") {
			return bySolution(lines, func(_ textLine, rows []textLine) problem.Solution { return tableSubstitution(rows, p) })
		}
		return []Claim{{lines[0].number, readSubstitution(lines, p)}}
	case *problem.Model:
		return readAssignments(lines, p)
	case *problem.Necklace:
		return readBeads(lines, p)
	case *problem.Schedule:
		if heading := splitCells(lines[0], headingSeparator(lines[0])); slices.Contains(heading, "solution") && slices.Contains(heading, "week") {
			return bySolution(lines, func(heading textLine, rows []textLine) problem.Solution {
				return readRoster(append([]textLine{heading}, rows...), p)
			})
		}
		return []Claim{{lines[0].number, readRoster(withComments, p)}}
	case *problem.CommaFree:
		return readCodes(lines, p)
	}
	return nil
}

// headingSeparator goes by the heading alone, since the rows may hold any character. One column is CSV.
func headingSeparator(heading textLine) rune {
	separator := separatorOf(heading)
	if cells := splitCells(heading, separator); separator == ' ' && (len(cells) == 1 || slices.Equal(cells, []string{"bead", "1"})) {
		return ','
	}
	return separator
}

// headedRows reads a table whose first line is its heading.
func headedRows(lines []textLine) []row {
	if len(lines) > 1 && strings.HasPrefix(strings.ToLower(lines[0].text), "sep=") {
		lines = lines[1:]
	}
	return slices.DeleteFunc(splitRows(lines, headingSeparator(lines[0])), row.isBlank)
}

// readCodes reads a list of words, or our own CSV.
func readCodes(lines []textLine, p *problem.CommaFree) []Claim {
	first := strings.TrimSpace(lines[0].text)
	if isHeading := first == "word" && len(lines) > 1 && strings.Trim(first, p.Alphabet) != ""; isHeading || first == "problem,word" || strings.HasSuffix(strings.ReplaceAll(first, ";", ","), "solution,word") {
		return bySolution(lines, func(heading textLine, lines []textLine) problem.Solution {
			var code problem.Code
			rows := headedRows(append([]textLine{heading}, lines...))
			for _, r := range rows[1:] {
				r.requireWithin(rows[0])
				code = append(code, r.cell(len(rows[0].fields)-1))
			}
			return code
		})
	}
	var code problem.Code
	for _, line := range lines {
		words, _, _ := strings.Cut(line.text, "#")
		code = slices.AppendSeq(code, strings.FieldsSeq(strings.NewReplacer(",", " ", ";", " ", `"`, " ").Replace(words)))
	}
	return []Claim{{lines[0].number, code}}
}

// bySolution reads our CSV, whose rows are numbered by solution if it lists several.
func bySolution(lines []textLine, read func(heading textLine, rows []textLine) problem.Solution) []Claim {
	var claims []Claim
	separator := headingSeparator(lines[0])
	numbered := slices.Index(splitCells(lines[0], separator), "solution")
	numberOf := func(line textLine) string { return row{fields: splitCells(line, separator)}.cell(numbered) }
	for rest := lines[1:]; len(rest) > 0; {
		n := 1
		for n < len(rest) && (numbered < 0 || numberOf(rest[n]) == numberOf(rest[0])) {
			n++
		}
		claims, rest = append(claims, Claim{rest[0].number, read(lines[0], rest[:n])}), rest[n:]
	}
	return claims
}
