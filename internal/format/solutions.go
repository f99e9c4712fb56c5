package format

import (
	"encoding/json"
	"slices"
	"strings"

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

// ReadSolutions reads our JSON output, our text output, or the plain form that
// people write for p's kind.
func ReadSolutions(name, content string, p problem.Problem) (claims []Claim, err error) {
	defer catch(name, &err)
	if trimmed := strings.TrimSpace(content); strings.HasPrefix(trimmed, "{") || strings.HasPrefix(trimmed, "[") {
		claims = jsonClaims(content, p)
	} else if p.Kind() == "equation" && strings.Contains(content, "(define-fun ") {
		claims = smtSubstitution(content)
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

func plainClaims(content string, p problem.Problem) []Claim {
	var claims []Claim
	var block []textLine
	flush := func() {
		if len(block) > 0 {
			claims, block = append(claims, plainSolutions(block, p)...), nil
		}
	}
	number := 0
	for line := range strings.Lines(content) {
		number++
		switch trimmed := strings.TrimSpace(line); {
		case strings.HasPrefix(trimmed, SolutionHeading), strings.HasPrefix(trimmed, StatusHeading), strings.HasPrefix(trimmed, ProblemHeading):
			flush()
		case !isBlank(line):
			block = append(block, textLine{number, strings.TrimSuffix(line, "\n")})
		}
	}
	flush()
	return claims
}

func plainSolutions(lines []textLine, p problem.Problem) []Claim {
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
		if strings.Contains(lines[0].text, "solution,week,") {
			return bySolution(lines, func(heading textLine, rows []textLine) problem.Solution {
				return readRoster(append([]textLine{heading}, rows...), p)
			})
		}
		return []Claim{{lines[0].number, readRoster(lines, p)}}
	case *problem.CommaFree:
		return readCodes(lines, p)
	}
	return nil
}

// readCodes reads a list of words, or our own CSV.
func readCodes(lines []textLine, p *problem.CommaFree) []Claim {
	first := strings.TrimSpace(lines[0].text)
	if isHeading := first == "word" && len(lines) > 1 && strings.Trim(first, p.Alphabet) != ""; isHeading || strings.HasSuffix(first, "solution,word") {
		return bySolution(lines, func(_ textLine, lines []textLine) problem.Solution {
			var code problem.Code
			for _, line := range lines {
				cells := splitCells(line, ',')
				code = append(code, cells[max(len(cells)-1, 0):]...)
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
	numbered := slices.Index(splitCells(lines[0], ','), "solution")
	numberOf := func(line textLine) string { return row{fields: splitCells(line, ',')}.cell(numbered) }
	for rest := lines[1:]; len(rest) > 0; {
		n := 1
		for n < len(rest) && (numbered < 0 || numberOf(rest[n]) == numberOf(rest[0])) {
			n++
		}
		claims, rest = append(claims, Claim{rest[0].number, read(lines[0], rest[:n])}), rest[n:]
	}
	return claims
}
