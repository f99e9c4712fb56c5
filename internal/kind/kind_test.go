package kind

import (
	"fmt"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/search"
)

func TestEachKindHasWhatThePlanNeeds(t *testing.T) {
	for _, e := range table {
		k := Of(e.blank)
		if k.Encode == nil || k.Decode == nil || !slices.Contains(k.MethodNames(), search.SATName) || !slices.Contains(k.Encodings, "cardinality") {
			t.Errorf("%s: %+v", e.blank.Kind(), k)
		}
	}
}

func TestMethodsAreNamedOnce(t *testing.T) {
	if got := fmt.Sprint(Methods(false), Methods(true)); got != "[search path lazy flow anneal sat formula construct recompression synthesis tagging] [recompression synthesis tagging]" {
		t.Errorf("got %s", got)
	}
}
