// Package encode compiles a problem to CNF, and reads and writes DIMACS.
//
// The result of [Compile] is a formula and a layout. The layout lists the
// problem's own variables as cells; every other variable is auxiliary.
package encode

import (
	"context"
	"errors"

	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/kind"
	"github.com/satomata/satomata/internal/kind/commafree"
	"github.com/satomata/satomata/problem"
)

// Compile encodes a problem. It stops early if ctx is cancelled.
func Compile(ctx context.Context, p problem.Problem, options Options) (*Encoding, error) {
	if err := errors.Join(p.Validate(), options.Validate(p)); err != nil {
		return nil, err
	}
	return kind.Of(p).Compile(ctx, compile.OptionsFrom(options))
}

// CompileSubAlphabet returns what the formula that decides a code's size says of its first
// letters alone. If that has no model, no code has the size; a model proves nothing.
// It takes the trie encoding and an even length, and at least two letters.
//
// Deprecated: It serves only the search for a largest code.
func CompileSubAlphabet(ctx context.Context, p *problem.CommaFree, letters int, options Options) (*Encoding, error) {
	if err := errors.Join(p.Validate(), options.Validate(p)); err != nil {
		return nil, err
	}
	return commafree.CompileSubAlphabet(ctx, p, letters, compile.OptionsFrom(options))
}
