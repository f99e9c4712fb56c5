package search

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestTurnsGrowUntilTheyEnd(t *testing.T) {
	for _, c := range []struct {
		turns Turns
		// Each letter is the outcome of a turn: goes on, gained, retired or over.
		scripts []string
		want    string
		ending  Outcome
	}{
		{Turns{First: 1, Growth: 2}, []string{"...o", "..."}, "a1 b1 a2 b2 a4 b4 a8", Over},
		{Turns{First: 1, Growth: 3, Longest: 5}, []string{"r", "...r"}, "a1 b1 b3 b5 b5", Retired},
		{Turns{First: 1, Growth: 2}, []string{".g.o", "..."}, "a1 b1 a2 b2 a2 b2 a4", Over},
		{Turns{First: 2, Growth: 2, Total: 7}, []string{"..."}, "a2 a4 a8", GoesOn},
		{Turns{First: 9, Total: 4}, []string{"."}, "a4", GoesOn},
		{Turns{}, nil, "", Retired},
	} {
		var taken []string
		var contenders []Contender
		for i, script := range c.scripts {
			contenders = append(contenders, func(_ context.Context, turn Turn) (Outcome, error) {
				taken = append(taken, fmt.Sprintf("%c%d", 'a'+i, turn.Allowed))
				return Outcome(strings.IndexByte(".gro", script[turn.Round-1])), nil
			})
		}
		ending, err := c.turns.Take(t.Context(), contenders...)
		if got := strings.Join(taken, " "); got != c.want || ending != c.ending || err != nil {
			t.Errorf("%+v, %v: %s, ending in %d, %v", c.turns, c.scripts, got, ending, err)
		}
	}
}

func TestTurnsEndWithTheirContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Turns{}.Take(ctx, func(context.Context, Turn) (Outcome, error) {
		cancel()
		return GoesOn, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
