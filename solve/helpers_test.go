package solve_test

import (
	"github.com/satomata/satomata/internal/testkit/solvetest"
)

var answer, wantCount = solvetest.Answer, solvetest.WantCount
