package problem

// Replacements. A match is the one that starts first, and of those the shortest.

import (
	"fmt"
	"math/big"
	"strings"
)

func replaceFirst(whole, pattern, by *Word) (*Word, error) {
	at, err := indexOf(whole, pattern, new(big.Int))
	if err != nil || at.Sign() < 0 {
		return whole, err
	}
	before, rest := whole.cut(at)
	_, after := rest.cut(pattern.length)
	return Concat(before, by, after), nil
}

func replaceAll(whole, pattern, by *Word) (*Word, error) {
	if found, err := related(FactorOf, pattern, whole); !found || pattern.length.Sign() == 0 {
		return whole, err
	}
	text, err := spellOut(whole)
	if err != nil {
		return nil, err
	}
	sought, _ := pattern.Expand(longestFactor)
	return joinedBy(strings.Split(text, sought), by), nil
}

// replaceMatches replaces the first match or, if all is set, each that is not empty.
func replaceMatches(whole *Word, pattern *Regex, by *Word, all bool) (*Word, error) {
	if !all && pattern.matches(Text("")) {
		return Concat(by, whole), nil
	}
	anything := &Regex{Op: RegexIntersect}
	if !(&Regex{Op: RegexConcat, Sub: []*Regex{anything, pattern, anything}}).matches(whole) {
		return whole, nil
	}
	text, err := spellOut(whole)
	if err != nil {
		return nil, err
	}
	m := newMatchFinder(pattern, []rune(text))
	var kept []string
	from := 0
	for start := 0; start < len(m.letters) && (all || kept == nil); start++ {
		if end, found := m.shortestFrom(start); found {
			kept = append(kept, string(m.letters[from:start]))
			from, start = end, end-1
		} else if m.steps > mostMatchSteps {
			return nil, fmt.Errorf("finding the matches takes more than %d steps, so %w", mostMatchSteps, ErrUnchecked)
		}
	}
	return joinedBy(append(kept, string(m.letters[from:])), by), nil
}

// A matchFinder is asked of ever later places in a text.
type matchFinder struct {
	*deriver
	pattern int
	letters []rune
	// tried holds, by place, the last derivative that led to no match from there.
	tried []int
	steps int
}

func newMatchFinder(pattern *Regex, letters []rune) *matchFinder {
	d := newDeriver()
	return &matchFinder{deriver: d, pattern: d.load(pattern), letters: letters, tried: make([]int, len(letters))}
}

// shortestFrom looks for a match that is not empty.
func (m *matchFinder) shortestFrom(start int) (end int, found bool) {
	rest := m.pattern
	for at := start; at < len(m.letters) && rest != nothing && rest != m.tried[at]; at++ {
		m.steps++
		m.tried[at] = rest
		rest = m.derive(rest, m.letters[at])
		if m.expressions[rest].nullable {
			return at + 1, true
		}
	}
	return 0, false
}

func spellOut(w *Word) (string, error) {
	text, ok := w.Expand(longestFactor)
	if !ok {
		return "", fmt.Errorf("a word of %v letters is too long to spell out, so %w", w.length, ErrUnchecked)
	}
	return text, nil
}

func joinedBy(texts []string, by *Word) *Word {
	parts := []*Word{Text(texts[0])}
	for _, text := range texts[1:] {
		parts = append(parts, by, Text(text))
	}
	return Concat(parts...)
}
