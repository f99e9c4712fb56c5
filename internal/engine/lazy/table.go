package lazy

// A table says that all the literals of some row are true. A literal is made false once each row with
// it has a false one, and those are the reason. Each remembers the row that last supported it, as in
// Lecoutre and Hemery, "A study of residual supports in arc consistency". So a row needs no Boolean of its own.

import "slices"

type table struct {
	id    int32
	width int
	cells []Lit // row by row
	// columns holds, for each, the literals that it has.
	columns [][]tableValue
}

type tableValue struct {
	lit     Lit
	residue int32
	rows    []int32 // where they begin
}

// Table requires that the literals of some row all be true, and keeps the rows. Each column
// is for the values of one number, and other constraints must rule out those that it lacks.
func (s *Solver) Table(width int, cells []Lit) {
	c := &table{width: width, cells: cells, columns: make([][]tableValue, width)}
	c.id = s.schedule(c, dear)
	s.require(len(cells) > 0)
	for i := range c.columns {
		places := map[Lit]int{}
		for row := 0; row < len(cells); row += width {
			l := cells[row+i]
			place, known := places[l]
			if !known {
				place = len(places)
				places[l], c.columns[i] = place, append(c.columns[i], tableValue{lit: l, residue: int32(row)})
				s.react(l.Not(), wakePropagator, c.id)
			}
			c.columns[i][place].rows = append(c.columns[i][place].rows, int32(row))
		}
	}
	s.steps += stepsPerLiteral * len(cells)
}

func (c *table) isPossible(s *Solver, row int32) bool {
	for _, l := range c.cells[row : int(row)+c.width] {
		if s.truth[l] < 0 {
			return false
		}
	}
	return true
}

func (c *table) propagate(s *Solver) bool {
	for i, column := range c.columns {
		s.steps += len(column)
		for place := range column {
			v := &column[place]
			if s.truth[v.lit] < 0 || c.isPossible(s, v.residue) || c.findSupport(s, v) {
				continue
			}
			why := reason{kind: byPropagator, a: c.id, b: int32(len(s.notes))}
			s.note(fact{side(i), place})
			if !s.set(v.lit.Not(), why) {
				return false
			}
		}
	}
	return true
}

func (c *table) findSupport(s *Solver, v *tableValue) bool {
	for i, row := range v.rows {
		if c.isPossible(s, row) {
			v.residue = row
			s.steps += i
			return true
		}
	}
	s.steps += len(v.rows)
	return false
}

// explain blames each row on the earliest literal that rules it out. A value that a number has stands for all that it has not.
func (c *table) explain(s *Solver, facts, notes []fact, before int32) []fact {
	v := &c.columns[notes[0].side][notes[0].bound]
	since := func(l Lit) int32 {
		if s.truth[l] > 0 {
			return min(s.booleans[l>>1].at, before)
		}
		return before
	}
	chosen := s.scratch[:0]
	for _, column := range c.columns {
		l := False
		if place := slices.IndexFunc(column, func(v tableValue) bool { return since(v.lit) < before }); place >= 0 {
			l = column[place].lit
		}
		chosen = append(chosen, l)
	}
	s.scratch = chosen
	s.steps += stepsPerFact * len(v.rows)
	for _, row := range v.rows {
		culprit := False
		for i, l := range c.cells[row : int(row)+c.width] {
			against := l.Not()
			if chosen[i] != False && chosen[i] != l && since(against) != none {
				against = chosen[i]
			}
			if since(against) < since(culprit) {
				culprit = against
			}
		}
		if f := s.meaning[culprit]; len(facts) == 0 || facts[len(facts)-1] != f {
			facts = append(facts, f)
		}
	}
	return facts
}
