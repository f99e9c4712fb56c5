package problem

import (
	"cmp"
	"fmt"
	"math/big"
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
	Booleans    []string
	// Assertions are further formulas that must hold, with Boolean structure or functions.
	Assertions []*Expr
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
	Booleans map[string]bool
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
	if err := letterFault(p.Alphabet); err != nil {
		return field{"alphabet"}.fault(err.Error())
	}
	s := sortCheck{map[string]Sort{}, map[*Expr]bool{}, map[*Word]bool{}}
	for _, v := range p.Variables() {
		if s.sorts[v.Name] != "" {
			return field{"unknowns"}.errorf("%q appears twice", v.Name)
		}
		s.sorts[v.Name] = v.Sort
	}
	var err error
	for _, r := range p.Relations {
		err = cmp.Or(err, s.relation(r))
	}
	for _, m := range p.Memberships {
		err = cmp.Or(err, s.membership(m))
	}
	for _, l := range p.Lengths {
		err = cmp.Or(err, s.length(l))
	}
	for _, e := range p.Assertions {
		err = cmp.Or(err, s.expr(e))
		if err == nil && e.Sort != BoolSort {
			err = fmt.Errorf("an assertion has the sort %s", e.Sort)
		}
	}
	if err != nil {
		return field{"constraints"}.fault(err.Error())
	}
	return nil
}

// Assert adds a valid formula or, if negated, its negation. Whatever of it is a plain constraint goes with those.
func (p *Equation) Assert(formula *Expr, negated bool) {
	type part struct {
		*Expr
		negated bool
	}
	added := map[part]bool{}
	var add func(e *Expr, negated bool)
	add = func(e *Expr, negated bool) {
		if added[part{e, negated}] {
			return
		}
		added[part{e, negated}] = true
		junction := e.Op == OpAnd || e.Op == OpOr
		switch {
		case e.Op == OpNot:
			add(e.Args[0], !negated)
		case junction && (negated == (e.Op == OpOr) || len(e.Args) == 1):
			for _, arg := range e.Args {
				add(arg, negated)
			}
		case junction && len(e.Args) == 0:
			p.Lengths = append(p.Lengths, LengthConstraint{Constant: big.NewInt(-1), Label: e.Label})
		case e.Op == OpRelation:
			p.Relations = append(p.Relations, *e.Relation)
			p.Relations[len(p.Relations)-1].Negated = e.Relation.Negated != negated
		case e.Op == OpMembership:
			p.Memberships = append(p.Memberships, *e.Membership)
			p.Memberships[len(p.Memberships)-1].Negated = e.Membership.Negated != negated
		case e.Op == OpLength:
			p.Lengths = append(p.Lengths, *e.Length)
			p.Lengths[len(p.Lengths)-1].Negated = e.Length.Negated != negated
		case negated:
			p.Assertions = append(p.Assertions, &Expr{Op: OpNot, Sort: BoolSort, Args: []*Expr{e}, Label: e.Label})
		default:
			p.Assertions = append(p.Assertions, e)
		}
	}
	add(formula, negated)
}

// Variables returns the unknowns, then the integers, and then the Booleans.
func (p *Equation) Variables() (variables []*Expr) {
	add := func(sort Sort, names []string) {
		for _, name := range names {
			variables = append(variables, &Expr{Op: OpVariable, Sort: sort, Name: name})
		}
	}
	add(StringSort, p.Unknowns)
	add(IntSort, p.Integers)
	add(BoolSort, p.Booleans)
	return variables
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
		if !s.meetsLength(l) {
			broken(l.Label, "length constraint", i)
		}
	}
	for i := 0; i < len(p.Relations) && !b.enough(); i++ {
		if holds, err := s.meetsRelation(p.Relations[i]); err != nil {
			b.add("%w", err)
		} else if !holds {
			broken(p.Relations[i].Label, "equation", i)
		}
	}
	for i, m := range p.Memberships {
		if !b.enough() && !s.meetsMembership(m) {
			broken(m.Label, "membership", i)
		}
	}
	v := newEvaluator(s)
	for i := 0; i < len(p.Assertions) && !b.enough(); i++ {
		if value, err := v.value(p.Assertions[i]); err != nil {
			b.add("%w", err)
		} else if !value.isTrue() {
			broken(p.Assertions[i].Label, "assertion", i)
		}
	}
}

func (s Substitution) meetsLength(l LengthConstraint) bool {
	sum := new(big.Int).Set(l.Constant)
	for name, coefficient := range l.Coefficients {
		value := s.Integers[name]
		if value == nil {
			value = s.Words[name].length
		}
		sum.Add(sum, new(big.Int).Mul(coefficient, value))
	}
	return (sum.Sign() == 0 || sum.Sign() > 0 && !l.Equal) != l.Negated
}

func (s Substitution) meetsRelation(r Relation) (bool, error) {
	holds, err := related(r.Op, s.Apply(r.Left), s.Apply(r.Right))
	return holds != r.Negated, err
}

func (s Substitution) meetsMembership(m Membership) bool {
	return m.Regex.matches(s.Apply(m.Term)) != m.Negated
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
	for _, name := range p.Booleans {
		if _, ok := s.Booleans[name]; !ok {
			b.add("the Boolean %s has no value", name)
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
	if len(s.Words) > len(p.Unknowns) || len(s.Integers) > len(p.Integers) || len(s.Booleans) > len(p.Booleans) {
		b.add("there is a value for something that is not an unknown")
		return false
	}
	return complete
}
