package search

import (
	"context"
	"strings"

	"github.com/satomata/satomata/problem"
)

// News is what a rival has found: another search for the answer to the same question.
type News struct {
	// Solution, if not nil, is checked and then taken as if it had been found here.
	Solution problem.Solution
	// Bound, if not nil, is the best value of the objective that is not ruled out. It is taken on trust, as is Unsat.
	Bound *int
	Unsat bool
	// Solver names the SAT solvers that the rival has run, as [Stats.Solver] does.
	Solver string
}

// The values of [Options.Focus].
const (
	FocusOnProof       = "proof"
	FocusOnImprovement = "improvement"
)

// Listening runs a search while it gathers news. It cuts the search short, and says so, if some news makes it needless.
func (r *Run) Listening(ctx context.Context, needless func(News) bool, search func(context.Context)) (heard []News, cut bool) {
	if r.Options.Rivals == nil {
		search(ctx)
		return nil, false
	}
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		for rivals := r.Options.Rivals; !cut; {
			select {
			case news, open := <-rivals:
				if !open {
					return
				}
				heard = append(heard, news)
				cut = news.Solution != nil || news.Unsat || needless(news)
			case <-ctx.Done():
				return
			}
		}
		cancel()
	}()
	search(ctx)
	cancel()
	<-done
	r.noteSolvers(heard)
	return heard, cut
}

// Heard returns the news that is waiting.
func (r *Run) Heard() (heard []News) {
	for {
		select {
		case news, open := <-r.Options.Rivals:
			if open {
				heard = append(heard, news)
				continue
			}
		default:
		}
		r.noteSolvers(heard)
		return heard
	}
}

func (r *Run) noteSolvers(heard []News) {
	for _, news := range heard {
		for name := range strings.SplitSeq(news.Solver, solverSeparator) {
			r.update(func(result *Result) { result.Stats.addSolver(name) })
		}
	}
}

// Hear takes in what rivals have found.
func (s *Standing) Hear(heard []News) error {
	for _, news := range heard {
		if news.Solution != nil {
			if err := s.Accept(news.Solution); err != nil {
				return err
			}
		}
		if news.Bound != nil {
			s.RuleOutBelow(-s.Objective.Sense * *news.Bound)
		}
		if s.none = s.none || news.Unsat; s.none && s.Best != nil {
			return errBounds
		}
	}
	return nil
}
