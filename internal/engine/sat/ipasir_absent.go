//go:build !ipasir

package sat

import "github.com/satomata/satomata/cnf"

const isLinked = false

// newLinked is never reached, since NewBackend refuses the name.
func newLinked(Backend, *cnf.Formula) Solver { panic("sat: no IPASIR library is linked") }
