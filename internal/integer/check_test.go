package integer

// The two checks of a puzzle. A search of the presolved constraints, which needs no encoder, must find
// just its solutions. So must a SAT solver in its formula, each at its true cost.

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/crillab/gophersat/solver"

	"github.com/satomata/satomata/cnf"
)

// testReach is the bound that is assumed where none can be inferred.
const testReach = 3

func build(t *testing.T, options cnf.Options, reach int, state func(*puzzle)) *puzzle {
	t.Helper()
	p := new(puzzle)
	_, err := Build(t.Context(), options, reach, func(s *System) {
		p.System = s
		state(p)
	})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func (p *puzzle) fatalf(t *testing.T, format string, args ...any) {
	t.Helper()
	t.Fatalf("%s\n%+v\n%s", fmt.Sprintf(format, args...), p.options, &p.text)
}

// isOwed reports a solution that must be found. An assumed bound may cost those beyond it, or any if some number overflows.
func (p *puzzle) isOwed(at int) bool {
	return p.solves[at] && (!p.Assumed() || p.endless && abs(p.unknowns[0].values[at]) <= testReach)
}

// caseOf returns the case that some values stand for. It must be a solution, in which every number is right.
func (p *puzzle) caseOf(t *testing.T, stage string, value func(View) int) int {
	t.Helper()
	got := mapped(views(p.numbers), value)
	for at, solves := range p.solves {
		if solves && slices.EqualFunc(p.numbers, got, func(x number, value int) bool { return x.values[at] == value }) {
			return at
		}
	}
	p.fatalf(t, "%s allows %v, which is no solution", stage, got)
	return 0
}

// holds is what each form of constraint means.
func holds(c *constraint, value func(View) int) bool {
	args, result := mapped(c.args, value), value(c.result)
	says := func(truth bool) bool { return Truth(truth) == Constant(result) }
	switch c.form {
	case formOr:
		return says(slices.Contains(args, 1))
	case formParity:
		return says(total(args)%2 == 1)
	case formLinear:
		return says(sumIsWithin(c.factors, args, c.lo, c.hi))
	case formMember:
		return says(c.set.Contains(args[0]))
	case formMax:
		return result == slices.Max(args)
	case formElement:
		return result == args[value(c.other)]
	case formTimes:
		return weigh(args[:1], args[1:]).Cmp(exact(result)) == 0
	case formDistinct:
		return allDiffer(args, c.set.Contains)
	case formTable:
		return isListed(c.rows, args)
	case formRegular:
		return isAccepted(c.dfa, c.rows, c.cyclic, args)
	}
	return fitsWithin(value(c.other), args)
}

// A search gives values to the variables of a presolved system, the oldest first.
type search struct {
	*System
	values []int
	// due holds the constraints whose newest variable each is.
	due [][]*constraint
	// The variables after decisive need only have some values.
	decisive int
	steps    int
	found    func(value func(View) int)
}

// maxSearchSteps gives up on wide domains, which are then checked through the formula alone.
const maxSearchSteps = 20_000

func (s *search) value(x View) int {
	if x = s.resolve(x); x.isConstant() {
		return x.offset
	}
	return x.at(s.values[x.variable])
}

func (s *search) newest(xs ...View) (v int) {
	for _, x := range xs {
		v = max(v, int(s.resolve(x).variable))
	}
	return v
}

func (s *search) from(v int) (found bool) {
	if v == len(s.values) {
		s.found(s.value)
		return true
	}
	d := s.variables[v].domain
	if s.variables[v].aliased {
		d = Of(0)
	}
	for s.values[v] = range d.Values() {
		if s.steps++; s.steps > maxSearchSteps || found && v > s.decisive {
			break
		}
		if !slices.ContainsFunc(s.due[v], func(c *constraint) bool { return !holds(c, s.value) }) {
			found = s.from(v+1) || found
		}
	}
	return found
}

// checkDomains checks that no number has lost a value that it has in a solution.
func (p *puzzle) checkDomains(t *testing.T) {
	t.Helper()
	for at := range p.solves {
		lost := func(x number) bool { return !p.canBe(x.View, x.values[at]) }
		if p.isOwed(at) && (p.failed || slices.ContainsFunc(p.numbers, lost)) {
			p.fatalf(t, "presolving rules out %v", valuesAt(p.numbers, at))
		}
	}
}

func (p *puzzle) checkPresolved(t *testing.T) {
	t.Helper()
	p.checkDomains(t)
	if p.failed || len(p.variables) == 0 {
		return
	}
	found := map[int]bool{}
	s := &search{System: p.System, values: make([]int, len(p.variables)), due: make([][]*constraint, len(p.variables))}
	s.found = func(value func(View) int) { found[p.caseOf(t, "presolving", value)] = true }
	s.decisive = s.newest(views(p.numbers)...)
	for _, c := range p.constraints {
		v := max(s.newest(c.result, c.other), s.newest(c.args...))
		s.due[v] = append(s.due[v], c)
	}
	s.from(0)
	for at := range p.solves {
		if p.isOwed(at) && !found[at] && s.steps <= maxSearchSteps {
			p.fatalf(t, "presolving loses %v", valuesAt(p.numbers, at))
		}
	}
}

// eachModel visits models of a formula until there is none. Each visit returns a clause that rules its model out.
func eachModel(f *cnf.Formula, visit func(cnf.Assignment) []cnf.Lit) {
	s := solver.New(solver.ParseSliceNb(nil, f.Variables()+1))
	add := func(clause []cnf.Lit) bool {
		if slices.Contains(clause, cnf.True) {
			return true
		}
		clause = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(clause))), func(l cnf.Lit) bool { return l == cnf.False })
		if len(clause) > 0 {
			s.AppendClause(solver.NewClause(mapped(clause, func(l cnf.Lit) solver.Lit { return solver.IntToLit(int32(l)) })))
		}
		return len(clause) > 0
	}
	for clause := range f.All() {
		if !add(clause) {
			return
		}
	}
	for more := true; more && s.Solve() == solver.Sat; {
		more = add(visit(s.Model()))
	}
}

// checkFormula checks that the formula has each choice of values for the shown numbers that a solution has, at
// the least cost of such a solution. The fewer are shown, the more definitions are encoded by half or not at all.
func (p *puzzle) checkFormula(t *testing.T, shown []number, needs Needs) *Encoding {
	t.Helper()
	f := new(cnf.Formula)
	needs.Exact, needs.Least = views(shown), p.cost.View
	e := p.Encode(f, needs)
	cost := e.Int(p.cost.View)
	// Every literal is asked for before the solver has the formula, since asking may add to it.
	showsOther, costsAtMost := make([][]cnf.Lit, len(p.solves)), map[int]cnf.Lit{}
	owed := map[string]int{}
	for at, price := range p.cost.values {
		if !p.solves[at] {
			continue
		}
		showsOther[at] = mapped(shown, func(x number) cnf.Lit { return e.Int(x.View).Equals(x.values[at]).Not() })
		costsAtMost[price] = cost.AtMost(price)
		key := fmt.Sprint(valuesAt(shown, at))
		if least, seen := owed[key]; p.isOwed(at) && (!seen || price < least) {
			owed[key] = price
		}
	}
	if err := f.Err(); err != nil {
		p.fatalf(t, "%v", err)
	}
	prices := slices.Sorted(maps.Keys(costsAtMost))
	eachModel(f, func(model cnf.Assignment) []cnf.Lit {
		at := p.caseOf(t, fmt.Sprint("the formula showing ", shown), e.Values(model))
		paid := cost.Under(model)
		if slices.ContainsFunc(showsOther[at], model.Holds) || paid < p.cost.values[at] {
			p.fatalf(t, "the formula misstates %v, or the cost, in %v", shown, valuesAt(p.numbers, at))
		}
		p.checkNumbers(t, e, model, at)
		if key := fmt.Sprint(valuesAt(shown, at)); paid <= owed[key] {
			delete(owed, key)
		}
		cheaper := cnf.False
		if lower, _ := slices.BinarySearch(prices, paid); lower > 0 {
			cheaper = costsAtMost[prices[lower-1]]
		}
		return append(slices.Clip(showsOther[at]), cheaper)
	})
	if len(owed) > 0 {
		p.fatalf(t, "the formula lacks %v = %v, or its least cost", shown, slices.Sorted(maps.Keys(owed)))
	}
	return e
}

// checkNumbers checks what the encoding says of its own numbers.
func (p *puzzle) checkNumbers(t *testing.T, e *Encoding, model cnf.Assignment, at int) {
	t.Helper()
	for _, x := range p.numbers {
		if number, ok := e.Exact(x.View); ok && number.Under(model) != x.values[at] {
			p.fatalf(t, "%s is said to be exact, but is %d in %v", x, number.Under(model), valuesAt(p.numbers, at))
		}
	}
	for _, x := range p.unknowns {
		_, isExact := e.Exact(x.View)
		fails := func(l cnf.Lit) bool { return !model.Holds(l) }
		if isExact && slices.ContainsFunc(e.AppendSetting(nil, x.View, x.values[at]), fails) {
			p.fatalf(t, "the literals for %s do not hold in %v", x, valuesAt(p.numbers, at))
		}
	}
}
