// Package shorthand reads the short ways to give part of a problem, which flags and problem files share.
package shorthand

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

// A count beyond these is a slip, and must not make so many names before the problem is validated.
const mostLetters, mostColours = 1000, 10_000

// Alphabet reads either the letters or how many there are. Counted letters are
// digits, then small letters, then capitals. Digits with a leading zero, such
// as 01, are the letters themselves. A count out of range gives no letters.
func Alphabet(written string) string {
	count, err := strconv.Atoi(written)
	if err != nil || strings.HasPrefix(written, "0") && written != "0" {
		return written
	}
	if count < 0 || count > mostLetters {
		return ""
	}
	letters := []rune("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for next := 'À'; len(letters) < count; next++ {
		if unicode.IsLetter(next) {
			letters = append(letters, next)
		}
	}
	return string(letters[:count])
}

// NumberedColours names n colours from 0. A count out of range gives none.
func NumberedColours(n int) []string {
	var colours []string
	for i := 0; i < n && n <= mostColours; i++ {
		colours = append(colours, strconv.Itoa(i))
	}
	return colours
}

// OneCharacterEach reports whether beads of these colours can be written without gaps.
func OneCharacterEach(colours []string) bool {
	return !slices.ContainsFunc(colours, func(c string) bool { return utf8.RuneCountInString(c) != 1 || strings.ContainsAny(c, ",;|\"#[{") })
}

var withoutGaps = strings.NewReplacer(",", "", ";", "", " ", "", "\t", "")

// SplitBeads reads colours written with commas or spaces between them, or,
// if each is one character, with nothing.
func SplitBeads(written string, colours []string) []string {
	if OneCharacterEach(colours) {
		return strings.Split(withoutGaps.Replace(written), "")
	}
	line := sheet.Line{Text: written}
	return sheet.SplitCells(line, sheet.SeparatorOf(line))
}

// UpTo reads names of symmetries, which may be joined by commas. "none" is none.
func UpTo(names []string) []problem.Symmetry {
	upTo := []problem.Symmetry{}
	for name := range strings.SplitSeq(strings.Join(names, ","), ",") {
		if s := problem.Symmetry(tree.Keyword(name)); s != "none" && s != "" && !slices.Contains(upTo, s) {
			upTo = append(upTo, s)
		}
	}
	return upTo
}

// ScheduleObjective returns the objective that "maximize", "minimize" or "optimize" names.
func ScheduleObjective(sense, name string) (problem.ScheduleObjective, error) {
	o := problem.ScheduleObjective(tree.Keyword(name))
	if slices.Contains(problem.ScheduleObjectives(), o) && sense != map[int]string{1: "minimize", -1: "maximize"}[o.Sense()] {
		return o, nil
	}
	return "", fmt.Errorf("unknown objective %q; choose from maximize: free_weekends, minimize: weeks, weekend_gap, surplus or penalty", name)
}
