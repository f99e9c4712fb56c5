// Package effort is the one unit in which searches are limited and take turns.
//
// An amount is about the time that some work takes on one core. It is counted and never read off a
// clock, so whatever depends on it is the same in every run. Each search knows the price of its own step.
package effort

// An Amount is some work.
type Amount int64

// The units.
const (
	Nanosecond  Amount = 1
	Microsecond        = 1000 * Nanosecond
	Millisecond        = 1000 * Microsecond
	Second             = 1000 * Millisecond
)

// Unlimited is the allowance that lets a search go on until it has an answer.
const Unlimited Amount = 0

// Of returns what so many steps take, at a price for each.
func Of(steps int, price Amount) Amount { return Amount(steps) * price }

// Buys returns the steps that an allowance pays for: at least one, or 0 if it is unlimited.
func (a Amount) Buys(price Amount) int {
	if a == Unlimited {
		return 0
	}
	return int(max(a/price, 1))
}
