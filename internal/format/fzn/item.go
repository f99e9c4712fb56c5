package fzn

// With --keep-paths, MiniZinc says where each variable and constraint came from: a step for each
// expression and call on the way, as FILE|LINE|COLUMN|LINE|COLUMN|KIND|NAME, parted by semicolons.

import (
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/text"
)

// PathsAdvice ends a refusal that could name a line of the model if the file had paths.
const PathsAdvice = " (if MiniZinc made this file, its flag --keep-paths shows the line in the model)"

// An item is a variable or a constraint that may have to be refused.
type item struct {
	subject    string
	line       int
	path       string // as a quoted string, if it has one
	isVariable bool
}

type pathStep struct {
	file, kind, name string
	line             int
}

func isIntroduced(name string) bool { return strings.HasPrefix(name, "X_INTRODUCED_") }

func isLibrary(file string) bool {
	file = strings.ReplaceAll(file, `\`, "/")
	return strings.Contains(file, "/minizinc/std/") || strings.Contains(file, "/satomata-lib/")
}

// ownSteps returns the steps of the path that lie in the modeller's files.
func (at item) ownSteps() (steps []pathStep) {
	for step := range strings.SplitSeq(strings.Trim(strings.ReplaceAll(at.path, `\\`, `\`), `"`), ";") {
		const file, line, kind, name = 0, 1, 5, 6
		fields := append(strings.Split(step, "|"), "")
		if len(fields) <= name || isLibrary(fields[file]) {
			continue
		}
		if number, _ := strconv.Atoi(fields[line]); number > 0 {
			steps = append(steps, pathStep{fields[file], fields[kind], fields[name], number})
		}
	}
	return steps
}

// subjectIn returns what a step calls the item, or nothing. MiniZinc puts calls of its own among the modeller's.
func (at item) subjectIn(step pathStep) string {
	switch isOwnCall := !strings.Contains(step.name, "float") && step.name != "lin_exp" && step.name != "element"; {
	case step.kind == "id" && at.isVariable && !isIntroduced(step.name):
		return step.name
	case step.kind == "ite":
		return "this if-then-else"
	case step.kind == "aa":
		return "this look-up in an array"
	case step.kind == "bin":
		return "this " + step.name
	case step.kind == "ca" && isOwnCall:
		return "this call of " + step.name
	}
	return ""
}

// refuse names the item and its line as the model has them, if that is known.
func (at item) refuse(cause string) {
	fault, subject, advice := &text.Error{Line: at.line}, at.subject, PathsAdvice
	isNamed := at.isVariable && !isIntroduced(subject)
	for _, step := range at.ownSteps() {
		fault.File, fault.Line, advice = step.file, step.line, ""
		if called := at.subjectIn(step); called != "" && !isNamed {
			subject = called
		}
	}
	if isIntroduced(subject) {
		subject = "an expression"
	} else if subject == objectiveName {
		subject = "the objective"
	}
	fault.Cause = subject + " " + cause + advice
	panic(fault)
}

func (at item) refuseNonlinear() {
	at.refuse("needs floats that are not linear functions of integers, which are not supported")
}
