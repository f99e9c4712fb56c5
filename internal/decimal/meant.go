package decimal

// MiniZinc works constants out in float64, and prints 1/3 as 0.3333333333333333 and 19.99 - 19.5 as
// 0.4899999999999984. Such a number is far nearer to a simple one than chance would have it, and so tells what was meant.

import (
	"math/big"
	"strconv"
)

const (
	// roundedDigits are more than people write, and about as many as a float64 is printed with.
	roundedDigits = 15
	// A quotient keeps fractionDigits right. Fewer than one number in a hundred is so near
	// by chance to a fraction whose numerator times its denominator is at most maxFraction.
	fractionDigits, maxFraction = 14, 100_000_000_000
	// SafeDigits stay right in a difference of near numbers. Chance is as unlikely to make them those of a decimal of shortDigits.
	SafeDigits, shortDigits = 12, 10
)

// LooksRounded reports a number with so many digits that a program has probably rounded it.
func LooksRounded(written string) bool { return SignificantDigits(written) >= roundedDigits }

// Meant returns the simple fraction or the short decimal that a rounded number stands for, or nil if there is none.
func Meant(rounded *big.Rat) *big.Rat {
	size, slack := new(big.Rat).Abs(rounded), Unit(rounded, fractionDigits)
	fraction := simplestBetween(new(big.Rat).Sub(size, slack), new(big.Rat).Add(size, slack))
	if new(big.Int).Mul(fraction.Num(), fraction.Denom()).Cmp(big.NewInt(maxFraction)) <= 0 {
		return fraction.Mul(fraction, big.NewRat(int64(rounded.Sign()), 1))
	}
	nearest, _ := rounded.Float64()
	if short, ok := Parse(strconv.FormatFloat(nearest, 'e', shortDigits-1, 64)); ok && IsNear(rounded, short, SafeDigits) {
		return short
	}
	return nil
}

// simplestBetween follows the continued fractions of two numbers that are not negative, until they part.
func simplestBetween(lo, hi *big.Rat) *big.Rat {
	if whole := new(big.Rat).SetInt(Ceil(lo)); whole.Cmp(hi) <= 0 {
		return whole
	}
	whole := new(big.Rat).SetInt(Floor(lo))
	rest := func(x *big.Rat) *big.Rat { return new(big.Rat).Inv(new(big.Rat).Sub(x, whole)) }
	inner := simplestBetween(rest(hi), rest(lo))
	return inner.Add(whole, inner.Inv(inner))
}
