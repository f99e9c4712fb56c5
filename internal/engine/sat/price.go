package sat

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
)

// What a solver's work costs. A price is so many microseconds, and one more for so many literals or variables.
const (
	literalsPerLoad, variablesPerLoad = 6, 2

	leastConflict       = 20
	literalsPerConflict = 10_000
	// The embedded solver pays far more for each variable than others do.
	variablesPerEmbeddedConflict, variablesPerConflict = 150, 700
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
