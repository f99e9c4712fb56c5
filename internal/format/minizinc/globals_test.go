package minizinc_test

// MiniZinc's flattening is outside our checker. So each global is flattened in every context, and
// its solutions are compared with those of a definition in Go, which definitions_test.go holds.

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/disjoint"
	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A context puts a call into a constraint, beside the Boolean b.
type context struct {
	form  string
	holds func(call, b bool) bool
}

var contexts = []context{
	{`CALL /\ B`, func(call, b bool) bool { return call && b }},
	{`(not CALL) /\ B`, func(call, b bool) bool { return !call && b }},
	{`B <-> CALL`, func(call, b bool) bool { return b == call }},
	{`B -> CALL`, func(call, b bool) bool { return !b || call }},
	{`CALL -> B`, func(call, b bool) bool { return !call || b }},
}

// A trial is one call in one context. Its variables are the entries of one array, of which the first stands for b.
type trial struct {
	*rand.Rand
	name    string
	domains [][2]int
	// values are those that the definition is being asked about.
	values       []int
	combinations int
	constraint   string
	want         []string
}

// mostCombinations keeps a trial short. Beyond it, an argument is a constant.
const mostCombinations = 300

// An operand is a number, a Boolean, a set or an array as MiniZinc has it, with its value in Go.
type operand[T any] struct {
	text  string
	value func() T
}

func (o operand[T]) String() string { return o.text }

func (t *trial) between(lo, hi int) int { return lo + t.IntN(hi-lo+1) }

func (t *trial) number(lo, hi int) operand[int] {
	if t.combinations*(hi-lo+1) > mostCombinations || t.IntN(8) == 0 {
		n := t.between(lo, hi)
		return operand[int]{fmt.Sprint(n), func() int { return n }}
	}
	at := len(t.domains)
	t.domains, t.combinations = append(t.domains, [2]int{lo, hi}), t.combinations*(hi-lo+1)
	return operand[int]{fmt.Sprintf("%s[%d]", t.name, at), func() int { return t.values[at] }}
}

func (t *trial) boolean() operand[int] {
	bit := t.number(0, 1)
	return operand[int]{"(" + bit.text + " = 1)", bit.value}
}

func arrayOf[T any](first, length int, entry func() operand[T]) operand[[]T] {
	entries, texts := make([]operand[T], length), make([]string, length)
	for i := range entries {
		entries[i] = entry()
		texts[i] = entries[i].text
	}
	return operand[[]T]{fmt.Sprintf("array1d(%d..%d, [%s])", first, first+length-1, strings.Join(texts, ", ")), func() []T {
		values := make([]T, length)
		for i, e := range entries {
			values[i] = e.value()
		}
		return values
	}}
}

// numbers makes an array whose indices start at first.
func (t *trial) numbers(first, length, lo, hi int) operand[[]int] {
	return arrayOf(first, length, func() operand[int] { return t.number(lo, hi) })
}

// sequence is for a global to which the indices mean nothing.
func (t *trial) sequence(lo, hi int) operand[[]int] {
	return t.numbers(t.between(-1, 2), t.between(1, 4), lo, hi)
}

func (t *trial) constants(length, lo, hi int) list {
	numbers := make(list, length)
	for i := range numbers {
		numbers[i] = t.between(lo, hi)
	}
	return numbers
}

func (t *trial) subset(lo, hi int) (members set) {
	for n := lo; n <= hi; n++ {
		if t.IntN(2) == 0 {
			members = append(members, n)
		}
	}
	return members
}

type (
	list []int
	set  []int
)

func joined[T any](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = fmt.Sprint(item)
	}
	return strings.Join(texts, ", ")
}

func (l list) String() string { return "[" + joined(l) + "]" }

func (s set) String() string { return "{" + joined(s) + "}" }

// A global makes a random call, and says whether that holds for the trial's values.
type global func(t *trial) (call string, holds func() bool)

func newTrial(r *rand.Rand, name string, g global, c context) *trial {
	t := &trial{Rand: r, name: name, domains: [][2]int{{0, 1}}, combinations: 1}
	call, holds := g(t)
	t.constraint = strings.NewReplacer("CALL", "("+call+")", "B", "("+name+"[0] = 1)").Replace(c.form)
	var extend func()
	extend = func() {
		at := len(t.values)
		if at == len(t.domains) {
			if c.holds(holds(), t.values[0] == 1) {
				t.want = append(t.want, fmt.Sprint(t.values))
			}
			return
		}
		for value := t.domains[at][0]; value <= t.domains[at][1]; value++ {
			t.values = append(t.values[:at], value)
			extend()
		}
	}
	extend()
	slices.Sort(t.want)
	return t
}

func (t *trial) model() string {
	var items, entries []string
	for i, d := range t.domains {
		entries = append(entries, fmt.Sprint(t.name, "_", i))
		items = append(items, fmt.Sprintf("var %d..%d: %s;", d[0], d[1], entries[i]))
	}
	return fmt.Sprintf("%s\narray [int] of var int: %s = array1d(0..%d, [%s]);\nconstraint %s;\n",
		strings.Join(items, " "), t.name, len(entries)-1, strings.Join(entries, ", "), t.constraint)
}

// part returns the problem of one trial among several that share no variable.
func (t *trial) part(p *problem.FlatZinc) *problem.FlatZinc {
	groups := disjoint.Sets(nil).Reset(len(p.Variables) + 1)
	anchors := make([]int32, len(p.Constraints))
	for i, c := range p.Constraints {
		for _, arg := range c.Args {
			for _, o := range arg.Operands {
				if o.Variable > 0 && anchors[i] > 0 {
					groups.Join(anchors[i], o.Variable)
				} else if o.Variable > 0 {
					anchors[i] = o.Variable
				}
			}
		}
	}
	var outputs []problem.FlatOutput
	for _, output := range p.Outputs {
		if strings.HasPrefix(output.Name, t.name+"_") {
			outputs = append(outputs, output)
			groups.Join(0, output.Operands[0].Variable)
		}
	}

	// The others' variables are left out, or each solution would pay for them.
	part := new(problem.FlatZinc)
	numbers := make([]int32, len(p.Variables)+1)
	for i, v := range p.Variables {
		if groups.Find(int32(i+1)) == groups.Find(0) {
			part.Variables = append(part.Variables, v)
			numbers[i+1] = int32(len(part.Variables))
		}
	}
	renumbered := func(operands []problem.Operand) []problem.Operand {
		operands = slices.Clone(operands)
		for i, o := range operands {
			operands[i].Variable = numbers[o.Variable]
		}
		return operands
	}
	for _, output := range outputs {
		output.Operands = renumbered(output.Operands)
		part.Outputs = append(part.Outputs, output)
	}
	for i, c := range p.Constraints {
		if groups.Find(anchors[i]) != groups.Find(0) {
			continue
		}
		c.Args, c.Defines = slices.Clone(c.Args), numbers[c.Defines]
		for j, arg := range c.Args {
			c.Args[j].Operands = renumbered(arg.Operands)
		}
		part.Constraints = append(part.Constraints, c)
	}
	return part
}

func (t *trial) fault(test *testing.T, whole *problem.FlatZinc) error {
	p := t.part(whole)
	var got []string
	result, err := solve.Solve(test.Context(), p, solve.Options{All: true, OnSolution: func(s problem.Solution) error {
		values := make([]int, len(p.Outputs))
		for i, output := range p.Outputs {
			values[i] = s.(problem.Valuation).Of(output.Operands[0]).Number
		}
		got = append(got, fmt.Sprint(values))
		return nil
	}})
	if slices.Sort(got); err == nil && (!slices.Equal(got, t.want) || !result.Complete) {
		err = fmt.Errorf("%d solutions, %.60s, and not %d, %.60s", len(got), fmt.Sprint(got), len(t.want), fmt.Sprint(t.want))
	}
	return err
}

// firstFault flattens trials together, since MiniZinc is slow to start. One without solutions would spoil the others.
func firstFault(t *testing.T, trials []*trial) error {
	model := `include "globals.mzn";` + "\n"
	for _, trial := range trials {
		model += trial.model()
	}
	path := filepath.Join(t.TempDir(), "trials.mzn")
	testkit.Must(0, os.WriteFile(path, []byte(model), 0o600))
	p, err := solve.Load(path)
	for i := 0; i < len(trials) && err == nil; i++ {
		err = trials[i].fault(t, p.(*problem.FlatZinc))
	}
	crashed := errors.Is(err, minizinc.ErrUnavailable)
	switch half := len(trials) / 2; {
	case err == nil:
		return nil
	case half == 0 && crashed: // the optimiser of 2.6.4 aborts on some calls that can never hold, which is no wrong answer
		t.Log(model, err)
		return nil
	case half == 0:
		return fmt.Errorf("%s%w", model, err)
	case crashed:
		return cmp.Or(firstFault(t, trials[:half]), firstFault(t, trials[half:]))
	default:
		return cmp.Or(firstFault(t, trials[:half]), firstFault(t, trials[half:]), err)
	}
}

// globalsPerModel saves most starts of MiniZinc. A larger model would take longer to halve when one trial fails.
const globalsPerModel = 6

func TestEveryGlobalInEveryContext(t *testing.T) {
	testkit.Program(t, "minizinc")
	if testing.Short() {
		t.Skip("starts MiniZinc many times")
	}
	rounds := 4
	if testkit.Thorough() {
		rounds = 40
	}
	names := slices.Sorted(maps.Keys(globals))
	for some := range slices.Chunk(names, globalsPerModel) {
		t.Run(strings.Join(some, ","), func(t *testing.T) {
			t.Parallel()
			var trials []*trial
			for _, name := range some {
				r := testkit.Rand(uint64(slices.Index(names, name)))
				for i := range rounds * len(contexts) {
					if trial := newTrial(r, fmt.Sprint("v", len(trials)), globals[name], contexts[i%len(contexts)]); len(trial.want) > 0 {
						trials = append(trials, trial)
					}
				}
			}
			if err := firstFault(t, trials); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestEveryFileOfTheLibraryHasADefinition(t *testing.T) {
	for _, path := range testkit.Must(filepath.Glob("library/fzn_*.mzn")) {
		name := strings.TrimSuffix(strings.TrimSuffix(strings.TrimPrefix(filepath.Base(path), "fzn_"), ".mzn"), "_reif")
		if globals[name] == nil {
			t.Errorf("%s is not tested", path)
		}
	}
}
