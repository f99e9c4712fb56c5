// Package testkit holds what the tests of several packages share.
package testkit

import (
	"iter"
	"math/rand/v2"
	"os"
	"os/exec"
	"testing"
)

// Program returns the path of an outside program. Without it the test is
// skipped, or fails in CI, where every peer must be installed.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err == nil {
		return path
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s must be installed in CI", name)
	}
	t.Skipf("%s is not installed", name)
	return ""
}

// Rand returns a seeded generator, so that a failure can be repeated.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Must unwraps a result that a test has no reason to expect to fail.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Words yields every word of the given length over 0..symbols-1 in
// lexicographic order. The slice is reused.
func Words(symbols, length int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		word := make([]int, length)
		for yield(word) {
			i := length - 1
			for ; i >= 0 && word[i] == symbols-1; i-- {
				word[i] = 0
			}
			if i < 0 {
				return
			}
			word[i]++
		}
	}
}

// Thorough reports whether SATOMATA_THOROUGH asks for the tests that take minutes.
func Thorough() bool { return os.Getenv("SATOMATA_THOROUGH") != "" }
