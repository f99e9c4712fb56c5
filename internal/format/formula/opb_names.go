package formula

// Today's OPB calls its variables x1, x2 and so on. That of 2005 takes any names. Those are numbered
// in their sorted order, so that a formula which is written out again keeps its numbers.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
)

type naming struct {
	// metName is set at the first name of another form, if variables were being read by their numbers.
	metName bool
	// numbers is nil until they are read by name. It counts them as they come.
	numbers map[string]int32
}

func startsName(c byte) bool { return c == '_' || 'a' <= c|' ' && c|' ' <= 'z' }

// goesOn reports whether the byte here can be part of a name.
func (r *opbReader) goesOn() bool {
	if r.At == len(r.Text) || r.Text[r.At] <= ' ' {
		return false
	}
	c := r.Text[r.At]
	return startsName(c) || strings.IndexByte("0123456789.#[](){}", c) >= 0
}

// passName takes in commas within brackets, as in x[1,2].
func (r *opbReader) passName() {
	for depth := 0; r.goesOn() || depth > 0 && strings.HasPrefix(r.Text[r.At:], ","); r.At++ {
		switch r.Text[r.At] {
		case '[', '(', '{':
			depth++
		case ']', ')', '}':
			depth--
		}
	}
}

func (r *opbReader) named() int32 {
	if r.metName = r.numbers == nil; r.metName {
		return 0
	}
	start := r.At
	r.passName()
	name := r.Text[start:r.At]
	if r.numbers[name] == 0 {
		if len(r.numbers) == r.variables {
			r.fail("%s is one variable more than the %d that the header gives", name, r.variables)
		}
		r.numbers[strings.Clone(name)] = int32(len(r.numbers) + 1)
	}
	return r.numbers[name]
}

// compareNames puts x9 before x10.
func compareNames(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(strings.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)), len(a)-len(b), strings.Compare(a, b))
}

func isNumbered(name string) bool { return name[0] == 'x' && name != "x0" && reader.IsNumber(name[1:]) }

func (r *opbReader) numberByName(note func(string)) {
	r.Names = slices.SortedFunc(maps.Keys(r.numbers), compareNames)
	r.Variables = len(r.Names)
	if slices.ContainsFunc(r.Names, isNumbered) { // the odd one may be a slip
		odd := r.Names[slices.IndexFunc(r.Names, func(name string) bool { return !isNumbered(name) })]
		note("the variables are read by name and not by number, because of " + odd)
	}
	if r.variables > r.Variables {
		note(fmt.Sprintf("the header gives %d variables, but only the %d that are named are in a solution", r.variables, r.Variables))
	}
	sorted := make([]int32, 1+len(r.Names))
	for i, name := range r.Names {
		sorted[r.numbers[name]] = int32(i + 1)
	}
	renumber := func(literals []int32) {
		for i, l := range literals {
			if l < 0 {
				literals[i] = -sorted[-l]
			} else {
				literals[i] = sorted[l]
			}
		}
	}
	for _, sum := range r.Sums {
		renumber(sum.Literals)
	}
	if r.Objective != nil {
		renumber(r.Objective.Soft)
	}
}
