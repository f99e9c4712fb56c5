// Package verdict decides how much a search has proved. A whole solve and the
// merged parts of a split both end here, so neither can claim more than the other.
package verdict

import (
	"fmt"
	"strconv"
	"strings"
)

// A Status is what a search ended in. Package solve takes its own from these.
type Status string

// The statuses that a search can end in.
const (
	Sat     Status = "sat"
	Optimal Status = "optimal"
	Unsat   Status = "unsat"
	Unknown Status = "unknown"
)

// The reasons for Unknown when a run's context has ended. Stored results are told apart by this text.
const (
	Interrupted = "interrupted"
	TimedOut    = "timed out"
)

// Evidence is what was asked, and what came of it.
type Evidence struct {
	// Optimising is set if the best solution was asked for, and Listing if all were, or their number.
	Optimising, Listing bool
	// Goal is a value that the objective had to reach.
	Goal *int
	// Scope says what the search was confined to, or by what argument it ended.
	Scope string

	Found bool
	// Exhausted is set if nothing that was asked about is left unsearched.
	Exhausted bool
}

const belowGoal = "no solution reaches the bound "

// Decide returns the strongest status that the evidence bears, and the bounds within which it holds.
func (e Evidence) Decide() (status Status, reason string) {
	switch {
	case e.Found && !e.Optimising && !e.Listing:
		return Sat, ""
	case !e.Exhausted:
		return Unknown, ""
	case !e.Found && e.Goal != nil:
		return Unsat, fmt.Sprint(belowGoal, *e.Goal)
	case !e.Found:
		return Unsat, e.Scope
	case e.Optimising && e.Goal == nil:
		return Optimal, e.Scope
	}
	return Sat, e.Scope
}

// GoalIn returns the goal that a reason from Decide names, or nil.
func GoalIn(reason string) *int {
	digits, named := strings.CutPrefix(reason, belowGoal)
	if goal, err := strconv.Atoi(digits); named && err == nil {
		return &goal
	}
	return nil
}

// WithinLength is the scope of a search that no unknown was longer in.
func WithinLength(maxLength int) string {
	return fmt.Sprint("within the bound of max length ", maxLength)
}
