package conjunction

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/problem"
)

// Automaton returns a minimal automaton, over the alphabet's letters, for the
// words that r matches or, if negated, does not match.
func (a *Alphabet) Automaton(r *problem.Regex, negated bool) (*automata.DFA, error) {
	b := regexBuilder{a, dfa.Combiner{Symbols: len(a.Letters)}}
	d := b.build(r)
	if negated {
		d = d.Complement()
	}
	return d.Minimize(), b.Err
}

type regexBuilder struct {
	*Alphabet
	dfa.Combiner
}

// chain accepts length letters in a row that each pass the test.
func (b *regexBuilder) chain(length int, allowed func(position, letter int) bool) *automata.DFA {
	return b.Keep(automata.Build(len(b.Letters), 0,
		func(read, letter int) (int, bool) { return read + 1, read < length && allowed(read, letter) },
		func(read int) bool { return read == length }))
}

func (b *regexBuilder) build(r *problem.Regex) *automata.DFA {
	switch r.Op {
	case problem.RegexText:
		text := b.Indices(r.Text)
		return b.chain(len(text), func(i, letter int) bool { return letter == text[i] })
	case problem.RegexRange:
		return b.chain(1, func(_, letter int) bool { return r.Min <= int(b.Letters[letter]) && int(b.Letters[letter]) <= r.Max })
	case problem.RegexComplement:
		return b.build(r.Sub[0]).Complement()
	case problem.RegexLoop:
		return b.loop(b.build(r.Sub[0]), r.Min, r.Max)
	case problem.RegexConcat:
		d := b.chain(0, nil)
		for _, sub := range r.Sub {
			d = b.Keep(automata.Concat(d, b.build(sub)))
		}
		return d
	}
	d := b.Keep(automata.Forbid(len(b.Letters), nil))
	if r.Op == problem.RegexUnion {
		d = d.Complement()
	}
	for _, sub := range r.Sub {
		if r.Op == problem.RegexUnion {
			d = b.Union(d, b.build(sub))
		} else {
			d = b.Keep(automata.Product(d, b.build(sub))).Minimize()
		}
	}
	return d
}

func (b *regexBuilder) loop(body *automata.DFA, least, most int) *automata.DFA {
	switch {
	case least > most:
		return b.chain(1, func(int, int) bool { return false })
	case most == problem.Unbounded:
		return b.Keep(automata.Concat(b.power(body, least), b.Keep(body.Star())))
	}
	return b.Keep(automata.Concat(b.power(body, least), b.power(b.Union(body, b.chain(0, nil)), most-least)))
}

func (b *regexBuilder) power(body *automata.DFA, n int) *automata.DFA {
	if n == 0 {
		return b.chain(0, nil)
	}
	half := b.power(body, n/2)
	d := b.Keep(automata.Concat(half, half))
	if n%2 == 1 {
		d = b.Keep(automata.Concat(d, body))
	}
	return d
}
