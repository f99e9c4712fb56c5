package job

import (
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// OptionsFor is [Settings.Options] with the bound, whose unit depends on the problem.
func (s Settings) OptionsFor(p problem.Problem) (solve.Options, error) {
	options, err := s.Options()
	if err != nil {
		return options, err
	}
	options.Encoding.Bound, err = Goal(s.Bound, p)
	return options, err
}

// Goal returns the whole number that the objective, as it is searched, must reach to meet a bound. The problem may be nil.
func Goal(bound json.Number, p problem.Problem) (*int, error) {
	if bound == "" {
		return nil, nil
	}
	value, ok := decimal.Parse(string(bound))
	denominator := output.Denominator(p)
	if !ok || denominator == 0 && !value.IsInt() {
		return nil, fmt.Errorf("--bound %s: expected a whole number, since the objective is no float", bound)
	}
	value.Mul(value, big.NewRat(int64(max(denominator, 1)), 1))
	goal := decimal.Floor(value)
	if !value.IsInt() && solve.Sense(p) > 0 {
		goal = decimal.Ceil(value)
	}
	if !goal.IsInt64() {
		return nil, fmt.Errorf("--bound %s is beyond the values that an objective can have", bound)
	}
	return new(int(goal.Int64())), nil
}
