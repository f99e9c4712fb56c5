package lazy

// Learned clauses slow propagation down, and so do the literals that were made for them.
// Half of the clauses are dropped now and then: those that have gone unused for longest.

import (
	"iter"
	"math"
	"slices"
)

func (s *Solver) clausesFrom(first clause) iter.Seq[clause] {
	return func(yield func(clause) bool) {
		for c := first; int(c) < len(s.arena); {
			next := c + headerSize + int32(s.arena[c+sizeField])
			if !yield(c) {
				return
			}
			c = next
		}
	}
}

func (s *Solver) hasTooManyClauses() bool {
	return s.learned > fewestLearned+int(learnedPerRoot*math.Sqrt(float64(s.Conflicts))) || len(s.arena)-int(s.forgettable) > maxLearnedLiterals
}

// worth is higher for a clause that was used lately, or that ties few levels together.
func (s *Solver) worth(c clause) int32 {
	age, glue := int32(s.Conflicts)-int32(s.arena[c+usedField]), int32(s.arena[c+glueField])
	if glue <= tightGlue {
		return -age / tightPatience
	}
	return -age
}

func (s *Solver) forget() {
	var worths []int32
	for c := range s.clausesFrom(s.forgettable) {
		if s.arena[c+glueField] > 0 {
			worths = append(worths, s.worth(c))
		}
	}
	if len(worths) == 0 {
		return
	}
	slices.Sort(worths)
	reasons := map[clause]*reason{}
	for i := range s.events {
		if why := &s.events[i].why; why.kind == byClause && why.a >= s.forgettable {
			reasons[why.a] = why
		}
	}
	s.unwatchFrom(s.forgettable)
	end := s.forgettable
	s.learned = 0
	for c := range s.clausesFrom(s.forgettable) {
		why, isGiven := reasons[c], s.arena[c+glueField] == 0
		if why == nil && !isGiven && s.worth(c) <= worths[len(worths)/2] {
			continue
		}
		if why != nil {
			why.a = end
		}
		if !isGiven {
			s.learned++
		}
		size := copy(s.arena[end:], s.arena[c:c+headerSize+int32(s.arena[c+sizeField])])
		s.watchPair(s.literalsOf(end), end)
		end += int32(size)
	}
	s.steps += len(s.arena) - int(s.forgettable)
	s.arena = s.arena[:end]
}

// unwatchFrom removes the watches of all clauses from one on.
func (s *Solver) unwatchFrom(first clause) {
	watched := s.scratch[:0]
	for c := range s.clausesFrom(first) {
		watched = append(watched, s.literalsOf(c)[:2]...)
	}
	slices.Sort(watched)
	for _, l := range slices.Compact(watched) {
		s.watches[l.Not()] = slices.DeleteFunc(s.watches[l.Not()], func(w watch) bool { return w.target >= first })
	}
	s.steps += stepsPerLiteral * len(watched)
	s.scratch = watched
}

// spareBool returns a Boolean for a new rung.
func (s *Solver) spareBool() Lit {
	s.rungsMade++
	if len(s.spare) == 0 {
		return s.NewBool()
	}
	l := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	s.truth[l], s.truth[l.Not()] = 0, 0
	return l
}

// collectRungs frees the rungs that searches made and that no clause has any more. It needs level 0.
func (s *Solver) collectRungs() {
	s.rungsMade = 0
	used := make([]bool, len(s.booleans))
	for c := range s.clausesFrom(s.forgettable) {
		for _, l := range s.literalsOf(c) {
			used[l>>1] = true
		}
	}
	for i := range s.variables {
		v := &s.variables[i]
		open := slices.DeleteFunc(v.rungs[v.first:v.end], func(r rung) bool {
			if int(r.lit>>1) < s.temporary || used[r.lit>>1] || len(s.watches[r.lit])+len(s.watches[r.lit.Not()]) > 0 {
				return false
			}
			s.truth[r.lit], s.truth[r.lit.Not()] = 1, -1 // so that it is never chosen
			s.spare = append(s.spare, r.lit)
			return true
		})
		end := v.first + int32(len(open))
		v.rungs, v.end = slices.Delete(v.rungs, int(end), int(v.end)), end
	}
	s.steps += len(s.booleans) + len(s.arena) - int(s.forgettable)
}
