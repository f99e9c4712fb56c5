package conjunction

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// A story is the steps that led to a guess, the latest first.
type story struct {
	phase     int
	format    string
	words     []word
	equations []equation
	previous  *story
}

// tell adds a line to a guess's story, if anything is traced.
func (r *recompression) tell(g *guess, format string, words ...word) {
	if r.trace != nil {
		g.story = &story{g.phase, format, words, slices.Clone(g.equations), g.story}
	}
}

// A tracer writes a story as the slides do: a block is its letter with the
// length below it, and a pair is the next unused letter.
type tracer struct {
	*Solver
	out   io.Writer
	made  map[symbol]madeKey
	names map[symbol]string
}

func newTracer(v *Solver, out io.Writer) *tracer {
	t := &tracer{v, out, map[symbol]madeKey{}, map[symbol]string{}}
	for a, letter := range v.alphabet.Letters {
		t.names[symbol(a)] = string(letter)
	}
	for x, name := range v.problem.Unknowns {
		t.names[unknown(x)] = name
	}
	return t
}

func (t *tracer) name(s symbol, key madeKey) {
	if t != nil {
		t.made[s] = key
	}
}

var subscripts = strings.NewReplacer("0", "₀", "1", "₁", "2", "₂", "3", "₃", "4", "₄", "5", "₅", "6", "₆", "7", "₇", "8", "₈", "9", "₉")

func (t *tracer) spell(s symbol) string {
	if t.names[s] != "" {
		return t.names[s]
	}
	name := fmt.Sprintf("[%d]", s.Number()-len(t.problem.Unknowns)+1)
	if key := t.made[s]; key.count != "" {
		name = t.spell(key.first) + subscripts.Replace(key.count)
	} else if s.IsLetter() {
		used := slices.Collect(maps.Values(t.names))
		for n := 0; n == 0 || slices.Contains(used, name); n++ {
			name = string(rune('a'+n%26)) + strings.Repeat("′", n/26)
		}
	}
	t.names[s] = name
	return name
}

func (t *tracer) write(w word) string {
	spelt := make([]string, len(w))
	for i, s := range w {
		spelt[i] = t.spell(s)
	}
	return cmp.Or(strings.Join(spelt, " "), "ε")
}

func (t *tracer) print(last *story) {
	if t == nil {
		return
	}
	var lines []*story
	for s := last; s != nil; s = s.previous {
		lines = append(lines, s)
	}
	phase := 0
	for _, s := range slices.Backward(lines) {
		if s.phase != phase {
			phase = s.phase
			fmt.Fprintf(t.out, "phase %d\n", phase)
		}
		line := s.format
		for _, w := range s.words {
			line = strings.Replace(line, "%s", t.write(w), 1)
		}
		fmt.Fprintf(t.out, "  %s\n", line)
		for _, e := range s.equations {
			fmt.Fprintf(t.out, "    %s = %s\n", t.write(e[0]), t.write(e[1]))
		}
	}
	fmt.Fprintln(t.out, "the sides are now the same; [n] was a popped block of open length")
}
