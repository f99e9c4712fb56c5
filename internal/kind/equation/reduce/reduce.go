// Package reduce writes an equation's formula as clauses over atoms, each a constraint on words or on their lengths.
//
// A function's value becomes a new variable, with clauses that define it by cases. The functions
// are total, so a definition can always be met, and counts only where its variable is used.
package reduce

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// A Reduction is a formula that has a model, in which the atoms can hold together, whenever its problem has a solution.
// Unless it is loose, it has one only then.
type Reduction struct {
	Formula *cnf.Formula
	align.Vocabulary
	// Likely holds literals that are usually true, such as that an index is in range.
	Likely []cnf.Lit
	// Loose is set if some part of the problem has been left open, so that a model need not be a solution.
	Loose bool

	problem *problem.Equation
	roots   []cnf.Lit
	// gates holds, for a literal, those whose conjunction it is.
	gates map[cnf.Lit][]cnf.Lit
	// meanings holds what a literal says. An atom that is only ever needed true has none for its negation.
	meanings map[cnf.Lit]align.Constraint
	// definitions holds, by integer variable, what must hold where it is used.
	definitions map[int]cnf.Lit

	words    map[string]align.Word
	integers map[string]lia.Form
	booleans map[string]cnf.Lit
}

// A reducer makes each gate, atom and function value once.
type reducer struct {
	*Reduction
	ctx     context.Context
	builder *cnf.Builder
	spent   effort.Amount

	literals  map[string]cnf.Lit
	values    map[string]value
	known     map[*problem.Expr]value
	constants map[*problem.Word]align.Word
	ladders   []*ladder
	bySum     map[string]*ladder
	choices   map[int]choice
	// isNatural holds, for a variable that is a value of str.to_int, the literal for that it is not -1.
	isNatural map[int]cnf.Lit
	// written holds the number of each word that str.from_int gives.
	written map[string]lia.Form
	// open holds, for each language that has been looked at, whether it has an unknown word in it.
	open map[*problem.Expr]bool
	// waiting holds, by integer variable, the definitions that nothing has needed yet.
	waiting map[int]func() cnf.Lit
	needed  []int
}

// A value is that of an expression, in the field for its sort.
type value struct {
	truth  cnf.Lit
	number lia.Form
	word   align.Word
}

type stop struct{ err error }

// ErrBeyond is wrapped by the reason why a problem cannot be reduced.
var ErrBeyond = errors.New("the problem is beyond our limits")

var errTooLarge = fmt.Errorf("%w: its terms or languages are too large", ErrBeyond)

// New reduces a valid problem.
func New(ctx context.Context, p *problem.Equation) (reduction *Reduction, err error) {
	r := &reducer{
		Reduction: &Reduction{
			Formula: new(cnf.Formula), Vocabulary: align.Vocabulary{Languages: regular.NewStore()}, problem: p,
			gates: map[cnf.Lit][]cnf.Lit{}, meanings: map[cnf.Lit]align.Constraint{}, definitions: map[int]cnf.Lit{},
			words: map[string]align.Word{}, integers: map[string]lia.Form{}, booleans: map[string]cnf.Lit{},
		},
		ctx: ctx, literals: map[string]cnf.Lit{}, values: map[string]value{}, known: map[*problem.Expr]value{},
		constants: map[*problem.Word]align.Word{}, bySum: map[string]*ladder{}, choices: map[int]choice{}, waiting: map[int]func() cnf.Lit{},
		isNatural: map[int]cnf.Lit{}, written: map[string]lia.Form{}, open: map[*problem.Expr]bool{},
	}
	r.builder = cnf.NewBuilder(ctx, r.Formula, cnf.Options{})
	r.Languages.Spend = r.spend
	defer func() {
		r.Languages.Spend = func(int) {}
		if fault := recover(); fault != nil {
			s, ok := fault.(stop)
			if !ok {
				panic(fault)
			}
			reduction, err = nil, s.err
		}
	}()
	r.declare()
	r.assertAll()
	r.defineNeeded()
	r.linkLadders()
	return r.Reduction, r.Formula.Err()
}

func (r *reducer) spend(steps int) {
	before := r.spent
	r.spent += effort.Of(steps, stepPrice)
	if r.spent/betweenLooks != before/betweenLooks && r.ctx.Err() != nil {
		panic(stop{r.ctx.Err()})
	} else if r.spent > maxEffort || r.Languages.Bytes() > regular.MaxBytes {
		panic(stop{errTooLarge})
	}
}

func (r *reducer) declare() {
	p := r.problem
	var letters regular.Letters
	for _, letter := range p.Alphabet {
		letters = letters.Or(regular.Span(letter, letter))
	}
	for _, name := range p.Unknowns {
		w := r.newWord(r.newVariable(true))
		r.words[name] = w
		if p.MaxLength != nil {
			r.assert(r.atLeastZero(lia.Form{Const: lia.OfBig(big.NewInt(int64(*p.MaxLength)))}.Minus(r.Length(w))))
		}
		if letters != nil {
			r.assert(r.member(w, r.Languages.Star(letters)))
		}
	}
	for _, name := range p.Integers {
		r.integers[name] = r.newVariable(false)
	}
	for _, name := range p.Booleans {
		r.booleans[name] = r.Formula.NewLit()
	}
}

func (r *reducer) assertAll() {
	for _, l := range r.problem.Lengths {
		r.assert(r.lengthConstraint(l))
	}
	for _, relation := range r.problem.Relations {
		r.assert(r.relation(relation))
	}
	for _, m := range r.problem.Memberships {
		r.assert(r.membership(m))
	}
	for _, e := range r.problem.Assertions {
		r.assert(r.valueOf(e).truth)
	}
}

func (r *reducer) assert(l cnf.Lit) {
	r.Formula.Add(l)
	r.roots = append(r.roots, l)
}

func (r *reducer) newVariable(natural bool) lia.Form {
	r.Natural = append(r.Natural, natural)
	return lia.Var(len(r.Natural) - 1)
}

// newWord returns an unknown of a given length, or the empty word if that is 0.
func (r *reducer) newWord(length lia.Form) align.Word {
	if length.Is(0) {
		return nil
	}
	r.Unknowns = append(r.Unknowns, align.Unknown{Length: length})
	return align.Word{^align.Symbol(len(r.Unknowns) - 1)}
}

// define says what a new variable stands for. The clauses are made once an atom mentions it.
func (r *reducer) define(variable lia.Form, definition func() cnf.Lit) {
	r.waiting[variable.Terms[0].Var] = definition
}

func (r *reducer) defineNeeded() {
	for i := 0; i < len(r.needed); i++ {
		v := r.needed[i]
		if definition := r.waiting[v]; definition != nil {
			delete(r.waiting, v)
			r.definitions[v] = definition()
			r.Formula.Add(r.definitions[v])
		}
	}
}

// variablesOf yields the integer variables that a constraint rests on.
func (d *Reduction) variablesOf(c align.Constraint, yield func(variable int)) {
	each := func(f lia.Form) {
		for _, t := range f.Terms {
			yield(t.Var)
		}
	}
	for _, f := range c.Forms() {
		each(f)
	}
	for _, w := range c.Words() {
		for _, s := range w {
			if s.IsLetter() {
				continue
			}
			u := d.Unknowns[s.Number()]
			each(u.Length)
			if u.Code != nil {
				each(*u.Code)
			}
		}
	}
}
