package perm

import (
	"fmt"
	"slices"
	"testing"
)

func TestRenamingsKeepEachClass(t *testing.T) {
	classes := [][]int{{0, 1, 2}, {3, 5}}
	all, whole := Renamings(6, classes, 12)
	seen := map[string]bool{}
	for _, p := range all {
		if p[4] != 4 || slices.Max(p[:3]) != 2 || !slices.Equal(slices.Sorted(slices.Values(p)), Identity(6)) {
			t.Errorf("%v is no such renaming", p)
		}
		seen[fmt.Sprint(p)] = true
	}
	if few, fits := Renamings(6, classes, 11); !whole || len(seen) != 12 || fits || len(few) != 4 {
		t.Errorf("got %d of 12, and within 11: %v", len(seen), few)
	}
}

func TestRefineDropsLoneSymbols(t *testing.T) {
	if got := Refine([][]int{{4, 1, 0, 2}, {3, 5}}, func(a, b int) bool { return a%2 == b%2 }); fmt.Sprint(got) != "[[0 2 4] [3 5]]" {
		t.Errorf("got %v", got)
	}
}
