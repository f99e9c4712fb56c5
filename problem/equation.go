package problem

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
)

// Equation asks for words that satisfy a system of word equations and side
// constraints. Words range over all of SMT-LIB's letters unless Alphabet is set.
type Equation struct {
	Unknowns    []string
	Integers    []string // whole-number variables, for use in Lengths
	Relations   []Relation
	Lengths     []LengthConstraint
	Memberships []Membership
	MaxLength   *int   // if not nil, no unknown is longer
	Alphabet    string // if not empty, unknowns use only these letters
}

// A Term is unknowns and constant words written one after another.
type Term []Piece

// A Piece is a constant Word or, if that is nil, an Unknown.
type Piece struct {
	Unknown string
	Word    *Word
}

// A RelationOp says how a relation's left term stands to its right.
type RelationOp int

// The relations between two terms.
const (
	Equals RelationOp = iota
	PrefixOf
	SuffixOf
	FactorOf
)

// A Relation is an equation, or a test for a prefix, a suffix or a factor.
type Relation struct {
	Op          RelationOp
	Negated     bool
	Left, Right Term
	Label       string // names the constraint in messages
}

// A LengthConstraint says that a sum is at least zero or, if Equal, exactly zero.
type LengthConstraint struct {
	// Coefficients multiply the length of an unknown, or the value of an integer.
	Coefficients   map[string]*big.Int
	Constant       *big.Int
	Equal, Negated bool
	Label          string
}

// A Membership says that a term matches a regular expression as a whole.
type Membership struct {
	Term    Term
	Regex   *Regex
	Negated bool
	Label   string
}

// A Substitution is a solution to [Equation].
type Substitution struct {
	Words    map[string]*Word
	Integers map[string]*big.Int
}

func (Substitution) solution() {}

// Apply returns a term's value. Its unknowns must all have words.
func (s Substitution) Apply(t Term) *Word {
	words := make([]*Word, len(t))
	for i, piece := range t {
		words[i] = cmp.Or(piece.Word, s.Words[piece.Unknown])
	}
	return Concat(words...)
}

// Kind returns "equation".
func (*Equation) Kind() string { return "equation" }

// Validate implements [Problem].
func (p *Equation) Validate() error {
	if p.MaxLength != nil && *p.MaxLength < 0 {
		return field{"max_length"}.fault("must not be negative")
	}
	isWord := map[string]bool{}
	for i, name := range slices.Concat(p.Unknowns, p.Integers) {
		if _, twice := isWord[name]; twice {
			return field{"unknowns"}.errorf("%q appears twice", name)
		}
		isWord[name] = i < len(p.Unknowns)
	}
	f := field{"constraints"}
	var terms []Term
	for _, r := range p.Relations {
		terms = append(terms, r.Left, r.Right)
		if r.Op < Equals || r.Op > FactorOf {
			return f.fault("a relation has no such operator")
		}
	}
	for _, m := range p.Memberships {
		if err := m.Regex.validate(new(1_000_000)); err != nil {
			return f.fault(err.Error())
		}
		terms = append(terms, m.Term)
	}
	for _, piece := range slices.Concat(terms...) {
		if piece.Word == nil && !isWord[piece.Unknown] {
			return f.errorf("%q is not an unknown", piece.Unknown)
		}
	}
	for _, l := range p.Lengths {
		if l.Constant == nil {
			return f.fault("a length constraint has no constant")
		}
		for name, coefficient := range l.Coefficients {
			if _, known := isWord[name]; !known || coefficient == nil {
				return f.errorf("%q is not a variable with a coefficient", name)
			}
		}
	}
	return nil
}

// Check implements [Problem], without expanding long words.
func (p *Equation) Check(s Solution) error { return firstBreach(p, s) }

func (p *Equation) check(solution Solution, b *breaches) {
	s, ok := solution.(Substitution)
	if !ok {
		b.wrongKind(p, solution)
		return
	}
	if !p.checkValues(s, b) {
		return
	}
	broken := func(label, what string, i int) {
		b.add("%s does not hold", cmp.Or(label, fmt.Sprint(what, " ", i+1)))
	}
	for i, l := range p.Lengths {
		sum := new(big.Int).Set(l.Constant)
		for name, coefficient := range l.Coefficients {
			value := s.Integers[name]
			if value == nil {
				value = s.Words[name].length
			}
			sum.Add(sum, new(big.Int).Mul(coefficient, value))
		}
		if holds := sum.Sign() == 0 || sum.Sign() > 0 && !l.Equal; holds == l.Negated {
			broken(l.Label, "length constraint", i)
		}
	}
	for i := 0; i < len(p.Relations) && !b.enough(); i++ {
		r := p.Relations[i]
		if holds, err := related(r.Op, s.Apply(r.Left), s.Apply(r.Right)); err != nil {
			b.add("%w", err)
		} else if holds == r.Negated {
			broken(r.Label, "equation", i)
		}
	}
	for i, m := range p.Memberships {
		if !b.enough() && m.Regex.matches(s.Apply(m.Term)) == m.Negated {
			broken(m.Label, "membership", i)
		}
	}
}

// checkValues reports whether every variable has one.
func (p *Equation) checkValues(s Substitution, b *breaches) (complete bool) {
	complete = true
	for _, name := range p.Integers {
		if s.Integers[name] == nil {
			b.add("the integer %s has no value", name)
			complete = false
		}
	}
	alphabet := &Regex{Op: RegexUnion}
	for _, letter := range p.Alphabet {
		alphabet.Sub = append(alphabet.Sub, &Regex{Text: string(letter)})
	}
	for _, name := range p.Unknowns {
		word := s.Words[name]
		if word == nil {
			b.add("the unknown %s has no value", name)
			complete = false
			continue
		}
		if p.MaxLength != nil && word.length.Cmp(big.NewInt(int64(*p.MaxLength))) > 0 {
			b.add("max_length: %s has %v letters", name, word.length)
		}
		if p.Alphabet != "" && !(&Regex{Op: RegexLoop, Max: Unbounded, Sub: []*Regex{alphabet}}).matches(word) {
			b.add("alphabet: %s has a letter that is not in %s", name, p.Alphabet)
		}
	}
	if len(s.Words) > len(p.Unknowns) || len(s.Integers) > len(p.Integers) {
		b.add("there is a value for something that is not an unknown")
		return false
	}
	return complete
}

func related(op RelationOp, part, whole *Word) (bool, error) {
	spare := new(big.Int).Sub(whole.length, part.length)
	if op == Equals || spare.Sign() <= 0 {
		return part.Equal(whole), nil
	}
	head, _ := whole.cut(part.length)
	_, tail := whole.cut(spare)
	switch {
	case op == PrefixOf:
		return part.Equal(head), nil
	case op == SuffixOf:
		return part.Equal(tail), nil
	case part.Equal(head) || part.Equal(tail):
		return true, nil
	}
	pattern, ok := part.Expand(1 << 22)
	if !ok {
		return false, fmt.Errorf("a factor of %v letters is too long to search for", part.length)
	}
	return occurs([]rune(pattern), whole), nil
}

// occurs is the search of Knuth, Morris and Pratt for a pattern that is not empty.
func occurs(pattern []rune, w *Word) bool {
	border := make([]int, len(pattern)+1)
	step := func(matched int, letter rune) int {
		if matched == len(pattern) {
			return matched
		}
		for matched > 0 && pattern[matched] != letter {
			matched = border[matched]
		}
		if pattern[matched] == letter {
			matched++
		}
		return matched
	}
	for i := 1; i < len(pattern); i++ {
		border[i+1] = step(border[i], pattern[i])
	}
	return read(w, 0, step) == len(pattern)
}
