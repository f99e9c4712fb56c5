package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/show/output"
)

// An optionalInt is a number flag that stays nil unless it is given.
type optionalInt struct{ target **int }

func (o optionalInt) Type() string { return "int" }

func (o optionalInt) String() string { return output.Optional(*o.target) }

func (o optionalInt) Set(written string) error {
	n, err := strconv.Atoi(written)
	if err != nil {
		return errors.New("expected a whole number")
	}
	*o.target = &n
	return nil
}

// A bound is a whole number, or a decimal for an objective that is a float.
type bound json.Number

// Type is the one that was released, and is right for every other objective.
func (*bound) Type() string { return "int" }

func (b *bound) String() string { return string(*b) }

// Set writes each number in one way, so that a batch knows a question again.
func (b *bound) Set(written string) error {
	value, ok := decimal.Parse(written)
	if !ok {
		return errors.New("expected a whole number, or a decimal if the objective is a float")
	}
	places, _ := value.FloatPrec()
	*b = bound(value.FloatString(places))
	return nil
}

// A timeout is a duration flag on which a bare number is seconds.
type timeout time.Duration

func (t *timeout) Type() string { return "duration" }

func (t *timeout) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeout) Set(written string) error {
	if _, err := strconv.ParseFloat(written, 64); err == nil {
		written += "s"
	}
	d, err := time.ParseDuration(written)
	if err != nil || d < 0 {
		return errors.New("expected a time such as 10s, 5m or 1h")
	}
	*t = timeout(d)
	return nil
}

// A byteSize is a flag such as 512M or 2G, on which a bare number is megabytes.
type byteSize int64

func (b *byteSize) Type() string { return "size" }

func (b *byteSize) String() string {
	if *b == 0 {
		return ""
	}
	return fmt.Sprint(int64(*b)>>20, "M")
}

func (b *byteSize) Set(written string) error {
	digits := strings.TrimRight(strings.ToUpper(written), "KMGTIB ")
	unit := strings.Trim(strings.ToUpper(written[len(digits):]), "IB ")
	number, err := strconv.ParseFloat(digits, 64)
	shift, known := map[string]int{"K": 10, "": 20, "M": 20, "G": 30, "T": 40}[unit]
	size := math.Ldexp(number, shift)
	if inRange := size >= 1<<10 && size < 1<<60; err != nil || !known || !inRange {
		return errors.New("expected a size such as 512M or 2G")
	}
	*b = byteSize(size)
	return nil
}

// oneName is a flag that must not be repeated, since a second value would replace the first in silence.
type oneName string

func (n *oneName) String() string { return string(*n) }

func (*oneName) Type() string { return "string" }

func (n *oneName) Set(value string) error {
	if *n != "" {
		return errors.New("give it once")
	}
	*n = oneName(value)
	return nil
}

// anySeed takes any whole number, of which the last 64 bits count. MiniZinc passes a seed on signed or unsigned, by its version.
type anySeed uint64

func (s *anySeed) Set(written string) error {
	n, ok := new(big.Int).SetString(written, 0)
	if !ok {
		return errors.New("expected a whole number")
	}
	*s = anySeed(n.And(n, new(big.Int).SetUint64(math.MaxUint64)).Uint64())
	return nil
}

func (s *anySeed) String() string { return strconv.FormatUint(uint64(*s), 10) }

func (*anySeed) Type() string { return "int64" }
