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
	// graph draws solutions so that exactly the symmetric ones are isomorphic.
	graph      func(values []int) *sbdd.Graph
	generators []func(values []int) []int
	seen       sbdd.Store
	// OnClass, if set, is given a digest of each new class.
	OnClass func(digest string)
}

// IsNew reports whether a solution is the first of its class.
func (o *Oracle) IsNew(ctx context.Context, values []int) (bool, error) {
	labelling, err := o.graph(values).Canonical(ctx)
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
	known := map[string]bool{pack(values): true}
	for i := 0; i < len(orbit); i++ {
		for _, generate := range o.generators {
			if len(orbit) > MaxImages {
				return orbit[1:]
			}
			image := generate(orbit[i])
			if key := pack(image); !known[key] {
				known[key], orbit = true, append(orbit, image)
			}
		}
	}
	return orbit[1:]
}

func pack(values []int) string {
	packed := make([]byte, 0, len(values))
	for _, value := range values {
		packed = binary.AppendUvarint(packed, uint64(value))
	}
	return string(packed)
}

func renamed(values, rename []int) []int {
	image := make([]int, len(values))
	for i, value := range values {
		image[i] = rename[value]
	}
	return image
}

// addSymbols adds vertices 0 to n-1 for symbols, coloured below n and alike within each class.
func addSymbols(g *sbdd.Graph, n int, classes [][]int) {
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
