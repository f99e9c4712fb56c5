package schedule_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func hours(r *rand.Rand, most int) time.Duration {
	return time.Duration(r.IntN(2*most+1)) * 30 * time.Minute
}

func someNames(r *rand.Rand, p *problem.Schedule) []string {
	names := p.Names()
	r.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	return names[:1+r.IntN(len(names)-1)]
}

func somePenalty(r *rand.Rand) int { return r.IntN(2) * (1 + r.IntN(3)) }

func addHoursLimit(r *rand.Rand, p *problem.Schedule, window int) {
	days := cmp.Or(window, p.WeekLength())
	least := time.Duration(r.IntN(2)) * hours(r, 4*days)
	h := &problem.Hours{Min: least, Max: []time.Duration{least + hours(r, 8*days), problem.Endless}[r.IntN(6)/5]}
	p.Limits = append(p.Limits, problem.Limit{Count: p.Names()[r.IntN(len(p.Shifts)):], Window: window, Hours: h, Penalty: somePenalty(r)})
}

// plannersRules each add one rule at random.
var plannersRules = []func(r *rand.Rand, p *problem.Schedule){
	func(r *rand.Rand, p *problem.Schedule) { p.DailyRest = time.Hour + hours(r, 40) },
	func(r *rand.Rand, p *problem.Schedule) { p.WeeklyRest = time.Hour + hours(r, 60) },
	func(r *rand.Rand, p *problem.Schedule) {
		least := hours(r, 3*p.WeekLength())
		p.WeekHours = &problem.Hours{Min: least, Max: []time.Duration{least + hours(r, 20), problem.Endless}[r.IntN(4)/3]}
	},
	func(r *rand.Rand, p *problem.Schedule) {
		least := hours(r, 5*p.WeekLength())
		p.AverageHours = &problem.Hours{Min: least, Max: []time.Duration{least + hours(r, 10), problem.Endless}[r.IntN(4)/3]}
	},
	func(r *rand.Rand, p *problem.Schedule) {
		least := r.IntN(2)
		p.Limits = append(p.Limits, problem.Limit{Count: someNames(r, p), Range: problem.Range{Min: least, Max: least + r.IntN(3)}, Penalty: somePenalty(r)})
	},
	func(r *rand.Rand, p *problem.Schedule) {
		window, least := 1+r.IntN(6)+r.IntN(8)/7*8, r.IntN(2)
		p.Limits = append(p.Limits, problem.Limit{Count: someNames(r, p), Window: window, Range: problem.Range{Min: least, Max: least + r.IntN(window)}, Penalty: somePenalty(r)})
	},
	func(r *rand.Rand, p *problem.Schedule) { p.DaysOffTogether = 1 + r.IntN(2) },
	func(_ *rand.Rand, p *problem.Schedule) { p.Weekends.Whole = true },
	func(r *rand.Rand, p *problem.Schedule) { p.Weekends.FreeEvery = 1 + r.IntN(5) },
	func(_ *rand.Rand, p *problem.Schedule) { p.Weekends.NoNightBefore = p.WeekLength() > 2 },
	func(r *rand.Rand, p *problem.Schedule) {
		p.Fixed = append(p.Fixed, problem.FixedDay{Week: r.IntN(p.RosterWeeks(p.Weeks)), Weekday: r.IntN(p.WeekLength()), Shifts: someNames(r, p), Penalty: somePenalty(r)})
	},
	func(r *rand.Rand, p *problem.Schedule) {
		p.ForbidAny = append(p.ForbidAny, [][]string{someNames(r, p), nil, someNames(r, p), someNames(r, p)}[r.IntN(2)*2:])
	},
	func(r *rand.Rand, p *problem.Schedule) {
		roster := p.Model().Variables[0]
		cells := [][]problem.Cell{roster.Cells(), roster.Row(0), roster.Column(r.IntN(p.WeekLength()))}[r.IntN(3)]
		p.Constraints = append(p.Constraints, problem.Constraint{Vars: cells, Rule: problem.Count{Values: someNames(r, p), Range: problem.Range{Min: r.IntN(2), Max: 1 + r.IntN(len(cells))}}})
	},
	func(r *rand.Rand, p *problem.Schedule) { addHoursLimit(r, p, 0) },
	func(r *rand.Rand, p *problem.Schedule) { addHoursLimit(r, p, 1+r.IntN(5)+r.IntN(8)/7*8) },
	func(r *rand.Rand, p *problem.Schedule) {
		s := problem.Sequence{Days: [][]string{someNames(r, p), nil, someNames(r, p), someNames(r, p)}[r.IntN(4):], Penalty: r.IntN(4)}
		p.Sequences = append(p.Sequences, s)
		if r.IntN(3) == 0 { // so that some can be reflected
			s.Days = slices.Clone(s.Days)
			slices.Reverse(s.Days)
			p.Sequences = append(p.Sequences, s)
		}
	},
	func(r *rand.Rand, p *problem.Schedule) {
		p.Weekends.Whole, p.Weekends.Penalty = true, 1+r.IntN(3)
	},
	func(r *rand.Rand, p *problem.Schedule) {
		p.Weekends.FreeEvery, p.Weekends.Penalty = 1+r.IntN(4), 1+r.IntN(3)
	},
}

// randomPlanned has at most twelve days, and few rules besides those of planners, so that most have a roster.
func randomPlanned(r *rand.Rand, round int) *problem.Schedule {
	week, shifts := []int{2, 3, 3, 4, 4, 5, 6, 7}[r.IntN(8)], 1+r.IntN(2)
	p := &problem.Schedule{}
	if r.IntN(3) == 0 {
		p.Offset = 1 + r.IntN(6)
	}
	p.NoWrap = p.Offset == 0 && r.IntN(4) == 0
	p.WeekStart = r.IntN(2) * r.IntN(week)
	for _, name := range []string{"d", "n"}[:shifts] {
		shift := problem.Shift{Name: name, Time: &problem.ShiftTime{Start: hours(r, 23), Length: 4*time.Hour + hours(r, 9)}}
		if r.IntN(4) == 0 {
			shift.Time.Length = 14*time.Hour + hours(r, 10)
		}
		if r.IntN(8) == 0 {
			shift.Time.Length = min(24*time.Hour+hours(r, 12), 47*time.Hour-shift.Time.Start)
		}
		if r.IntN(3) == 0 {
			shift.Paid = new(hours(r, 10))
		}
		if r.IntN(6) == 0 && shift.Time.Length <= 24*time.Hour {
			shift.Breaks = []problem.ShiftTime{{Start: shift.Time.Start + time.Hour, Length: time.Hour + hours(r, 1)}}
		}
		for range week {
			shift.Demand = append(shift.Demand, problem.Range{Min: r.IntN(5) / 4, Max: 1 + r.IntN(4)})
		}
		if r.IntN(2) == 0 {
			shift.Demand = slices.Repeat(shift.Demand[:1], week)
		}
		if len(p.Shifts) > 0 && r.IntN(3) == 0 {
			shift.Demand, shift.Time, shift.Paid, shift.Breaks = p.Shifts[0].Demand, p.Shifts[0].Time, p.Shifts[0].Paid, p.Shifts[0].Breaks
		}
		p.Shifts = append(p.Shifts, shift)
	}
	p.Weeks = max(1, []int{12, 8}[shifts-1]/p.Stagger()-r.IntN(3)/2)
	if r.IntN(3) == 0 {
		p.OffBlock = problem.Range{Min: 1 + r.IntN(2), Max: 2 + r.IntN(3)}
	}
	plannersRules[round%len(plannersRules)](r, p)
	for range r.IntN(3) {
		plannersRules[r.IntN(len(plannersRules))](r, p)
	}
	return p
}

// everyRoster tries every cycle of so many teams against the checker.
func everyRoster(p *problem.Schedule, teams int) (cycles [][]int) {
	for cycle := range testkit.Words(len(p.Shifts)+1, teams*p.Stagger()) {
		if p.Check(schedule.RosterOf(p, cycle)) == nil {
			cycles = append(cycles, slices.Clone(cycle))
		}
	}
	return cycles
}

func bestOf(p *problem.Schedule, cycles [][]int) (best [][]int, values []int) {
	rank := func(values []int) (ranks []int) {
		for i, o := range p.Objectives() {
			ranks = append(ranks, o.Sense()*values[i])
		}
		return ranks
	}
	for _, cycle := range cycles {
		own := solve.Values(p, schedule.RosterOf(p, cycle))
		if best == nil || slices.Compare(rank(own), rank(values)) > 0 {
			best, values = nil, own
		}
		if slices.Equal(own, values) {
			best = append(best, cycle)
		}
	}
	return best, values
}

func TestPlannersRulesAgreeWithBruteForce(t *testing.T) {
	r := testkit.Rand(16)
	for round := range testkit.Rounds(18, 54, 8000) {
		p := randomPlanned(r, round)
		objectives := []problem.ScheduleObjective{problem.MostFreeWeekends, problem.LeastWeekendGap, problem.LeastSurplus, problem.LeastPenalty}
		r.Shuffle(len(objectives), func(i, j int) { objectives[i], objectives[j] = objectives[j], objectives[i] })
		if n := r.IntN(4); n > 0 {
			p.Objective, p.Then = objectives[0], objectives[1:n]
		}
		if p.HasPenalties() && r.IntN(2) == 0 {
			p.Objective, p.Then = problem.LeastPenalty, nil
		}
		p = testkit.Must(solve.Parse("written", []byte(format.Write(p)))).(*problem.Schedule)
		best, values := bestOf(p, everyRoster(p, p.Weeks))
		methods := []solve.Options{{Method: "flow"}, {Method: "sat"}, {Method: "sat", Encoding: encode.Options{Schedule: "flow"}}}
		if schedule.IsPlain(p) && len(p.Then) == 0 {
			methods = append(methods, solve.Options{Method: "search"})
		}
		for _, options := range methods {
			hasAdders := options.Encoding.Schedule == "flow" && (p.Offset > 0 || len(p.Limits) > 0)
			if hasAdders && (round%8 > 0 || len(p.Then) > 0 && !testkit.Thorough()) {
				continue // they are slow, above all with several objectives
			}
			if got := solvetest.Answer(t, p, options); (got.Status == solve.Unsat) != (best == nil) || !slices.Equal(got.Objectives, values) || !got.Complete {
				t.Fatalf("%s%+v: got %s %v; there are %d rosters with %v", format.Write(p), options, got.Status, got.Objectives, len(best), values)
			}
		}
		solvetest.WantCount(t, p, solve.Options{}, len(best))
	}
}

// Each symmetry that is claimed must turn rosters into rosters of the same worth, and the count must be of its classes.
func TestPlannersRulesAreCountedUpToSymmetry(t *testing.T) {
	r := testkit.Rand(17)
	for round := range testkit.Rounds(18, 72, 5000) {
		p := randomPlanned(r, round)
		p.NoWrap, p.UpTo = false, []problem.Symmetry{problem.Rotation, problem.Shifts, problem.Reflection}
		p.Objective = []problem.ScheduleObjective{"", "", problem.LeastWeekendGap, problem.LeastPenalty, problem.LeastSurplus}[r.IntN(5)]
		rules := testkit.Must(schedule.Automaton(p))
		group, err := schedule.Symmetries(p, rules)
		if err != nil {
			p.UpTo = p.UpTo[:2]
			group = testkit.Must(schedule.Symmetries(p, rules))
		}
		best, _ := bestOf(p, everyRoster(p, p.Weeks))
		valid, classes := map[string]bool{}, map[string]bool{}
		for _, cycle := range best {
			valid[fmt.Sprint(cycle)] = true
		}
		for _, cycle := range best {
			var images []string
			for _, turn := range append(group.Turns(), ring.Turn{Direction: 1}) {
				image := ring.Turned(cycle, turn)
				images = append(images, fmt.Sprint(image))
				if len(group.Classes) > 0 {
					images = append(images, fmt.Sprint(perm.Renamed(image, []int{1, 0, 2})))
				}
			}
			if slices.ContainsFunc(images, func(image string) bool { return !valid[image] }) {
				t.Fatalf("%s%+v is no symmetry of %v", format.Write(p), group, cycle)
			}
			classes[slices.Min(images)] = true
		}
		solvetest.WantCount(t, p, solve.Options{}, len(classes))
	}
}

func TestFewestTeamsUnderPlannersRules(t *testing.T) {
	r := testkit.Rand(18)
	for round := range testkit.Rounds(18, 108, 4000) {
		p := randomPlanned(r, round)
		if len(p.Constraints) > 0 {
			continue
		}
		tried, fewest := p.Weeks, 0
		p.Objective = problem.FewestWeeks
		for teams := tried; teams > 0; teams-- {
			fixed := *p
			if fixed.Weeks, fixed.Objective = teams, ""; fixed.Validate() == nil && everyRoster(&fixed, teams) != nil {
				fewest = teams
			}
		}
		for _, method := range []string{"flow", "sat"} {
			options := solve.Options{Method: method}
			if fewest == 0 {
				options.Encoding.Bound = &tried
			}
			if got := solvetest.Answer(t, p, options); fewest == 0 && got.Status == solve.Sat || fewest > 0 && (got.Status != solve.Optimal || *got.Objective != fewest) {
				t.Fatalf("%s%s: got %s %v, and the fewest is %d", format.Write(p), method, got.Status, got.Objectives, fewest)
			}
		}
	}
}
