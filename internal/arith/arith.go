// Package arith holds the arithmetic on int that the solving side shares. The checkers keep their own.
package arith

// GCD takes numbers that are not negative.
func GCD(a, b int) int {
	for b != 0 && a != 1 {
		a, b = b, a%b
	}
	return a
}

// FloorDiv rounds down. The divisor must be positive.
func FloorDiv(a, b int) int {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// CeilDiv rounds up. The divisor must be positive.
func CeilDiv(a, b int) int { return -FloorDiv(-a, b) }
