package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/satomata/satomata/internal/format/reader"
)

// isTotal knows a row of totals by its label, and by holding no shift.
func (r *rosterReader) isTotal(w Row) bool {
	label := slices.IndexFunc(w.Fields, Filled)
	return label >= 0 && !r.isDuty(w.Fields[label]) && HoldsWord(w.Fields[label], totalWords) &&
		!slices.ContainsFunc(w.Fields, func(cell string) bool {
			return !reader.IsNumber(cell) && indexNamed(r.names[:len(r.names)-1], cell) >= 0
		})
}

func hasDigit(cell string) bool { return strings.ContainsFunc(cell, unicode.IsDigit) }

// dropAsides removes the rows under a heading that cannot be weeks: a rule, dates, counts and sentences.
func (r *rosterReader) dropAsides() {
	notRule := func(cell string) bool {
		return Filled(cell) && (!isRule(cell) || indexNamed(r.names, cell) >= 0)
	}
	if len(r.rows) > 0 && !r.rows[0].isBlank() && !slices.ContainsFunc(r.rows[0].Fields, notRule) {
		r.rows = r.rows[1:]
	}
	if !slices.ContainsFunc(r.rows, func(w Row) bool { return slices.ContainsFunc(w.Fields, r.isDuty) }) {
		return // the checker will say what the cells should hold
	}
	r.rows = slices.DeleteFunc(r.rows, func(w Row) bool {
		figures := !slices.ContainsFunc(w.Cells(r.days.Columns), func(cell string) bool { return !hasDigit(cell) || r.isDuty(cell) })
		return figures || r.isSentence(w)
	})
}

// isSentence reports a line of text without separators, or one that is merged across the table.
func (r *rosterReader) isSentence(w Row) bool {
	if w.isBlank() || slices.ContainsFunc(w.Fields, r.isDuty) && !r.spaced {
		return false
	}
	if r.spaced {
		return !hasDigit(w.Fields[0]) && 2*countFunc(w.Fields, r.isDuty) < len(w.Fields) && len(w.Fields) < r.weekLength
	}
	return len(slices.Compact(slices.Clone(w.Fields))) == 1 && (isProse(w.Fields[0]) || len(w.Fields) > 1 && strings.Contains(w.Fields[0], " "))
}

func isProse(cell string) bool {
	return len(strings.Fields(cell)) > 2 || strings.ContainsAny(cell, ":=")
}

// isLabelLike reports whether a label is like that of some week with duties, as Week 3 is like Week 1, or Team C like Team A.
func (r *rosterReader) isLabelLike(label string) bool {
	stem := func(label string) string {
		words := strings.Fields(label)
		return strings.Join(slices.DeleteFunc(words, func(word string) bool { return hasDigit(word) || len([]rune(word)) == 1 }), " ")
	}
	return slices.ContainsFunc(r.labels, func(other string) bool { return stem(other) == stem(label) })
}

// isBareLabelAWeek tells a week off from a footer or the title of a section, when a row has a label and nothing else.
func (r *rosterReader) isBareLabelAWeek(label string, lacksWeeks bool) bool {
	if len(r.labels) == 0 || r.isLabelLike(label) {
		return true
	}
	namesPeople := !slices.ContainsFunc(r.labels, hasDigit)
	return namesPeople && lacksWeeks && !isProse(label) && !HoldsWord(label, noteWords)
}
