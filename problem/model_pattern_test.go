package problem_test

// The checker and the encoders both read patterns with Pattern.Spell. So what
// is right comes from elsewhere here: from lists, and from a tree that is never parsed.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func patternModel(values []string, length int, pattern problem.Pattern) *problem.Model {
	s := problem.Variable{Name: "s", Values: values, Shape: []int{length}}
	return &problem.Model{Variables: []problem.Variable{s}, Constraints: []problem.Constraint{{Vars: s.Cells(), Rule: pattern}}}
}

func named(word []int, values []string) (names []string) {
	for _, value := range word {
		names = append(names, values[value])
	}
	return names
}

func TestPatternsMatchWhatTheyName(t *testing.T) {
	const numbers = "-2 -1 0 1 2 8 9 10 11 12"
	for _, c := range []struct {
		values, pattern string
		length          int
		want            string
	}{
		{"-1 1", "1 -1", 2, "1 -1"},
		{"-1 0 1", "-11", 2, "-1 1"},
		{numbers, "[8-10]", 1, "8, 9, 10"},
		{numbers, "[-2--1]", 1, "-2, -1"},
		{numbers, "[-1-1]", 1, "-1, 0, 1"},
		{numbers, "[1 -2]", 1, "-2, 1"},
		{numbers, "[9 - 11]", 1, "9, 10, 11"},
		{numbers, "[^-1-11]", 1, "-2, 12"},
		{numbers, `\d`, 1, "0, 1, 2, 8, 9"},
		{"9 0.5 2 1.5 1", "[1-2]", 1, "2, 1.5, 1"},
		{"1 9 1.5", "[1-1.5]", 1, "1, 1.5"},
		{"a b", "a{1, 2} b*", 3, "a a b, a b b"},
		{"a b", "a{,1} b{02}", 2, "b b"},
		{"mon tue w thu fri", "[tue-thu]", 1, "tue, w, thu"},
		{"c a b - d", "[a-c]", 1, "c, a, b"},
		{"D N -", "[D -] [-N]", 2, "D N, D -, - N, - -"},
		{"# .", `# \.`, 2, "# ."},
		{"# .", "#.", 2, "# #, # ."},
		{"+ -", "-+", 2, "- -"},
		{"+1 -1", `<+1> \+1|-1 -1`, 2, "+1 +1, -1 -1"},
		{"< = >", "< <=> <>>", 3, "< = >"},
		{"1.5 2.5", `1.5 2\.5`, 2, "1.5 2.5"},
		{"_x a>b }", `_x <a>b> }`, 3, "_x a>b }"},
		{"A B", `^(?:\x{41})B$`, 2, "A B"},
	} {
		values := strings.Fields(c.values)
		p := patternModel(values, c.length, problem.Pattern{Expression: c.pattern})
		if err := p.Validate(); err != nil {
			t.Errorf("%s: %v", c.pattern, err)
			continue
		}
		var got []string
		for word := range testkit.Words(len(values), c.length) {
			if names := named(word, values); p.Check(problem.Assignment{"s": names}) == nil {
				got = append(got, strings.Join(names, " "))
			}
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s over %s matches %q, want %s", c.pattern, c.values, got, c.want)
		}
	}
}

func TestWhatNamesNoValueIsPointedAt(t *testing.T) {
	for _, c := range [][3]string{
		{"a b", "a, b", `"," is neither a value nor an operator here, at character 2`},
		{"a b", "[a|b]", `"|" is neither a value nor an operator here, at character 3`},
		{"a b", "a_b", "character 2"},
		{"a b", "ab}", "character 3"},
		{"a b", "a]", "character 2"},
		{"a b", "[]", "character 2"},
		{"a b", "b[a", "never closed, at character 2"},
		{"a b", "a{b}", "not a repeat"},
		{"a b", "a{1 2}", "not a repeat"},
		{"a b", `a\.`, "names no value, at character 2"},
		{"a b", `a\`, "names no value"},
		{"a b", `\d`, "names no value"},
		{"a b", `\ba`, "names no value"},
		{"a b", `\x{63}`, "names no value"},
		{"a b", "<c>", `unknown value "c"`},
		{"a b", "[b-a]", "backwards"},
		{"a i", "(?i)a", "flags"},
		{"0 1", "0 -1", `unknown value in "-1"`},
		{"1 3 12", "1 13", `unknown value "13" (put spaces between numbers), at character 3`},
		{"1 2 3 -1", "[1 -3]", `unknown value in "-3"`},
		{"1 5 2.5", "1.5", `unknown value "1.5"`},
		{"-1 1", "[1-1]", "could be a range"},
		{"1 +1", "1 +1", "could be an operator"},
		{"+ -", "- +", "could be an operator"},
		{"D N -", "[D - N]", "could make a range"},
	} {
		wantFault(t, patternModel(strings.Fields(c[0]), 2, problem.Pattern{Expression: c[1]}).Validate(), c[2])
	}
}

// A tree is a pattern as it is written, with the ends of its matches from a place in a word.
type tree struct {
	written string
	ends    func(word []int, from int) []int
}

func (x tree) then(y tree) tree {
	return tree{x.written + " " + y.written, func(word []int, from int) (ends []int) {
		for _, middle := range x.ends(word, from) {
			ends = append(ends, y.ends(word, middle)...)
		}
		return slices.Compact(slices.Sorted(slices.Values(ends)))
	}}
}

func (x tree) repeated(operator string, least, most int) tree {
	return tree{"(" + x.written + ")" + operator, func(word []int, from int) (ends []int) {
		power := tree{ends: func(_ []int, from int) []int { return []int{from} }}
		for n := 0; n <= most; n++ {
			if n >= least {
				ends = append(ends, power.ends(word, from)...)
			}
			power = power.then(x)
		}
		return ends
	}}
}

func oneOf(written string, test func(value int) bool) tree {
	return tree{written, func(word []int, from int) []int {
		if from < len(word) && test(word[from]) {
			return []int{from + 1}
		}
		return nil
	}}
}

// spell writes a name in brackets or, where the manual allows it, bare.
func spell(r *rand.Rand, name string) string {
	escaped := ""
	for _, c := range name {
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) {
			escaped += `\`
		}
		escaped += string(c)
	}
	switch r.IntN(3) {
	case 0:
		return escaped
	case 1:
		if !strings.ContainsAny(name[:1], `()[]{|*+?.^$\<`) && !strings.ContainsAny(name, `\`) && name != "-" {
			return name
		}
	}
	return "<" + escaped + ">"
}

func randomTree(r *rand.Rand, values []string, depth int) tree {
	a, b := r.IntN(len(values)), r.IntN(len(values))
	switch choice := r.IntN(4 + 5*min(depth, 1)); choice {
	case 0, 1:
		return oneOf(spell(r, values[a])+" ", func(v int) bool { return v == a })
	case 2, 3:
		written := fmt.Sprintf("[%s%s %s ]", "^"[:choice-2], spell(r, values[a]), spell(r, values[b]))
		return oneOf(written, func(v int) bool { return (v == a || v == b) == (choice == 2) })
	case 4:
		return randomTree(r, values, depth-1).repeated("*", 0, 3)
	case 5:
		return randomTree(r, values, depth-1).repeated("{1, 2}", 1, 2)
	case 6:
		x, y := randomTree(r, values, depth-1), randomTree(r, values, depth-1)
		return tree{"( " + x.written + " | " + y.written + ")", func(word []int, from int) []int { return append(x.ends(word, from), y.ends(word, from)...) }}
	}
	return randomTree(r, values, depth-1).then(randomTree(r, values, depth-1))
}

func TestPatternsOverAwkwardNames(t *testing.T) {
	r := testkit.Rand(1)
	for range 1500 {
		values := testkit.AwkwardNames(r, 3)
		pattern, forbid := randomTree(r, values, 3), r.IntN(2) == 0
		p := patternModel(values, 3, problem.Pattern{Expression: pattern.written, Forbid: forbid})
		if err := p.Validate(); err != nil {
			t.Fatalf("over %q: %v", values, err)
		}
		for word := range testkit.Words(3, 3) {
			want := slices.Contains(pattern.ends(word, 0), 3)
			if forbid {
				want = !slices.ContainsFunc([]int{0, 1, 2, 3}, func(from int) bool { return len(pattern.ends(word, from)) > 0 })
			}
			if err := p.Check(problem.Assignment{"s": named(word, values)}); (err == nil) != want {
				t.Fatalf("%s over %q, forbid %v, on %v: %v", pattern.written, values, forbid, word, err)
			}
		}
	}
}
