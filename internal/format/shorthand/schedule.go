package shorthand

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

// Schedule reads the notation of Flener and Pearson, such as 1d,1e,1n,2x:
// the teams on each shift every day, with x for the day off. Every run is 2 to
// 7 days long, and two different shifts never touch.
func Schedule(spec string) (*problem.Schedule, error) {
	run := problem.Range{Min: 2, Max: 7}
	p := &problem.Schedule{OffBlock: run, WorkBlock: run}
	var names []string
	for part := range strings.FieldsFuncSeq(spec, func(c rune) bool { return c == ',' || c == ' ' }) {
		name := strings.TrimLeft(part, "0123456789")
		teams, err := strconv.ParseInt(strings.TrimSuffix(part, name), 10, 24)
		if err != nil || name == "" {
			return nil, fmt.Errorf("%q is not a number of teams and a shift name, as in 1d,1e,1n,2x", part)
		}
		if name == "X" {
			name = "x"
		}
		if slices.Contains(names, name) {
			return nil, fmt.Errorf("the shift %q appears twice in %s", name, spec)
		}
		names = append(names, name)
		p.Weeks += int(teams)
		if name != "x" {
			daily := problem.Range{Min: int(teams), Max: int(teams)}
			p.Shifts = append(p.Shifts, problem.Shift{Name: name, Demand: slices.Repeat([]problem.Range{daily}, 7), Block: run})
		}
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	for _, first := range p.Shifts {
		for _, second := range p.Shifts {
			if first.Name != second.Name {
				p.Forbid = append(p.Forbid, []string{first.Name, second.Name})
			}
		}
	}
	return p, nil
}
