package problem_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func wantFault(t *testing.T, err error, fault string) {
	t.Helper()
	if fault == "" && err != nil || fault != "" && (err == nil || !strings.Contains(err.Error(), fault)) {
		t.Errorf("got %v, want %q", err, fault)
	}
}

func TestCommaFreeCheckerFollowsTheDefinition(t *testing.T) {
	r := testkit.Rand(1)
	for range 3000 {
		p := &problem.CommaFree{Length: 1 + r.IntN(4), Alphabet: "abc"}
		var code problem.Code
		for range r.IntN(6) {
			word := ""
			for range p.Length {
				word += string(p.Alphabet[r.IntN(3)])
			}
			if !slices.Contains(code, word) {
				code = append(code, word)
			}
		}
		want := true
		for _, x := range code {
			for _, y := range code {
				inside := (x + y)[1 : 2*p.Length-1]
				want = want && !slices.ContainsFunc(code, func(z string) bool { return strings.Contains(inside, z) })
			}
		}
		if err := p.Check(code); (err == nil) != want {
			t.Fatalf("%v: %v", code, err)
		}
	}
}

func TestCommaFreeFaultsAreNamed(t *testing.T) {
	p := &problem.CommaFree{Length: 3, Alphabet: "αβ", Size: 2}
	for code, fault := range map[string]string{
		"ααβ βαβ": "", "ααβ": "size", "ααβ ααβ": "twice", "ααβ αβ": "length", "ααβ abc": "alphabet", "ααβ αβα": "boundary",
	} {
		wantFault(t, p.Check(problem.Code(strings.Fields(code))), fault)
	}
	wantFault(t, p.Check(problem.Roster{}), "not a solution")
}

func TestScheduleFaultsAreNamed(t *testing.T) {
	loose := slices.Repeat([]problem.Range{{Max: 1}}, 7)
	p := &problem.Schedule{
		Weeks:    2,
		Shifts:   []problem.Shift{{Name: "d", Demand: loose, Block: problem.Range{Min: 2, Max: 4}}, {Name: "n", Demand: loose}},
		OffBlock: problem.Range{Min: 1, Max: 5}, WorkBlock: problem.Range{Min: 2, Max: 5},
		Forbid: [][]string{{"n", "-", "d"}},
	}
	check := func(weeks string) error {
		var roster problem.Roster
		for week := range strings.FieldsSeq(weeks) {
			roster = append(roster, strings.Split(week, ""))
		}
		return p.Check(roster)
	}
	for weeks, fault := range map[string]string{
		"d--nn-- -nn---d": "",
		"dd--nn-":         "weeks",
		"dd--nn- dd":      "week 2 has 2 days",
		"dd--nn- --x----": `"x"`,
		"dd--nn- -dd----": "demand: shift d has 2 on Tue",
		"dd--nn- --nd---": "block: shift d from week 2 Thu",
		"dd----- -nn----": "days_off",
		"ddddnn- --nn---": "work_block",
		"dd--dd- ----nn-": "forbidden sequence [n - d] starts on week 2 Sat",
		"------- -------": "never ends",
	} {
		wantFault(t, check(weeks), fault)
	}
	p.NoWrap = true
	wantFault(t, check("dd--dd- ----nn-"), "")
	wantFault(t, check("d--nn-- -nn---d"), "block: shift d from week 1 Mon")
}

func ExampleCommaFree_Bound() {
	fmt.Println((&problem.CommaFree{Length: 12, Alphabet: "01"}).Bound())
	// Output: 335
}

func ExampleCommaFree_Check() {
	p := &problem.CommaFree{Length: 3, Alphabet: "ACGT"}
	fmt.Println(p.Check(problem.Code{"ACG", "TAC", "CGT"}))
	// Output: not comma-free: TAC can be read across the boundary of CGT ACG
}

func TestEveryBreachIsListed(t *testing.T) {
	week := slices.Repeat([]problem.Range{{Max: 1}}, 3)
	x := problem.Variable{Name: "x", Values: []string{"a", "b"}, Shape: []int{2}}
	never := problem.Constraint{Vars: x.Cells(), Rule: problem.Table{}}
	unknown := problem.Term{{Unknown: "X"}}
	for _, c := range []struct {
		problem  problem.Problem
		solution problem.Solution
		want     []string
	}{
		{
			&problem.Schedule{Weeks: 2, Shifts: []problem.Shift{{Name: "d", Demand: week, Block: problem.Range{Min: 2, Max: 2}}}, Forbid: [][]string{{"-", "d"}}},
			problem.RosterFrom{Weekday: 2, Weeks: problem.Roster{{"d", "x", "-"}, {"d", "-", "-"}}},
			[]string{`week 1 Day1 has "x"`, "has 2 on Day3", "from week 1 Day3", "from week 2 Day3", "starts on week 1 Day2", "starts on week 2 Day2"},
		},
		{
			&problem.Necklace{Length: 3, Colours: []string{"a", "b"}, Content: []int{1, 2}, Forbid: [][]string{{"a", "a"}}},
			problem.Beads{"a", "a", "a"}, []string{"colour a", "colour b", "bead 1", "bead 2", "bead 3"},
		},
		{&problem.CommaFree{Length: 2, Alphabet: "ab", Size: 1}, problem.Code{"ab", "c", "ba"}, []string{"alphabet", "ab can be read", "ba can be read", "size"}},
		{&problem.Model{Variables: []problem.Variable{x}, Constraints: []problem.Constraint{never, never}}, problem.Assignment{"x": {"a", "b"}, "y": nil}, []string{"no variable y", "constraint 1", "constraint 2"}},
		{
			&problem.Equation{Unknowns: []string{"X"}, MaxLength: new(0), Relations: []problem.Relation{{Left: unknown}, {Right: unknown}}},
			problem.Substitution{Words: map[string]*problem.Word{"X": problem.Text("a")}}, []string{"max_length", "equation 1", "equation 2"},
		},
	} {
		got := problem.Breaches(c.problem, c.solution)
		if !slices.EqualFunc(got, c.want, func(err error, want string) bool { return strings.Contains(err.Error(), want) }) {
			t.Fatalf("got %q, want %q", got, c.want)
		}
		wantFault(t, c.problem.Check(c.solution), got[0].Error())
	}
}

func ExampleRosterFrom_Roster() {
	sundayFirst := problem.RosterFrom{Weekday: 6, Weeks: problem.Roster{strings.Split("Nddddd-", ""), strings.Split("-eeeeeN", "")}}
	fmt.Println(sundayFirst.Roster())
	// Output: [[d d d d d - -] [e e e e e N N]]
}

func TestAnEquationKeepsToItsAlphabet(t *testing.T) {
	const past = "\U00030000"
	x := problem.Term{{Unknown: "X"}}
	for _, p := range []problem.Equation{
		{Alphabet: past},
		{Relations: []problem.Relation{{Left: x, Right: problem.Term{{Word: problem.Concat(problem.Text("a"), problem.Text(past))}}}}},
		{Memberships: []problem.Membership{{Term: x, Regex: &problem.Regex{Text: past}}}},
	} {
		p.Unknowns = []string{"X"}
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), "U+30000") {
			t.Errorf("%v: %v", p, err)
		}
	}
}
