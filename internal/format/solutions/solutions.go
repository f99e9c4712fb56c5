// Package solutions reads the solutions that a user gives to be checked: our own output, or the forms that people write.
package solutions

import (
	"cmp"
	"encoding/json"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/eq"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// A Claim is a solution that a file gives, not yet checked.
type Claim struct {
	Line     int
	Solution problem.Solution
	// Objective is what the file says that the solution is worth, or nil.
	Objective *big.Int
}

// VerdictColumns head our CSV output when it holds no solution.
var VerdictColumns = []string{"problem", "status", "count", "complete", "objective", "reason"}

// Load is [Read] for a file, which may be a workbook. The start is a day of the first week of a table by date, or zero.
func Load(path string, p problem.Problem, start time.Time) (claims []Claim, dates Dates, err error) {
	file := openTable(path)
	if schedule, ok := p.(*problem.Schedule); ok {
		return loadRosters(path, file, schedule, start)
	}
	decoded, err := file.Text(text.MaxData, 7, namesIn(p))
	if err = cmp.Or(err, decoded.Doubt); err != nil {
		return nil, dates, err
	}
	content := decoded.Content
	if p.Kind() != "equation" { // there an accent is a letter of its own
		content = text.Normalise(content)
	} else if !strings.Contains(content, smtDefinition) {
		content = text.UnixLines(content)
	}
	claims, err = Read(path, content, p)
	return claims, dates, err
}

func openTable(path string) *sheet.File {
	return sheet.Open(path, func(path string) ([]byte, error) { return text.ReadBytes(path, text.MaxData) })
}

const smtDefinition = "(define-fun "

// startsJSON allows for codes whose letters are brackets.
func startsJSON(content string, p problem.Problem) bool {
	code, isCode := p.(*problem.CommaFree)
	return content != "" && strings.ContainsAny(content[:1], "[{") &&
		(!isCode || !strings.Contains(code.Alphabet, content[:1]) || strings.Contains(content, `"`))
}

// Read reads our JSON output, our text output, or the plain form that
// people write for p's kind.
func Read(name, content string, p problem.Problem) (claims []Claim, err error) {
	defer reader.Catch(name, &err)
	if trimmed := strings.TrimSpace(content); startsJSON(trimmed, p) {
		claims = jsonClaims(content, p)
	} else if p.Kind() == "equation" && strings.Contains(content, smtDefinition) {
		smtlib.ReadModels(content, func(line int, s problem.Substitution) { claims = append(claims, Claim{Line: line, Solution: s}) })
	} else if !strings.HasPrefix(trimmed, strings.Join(VerdictColumns, ",")) {
		claims = plainClaims(content, p)
	}
	if len(claims) == 0 {
		reader.Fail(1, "the file holds no solution")
	}
	if schedule, ok := p.(*problem.Schedule); ok {
		for i, claim := range claims {
			claims[i].Solution = unrolled(schedule, claim.Solution)
		}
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
			reader.Fail(line, "not valid JSON: %v", err)
		}
		n := tree.ParseJSON(string(raw), line)
		if inner := n.Child("solution"); inner != nil || n.Child("status") != nil && n.Child("problem") != nil {
			n = inner
		}
		if n != nil {
			n.Label = "solution"
			claims = append(claims, Claim{Line: line, Solution: jsonSolution(n, p)})
		}
		line += strings.Count(string(raw), "\n")
		offset = int(decoder.InputOffset())
	}
	return claims
}

func jsonSolution(n *tree.Node, p problem.Problem) problem.Solution {
	switch p := p.(type) {
	case *problem.Model:
		return jsonAssignment(n)
	case *problem.FlatZinc:
		return jsonShown(n, p)
	case *problem.Formula:
		return jsonLiterals(n, p)
	case *problem.Equation:
		return jsonSubstitution(n, p)
	case *problem.Necklace:
		return problem.Beads(n.Names())
	case *problem.Schedule:
		if days := n.List(); len(days) > 0 && days[0].Shape == tree.ScalarShape {
			return problem.Roster(slices.Collect(slices.Chunk(n.Names(), p.WeekLength())))
		}
		return problem.Roster(tree.Each(n.List(), (*tree.Node).Names))
	default:
		return problem.Code(n.Names())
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
		return slices.Concat(p.Unknowns, p.Integers, p.Booleans)
	case *problem.Model:
		for _, v := range p.Variables {
			names = append(append(names, v.Name), v.Values...)
		}
	}
	return names
}

func partsSolutions(line sheet.Line) bool {
	trimmed := strings.TrimSpace(line.Text)
	return strings.HasPrefix(trimmed, reader.SolutionHeading) || strings.HasPrefix(trimmed, reader.StatusHeading+" ") || strings.HasPrefix(trimmed, reader.ProblemHeading+" ")
}

func plainClaims(content string, p problem.Problem) []Claim {
	var claims []Claim
	for rest := sheet.Lines(content, namesIn(p)); len(rest) > 0; {
		end := slices.IndexFunc(rest, partsSolutions)
		if end < 0 {
			end = len(rest)
		}
		claims = append(claims, plainSolutions(rest[:end], p)...)
		rest = rest[min(end+1, len(rest)):]
	}
	return claims
}

func plainSolutions(withComments []sheet.Line, p problem.Problem) []Claim {
	lines := sheet.Substantial(withComments)
	if len(lines) == 0 {
		return nil
	}
	switch p := p.(type) {
	case *problem.Equation:
		if strings.HasSuffix(strings.TrimSpace(lines[0].Text), "unknown,value") {
			return bySolution(lines, func(_ sheet.Line, rows []sheet.Line) problem.Solution { return tableSubstitution(rows, p) })
		}
		return []Claim{{Line: lines[0].Number, Solution: eq.ReadSubstitution(lines, p)}}
	case *problem.Model:
		return readAssignments(lines, p)
	case *problem.FlatZinc:
		return readShown(lines, p)
	case *problem.Formula:
		return readLiterals(lines, p)
	case *problem.Necklace:
		return readBeads(lines, p)
	case *problem.Schedule:
		if heading := sheet.SplitCells(lines[0], sheet.HeadingSeparator(lines[0])); slices.Contains(heading, "solution") && slices.Contains(heading, "week") {
			return bySolution(lines, func(heading sheet.Line, rows []sheet.Line) problem.Solution {
				return sheet.ReadRoster(append([]sheet.Line{heading}, rows...), p)
			})
		}
		return []Claim{{Line: lines[0].Number, Solution: sheet.ReadRoster(withComments, p)}}
	case *problem.CommaFree:
		return readCodes(lines, p)
	}
	return nil
}

// bySolution reads our CSV, whose rows are numbered by solution if it lists several.
func bySolution(lines []sheet.Line, read func(heading sheet.Line, rows []sheet.Line) problem.Solution) []Claim {
	var claims []Claim
	separator := sheet.HeadingSeparator(lines[0])
	numbered := slices.Index(sheet.SplitCells(lines[0], separator), "solution")
	numberOf := func(line sheet.Line) string {
		return sheet.Row{Fields: sheet.SplitCells(line, separator)}.Cell(numbered)
	}
	for rest := lines[1:]; len(rest) > 0; {
		n := 1
		for n < len(rest) && (numbered < 0 || numberOf(rest[n]) == numberOf(rest[0])) {
			n++
		}
		claims = append(claims, Claim{Line: rest[0].Number, Solution: read(lines[0], rest[:n])})
		rest = rest[n:]
	}
	return claims
}
