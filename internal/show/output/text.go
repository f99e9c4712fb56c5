package output

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// textStyle is for people, in a form that the check command reads back.
type textStyle struct{}

func (textStyle) begin(w *bufio.Writer, job Job) {
	if job.Several {
		fmt.Fprintln(w, reader.ProblemHeading, job.Name)
	}
}

func (textStyle) solution(w *bufio.Writer, job Job, number int, s problem.Solution) {
	if beads, ok := s.(problem.Beads); ok {
		writeBeads(w, job.Problem.(*problem.Necklace), beads)
		return
	}
	if job.Listing {
		fmt.Fprintln(w, reader.SolutionHeading, number)
	}
	switch s := s.(type) {
	case problem.Code:
		writeWrapped(w, s)
	case problem.Substitution:
		writeSubstitution(w, job.Problem.(*problem.Equation), s)
	case problem.Assignment:
		writeAssignment(w, job.Problem.(*problem.Model), s)
	case problem.Valuation:
		fzn.WriteSolution(w, job.Problem.(*problem.FlatZinc), s, true)
	case problem.Literals:
		writeLiterals(w, job.Problem.(*problem.Formula), s)
	case problem.Roster:
		writeRoster(w, job, s)
	}
}

func (textStyle) result(w *bufio.Writer, job Job, r solve.Result) {
	w.WriteString(Changes(job, r.Solution))
	// On its own, an error is a message and goes to standard error only.
	if r.Status != solve.Error || job.Several {
		fmt.Fprintln(w, reader.StatusHeading, Summary(job, r))
	}
	if r.Conflict != nil {
		fmt.Fprint(w, Explanation(job, r.Conflict))
	}
}

// Explanation lists the rules that conflict.
func Explanation(job Job, c *solve.Conflict) string {
	if len(c.Rules) == 0 {
		return "No rule is to blame: the declarations alone have no solution.\n"
	}
	heading := "These rules cannot hold together"
	if p, ok := job.Problem.(*problem.Schedule); ok && p.Objective != problem.FewestWeeks {
		heading += " with " + Plural(p.Weeks, "team")
	}
	if c.Minimal {
		heading += "; without any one of them, the rest can"
	} else if !c.Counted {
		heading += ", though fewer of them might conflict too"
	}
	explanation := heading + ":\n  " + strings.Join(c.Rules, "\n  ") + "\n"
	if c.Offset > 0 {
		explanation += OffsetAdvice(c.Offset) + "\n"
	}
	return explanation
}

// OffsetAdvice names an offset with which there is a roster.
func OffsetAdvice(offset int) string {
	return fmt.Sprintf("There is a roster with offset: %d, which puts each team %s behind the one before.", offset, Plural(offset, "day"))
}

// Plural counts things whose plural ends in s.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprint(n, " ", noun, "s")
}

// Summary says in a line how a problem was answered.
func Summary(job Job, r solve.Result) string {
	parts := []string{string(r.Status)}
	if r.Reason != "" {
		parts[0] += " (" + unscaledReason(r.Reason, job.denominator()) + ")"
	}
	if r.Objective != nil {
		value := Objective(job.Problem, *r.Objective)
		if job.recorded > 0 {
			value = "objective " + unscaled(r.Objective, job.recorded)
		}
		if r.Status == solve.Unknown && r.Bound != nil {
			value = fmt.Sprintf("best so far %s, bound %s", value, unscaled(r.Bound, job.denominator()))
		}
		parts = append(parts, value)
		if p, ok := job.Problem.(*problem.Schedule); ok && len(r.Objectives) == 1+len(p.Then) {
			for i, o := range p.Then {
				parts = append(parts, Measure(o, r.Objectives[1+i]))
			}
		}
	}
	if (job.Listing || job.Counting) && r.Status != solve.Error {
		count := r.Count.String() + " solutions"
		if count == "1 solutions" {
			count = "1 solution"
		}
		if r.Limited {
			count += " (stopped at the limit)"
		} else if !r.Complete {
			count += " so far"
		}
		parts = append(parts, count)
	}
	if r.WeightedCount != nil {
		parts = append(parts, "weighted count "+decimal.Exact(r.WeightedCount))
	}
	return strings.Join(parts, ", ")
}

// Objective gives a value of the objective its unit.
func Objective(p problem.Problem, value int) string {
	switch p := p.(type) {
	case *problem.CommaFree:
		return Plural(value, "word")
	case *problem.Schedule:
		if p.Objective == problem.FewestWeeks && p.Stagger() != p.WeekLength() {
			return Plural(value, "team")
		}
		return Measure(p.Objective, value)
	}
	return "objective " + unscaled(&value, Denominator(p))
}

// Measure words the value of one of a schedule's objectives.
func Measure(o problem.ScheduleObjective, value int) string {
	name := strings.ReplaceAll(string(o), "_", " ")
	if o == problem.MostFreeWeekends || o == problem.FewestWeeks || o == problem.FewestChanges {
		return Plural(value, strings.TrimSuffix(name, "s"))
	}
	return fmt.Sprint(name, " ", value)
}

func writeWrapped(w *bufio.Writer, words []string) {
	column := 0
	for _, word := range words {
		length := utf8.RuneCountInString(word)
		if column > 0 && column+length >= codeWidth {
			column = 0
			w.WriteByte('\n')
		} else if column > 0 {
			column++
			w.WriteByte(' ')
		}
		column += length
		w.WriteString(word)
	}
	w.WriteByte('\n')
}

func writeBeads(w *bufio.Writer, p *problem.Necklace, beads problem.Beads) {
	joined := shorthand.OneCharacterEach(p.Colours)
	for i, bead := range beads {
		if !joined {
			bead = bare(bead)
			if i > 0 {
				w.WriteByte(' ')
			}
		}
		w.WriteString(bead)
	}
	w.WriteByte('\n')
}

// bare quotes a name that would otherwise read as several, as JSON, or as a heading.
func bare(name string) string {
	if strings.ContainsAny(name, " ,;|=\"#\u00a0") || strings.ContainsAny(name[:1], "[{") || strings.HasSuffix(name, ":") {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}
