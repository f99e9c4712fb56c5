package testkit

import (
	"fmt"
	"slices"
	"testing"
)

// Every comparison with brute force rests on Words leaving none out.
func TestWordsYieldsEachWordOnce(t *testing.T) {
	for size, want := range map[[2]int][]string{
		{2, 2}: {"[0 0]", "[0 1]", "[1 0]", "[1 1]"},
		{3, 1}: {"[0]", "[1]", "[2]"},
		{3, 0}: {"[]"},
	} {
		var got []string
		for word := range Words(size[0], size[1]) {
			got = append(got, fmt.Sprint(word))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%d symbols, length %d: %v", size[0], size[1], got)
		}
	}
}
