package schedule

// A move puts new days into one or two stretches. Two teams that swap some days leave the demand as it is, and so do
// weeks that change places. The other moves use the room that the demand leaves. Most begin at a fault, which makes
// the effort grow with the faults and not with the roster, as in Seitz, Alava and Orponen, "Focused local search for
// random 3-satisfiability".

import (
	"math/bits"
	"math/rand/v2"

	"github.com/satomata/satomata/internal/effort"
)

// dice are 64 random bits, which serve for several small numbers.
type dice uint64

func (d *dice) roll(sides int) int {
	number, rest := bits.Mul64(uint64(*d), uint64(sides))
	*d = dice(rest)
	return int(number)
}

func (d *dice) hits(percent int) bool { return d.roll(100) < percent }

// mostlyFew returns a number from 1 to the most.
func (d *dice) mostlyFew(most int) int { return 1 + d.roll(1+d.roll(most)) }

// A mover proposes changes to a score's cycle, which has at least two teams.
type mover struct {
	*score
	random *rand.PCG
	move   []stretch
	// keepsStaff is set if the move leaves each column with the symbols that it has.
	keepsStaff bool
	spare      [2][]uint8
	// troubles are days at which a rule was broken lately. They serve for so many more moves.
	troubles  []int
	freshness int
}

func (m *mover) dice() dice { return dice(m.random.Uint64()) }

func (m *mover) propose() {
	start, d := m.pickStart(), m.dice()
	m.move, m.keepsStaff = m.move[:0], false
	switch sort := d.roll(100); {
	case sort < swapsPercent:
		m.swap(start, &d)
	case sort < swapsPercent+turnsPercent:
		m.turn(start, &d)
	case sort < swapsPercent+turnsPercent+fillsPercent:
		m.fill(start, &d)
	case sort < swapsPercent+turnsPercent+fillsPercent+copiesPercent:
		m.copyFrom(start, start+m.pickDistance(&d), &d)
	default:
		m.copyFrom(start, start+2*d.roll(2)-1, &d) // which moves blocks by a day
	}
	m.spent += proposalPrice
}

func (m *mover) pickStart() int {
	d := m.dice()
	if m.freshness--; m.freshness < 0 {
		m.survey()
	}
	if len(m.troubles) > 0 && d.hits(focusPercent) {
		return m.wrap(m.troubles[d.roll(len(m.troubles))] - d.roll(m.week))
	}
	return d.roll(len(m.days))
}

// pickDistance returns how far on the same column comes again. Near teams share windows, so they can swap where no others can.
func (m *mover) pickDistance(d *dice) int {
	teams := 1 + d.roll(m.Weeks-1)
	if d.hits(nearPercent) {
		if teams = 1 + d.roll(min(nearTeams, m.Weeks-1)); d.hits(50) {
			teams = m.Weeks - teams
		}
	}
	return teams * m.Stagger()
}

// copyOut adds some days of the cycle to others.
func (m *mover) copyOut(to []uint8, from, days int) []uint8 {
	from = m.wrap(from)
	end := min(from+days, len(m.days))
	return append(append(to, m.days[from:end]...), m.days[:days-(end-from)]...)
}

func (m *mover) swap(start int, d *dice) {
	apart := m.pickDistance(d)
	other, days := m.wrap(start+apart), d.mostlyFew(min(longestSwap, apart, len(m.days)-apart))
	m.spare[0], m.spare[1] = m.copyOut(m.spare[0][:0], other, days), m.copyOut(m.spare[1][:0], start, days)
	m.move, m.keepsStaff = append(m.move, stretch{start, m.spare[0]}, stretch{other, m.spare[1]}), true
}

// turn puts the first few of some teams' days behind the rest.
func (m *mover) turn(start int, d *dice) {
	teams := 2 + d.roll(min(m.Weeks, mostTurnedTeams)-1)
	days, first := teams*m.Stagger(), (1+d.roll(teams-1))*m.Stagger()
	m.spare[0] = m.copyOut(m.copyOut(m.spare[0][:0], start+first, days-first), start, first)
	m.move, m.keepsStaff = append(m.move, stretch{start, m.spare[0]}), true
}

func (m *mover) fill(start int, d *dice) {
	symbol := uint8(d.roll(m.symbols))
	m.spare[0] = m.spare[0][:0]
	for range d.mostlyFew(min(longestFill, len(m.days))) {
		m.spare[0] = append(m.spare[0], symbol)
	}
	m.move = append(m.move, stretch{start, m.spare[0]})
}

func (m *mover) copyFrom(start, from int, d *dice) {
	m.spare[0] = m.copyOut(m.spare[0][:0], from, 1+d.roll(m.week))
	m.move = append(m.move, stretch{start, m.spare[0]})
}

// isIdle reports a move that changes nothing.
func (m *mover) isIdle() bool {
	c := m.move[0]
	for i, symbol := range c.days {
		if symbol != m.days[m.wrap(c.start+i)] {
			return false
		}
	}
	return true
}

// survey lists a day of each rule that is broken. Prices are left out: to aim at them too has found no better rosters.
func (m *mover) survey() {
	m.troubles, m.freshness = m.troubles[:0], movesPerTroubles+len(m.days)/daysPerFreshMove
	within := func(start, days int) {
		d := m.dice()
		m.troubles = append(m.troubles, m.wrap(m.wrap(start)+d.roll(days)))
	}
	for day, symbol := range m.days {
		if m.faultsOn(day, m.states[day]) > 0 || m.prices != nil && m.prices[day*m.symbols+int(symbol)].broken > 0 {
			m.troubles = append(m.troubles, day)
		}
	}
	for _, set := range m.weeks.sets {
		for week, w := range set.scores {
			if w.broken > 0 {
				within(week*m.stride+set.start, m.week)
			} else if w.isBusy && m.counts[gapFault] > 0 && m.gapsThrough(week, m.weeks.every) > 0 {
				within(week*m.stride+m.week-1, 1)
			}
		}
	}
	for i := range m.windows {
		w := &m.windows[i]
		for start := 0; start < len(w.sums) && w.Penalty == 0 && w.missed > 0; start++ {
			if w.miss(w.sums[start]) > 0 {
				within(start, w.Days)
			}
		}
	}
	m.spent += effort.Of(len(m.days), surveyPrice)
}
