package schedule

import (
	"fmt"

	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/problem"
)

// A blockRule limits the runs of days that hold some names.
type blockRule struct {
	rule   string // empty if there is none
	names  []string
	length problem.Range
}

func workBlockRule(p *problem.Schedule) blockRule {
	return newBlockRule("work_block: a block of work", shiftNames(p), p.WorkBlock)
}

func offBlockRule(p *problem.Schedule) blockRule {
	return newBlockRule("days_off: a block of days off", offName(p), p.OffBlock)
}

func shiftBlockRule(shift problem.Shift) blockRule {
	return newBlockRule("block: a run of shift "+shift.Name, []string{shift.Name}, shift.Block)
}

func newBlockRule(subject string, names []string, length problem.Range) blockRule {
	if length == (problem.Range{}) {
		return blockRule{names: names, length: problem.Range{Max: problem.Unbounded}}
	}
	return blockRule{subject + " lasts " + counted(length, "day"), names, length}
}

func countBlocks(p *problem.Schedule) []string {
	work, off := workBlockRule(p), offBlockRule(p)
	pairs := [][2]blockRule{{work, off}, {off, work}}
	for _, shift := range p.Shifts {
		pairs = append(pairs, [2]blockRule{shiftBlockRule(shift), {}})
	}
	for _, pair := range pairs {
		if conflict := countBlocksOf(p, pair[0], pair[1]); conflict != nil {
			return conflict
		}
	}
	return nil
}

// countBlocksOf finds the fewest blocks that the demand makes, and whether the cycle has room for them and for the blocks between them.
func countBlocksOf(p *problem.Schedule, own, between blockRule) []string {
	if own.rule == "" || own.length.Max == problem.Unbounded {
		return nil
	}
	cycle, what := p.Weeks*p.Stagger(), daysOf(p, own.names)
	least, most := weeklySum(p, membersOf(p, own.names))
	least, most = arith.CeilDiv(least*p.Stagger(), p.WeekLength()), most*p.Stagger()/p.WeekLength()
	blocks := arith.CeilDiv(least, own.length.Max)
	sum := fmt.Sprintf("demand: it comes to at least %s in the cycle of %s, which makes at least %s", some(least, what), some(cycle, "days"), some(blocks, "blocks"))
	if filled := blocks * own.length.Min; filled > most {
		return []string{own.rule, fmt.Sprintf("%s; that takes %s, and demand allows %d", sum, some(filled, "days"), most)}
	}
	gaps := blocks
	if p.NoWrap {
		gaps--
	}
	needed := gaps * max(between.length.Min, 1)
	if needed <= cycle-least {
		return nil
	}
	rules := []string{own.rule}
	if between.length.Min > 1 {
		rules = append(rules, between.rule)
	}
	return append(rules, fmt.Sprintf("%s; that needs %s between blocks, and demand leaves %d", sum, some(needed, "days"), cycle-least))
}
