// Package oracle tells a SAT enumeration which solutions it has seen before in
// another guise. A kind supplies a graph for each solution and generators of
// its symmetries; the rest is shared.
package oracle

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"

	"github.com/satomata/satomata/sbdd"
)

// MaxImages caps the images that are blocked for one solution. Any others are
// dropped one by one when the solver finds them.
const MaxImages = 1000

// An Oracle works on the values of a layout's cells.
type Oracle struct {
	// Graph draws solutions so that exactly the symmetric ones are isomorphic.
	Graph      func(values []int) *sbdd.Graph
	Generators []func(values []int) []int
	seen       sbdd.Store
	// OnClass, if set, is given a digest of each new class.
	OnClass func(digest string)
}

// IsNew reports whether a solution is the first of its class.
func (o *Oracle) IsNew(ctx context.Context, values []int) (bool, error) {
	labelling, err := o.Graph(values).Canonical(ctx)
	if err != nil || !o.seen.Add(labelling.Form) {
		return false, err
	}
	if o.OnClass != nil {
		o.OnClass(fmt.Sprintf("%.16x", sha256.Sum256([]byte(labelling.Form))))
	}
	return true, nil
}

// Images returns other members of a solution's class, the nearest first.
func (o *Oracle) Images(values []int) [][]int {
	orbit := [][]int{values}
	known := map[string]bool{Pack(values): true}
	for i := 0; i < len(orbit); i++ {
		for _, generate := range o.Generators {
			if len(orbit) > MaxImages {
				return orbit[1:]
			}
			image := generate(orbit[i])
			if key := Pack(image); !known[key] {
				known[key] = true
				orbit = append(orbit, image)
			}
		}
	}
	return orbit[1:]
}

// Pack returns a map key for some values.
func Pack(values []int) string {
	packed := make([]byte, 0, len(values))
	for _, value := range values {
		packed = binary.AppendUvarint(packed, uint64(value))
	}
	return string(packed)
}

// AddSymbols adds vertices 0 to n-1 for symbols, coloured below n and alike within each class.
func AddSymbols(g *sbdd.Graph, n int, classes [][]int) {
	colours := make([]int, n)
	for symbol := range colours {
		colours[symbol] = symbol
	}
	for _, class := range classes {
		for _, symbol := range class {
			colours[symbol] = class[0]
		}
	}
	for _, colour := range colours {
		g.AddVertex(colour)
	}
}
