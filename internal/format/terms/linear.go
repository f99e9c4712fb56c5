package terms

import (
	"maps"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// A Sum is a constant plus multiples of lengths and integers.
type Sum struct {
	Coefficients map[string]*big.Int
	Constant     *big.Int
}

// ConstantSum returns the sum that is always n.
func ConstantSum(n *big.Int) Sum { return Sum{Constant: n} }

// VariableSum returns the sum that is one integer variable.
func VariableSum(name string) Sum {
	return Sum{map[string]*big.Int{name: big.NewInt(1)}, new(big.Int)}
}

// LengthSum returns the length of a term.
func LengthSum(t problem.Term) Sum {
	sum := ZeroSum()
	for _, piece := range t {
		if piece.Word != nil {
			sum.Constant.Add(sum.Constant, piece.Word.Len())
		} else {
			sum.add(piece.Unknown, big.NewInt(1))
		}
	}
	return sum
}

func (s Sum) add(name string, n *big.Int) {
	if old := s.Coefficients[name]; old != nil {
		n = new(big.Int).Add(old, n)
	}
	s.Coefficients[name] = n
	if n.Sign() == 0 {
		delete(s.Coefficients, name)
	}
}

// ZeroSum returns a new sum, ready for Gain.
func ZeroSum() Sum { return Sum{map[string]*big.Int{}, new(big.Int)} }

// Gain adds times·other to s, which must share nothing with another sum.
func (s Sum) Gain(times *big.Int, other Sum) {
	s.Constant.Add(s.Constant, new(big.Int).Mul(times, other.Constant))
	for name, n := range other.Coefficients {
		s.add(name, new(big.Int).Mul(times, n))
	}
}

// plus returns s + times·other.
func (s Sum) plus(times *big.Int, other Sum) Sum {
	sum := ZeroSum()
	sum.Gain(big.NewInt(1), s)
	sum.Gain(times, other)
	return sum
}

// Minus returns s - other.
func (s Sum) Minus(other Sum) Sum { return s.plus(big.NewInt(-1), other) }

// Times fails unless one of the two is constant.
func (s Sum) Times(line int, other Sum) Sum {
	if len(s.Coefficients) > 0 {
		s, other = other, s
	}
	if len(s.Coefficients) > 0 {
		reader.Fail(line, "a product (*) of two variables is not supported; arithmetic must be linear")
	}
	product := ZeroSum().plus(s.Constant, other)
	for _, n := range append(slices.Collect(maps.Values(product.Coefficients)), product.Constant) {
		if n.BitLen() > MaxBits {
			reader.Fail(line, "a number has more than %d bits", MaxBits)
		}
	}
	return product
}

// BigNumber reads a decimal number of limited length.
func BigNumber(line int, digits string) *big.Int {
	if len(digits) > MaxDigits {
		reader.Fail(line, "a number has more than %d digits", MaxDigits)
	}
	n, ok := new(big.Int).SetString(digits, 10)
	if !ok {
		reader.Fail(line, "expected a whole number, not %q", digits)
	}
	return n
}

// Compare takes one of = != <= < >= >.
func Compare(left Sum, operator string, right Sum, label string) problem.LengthConstraint {
	if operator == "<=" || operator == ">" {
		left, right = right, left
	}
	sum := left.Minus(right)
	return problem.LengthConstraint{
		Coefficients: sum.Coefficients, Constant: sum.Constant, Label: label,
		Equal: operator == "=" || operator == "!=", Negated: operator == "!=" || operator == "<" || operator == ">",
	}
}
