package effort

import "testing"

func TestALimitedAllowanceBuysAtLeastOneStep(t *testing.T) {
	for allowed, want := range map[Amount]int{Unlimited: 0, Nanosecond: 1, Of(7, Millisecond) + Microsecond: 7} {
		if got := allowed.Buys(Millisecond); got != want {
			t.Errorf("%d buys %d steps, not %d", allowed, got, want)
		}
	}
}
