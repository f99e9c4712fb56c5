// Package terms builds the words and sums of an equation within limits on their size, for the text form and SMT-LIB alike.
package terms

import (
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// A Builder adds constraints to a problem, and unknowns as they first appear.
type Builder struct {
	Problem *problem.Equation
	known   map[string]bool
	pieces  int
}

// NewBuilder returns a builder that adds to p.
func NewBuilder(p *problem.Equation) *Builder {
	return &Builder{Problem: p, known: map[string]bool{}}
}

// Unknown returns the term of one unknown, which it declares if it is new.
func (b *Builder) Unknown(name string) problem.Term {
	if !b.known[name] {
		b.known[name] = true
		b.Problem.Unknowns = append(b.Problem.Unknowns, name)
	}
	return problem.Term{{Unknown: name}}
}

// Join concatenates terms, and merges constants that come together.
func (b *Builder) Join(line int, terms ...problem.Term) problem.Term {
	var joined problem.Term
	var constants []*problem.Word
	flush := func() {
		whole := problem.Concat(constants...)
		if text, short := whole.Expand(longestMerged); short && len(constants) > 1 {
			whole = problem.Text(text)
		}
		constants = nil
		if whole.Len().Sign() > 0 {
			joined = append(joined, problem.Piece{Word: whole})
		}
	}
	for _, term := range terms {
		b.pieces += len(term)
		if b.pieces > MaxPieces {
			reader.Fail(line, "written out, the terms have more than %d parts", MaxPieces)
		}
		for _, piece := range term {
			if piece.Word != nil {
				constants = append(constants, piece.Word)
			} else {
				flush()
				joined = append(joined, piece)
			}
		}
	}
	flush()
	return joined
}

// InAlphabet returns a text, and fails at its line if it has a letter that no equation can.
func InAlphabet(line int, text string) string {
	for _, letter := range text {
		if letter > problem.MaxLetter {
			reader.Fail(line, "the letter %U is past %U, the last of SMT-LIB's alphabet", letter, problem.MaxLetter)
		}
	}
	return text
}

// ConstantTerm returns the term that spells a text.
func ConstantTerm(text string) problem.Term { return problem.Term{{Word: problem.Text(text)}} }

// IsConstant reports whether a term has no unknown.
func IsConstant(t problem.Term) bool {
	return !slices.ContainsFunc(t, func(p problem.Piece) bool { return p.Word == nil })
}

// Truth reads the value of a Boolean. A spreadsheet puts it in capitals.
func Truth(line int, written string) bool {
	if !strings.EqualFold(written, "true") && !strings.EqualFold(written, "false") {
		reader.Fail(line, "expected true or false, not %.20q", written)
	}
	return strings.EqualFold(written, "true")
}
