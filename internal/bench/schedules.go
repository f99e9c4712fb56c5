package main

import (
	_ "embed" // for the peer's model
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/problem"
)

//go:embed roster.mzn
var rosterModel string

func loadSchedule(path string) *problem.Schedule { return must(format.Load(path)).(*problem.Schedule) }

func (b *bench) scheduleSuite() {
	paths, answers := instances(b.schedules, ".txt", ".dzn")
	c := contest{paths: paths, answers: answers, limit: 10 * time.Second}
	c.enter("satomata", 1, func(path string) []string { return b.ours("solve", path) })
	model := b.write("roster.mzn", rosterModel)
	c.enter("Gecode", b.jobs, func(path string) []string {
		data := b.write(fmt.Sprint("data", slices.Index(paths, path), ".dzn"), rosterData(loadSchedule(path)))
		return []string{"minizinc", "--solver", "gecode", "--time-limit", "10000", model, data}
	})
	c.enter("days on CaDiCaL", b.jobs, func(path string) []string {
		return b.ours("solve --encoding schedule=days --solver cadical --timeout 10s", path)
	})
}

// rosterData hands the peer the same minimal automaton that we use.
func rosterData(p *problem.Schedule) string {
	d := must(schedule.Automaton(p))
	var next, demand []string
	for q := range d.States() {
		for symbol := range d.Symbols() {
			next = append(next, fmt.Sprint(d.Next(q, symbol)+1))
		}
	}
	rarestDay, rarestSymbol, fewest := 0, 0, problem.Unbounded
	for day := range p.WeekLength() {
		for symbol := range d.Symbols() {
			teams := schedule.Demand(p, symbol, day).Max
			demand = append(demand, fmt.Sprint(teams))
			if teams > 0 && teams < fewest {
				rarestDay, rarestSymbol, fewest = day, symbol, teams
			}
		}
	}
	return fmt.Sprintf("weeks=%d; week=%d; symbols=%d; states=%d; memory=%d; rarest_day=%d; rarest_symbol=%d;\nnext=array2d(1..states,1..symbols,[%s]);\ndemand=array2d(1..week,1..symbols,[%s]);\n",
		p.Weeks, p.WeekLength(), d.Symbols(), d.States(), max(p.WorkBlock.Max, p.OffBlock.Max, 2)+1, rarestDay, rarestSymbol+1, strings.Join(next, ","), strings.Join(demand, ","))
}

// workforce measures the objectives, and how time grows with the number of workers.
func (b *bench) workforce() {
	classic, _ := instances(b.schedules, ".txt")
	for _, objective := range []string{"--maximize=free_weekends", "--minimize=weeks", "--optimize=free_weekends,weekend_gap"} {
		c := contest{paths: classic, limit: 10 * time.Second}
		c.enter(objective, 1, func(path string) []string { return b.ours("solve", objective, path) })
	}
	all, _ := instances(b.schedules, ".txt", ".dzn")
	var ratios []float64
	for _, path := range all {
		p := loadSchedule(path)
		for before := 0.0; p.Weeks <= 5000; p = tenfold(p) {
			t := median(3, b.ours("solve", b.write(filepath.Base(path)+".yaml", format.Write(p)))...)
			if before > 0 {
				ratios = append(ratios, t.seconds/before)
			}
			before = t.seconds
		}
	}
	slices.Sort(ratios)
	say("ten times the workers, up to 5000: over %d steps, %.2f times the time in the median and %.2f at most", len(ratios), ratios[len(ratios)/2], ratios[len(ratios)-1])
}

// plannersRosters solves schedules of any rules, and those without an objective at ten times their size too.
func (b *bench) plannersRosters() {
	paths, _ := instances(b.rosters, ".yaml")
	for _, path := range paths {
		t := median(3, b.ours("solve --solver gophersat --timeout 10s", path)...)
		say("%s: %s, in %.2f s", filepath.Base(path), t.status(), t.seconds)
		if p := loadSchedule(path); p.Objective == "" && p.Teams == nil {
			larger := median(3, b.ours("solve --solver gophersat --timeout 10s", b.write("tenfold.yaml", format.Write(tenfold(p))))...)
			say("  ten times the teams: %s, in %.1f times as long", larger.status(), larger.seconds/t.seconds)
		}
	}
}

func tenfold(p *problem.Schedule) *problem.Schedule {
	p.Weeks *= 10
	for _, shift := range p.Shifts {
		for day, demand := range shift.Demand {
			shift.Demand[day] = problem.Range{Min: 10 * demand.Min, Max: min(10*demand.Max, problem.Unbounded)}
		}
	}
	return p
}
