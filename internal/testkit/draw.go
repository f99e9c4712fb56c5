package testkit

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Rounds returns how often a property is tried: with -short, as a rule, and when [Thorough].
func Rounds(short, usual, thorough int) int {
	switch {
	case Thorough():
		return thorough
	case testing.Short():
		return short
	}
	return usual
}

// Pick draws one of the choices.
func Pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// SomeOf keeps about two in three of the items.
func SomeOf[T any](r *rand.Rand, items ...T) []T {
	return slices.DeleteFunc(items, func(T) bool { return r.IntN(3) == 0 })
}
