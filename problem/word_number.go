package problem

import (
	"fmt"
	"math/big"
)

// decimalValue returns the number that a word of digits writes, and -1 for any other word.
func decimalValue(w *Word) (*big.Int, error) {
	allUpTo := func(last int, w *Word) bool {
		return (&Regex{Op: RegexLoop, Max: Unbounded, Sub: []*Regex{{Op: RegexRange, Min: '0', Max: last}}}).matches(w)
	}
	if w.length.Sign() == 0 || !allUpTo('9', w) {
		return big.NewInt(-1), nil
	}
	zeros, digits := Text(""), w
	if spare := new(big.Int).Sub(w.length, big.NewInt(mostDigits)); spare.Sign() > 0 {
		zeros, digits = w.cut(spare)
	}
	if !allUpTo('0', zeros) {
		return nil, fmt.Errorf("a number has more than %d digits, so %w", mostDigits, ErrUnchecked)
	}
	text, _ := digits.Expand(mostDigits)
	n, _ := new(big.Int).SetString(text, 10)
	return n, nil
}

func decimalWord(n *big.Int) *Word {
	if n.Sign() < 0 {
		return Text("")
	}
	return Text(n.String())
}
