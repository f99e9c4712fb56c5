package disjoint_test

import (
	"testing"

	"github.com/satomata/satomata/internal/disjoint"
	"github.com/satomata/satomata/internal/testkit"
)

func TestEachSetIsNamedByItsLeast(t *testing.T) {
	r := testkit.Rand(1)
	var sets disjoint.Sets
	for range 100 {
		n := 1 + r.Int32N(20)
		sets = sets.Reset(int(n))
		least := make([]int32, n)
		for v := range n {
			least[v] = v
		}
		for range n {
			v, w := r.Int32N(n), r.Int32N(n)
			sets.Join(v, w)
			kept, gone := min(least[v], least[w]), max(least[v], least[w])
			for u := range least {
				if least[u] == gone {
					least[u] = kept
				}
			}
			if u := r.Int32N(n); sets.Find(u) != least[u] {
				t.Fatalf("%d is with %d, want %d", u, sets.Find(u), least[u])
			}
		}
	}
}
