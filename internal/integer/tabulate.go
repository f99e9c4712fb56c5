package integer

// A chain of definitions that goes back to one variable, or a test that goes back to two, is worked out for
// each of their values and replaced by a look-up, as in Akgün and others, "Automatic discovery and exploitation
// of promising subproblems for tabulation". The look-up knows the exact values, and the steps between fall out of use.

import (
	"slices"
)

// A tabulation holds a variable's value for each value of its sources, the last varying fastest. Any marks one that cannot be.
type tabulation struct {
	sources []int32
	values  []int
	depth   int
}

type tabulator struct {
	*Encoding
	tables []*tabulation // nil for a variable that is its own source
	uses   []int32
}

func (s *System) tabulate() {
	t := &tabulator{Encoding: s.analysed(), tables: make([]*tabulation, len(s.variables)), uses: make([]int32, len(s.variables))}
	for _, c := range s.constraints {
		t.eachOther(c, func(x View) { t.uses[x.variable]++ })
	}
	var rewrites []func()
	began := s.revised
	for _, v := range t.defined {
		if s.propagating && s.revised-began > maxPropagatedTabulation {
			break
		}
		if t.tables[v] = t.trace(v); t.tables[v] != nil && t.isWorthLookingUp(v) {
			rewrites = append(rewrites, t.replacement(v))
		}
	}
	for _, rewrite := range rewrites {
		rewrite()
	}
}

// eachOther visits the variables that a constraint reads, which leaves out any that it defines.
func (t *tabulator) eachOther(c *constraint, visit func(View)) {
	v, defines := t.defines(c)
	t.eachInput(c, func(x View) {
		if isVariable(x) && (!defines || x.variable != v) {
			visit(x)
		}
	})
}

// trace finds the sources of a variable, if they are few and small. Its values are worked out only when they are needed.
func (t *tabulator) trace(v int32) *tabulation {
	c := t.roles[v].definition
	if c.form == formTimes && saturated(t.magnitude(c.args[0]), t.magnitude(c.args[1])) == Top {
		return nil
	}
	table := new(tabulation)
	t.eachOther(c, func(x View) {
		if len(table.sources) > 2 {
			return
		}
		sources := []int32{x.variable}
		if inner := t.tables[x.variable]; inner != nil {
			sources, table.depth = inner.sources, max(table.depth, inner.depth+1)
		}
		table.sources = append(table.sources, sources...)
		slices.Sort(table.sources)
		table.sources = slices.Compact(table.sources)
	})
	if len(table.sources) == 0 || len(table.sources) > 2 || t.cases(table) > maxTabulated {
		return nil
	}
	return table
}

func (t *tabulator) cases(table *tabulation) int {
	cases := 1
	for _, source := range table.sources {
		cases *= t.size(plain(source))
	}
	return cases
}

func (t *tabulator) isWorthLookingUp(v int32) bool {
	c, table := t.roles[v].definition, t.tables[v]
	if table.depth == 0 {
		return false
	}
	if len(table.sources) == 1 {
		return t.size(plain(v)) > 2 || c.form == formMember
	}
	// A test on a sum of two numbers is the only reason for that sum, which costs a clause for each pair.
	for c.form == formMember || c.form == formMax {
		x := c.args[0].variable
		if c.args[0].isConstant() || t.tables[x] == nil || int(t.uses[x]) > len(c.args) {
			return false
		}
		if c = t.roles[x].definition; c.isEquation() {
			return t.roles[v].definition.form == formMember && t.size(plain(table.sources[1])) > maxUntabulatedValues
		}
	}
	return false
}

// valuesOf works out a variable for each case of some sources, which include its own.
func (t *tabulator) valuesOf(v int32, of *tabulation) []int {
	table, cases := t.tables[v], t.cases(of)
	if table != nil && table.values != nil && len(table.sources) == len(of.sources) {
		return table.values
	}
	t.revised += cases
	values := make([]int, cases)
	if table == nil {
		own, run := slices.Collect(t.values(plain(v))), 1
		if v == of.sources[0] {
			run = cases / len(own)
		}
		for i := range values {
			values[i] = own[i/run%len(own)]
		}
		return values
	}
	c := t.roles[v].definition
	inputs := map[int32][]int{}
	t.eachOther(c, func(x View) {
		if inputs[x.variable] == nil {
			inputs[x.variable] = t.valuesOf(x.variable, of)
		}
	})
	for i := range values {
		values[i] = t.valueAt(v, inputs, i)
	}
	if len(table.sources) == len(of.sources) {
		table.values = values
	}
	return values
}

func (t *tabulator) valueAt(v int32, inputs map[int32][]int, i int) int {
	for _, values := range inputs {
		if values[i] == Any {
			return Any
		}
	}
	value := t.workOut(v, func(x View) int {
		if x.isConstant() || x.variable == v {
			return x.offset
		}
		return x.at(inputs[x.variable][i])
	})
	if !t.variables[v].domain.Contains(value) {
		return Any
	}
	return value
}

// canIndex reports a source whose values are small and close enough to be the places of an array.
func (t *tabulator) canIndex(source View) bool {
	lo, hi := t.Bounds(source)
	return t.magnitude(source) <= small && hi-lo <= maxTabulatedSpan
}

// replacement returns the step that replaces a definition. Domains must stay as they are until all are worked out.
func (t *tabulator) replacement(v int32) func() {
	c, table := t.roles[v].definition, t.tables[v]
	values := t.valuesOf(v, table)
	first, last := plain(table.sources[0]), plain(table.sources[len(table.sources)-1])
	keys, inner := slices.Collect(t.values(first)), slices.Collect(t.values(last))
	least := t.variables[v].domain.least()
	if !t.canIndex(first) || first != last && slices.Contains(values, Any) {
		return func() {}
	}
	return func() {
		t.Origin = int(c.origin)
		entries := make([]View, keys[len(keys)-1]-keys[0]+1)
		var possible []int
		for i, key := range keys {
			if first != last {
				holding := slices.DeleteFunc(slices.Clone(inner), func(value int) bool {
					at, _ := slices.BinarySearch(inner, value)
					return values[i*len(inner)+at] == least
				})
				entries[key-keys[0]], possible = t.Scaled(t.In(last, Of(holding...)), 1, least), append(possible, key)
			} else if values[i] != Any {
				entries[key-keys[0]], possible = Constant(values[i]), append(possible, key)
			}
		}
		c.dead = true
		t.Restrict(first, Of(possible...))
		t.Element(plain(v), first, keys[0], entries)
	}
}
