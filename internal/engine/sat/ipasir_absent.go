//go:build !ipasir

package sat

import (
	"github.com/satomata/satomata/encode"
)

const isLinked = false

// newLinked is never reached, since NewBackend refuses the name.
func newLinked(Backend, *encode.Formula) Solver { panic("sat: no IPASIR library is linked") }
