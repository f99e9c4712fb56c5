package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/satomata/satomata/internal/effort"
)

// Nobody knows in advance which method will answer a question, so several take turns. Turns grow from
// round to round, and so the one that succeeds has had a fixed share of all the effort.

// A Turn is one go of one contender.
type Turn struct {
	// Round counts from 1.
	Round   int
	Allowed effort.Amount
}

// An Outcome is what came of a turn.
type Outcome uint8

const (
	// GoesOn asks for another turn.
	GoesOn Outcome = iota
	// Gained does too, and says that the next round need be no longer.
	Gained
	// Retired asks for no more turns.
	Retired
	// Over ends the turns of all.
	Over
)

// OverIf returns Over if the question is settled, and otherwise GoesOn.
func OverIf(settled bool) Outcome {
	if settled {
		return Over
	}
	return GoesOn
}

// A Contender works on a question a turn at a time. An error ends the turns of all.
type Contender func(context.Context, Turn) (Outcome, error)

// Once makes a contender of some work that is done in one turn.
func Once(work func(context.Context) error) Contender {
	return func(ctx context.Context, _ Turn) (Outcome, error) { return Retired, work(ctx) }
}

// Turns say how long each round is. The zero value leaves that to the contenders.
type Turns struct {
	// First is what each contender gets in the first round, and Growth multiplies that for the next.
	First  effort.Amount
	Growth int
	// Longest limits a turn, and Total all of one contender's together.
	Longest, Total effort.Amount
}

// forever is decades of work, and leaves room to multiply by a growth.
const forever effort.Amount = math.MaxInt64 / 16

// Take returns Over if a contender did, Retired if all have, and GoesOn if the total is spent.
func (t Turns) Take(ctx context.Context, contenders ...Contender) (Outcome, error) {
	contenders = slices.Clone(contenders)
	left := cmp.Or(t.Total, forever)
	turn := Turn{Round: 1, Allowed: min(t.First, left)}
	for ; len(contenders) > 0; turn.Round++ {
		if t.Total != effort.Unlimited && left <= 0 {
			return GoesOn, nil
		}
		left -= turn.Allowed
		grows := true
		for i := 0; i < len(contenders); i++ {
			outcome, err := contenders[i](ctx, turn)
			if outcome == Over || err != nil {
				return Over, err
			}
			if err := ctx.Err(); err != nil {
				return Over, err
			}
			grows = grows && outcome != Gained
			if outcome == Retired {
				contenders = slices.Delete(contenders, i, i+1)
				i--
			}
		}
		if grows && t.Growth > 0 {
			turn.Allowed = min(effort.Of(t.Growth, turn.Allowed), cmp.Or(t.Longest, forever))
		}
	}
	return Retired, nil
}
