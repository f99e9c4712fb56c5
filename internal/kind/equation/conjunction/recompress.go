package conjunction

// Recompression is from Jeż, "Local compression and word equations". Where he
// guesses, this search tries every guess.
//
// A step compresses the blocks of one letter, or one pair, in the equation and
// so in its solution. First each unknown pops out the letters by which a block
// or the pair might cross its edge. A phase takes a step for each block and pair
// of the letters that it began with. Every step shortens a shortest solution,
// so an equation seen before, up to the names of its letters, need not be
// visited again, and if the cases run out there is no solution.
//
// The search looks at the equations alone. Side constraints steer the lengths of
// blocks, and are settled once the equations are gone.

import (
	"context"
	"io"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// A step compresses the pair of two different letters, or the blocks of a letter given twice.
type step [2]symbol

func (s step) blocks() bool { return s[0] == s[1] }

// A guess is a case of the search, perhaps in the middle of a step.
type guess struct {
	*system // of equations only
	step    *step
	waiting word // the unknowns that have yet to pop for the step
	popped  word // unknowns that stand for popped blocks, whose lengths are open
	// young are the letters made in this phase, which wait for the next.
	young word
	phase int
	story *story
}

func (g *guess) child() *guess {
	c := *g
	c.system = g.system.child()
	return &c
}

type recompression struct {
	*Solver
	frontier[*guess]
	made    map[madeKey]symbol
	maxSize int
	trace   *tracer // nil if nothing is traced
}

// A madeKey identifies a new letter: a pair, or a letter and a count.
type madeKey struct {
	first, second symbol
	count         string
}

// Recompression returns the search by recompression. If trace is not nil, the
// phases that led to the solution are written to it.
func (v *Solver) Recompression(trace io.Writer) Search {
	root := &system{equations: slices.Clone(v.root.equations), nonEmpty: make([]bool, len(v.root.nonEmpty))}
	// Jeż shows that a quadratic size is enough for the right guesses.
	r := &recompression{Solver: v, made: map[madeKey]symbol{}, maxSize: spareSize + root.size()*root.size()}
	if trace != nil {
		r.trace = newTracer(v, trace)
	}
	g := &guess{system: root, phase: 1}
	r.tell(g, "given")
	r.add(g)
	return r
}

func (r *recompression) Advance(ctx context.Context, allowed effort.Amount) (Outcome, error) {
	return r.advance(ctx, r.Solver, allowed, "recompression", func(g *guess) *problem.Substitution {
		r.spend(g.size() + stepsPerCase)
		switch {
		case len(g.waiting) > 0:
			r.pop(g)
		case g.step != nil && g.step.blocks():
			r.compressBlocks(g)
		case g.step != nil:
			r.compressPair(g)
		default:
			return r.chooseStep(ctx, g)
		}
		return nil
	})
}

// add queues a guess unless cancelling or counting refutes it.
func (r *recompression) add(g *guess) {
	r.spend(g.size() + stepsPerPass)
	var kept []equation
	for _, e := range g.equations {
		e, clash := e.cancelBoth()
		if clash || g.plainlyFalse(e) {
			return
		}
		if len(e[0])+len(e[1]) > 0 {
			kept = append(kept, e)
		}
	}
	g.equations = kept
	if len(g.lengths) > 0 || r.blockClashes(g) || r.refuteByCounting(g.system) != "" {
		return // a length constraint here is a non-empty unknown bound to nothing
	}
	if g.size() > r.maxSize {
		r.lossy = true
		return
	}
	r.push(g, r.fingerprintOf(g), g.size()+len(g.nonEmpty), sizeWeight*g.size()+g.depth/2)
}

// plainlyFalse is for an equation that has been cancelled.
func (g *guess) plainlyFalse(e equation) bool {
	if len(e[0]) == 0 || len(e[1]) == 0 {
		return g.surelyNonEmpty(e[0]) || g.surelyNonEmpty(e[1])
	}
	return lacksFactor(e[0], e[1]) || lacksFactor(e[1], e[0])
}

func (r *recompression) chooseStep(ctx context.Context, g *guess) *problem.Substitution {
	if len(g.equations) == 0 {
		return r.finish(ctx, g)
	}
	r.guessWholeBlocks(g)
	unknowns := unknownsOf(g.equations)
	if i := slices.IndexFunc(unknowns, func(x symbol) bool { return !g.nonEmpty[x.Number()] }); i >= 0 {
		r.add(r.bound(g, unknowns[i], nil))
		c := g.child()
		c.requireNonEmpty(unknowns[i])
		r.add(c)
		return nil
	}
	c := g.child()
	c.step = nextStep(c)
	if c.step == nil && len(c.young) > 0 {
		c.young, c.phase = nil, c.phase+1
		c.step = nextStep(c)
	}
	if c.step == nil {
		r.popFirstLetter(g)
		return nil
	}
	c.waiting = unknowns
	r.add(c)
	return nil
}

// nextStep returns the phase's next step: blocks before pairs, and of those, the one that the fewest unknowns could cross.
func nextStep(g *guess) *step {
	var steps []step
	before, after := map[symbol]int{}, map[symbol]int{}
	for _, e := range g.equations {
		for _, w := range e {
			for i := 1; i < len(w); i++ {
				switch s := (step{w[i-1], w[i]}); {
				case s[0].IsLetter() && s[1].IsUnknown():
					before[s[0]]++
				case s[0].IsUnknown() && s[1].IsLetter():
					after[s[1]]++
				case s[0].IsLetter() && !slices.Contains(g.young, s[0]) && !slices.Contains(g.young, s[1]):
					steps = append(steps, s)
				}
			}
		}
	}
	if len(steps) == 0 {
		return nil
	}
	rank := func(s step) int {
		if s.blocks() {
			return before[s[0]] + after[s[1]] - 1<<30
		}
		return before[s[0]] + after[s[1]]
	}
	return new(slices.MinFunc(steps, func(a, b step) int { return rank(a) - rank(b) }))
}

// bound returns the guess that x stands for value. What is left of x is not empty.
func (r *recompression) bound(g *guess, x symbol, value word) *guess {
	c := g.child()
	c.bind(x, value)
	if slices.Contains(value, x) {
		c.requireNonEmpty(x)
	}
	r.tell(c, "pop %s → %s", word{x}, value)
	return c
}

// popFirstLetter gets on with an equation in which no two letters are neighbours.
func (r *recompression) popFirstLetter(g *guess) {
	e := g.equations[0]
	x, letters := min(e[0][0], e[1][0]), word{max(e[0][0], e[1][0])}
	if letters[0].IsUnknown() {
		letters = lettersOf(g.equations)
		if len(letters) == 0 {
			letters = word{0}
		}
	}
	for _, letter := range letters {
		r.add(r.bound(g, x, word{letter}))
		r.add(r.bound(g, x, word{letter, x}))
	}
}

// pop makes the guesses for the next waiting unknown.
func (r *recompression) pop(g *guess) {
	g = g.child()
	x, first, last := g.waiting[0], g.step[1], g.step[0]
	g.waiting = g.waiting[1:]
	popLeft := mayFollow(g.equations, x, last, left)
	popRight := mayFollow(g.equations, x, first, right)
	try := func(values ...word) {
		for _, value := range values {
			c := g
			if g.step.blocks() {
				c, value = withOpenBlocks(g, value)
			}
			r.add(r.bound(c, x, value))
		}
	}
	r.add(g.child())
	if popLeft {
		try(word{first}, word{first, x})
	}
	if popRight {
		try(word{last}, word{x, last})
	}
	if popLeft && popRight {
		try(word{first, x, last})
	}
	if popLeft && popRight && !g.step.blocks() {
		try(word{first, last})
	}
}

// mayFollow reports whether x has, on the given side, the letter or an unknown that might supply it.
func mayFollow(equations []equation, x, letter symbol, side end) bool {
	for _, e := range equations {
		for _, w := range e {
			for i := 1; i < len(w); i++ {
				if neighbour := w.At(i-1, side); w.At(i, side) == x && (neighbour == letter || neighbour.IsUnknown()) {
					return true
				}
			}
		}
	}
	return false
}

// letterFor returns the letter that stands for a word, the same one each time.
func (r *recompression) letterFor(key madeKey, meaning func() *problem.Word) symbol {
	if _, ok := r.made[key]; !ok {
		r.made[key], r.letters = symbol(len(r.letters)), append(r.letters, meaning())
		r.stored += bytesPerLetter
		r.trace.name(r.made[key], key)
	}
	return r.made[key]
}

func (r *recompression) compressPair(g *guess) {
	a, b := g.step[0], g.step[1]
	pair := r.letterFor(madeKey{first: a, second: b}, func() *problem.Word { return problem.Concat(r.letters[a], r.letters[b]) })
	c := g.child()
	c.step = nil
	c.young = append(slices.Clip(c.young), pair)
	for i, e := range c.equations {
		for side, w := range e {
			var short word
			for _, s := range w {
				if n := len(short) - 1; s == b && n >= 0 && short[n] == a {
					short[n] = pair
				} else {
					short = append(short, s)
				}
			}
			c.equations[i][side] = short
		}
	}
	r.tell(c, "compress the pair %s → %s", word{a, b}, word{pair})
	r.add(c)
}
