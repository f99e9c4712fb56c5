package schedule

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func oneShift(weeks int, block problem.Range, demand ...int) *problem.Schedule {
	shift := problem.Shift{Name: "d", Block: block}
	for _, teams := range demand {
		shift.Demand = append(shift.Demand, problem.Range{Min: teams, Max: teams})
	}
	return &problem.Schedule{Weeks: weeks, Shifts: []problem.Shift{shift}, UpTo: []problem.Symmetry{problem.Rotation}}
}

func TestTheAutomatonAgreesWithTheChecker(t *testing.T) {
	p := oneShift(2, problem.Range{Min: 2, Max: 3}, 0, 0, 0, 0)
	p.Shifts[0].Demand = slices.Repeat([]problem.Range{{Max: 2}}, 4)
	p.Forbid = [][]string{{"d", "-", "d"}}
	d := testkit.Must(Automaton(p))
	for word := range testkit.Words(2, 8) {
		var days []string
		for _, symbol := range word {
			days = append(days, p.Names()[symbol])
		}
		if err := p.Check(problem.Roster{days[:4], days[4:]}); d.AcceptsCycle(word) != (err == nil) {
			t.Errorf("%v: %v", days, err)
		}
	}
}

func TestDemandSetsTheStepOfRotation(t *testing.T) {
	for step, demand := range map[int][]int{1: {1, 1, 1, 1}, 2: {1, 0, 1, 0}, 4: {1, 1, 1, 0}} {
		p := oneShift(3, problem.Range{}, demand...)
		if r := testkit.Must(symmetriesOf(p, testkit.Must(Automaton(p)))); r.Step != step {
			t.Errorf("%v: the step is %d", demand, r.Step)
		}
	}
}

func TestAFlowBecomesARosterOrIsRefuted(t *testing.T) {
	for weeks, possible := range map[int]bool{500: true, 320: false} {
		p := oneShift(weeks, problem.Range{Min: 2, Max: 4}, 300, 300, 300, 300, 300, 300, 300)
		s := flowSearch{Graph: newFlowGraph(testkit.Must(newPlan(p)), graphDetail{}), MaxNodes: 10_000}
		counts := testkit.Must(s.run(t.Context()))
		if (counts != nil) != possible || possible && p.Check(testkit.Must(s.Graph.roster(p, counts))) != nil {
			t.Errorf("%d weeks: %v", weeks, counts)
		}
	}
}
