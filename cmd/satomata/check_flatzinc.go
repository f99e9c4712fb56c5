package main

import (
	"context"
	"errors"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/kind/flatzinc"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// complete finds the variables that a solution to FlatZinc does not show. If there are none to go with it, it returns the breach.
func complete(ctx context.Context, p *problem.FlatZinc, shown problem.FlatShown) (whole problem.Solution, breach, err error) {
	showing, breach := p.Showing(shown)
	if breach != nil {
		return nil, breach, nil
	}
	// Most often the constraints work them out, or one of them fails.
	l, err := flatzinc.Lower(ctx, showing, cnf.Options{}, flatzinc.Question{})
	if err != nil {
		return nil, nil, err
	}
	if implied, open := l.Implied(); open == nil {
		return implied, nil, nil
	} else if !errors.Is(open, flatzinc.ErrOpen) && !l.Assumed() {
		return nil, open, nil
	}
	result, err := solve.Solve(ctx, showing, solve.Options{})
	switch {
	case result.Solution != nil || err != nil:
		return result.Solution, nil, failed(err)
	case result.Status == solve.Unsat:
		return nil, errors.New("no values of the variables that are not shown go with these"), nil
	}
	return nil, nil, exit{exitIncomplete, errors.New("the check is undecided: " + result.Reason)}
}
