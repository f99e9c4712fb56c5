package schedule

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// weekScores is the part of a score that whole weeks decide.
type weekScores struct {
	// sets holds the rules by the weekday on which their weeks begin. The first is for Monday, and knows the weekend.
	sets []weekSet
	// every and pricedEvery are as in the plan.
	every, pricedEvery int
}

type weekSet struct {
	start int
	rules []weekRule
	// scores has one for each stride of the cycle.
	scores []weekScore
	// known holds weeks that have been judged, since few ever come up.
	known *[1 << knownWeekBits]knownWeek
}

type weekScore struct {
	broken, penalty int32
	isBusy          bool
}

type knownWeek struct {
	key uint64
	weekScore
}

func (s *score) readWeeks() {
	w := &s.weeks
	w.every, w.pricedEvery = s.freeEvery(), s.pricedEvery()
	if len(s.WeekRules) == 0 && w.every == 0 && w.pricedEvery == 0 && !s.asks(problem.MostFreeWeekends) {
		return
	}
	for start := range s.week {
		set := weekSet{start: start}
		for _, r := range s.WeekRules {
			if r.Start == start {
				set.rules = append(set.rules, r)
			}
		}
		if start == 0 || set.rules != nil {
			set.scores, set.known = make([]weekScore, len(s.days)/s.stride), new([1 << knownWeekBits]knownWeek)
			w.sets = append(w.sets, set)
		}
	}
	s.rereadWeeks(stretch{0, s.days})
}

// rereadWeeks judges each week that a stretch reaches into, or is the eve of.
func (s *score) rereadWeeks(c stretch) {
	for i := range s.weeks.sets {
		set := &s.weeks.sets[i]
		from := c.start - set.start + 2*len(s.days)
		first := (from - s.week + s.stride) / s.stride
		weeks := min((from+len(c.days))/s.stride-first+1, len(set.scores))
		for week, left := first%len(set.scores), weeks; left > 0; left-- {
			s.rereadWeek(set, week)
			if week++; week == len(set.scores) {
				week = 0
			}
		}
		s.spent += effort.Of(weeks, weekPrice)
	}
}

func (s *score) rereadWeek(set *weekSet, week int) {
	before, now := set.scores[week], s.recallWeek(set, week*s.stride+set.start)
	set.scores[week] = now
	s.counts[weekFault] += int(now.broken - before.broken)
	s.counts[penaltyFault] += int(now.penalty - before.penalty)
	if now.isBusy == before.isBusy {
		return
	}
	sign := 1
	if before.isBusy {
		sign = -1
	}
	s.counts[busyFault] += sign
	s.counts[gapFault] += sign * s.gapsThrough(week, s.weeks.every)
	s.counts[penaltyFault] += sign * s.gapsThrough(week, s.weeks.pricedEvery) * s.Weekends.Penalty
}

// recallWeek spells the week and its eve in the bytes of a key, if they fit. The key 0 is for a place that is empty.
func (s *score) recallWeek(set *weekSet, first int) weekScore {
	const keyDays, scatter = 8, 0x9e3779b97f4a7c15
	if first == 0 || first+s.week > len(s.days) || s.week >= keyDays {
		return s.judgeWeek(set, first)
	}
	var key uint64
	for _, symbol := range s.days[first-1 : first+s.week] {
		key = key<<8 | uint64(symbol)
	}
	key++
	known := &set.known[key*scatter>>(64-knownWeekBits)]
	if known.key != key {
		*known = knownWeek{key, s.judgeWeek(set, first)}
	}
	return known.weekScore
}

func (s *score) judgeWeek(set *weekSet, first int) (w weekScore) {
	if s.NoWrap && first+s.week > len(s.days) {
		return w
	}
	for _, r := range set.rules {
		if isKept := s.keeps(r, first); !isKept && r.Penalty == 0 {
			w.broken++
		} else if !isKept {
			w.penalty += int32(r.Penalty)
		}
	}
	w.isBusy = set.start == 0 && !s.keeps(weekRule{DFA: s.Free}, first)
	s.spent += effort.Of((1+len(set.rules))*s.week, rereadPrice)
	return w
}

func (s *score) keeps(r weekRule, first int) bool {
	eve := int(s.days[s.wrap(first-1)])
	if first == 0 && s.NoWrap {
		eve = len(s.Shifts)
	}
	state := r.begin(eve)
	for day := 0; day < s.week && state != automata.Dead; day++ {
		state = r.Next(state, int(s.days[(first+day)%len(s.days)]))
	}
	return state != automata.Dead
}

// gapsThrough counts the runs of so many weeks that hold a given one, and no other with a free weekend.
func (s *score) gapsThrough(week, weeks int) int {
	if weeks <= 0 {
		return 0
	}
	scores, busy := s.weeks.sets[0].scores, 1
	for _, step := range [...]int{-s.week / s.stride, s.week / s.stride} {
		for at, left := week+step, weeks-1; left > 0; at, left = at+step, left-1 {
			if s.NoWrap && (at < 0 || at >= len(scores)) {
				break
			}
			if at = (at + len(scores)) % len(scores); !scores[at].isBusy {
				break
			}
			busy++
		}
	}
	s.spent += effort.Of(busy, weekendPrice)
	return max(0, busy-weeks+1)
}
