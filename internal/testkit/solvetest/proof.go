package solvetest

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/testkit"
)

// ProofChecks reports whether the proof in a file refutes the formula beside it.
func ProofChecks(path string) bool { return Refutes(ClausesIn(path+".cnf"), ClausesIn(path)) }

// ClausesIn passes over comments and deletions. Keeping a clause never makes a wrong step pass.
func ClausesIn(path string) (clauses [][]int) {
	for line := range strings.Lines(string(testkit.Must(os.ReadFile(path)))) {
		if fields := strings.Fields(line); !strings.ContainsAny(line[:1], "cpd") {
			clause := make([]int, len(fields)-1)
			for i := range clause {
				clause[i] = testkit.Must(strconv.Atoi(fields[i]))
			}
			clauses = append(clauses, clause)
		}
	}
	return clauses
}

// Refutes checks that each lemma follows by unit propagation, up to the empty clause.
func Refutes(formula, proof [][]int) bool {
	variables := 0
	for _, l := range slices.Concat(slices.Concat(formula, proof)...) {
		variables = max(variables, l, -l)
	}
	// A literal's place is its number after the variables.
	known, containing := slices.Clone(formula), make([][]int, 2*variables+1)
	index := func(i int) {
		for _, l := range known[i] {
			containing[variables+l] = append(containing[variables+l], i)
		}
	}
	for i := range known {
		index(i)
	}
	for _, lemma := range proof {
		isFalse, conflict := make([]bool, 2*variables+1), false
		var queue []int
		falsify := func(l int) {
			if conflict = conflict || isFalse[variables-l]; !isFalse[variables+l] {
				isFalse[variables+l], queue = true, append(queue, l)
			}
		}
		visit := func(clause []int) {
			open, last := 0, 0
			for _, l := range clause {
				if !isFalse[variables+l] {
					open, last = open+1, l
				}
			}
			if conflict = conflict || open == 0; open == 1 {
				falsify(-last)
			}
		}
		for _, l := range lemma {
			falsify(l)
		}
		for _, clause := range known {
			if len(clause) <= 1 {
				visit(clause)
			}
		}
		for i := 0; i < len(queue) && !conflict; i++ {
			for _, c := range containing[variables+queue[i]] {
				visit(known[c])
			}
		}
		if !conflict || len(lemma) == 0 {
			return conflict
		}
		known = append(known, lemma)
		index(len(known) - 1)
	}
	return false
}
