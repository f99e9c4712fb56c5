package format

import (
	"maps"
	"math/big"
	"slices"

	"github.com/satomata/satomata/problem"
)

// maxBits limits the numbers in a file, which repeated products could otherwise make enormous.
const maxBits = 1 << 14

// A linearSum is a constant plus multiples of lengths and integers.
type linearSum struct {
	coefficients map[string]*big.Int
	constant     *big.Int
}

func constantSum(n *big.Int) linearSum { return linearSum{constant: n} }

func variableSum(name string) linearSum {
	return linearSum{map[string]*big.Int{name: big.NewInt(1)}, new(big.Int)}
}

func lengthSum(t problem.Term) linearSum {
	sum := zeroSum()
	for _, piece := range t {
		if piece.Word != nil {
			sum.constant.Add(sum.constant, piece.Word.Len())
		} else {
			sum.add(piece.Unknown, big.NewInt(1))
		}
	}
	return sum
}

func (s linearSum) add(name string, n *big.Int) {
	if old := s.coefficients[name]; old != nil {
		n = new(big.Int).Add(old, n)
	}
	if s.coefficients[name] = n; n.Sign() == 0 {
		delete(s.coefficients, name)
	}
}

func zeroSum() linearSum { return linearSum{map[string]*big.Int{}, new(big.Int)} }

// gain adds times·other to s, which must share nothing with another sum.
func (s linearSum) gain(times *big.Int, other linearSum) {
	s.constant.Add(s.constant, new(big.Int).Mul(times, other.constant))
	for name, n := range other.coefficients {
		s.add(name, new(big.Int).Mul(times, n))
	}
}

// plus returns s + times·other.
func (s linearSum) plus(times *big.Int, other linearSum) linearSum {
	sum := zeroSum()
	sum.gain(big.NewInt(1), s)
	sum.gain(times, other)
	return sum
}

func (s linearSum) minus(other linearSum) linearSum { return s.plus(big.NewInt(-1), other) }

func (s linearSum) times(line int, other linearSum) linearSum {
	if len(s.coefficients) > 0 {
		s, other = other, s
	}
	if len(s.coefficients) > 0 {
		fail(line, "a product (*) of two variables is not supported; arithmetic must be linear")
	}
	product := constantSum(new(big.Int)).plus(s.constant, other)
	for _, n := range append(slices.Collect(maps.Values(product.coefficients)), product.constant) {
		if n.BitLen() > maxBits {
			fail(line, "a number has more than %d bits", maxBits)
		}
	}
	return product
}

func bigNumber(line int, digits string) *big.Int {
	if len(digits) > maxBits/4 {
		fail(line, "a number has more than %d digits", maxBits/4)
	}
	n, ok := new(big.Int).SetString(digits, 10)
	if !ok {
		fail(line, "expected a whole number, not %q", digits)
	}
	return n
}

// compare takes one of = != <= < >= >.
func compare(left linearSum, operator string, right linearSum, label string) problem.LengthConstraint {
	if operator == "<=" || operator == ">" {
		left, right = right, left
	}
	sum := left.minus(right)
	return problem.LengthConstraint{
		Coefficients: sum.coefficients, Constant: sum.constant, Label: label,
		Equal: operator == "=" || operator == "!=", Negated: operator == "!=" || operator == "<" || operator == ">",
	}
}
