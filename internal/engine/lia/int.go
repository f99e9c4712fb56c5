package lia

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
)

// An Int is an integer of any size that allocates only when it is large. The zero value is 0.
type Int struct {
	small int64 // below 2^62 in size, so that sums cannot overflow
	large *big.Int
}

// Of returns n, which must be below 2^62 in size.
func Of(n int) Int { return Int{small: int64(n)} }

// OfBig returns n, which must not be changed afterwards.
func OfBig(n *big.Int) Int {
	if n.BitLen() < 62 {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// Big returns a value that the caller must not change.
func (x Int) Big() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

// Clamp returns x, or the nearer of -limit and limit if x lies beyond them.
func (x Int) Clamp(limit int) int {
	if x.large != nil {
		return x.large.Sign() * limit
	}
	return int(max(-int64(limit), min(x.small, int64(limit))))
}

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.small, 0)
}

// Cmp returns the sign of x - y.
func (x Int) Cmp(y Int) int { return x.Sub(y).Sign() }

// Neg returns -x.
func (x Int) Neg() Int {
	if x.large != nil {
		return Int{large: new(big.Int).Neg(x.large)}
	}
	return Int{small: -x.small}
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if sum := x.small + y.small; x.large == nil && y.large == nil && sum < 1<<61 && sum > -1<<61 {
		return Int{small: sum}
	}
	return OfBig(new(big.Int).Add(x.Big(), y.Big()))
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int { return x.Add(y.Neg()) }

// Mul returns x * y.
func (x Int) Mul(y Int) Int {
	if x.large == nil && y.large == nil && uint64(x.small+1<<30)|uint64(y.small+1<<30) < 1<<31 {
		return Int{small: x.small * y.small}
	}
	return OfBig(new(big.Int).Mul(x.Big(), y.Big()))
}

// DivMod divides by a positive y, rounding down.
func (x Int) DivMod(y Int) (quotient, remainder Int) {
	if x.large == nil && y.large == nil {
		q, r := x.small/y.small, x.small%y.small
		if r < 0 {
			q, r = q-1, r+y.small
		}
		return Int{small: q}, Int{small: r}
	}
	q, r := new(big.Int).DivMod(x.Big(), y.Big(), new(big.Int))
	return OfBig(q), OfBig(r)
}

func (x Int) String() string {
	if x.large != nil {
		return x.large.String()
	}
	return strconv.FormatInt(x.small, 10)
}

func (x Int) div(y Int) Int {
	q, _ := x.DivMod(y)
	return q
}

func (x Int) mod(y Int) Int {
	_, r := x.DivMod(y)
	return r
}

func (x Int) abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

func (x Int) bitLen() int {
	if x.large != nil {
		return x.large.BitLen()
	}
	return bits.Len64(uint64(x.abs().small))
}

func gcd(x, y Int) Int {
	if x.large != nil || y.large != nil {
		return OfBig(new(big.Int).GCD(nil, nil, x.Big(), y.Big()))
	}
	a, b := x.abs().small, y.abs().small
	for b != 0 {
		a, b = b, a%b
	}
	return Int{small: a}
}
