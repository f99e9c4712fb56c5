package oracle

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/sbdd"
)

func TestAClassIsNewOnce(t *testing.T) {
	// A solution is a bag of values, so its order does not matter.
	o := &Oracle{
		Graph: func(values []int) *sbdd.Graph {
			g := new(sbdd.Graph)
			for _, value := range values {
				g.AddVertex(value)
			}
			return g
		},
		Generators: []func([]int) []int{func(v []int) []int { return []int{v[1], v[2], v[0]} }},
	}
	classes, digests := 0, map[string]bool{}
	o.OnClass = func(digest string) { digests[digest] = true }
	for word := range testkit.Words(3, 3) {
		if testkit.Must(o.IsNew(t.Context(), word)) {
			classes++
		}
	}
	if images := o.Images([]int{0, 1, 1}); classes != 10 || len(digests) != 10 || fmt.Sprint(images) != "[[1 1 0] [1 0 1]]" {
		t.Errorf("%d classes, %d digests, and the images %v", classes, len(digests), images)
	}
}
