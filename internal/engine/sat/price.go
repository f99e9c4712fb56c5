package sat

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
)

// LoadEffort is what it takes to hand f to a solver.
func LoadEffort(f *cnf.Formula) effort.Amount {
	return effort.Of(f.Literals()/literalsPerLoad+f.Variables()/variablesPerLoad, effort.Microsecond)
}

// ConflictEffort is what a conflict takes in f.
func (b Backend) ConflictEffort(f *cnf.Formula) effort.Amount {
	variables := variablesPerConflict
	if b.startsEmbedded(f) {
		variables = variablesPerEmbeddedConflict
	}
	return effort.Of(leastConflict+f.Literals()/literalsPerConflict+f.Variables()/variables, effort.Microsecond)
}

func (b Backend) startsEmbedded(f *cnf.Formula) bool {
	return b.path == "" && !b.linked && (b.stronger == "" || !b.isHard(f))
}

// Budget returns the conflicts that some effort buys in f, or 0 for any number.
func (b Backend) Budget(f *cnf.Formula, allowed effort.Amount) int {
	return allowed.Buys(b.ConflictEffort(f))
}
