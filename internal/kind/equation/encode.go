package equation

// An unknown is a fixed number of cells, each a letter or padding, with the
// padding last. This follows Day, Ehlers, Kulczynski, Manea, Nowotka and
// Poulsen, "On solving word equations using SAT".

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// A place is one position of a term: a literal for each letter, and last for padding.
type place struct {
	cell   []cnf.Lit
	serial int // tells the cells of unknowns apart; 0 for a constant
}

func (p place) padding() cnf.Lit { return p.cell[len(p.cell)-1] }

type encoder struct {
	*compile.Builder
	alphabet *conjunction.Alphabet
	unknowns map[string][]place
	letters  []place
	same     map[[2]int]cnf.Lit
	// always is the builder of what holds whatever the conditions.
	always *cnf.Builder
}

func encode(b *compile.Builder, p *problem.Equation) {
	if len(p.Integers) > 0 {
		compile.Refuse("the integer variable %s has no bound; solve with the method auto", p.Integers[0])
	}
	if function := conjunction.Function(p.Assertions...); function != nil {
		compile.Refuse("%s on %s has no encoding as one formula; solve with the method auto", function.Op, function.Args[len(function.Args)-1].Sort)
	}
	q := &encoder{b, conjunction.NewAlphabet(p, b.Options.Keep != compile.KeepOne), map[string][]place{}, nil, map[[2]int]cnf.Lit{}, b.Builder}
	k := len(q.alphabet.Letters)
	b.Reserve(float64(k) * float64(k))
	for letter := range k {
		q.letters = append(q.letters, place{cell: slices.Repeat([]cnf.Lit{cnf.False}, k+1)})
		q.letters[letter].cell[letter] = cnf.True
	}
	b.Layout.Form = compile.Padded
	b.Layout.Alphabet = string(q.alphabet.Letters)
	for _, name := range p.Unknowns {
		q.allocate(name, lengthBound(p, name))
	}
	q.constraints(p)
	q.assertions(p)
}

func (q *encoder) constraints(p *problem.Equation) {
	for _, r := range p.Relations {
		q.relation(r)
	}
	for _, m := range p.Memberships {
		q.membership(m)
	}
	for _, l := range p.Lengths {
		q.lengths(l)
	}
}

// lengthBound takes the problem's bound, or a constraint on this unknown alone if that is less.
func lengthBound(p *problem.Equation, name string) int {
	bound := problem.Unbounded
	if p.MaxLength != nil {
		bound = min(bound-1, *p.MaxLength)
	}
	for _, l := range p.Lengths {
		if c := l.Coefficients[name]; len(l.Coefficients) == 1 && c != nil && !l.Negated && (c.Sign() < 0 || c.Sign() > 0 && l.Equal) {
			if most := new(big.Int).Quo(l.Constant, new(big.Int).Neg(c)); most.IsInt64() {
				bound = int(max(0, min(int64(bound), most.Int64())))
			}
		}
	}
	if bound == problem.Unbounded {
		compile.Refuse("the length of %s needs a bound; add --max-length N", name)
	}
	return bound
}

func (q *encoder) allocate(name string, bound int) {
	k := len(q.alphabet.Letters)
	q.Reserve(float64(bound) * float64(k))
	for i := range bound {
		cell := q.OneOf(q.alphabet.Usable + 1)
		cell = slices.Insert(cell, q.alphabet.Usable, slices.Repeat([]cnf.Lit{cnf.False}, k-q.alphabet.Usable)...)
		q.Layout.Cells = append(q.Layout.Cells, compile.Cell{Name: fmt.Sprintf("%s[%d]", name, i), Values: cell})
		if i > 0 {
			q.Add(q.unknowns[name][i-1].padding().Not(), cell[k])
		}
		q.unknowns[name] = append(q.unknowns[name], place{cell, len(q.Layout.Cells)})
	}
}

func (q *encoder) places(t problem.Term) []place {
	var places []place
	for _, piece := range t {
		if piece.Word == nil {
			q.Reserve(literalsPerPlace * float64(len(places)))
			places = append(places, q.unknowns[piece.Unknown]...)
			continue
		}
		length, _ := piece.Word.Len().Float64()
		q.Reserve(literalsPerPlace * (float64(len(places)) + length))
		text, _ := piece.Word.Expand(problem.Unbounded)
		for _, letter := range q.alphabet.Indices(text) {
			places = append(places, q.letters[letter])
		}
	}
	return places
}

func (q *encoder) membership(m problem.Membership) {
	d := compile.Must(regular.DFA(m.Regex, m.Negated, q.alphabet.Letters))
	k := len(q.alphabet.Letters)
	padded := compile.Must(automata.Build(k+1, automata.Start, func(state, symbol int) (int, bool) {
		if symbol < k {
			state = d.Next(state, symbol)
		}
		return state, state != automata.Dead
	}, d.Accepting))
	var cells [][]cnf.Lit
	for _, p := range q.places(m.Term) {
		cells = append(cells, p.cell)
	}
	q.Regular(padded, cells, false)
}

func (q *encoder) lengths(l problem.LengthConstraint) {
	var terms []cnf.Term
	for _, name := range slices.Sorted(maps.Keys(l.Coefficients)) {
		if l.Coefficients[name].CmpAbs(big.NewInt(maxCoefficient)) > 0 {
			compile.Refuse("a length constraint has a coefficient that is too large")
		}
		var length []cnf.Lit
		var worth []int
		filled := cnf.True // up to here
		for n, p := range append(slices.Clip(q.unknowns[name]), place{cell: []cnf.Lit{cnf.True}}) {
			length = append(length, q.And(filled, p.padding()))
			worth = append(worth, n*int(l.Coefficients[name].Int64()))
			filled = p.padding().Not()
		}
		terms = append(terms, cnf.ValueOf(length, worth))
	}
	const far = 1 << 61
	goal := -far * l.Constant.Sign()
	if l.Constant.BitLen() < 61 {
		goal = -int(l.Constant.Int64())
	}
	switch {
	case l.Equal && l.Negated:
		q.SumNot(terms, goal)
	case l.Equal:
		q.Sum(terms, goal, goal)
	case l.Negated:
		q.Sum(terms, -far, goal-1)
	default:
		q.Sum(terms, goal, far)
	}
}
