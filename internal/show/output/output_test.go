package output

import (
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func printed(style string, p problem.Problem, solutions []problem.Solution) string {
	var text strings.Builder
	printer := testkit.Must(NewPrinter(&text, style))
	printer.Begin(Job{Name: "p", Problem: p, Listing: len(solutions) > 1})
	for _, s := range solutions {
		testkit.Must(0, printer.Solution(s))
	}
	testkit.Must(0, printer.Result(solve.Result{Status: solve.Sat, Count: big.NewInt(1), Complete: true, Solution: solutions[0]}))
	return text.String()
}

func TestWhatIsPrintedReadsBackWhateverTheNames(t *testing.T) {
	r := testkit.Rand(1)
	for round := range 6000 {
		names := testkit.AwkwardNames(r, 3)
		draw := func(n int) (drawn []string) {
			for range n {
				drawn = append(drawn, names[r.IntN(3)])
			}
			return drawn
		}
		n := 1 + r.IntN(3)
		var p problem.Problem
		var solution func() problem.Solution
		switch round % 4 {
		case 0:
			p, solution = &problem.Necklace{Length: n, Colours: names}, func() problem.Solution { return problem.Beads(draw(n)) }
		case 1:
			shape := [][]int{nil, {2}, {2, 2}}[n-1]
			v := problem.Variable{Name: "s", Values: names, Shape: shape}
			p, solution = &problem.Model{Variables: []problem.Variable{v}}, func() problem.Solution { return problem.Assignment{"s": draw(v.Size())} }
		case 2:
			week := make([]problem.Range, []int{2, 5, 7}[n-1])
			p = &problem.Schedule{Weeks: 2, Shifts: []problem.Shift{{Name: names[0], Demand: week}, {Name: names[1], Demand: week}}, OffName: names[2]}
			solution = func() problem.Solution { return problem.Roster{draw(len(week)), draw(len(week))} }
		case 3:
			letters := r.Perm(8)
			for i := range names {
				names[i] = "'=-[{|+a"[letters[i]:][:1]
			}
			p = &problem.CommaFree{Length: n, Alphabet: strings.Join(names, "")}
			solution = func() problem.Solution { return problem.Code{strings.Join(draw(n), ""), strings.Join(draw(n), "")} }
		}
		written := []problem.Solution{solution(), solution()}[:1+r.IntN(2)]
		for _, style := range []string{"text", "csv", "json"} {
			text := printed(style, p, written)
			claims, err := solutions.Read("file", text, p)
			var read []problem.Solution
			for _, claim := range claims {
				read = append(read, claim.Solution)
			}
			if err != nil || !reflect.DeepEqual(read, written) {
				t.Fatalf("%s\nread as %q, %v\nfrom    %q", text, read, err, written)
			}
		}
	}
}
