package problem

import (
	"fmt"
	"strings"
	"unicode"
)

// Nearest returns the name that a misspelt one most likely means, if any is close.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func Nearest(misspelt string, names []string) (string, bool) {
	word := []rune(strings.ToLower(misspelt))
	if len(word) > longestMisspelling {
		return "", false
	}
	best, least := "", tooManyEdits(len(word))
	for _, name := range names {
		if d := editDistance(word, []rune(strings.ToLower(name))); d < least {
			best, least = name, d
		}
	}
	return best, best != ""
}

// tooManyEdits allows about one slip in three letters, and one more from four letters on.
func tooManyEdits(letters int) int { return max(2, (letters+4)/3+min(1, letters/4)) }

func suggestion(misspelt string, names []string) string {
	if name, ok := Nearest(misspelt, names); ok {
		return fmt.Sprintf(" (did you mean %q?)", name)
	}
	return ""
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = d[i-1][j-1]
			if a[i-1] != b[j-1] {
				d[i][j] = 1 + min(d[i][j], d[i-1][j], d[i][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}

// validateNames requires names that are distinct and print on one line.
func validateNames(f field, names []string) error {
	seen := make(map[string]bool, len(names))
	for i, name := range names {
		switch {
		case strings.TrimSpace(name) == "":
			return f.item(i).fault("a name is empty")
		case strings.ContainsFunc(name, unicode.IsControl) || strings.TrimSpace(name) != name:
			return f.item(i).errorf("the name %q has a control character or outer space", name)
		case seen[name]:
			return f.item(i).errorf("%q appears twice", name)
		}
		seen[name] = true
	}
	return nil
}

// validateGroups requires disjoint groups of known names.
func validateGroups(f field, groups [][]string, names []string, noun string) error {
	known, seen := setOf(names), map[string]bool{}
	for i, group := range groups {
		for j, name := range group {
			if !known[name] {
				return f.item(i).item(j).errorf("unknown %s %q%s", noun, name, suggestion(name, names))
			}
			if seen[name] {
				return f.item(i).item(j).errorf("%q appears twice", name)
			}
			seen[name] = true
		}
	}
	return nil
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}
