package cnf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	defaultMaxLiterals = 200_000_000
	// auto names a default that picks an encoding for each constraint.
	auto = "auto"
)

// Options choose among encodings, by the names that [Encodings] lists. An empty name is "auto".
type Options struct {
	Cardinality string
	Regular     string
	// MaxLiterals refuses a larger formula. The default is 200 million.
	MaxLiterals int
}

// Encodings returns the names that each field of [Options] takes, the default first.
func Encodings() (cardinality, regular []string) {
	return []string{auto, "totalizer", "pairwise", "sequential", "commander", "product", "modulo", "network"},
		[]string{auto, "transitions", "states", "support"}
}

func (o Options) validate() error {
	cardinality, regular := Encodings()
	switch {
	case !slices.Contains(cardinality, cmp.Or(o.Cardinality, auto)):
		return fmt.Errorf("unknown cardinality encoding %q; choose from %s", o.Cardinality, strings.Join(cardinality, ", "))
	case !slices.Contains(regular, cmp.Or(o.Regular, auto)):
		return fmt.Errorf("unknown regular encoding %q; choose from %s", o.Regular, strings.Join(regular, ", "))
	case o.MaxLiterals < 0:
		return fmt.Errorf("MaxLiterals is %d, and cannot be negative", o.MaxLiterals)
	}
	return nil
}

// Admit returns a [*SizeError] if so many literals are over the limit.
// An encoder can so refuse a formula by an estimate, before it builds any of it.
func (o Options) Admit(literals float64) error {
	if limit := min(cmp.Or(o.MaxLiterals, defaultMaxLiterals), maxVariables); literals > float64(limit) {
		return &SizeError{Estimate: literals, Limit: limit}
	}
	return nil
}

// A SizeError reports a formula that would pass [Options.MaxLiterals].
type SizeError struct {
	Estimate float64 // literals, at the least
	Limit    int
}

func (e *SizeError) Error() string {
	return fmt.Sprintf("too large: an estimated %.3g literals or more, over the limit of %d; --max-literals raises the limit", e.Estimate, e.Limit)
}
