package verdict

import (
	"testing"
)

func TestNoMoreIsClaimedThanWasProved(t *testing.T) {
	for i, c := range []struct {
		Evidence
		status Status
		reason string
	}{
		{Evidence{}, Unknown, ""},
		{Evidence{Found: true}, Sat, ""},
		{Evidence{Found: true, Listing: true}, Unknown, ""},
		{Evidence{Found: true, Optimising: true}, Unknown, ""},
		{Evidence{Found: true, Optimising: true, Exhausted: true}, Optimal, ""},
		{Evidence{Found: true, Optimising: true, Exhausted: true, Goal: new(3)}, Sat, ""},
		{Evidence{Found: true, Listing: true, Exhausted: true, Scope: "so far"}, Sat, "so far"},
		{Evidence{Exhausted: true, Scope: WithinLength(3)}, Unsat, "within the bound of max length 3"},
		{Evidence{Exhausted: true, Goal: new(-3)}, Unsat, "no solution reaches the bound -3"},
	} {
		status, reason := c.Decide()
		if goal := GoalIn(reason); status != c.status || reason != c.reason || goal != nil && *goal != *c.Goal {
			t.Errorf("case %d: %s (%s)", i, status, reason)
		}
	}
}
