package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/problem"
)

// sequenceAutomaton returns the automaton of a rule over a sequence. For a
// cyclic rule it accepts the factors of what the rule allows, which makes it
// safe to multiply.
func sequenceAutomaton(c problem.Constraint, alphabet *symbols) (d *automata.DFA, local bool, err error) {
	k := len(alphabet.names)
	switch rule := c.Rule.(type) {
	case problem.FirstOccurrence:
		d, err = automata.FirstOccurrence(k, alphabet.codes(rule.Order))
	case problem.Stretch:
		var runs []automata.Run
		for _, run := range rule.Runs {
			runs = append(runs, dfa.Run(alphabet.codes(run.Values), run.Length, len(c.Vars)))
		}
		d, err = automata.Stretch(k, runs)
		local = true
	case problem.Automaton:
		d, err = tableAutomaton(rule, alphabet, c.Cyclic)
	case problem.Pattern:
		d, err = patternAutomaton(rule, alphabet)
		local = rule.Forbid && !strings.ContainsAny(rule.Expression, "*+{")
	default:
		err = fmt.Errorf("no encoding for the rule %T; rules are values, not pointers", rule)
	}
	if err != nil {
		return nil, false, err
	}
	if !c.Cyclic {
		return d.Minimize(), local, nil
	}
	if pattern, ok := c.Rule.(problem.Pattern); ok && !pattern.Forbid {
		d, err = dfa.Rotations(d)
		return d, false, err
	}
	d, err = d.Factors()
	return d, local, err
}

// readsRound reports whether a rule's automaton is run round the cycle. A
// pattern that some rotation must match is read once instead.
func readsRound(c problem.Constraint) bool {
	pattern, ok := c.Rule.(problem.Pattern)
	return c.Cyclic && (!ok || pattern.Forbid)
}

func tableAutomaton(rule problem.Automaton, alphabet *symbols, cyclic bool) (*automata.DFA, error) {
	next := map[[2]string]string{}
	for _, t := range rule.Transitions {
		next[[2]string{t.From, t.Value}] = t.To
	}
	return automata.Build(len(alphabet.names), rule.Start, func(state string, symbol int) (string, bool) {
		target, ok := next[[2]string{state, alphabet.names[symbol]}]
		return target, ok
	}, func(state string) bool { return cyclic || slices.Contains(rule.Accept, state) })
}

func patternAutomaton(rule problem.Pattern, alphabet *symbols) (*automata.DFA, error) {
	expression, letters, err := rule.Spell(alphabet.names)
	if err != nil {
		return nil, err
	}
	if !rule.Forbid {
		return automata.Regex(expression, letters)
	}
	d, err := automata.Regex(".*(?:"+expression+").*", letters)
	if err != nil {
		return nil, err
	}
	return d.Complement(), nil
}
