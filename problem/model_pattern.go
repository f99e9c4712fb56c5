package problem

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
)

// Pattern is a regular expression, in Go's syntax, whose letters are values. A
// name is written as it is or as <name>, and spaces only separate. Whatever is
// neither an operator nor a value is a fault.
//
// The whole sequence must match or, if Forbid, no part of it may. If cyclic,
// some rotation must match, or no part of the endless repetition may.
type Pattern struct {
	Expression string
	Forbid     bool
}

// Keyword returns "regex".
func (Pattern) Keyword() string { return "regex" }

// A matcher is a pattern ready for checking sequences over certain values.
type matcher struct {
	regexp   *regexp.Regexp
	letters  map[string]rune
	states   int
	anchored bool
}

// lastMatchers spares a listing from compiling its patterns again for every solution.
var lastMatchers struct {
	sync.Mutex
	by map[string]*matcher
}

func (p Pattern) matcher(values []string) (*matcher, error) {
	key := fmt.Sprint(p.Forbid, p.Expression, "\n", strings.Join(values, "\n"))
	lastMatchers.Lock()
	defer lastMatchers.Unlock()
	if m := lastMatchers.by[key]; m != nil {
		return m, nil
	}
	expression, letters, err := p.Spell(values)
	if err != nil {
		return nil, err
	}
	parsed, err := syntax.Parse(expression, syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, fmt.Errorf("%s in %.80q", fault.Code, p.Expression)
	}
	prog, err := syntax.Compile(parsed.Simplify())
	if err != nil {
		return nil, err
	}
	m := &matcher{letters: map[string]rune{}, states: len(prog.Inst)}
	m.anchored = slices.ContainsFunc(prog.Inst, func(inst syntax.Inst) bool { return inst.Op == syntax.InstEmptyWidth })
	for i, value := range values {
		m.letters[value] = letters[i]
	}
	if !p.Forbid {
		expression = "^(?:" + expression + ")$"
	}
	if m.regexp, err = regexp.Compile(expression); err != nil {
		return nil, err
	}
	if len(lastMatchers.by)%keptMatchers == 0 {
		lastMatchers.by = map[string]*matcher{}
	}
	lastMatchers.by[key] = m
	return m, nil
}

func (p Pattern) validate(c ruleContext) error {
	f := c.field.at(map[bool]string{true: "forbid", false: "match"}[p.Forbid])
	m, err := p.matcher(c.scope.values())
	if err != nil {
		return f.fault(err.Error())
	} else if c.cyclic && m.anchored {
		return f.fault("a cycle has no start or end for ^ and $ to match")
	}
	return nil
}

func (p Pattern) holds(values []string, cyclic bool, s scope) bool {
	m, _ := p.matcher(s.values())
	letters := make([]rune, len(values))
	for i, value := range values {
		letters[i] = m.letters[value]
	}
	switch {
	case !cyclic:
		return m.regexp.MatchString(string(letters)) != p.Forbid
	case p.Forbid:
		// A shortest match is never twice in one state at one place of the cycle.
		return !m.regexp.MatchString(strings.Repeat(string(letters), m.states+1))
	}
	for start := range letters {
		if m.regexp.MatchString(string(letters[start:]) + string(letters[:start])) {
			return true
		}
	}
	return false
}
