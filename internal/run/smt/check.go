package smt

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A check is a question and its answer.
type check struct {
	smtlib.Question
	solve.Result
}

func (s *session) solve(ctx context.Context, p *problem.Equation) (solve.Result, error) {
	options := s.Options
	options.Seed = s.number(":random-seed")
	return solve.Solve(ctx, p, options)
}

func (s *session) check(ctx context.Context, e *smtlib.Sexpr) {
	question := s.script.Ask(e)
	result, err := s.solve(ctx, question.Problem(question.Assertions))
	if err != nil {
		reader.Fail(e.Line, "%v", err)
	}
	switch losses := s.script.Losses(); {
	case result.Status == solve.Sat && losses.MayHoldLess():
		result.Status = solve.Unknown
		result.Reason = "a command was refused, so the solution that was found may not meet all that was meant"
	case result.Status == solve.Unsat && losses.MayHoldMore():
		result.Status = solve.Unknown
		result.Reason = "a command was refused, so it is not known which assertions stand"
	}
	s.last = &check{question, result}
	fmt.Fprintln(&s.reply, result.Status)
	if result.Status == solve.Sat && s.isSet(":dump-models") {
		s.writeModel(s.model(e, ":dump-models"))
	}
}

// giveUp answers a check that was refused. A caller waits for a verdict, and would wait for ever after an error.
func (s *session) giveUp(reason string) {
	s.last = &check{Result: solve.Result{Status: solve.Unknown, Reason: reason}}
	s.reply.Reset()
	fmt.Fprintln(&s.reply, solve.Unknown)
	s.warn(reason)
}

// after returns the last check, which must have had a given answer.
func (s *session) after(e *smtlib.Sexpr, status solve.Status) *check {
	if s.last == nil {
		smtlib.Reject(e.Line, "%s needs a check-sat since the assertions last changed", e.Head())
	} else if s.last.Status != status {
		smtlib.Reject(e.Line, "%.40s needs the answer %s, and the last was %s", e, status, s.last.Status)
	}
	return s.last
}

// model returns a function that evaluates terms in the last solution.
func (s *session) model(e *smtlib.Sexpr, option string) func(*problem.Expr) *problem.Expr {
	s.require(e, option)
	last := s.after(e, solve.Sat)
	solution := last.Solution.(problem.Substitution)
	last.CatchUp(&solution)
	last.Solution = solution
	languages := last.Languages(last.Assertions)
	languages.Free = smtlib.LanguageConstant(problem.Regex{Op: problem.RegexUnion})
	return func(term *problem.Expr) *problem.Expr {
		value, err := solution.Evaluate(languages.Resolve(term))
		if err != nil {
			reader.Fail(e.Line, "%v", err)
		}
		return value
	}
}

func (s *session) list(items []string, separator string) {
	fmt.Fprintf(&s.reply, "(%s)\n", strings.Join(items, separator))
}

func (s *session) getModel(e *smtlib.Sexpr) {
	e.Arguments(0, 0)
	s.writeModel(s.model(e, ":produce-models"))
}

func (s *session) getValue(e *smtlib.Sexpr) {
	terms := e.Arguments(1, 1)[0].Items
	if len(terms) == 0 {
		smtlib.Reject(e.Line, "get-value takes a list of terms")
	}
	value := s.model(e, ":produce-models")
	var pairs []string
	for _, term := range terms {
		written, isFunction := s.last.Lambda(term, value)
		if !isFunction {
			written = smtlib.Value(value(s.script.Term(term)))
		}
		pairs = append(pairs, fmt.Sprintf("(%s %s)", term, written))
	}
	s.listAsPeer(e, pairs)
}

func (s *session) getAssignment(e *smtlib.Sexpr) {
	e.Arguments(0, 0)
	value := s.model(e, ":produce-assignments")
	var pairs []string
	for _, label := range s.script.Labels() {
		pairs = append(pairs, fmt.Sprintf("(%s %s)", smtlib.Symbol(label.Name), smtlib.Value(value(label.Formula))))
	}
	s.list(pairs, " ")
}

func (s *session) getAssertions(e *smtlib.Sexpr) {
	e.Arguments(0, 0)
	s.require(e, ":produce-assertions")
	var terms []string
	for _, a := range s.script.Assertions() {
		terms = append(terms, a.Source.String())
	}
	s.list(terms, "\n ")
}

// corePatience is how long fewer assertions may take to be refuted. They are often harder than all, but a core need not be minimal.
func corePatience(all solve.Stats) time.Duration {
	return time.Second + 3*(all.SolveTime+all.EncodeTime)
}

// getCore drops named assertions, or assumptions, while the rest are quickly refuted.
func (s *session) getCore(ctx context.Context, e *smtlib.Sexpr) {
	e.Arguments(0, 0)
	ofAssumptions := e.Head() == "get-unsat-assumptions"
	if ofAssumptions {
		s.require(e, ":produce-unsat-assumptions")
	} else {
		s.require(e, ":produce-unsat-cores")
	}
	last := s.after(e, solve.Unsat)
	withAssumptions := ofAssumptions || s.Peer == Z3
	var fixed, tracked []smtlib.Assertion
	for _, a := range last.Assertions {
		if withAssumptions && a.Assumed || !ofAssumptions && a.Name != "" {
			tracked = append(tracked, a)
		} else {
			fixed = append(fixed, a)
		}
	}
	patience := corePatience(last.Stats)
	var names []string
	for _, a := range verdict.Shrink(tracked, func(fewer []smtlib.Assertion) bool {
		var result solve.Result
		ctx, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		s.script.Refresh(ctx, smtlib.Command{})
		// Without the equation that defines a language there is no problem, and so the equation stays.
		_ = reader.Attempt(func() { result, _ = s.solve(ctx, last.Problem(slices.Concat(fixed, fewer))) })
		return result.Status == solve.Unsat
	}) {
		if a.Assumed {
			names = append(names, a.Source.String())
		} else {
			names = append(names, smtlib.Symbol(a.Name))
		}
	}
	s.listAsPeer(e, names)
}
