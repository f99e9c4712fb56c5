// Package parts cuts a problem into independent parts, and merges their results.
//
// The parts are the leaves of a tree of conditions, so together they hold every
// solution once. A leaf that unit propagation refutes is dropped, which removes
// those that lex-leader constraints exclude. When only deciding a code whose formula does
// not break symmetry by missed classes, a leaf is dropped instead if the oracle has seen a symmetric one.
package parts

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/kind/commafree"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

const (
	// Pieces is the least that a part is cut into when it passes its limit.
	Pieces = 8
	// droppedPerPart limits the leaves that are dropped. Otherwise splitting a small problem would go on until it was solved.
	droppedPerPart = 20
)

// An uncuttable is the reason why a problem has no parts.
type uncuttable string

func (u uncuttable) Error() string { return string(u) }

// IsUncuttable reports whether an error says that a problem cannot be split.
func IsUncuttable(err error) bool { return errors.As(err, new(uncuttable)) }

// A Request says how to split.
type Request struct {
	Source string
	Parts  int
	// Decide gives up counting, so that symmetric parts can be dropped.
	Decide   bool
	Encoding encode.Options
}

// A Split is the outcome.
type Split struct {
	Parts []yaml.Part
	// Refuted and Symmetric count the parts that were dropped.
	Refuted, Symmetric int
	// Overlapping is set if several parts may hold members of one class.
	Overlapping bool
}

type leaf struct {
	cube  []encode.Condition
	fixed []encode.Lit
	open  int // variables left, as a guess at how hard it is
	// next is the condition to split on, and its literal; 0 if all is decided.
	next encode.Condition
	lit  encode.Lit
}

type splitter struct {
	Split
	formula *encode.Formula
	pivots  []encode.Cell
	cubes   *commafree.Cubes   // nil unless symmetric leaves are dropped
	held    []encode.Condition // of the part that is being cut again
	leaves  []leaf
}

// BreaksByMisses reports whether [encode.Options.ByMisses] makes a difference to a problem.
func BreaksByMisses(p problem.Problem, options encode.Options) bool {
	code, ok := p.(*problem.CommaFree)
	if !ok || cmp.Or(options.CommaFree, "trie") != "trie" {
		return false
	}
	return commafree.BreaksByMisses(code.Length, utf8.RuneCountInString(code.Alphabet))
}

// Cut splits a problem into at most the requested number of parts, and at least one.
func Cut(ctx context.Context, p problem.Problem, r Request) (Split, error) {
	var s splitter
	options := r.Encoding
	options.Cube = nil
	if options.Schedule == "flow" || p.Kind() == "schedule" && p.(*problem.Schedule).Objective == problem.FewestWeeks {
		return s.Split, uncuttable("a schedule is split by its days, so it needs the days encoding and a fixed number of weeks")
	}
	if schedule, ok := p.(*problem.Schedule); ok && len(schedule.Then) > 0 && options.Bound == nil {
		return s.Split, uncuttable("a part is of one objective; give --bound for the first, or keep to one")
	}
	code, decide := p.(*problem.CommaFree)
	decide = decide && r.Decide
	options.ByMisses = decide && BreaksByMisses(p, options)
	if options.ByMisses {
		options.Keep = encode.KeepOne
	} else if decide {
		s.cubes = commafree.NewCubes(code)
		options.Keep = encode.KeepAll
	}
	if err := s.cut(ctx, p, options, r.Parts); err != nil {
		return s.Split, err
	}
	id := sha256.New()
	fmt.Fprint(id, format.Write(p), r.Decide, *cmp.Or(r.Encoding.Bound, new(0)), r.Encoding.Bound == nil, r.Encoding.CommaFree)
	if options.ByMisses {
		fmt.Fprint(id, "by_misses")
	}
	for _, l := range s.leaves {
		fmt.Fprint(id, l.cube)
	}
	for i, l := range s.leaves {
		s.Parts = append(s.Parts, yaml.Part{
			Split: fmt.Sprintf("%.8x", id.Sum(nil)), Source: r.Source, Number: i + 1, Of: len(s.leaves),
			Decide: decide, ByMisses: options.ByMisses, Bound: r.Encoding.Bound, Cube: l.cube, CommaFree: r.Encoding.CommaFree,
		})
	}
	return s.Split, nil
}

// CutAgain returns the further conditions of at most so many pieces of a part, or nil if it cannot be cut.
// The options are those that the part is solved with, and the pieces hold only what those keep.
func CutAgain(ctx context.Context, p problem.Problem, solving solve.Options, pieces int) (cubes [][]encode.Condition, err error) {
	var s splitter
	options := solving.Encoding
	switch code, isCode := p.(*problem.CommaFree); {
	case isCode && solving.Symmetry == "sbdd":
		s.cubes = commafree.NewCubes(code)
		options.Keep = encode.KeepAll
	case solving.All || solving.Count || solving.Limit > 0:
		options.Keep = encode.KeepClasses
	default:
		options.Keep = encode.KeepOne
	}
	if options.Schedule == "flow" {
		return nil, nil
	}
	if err := s.cut(ctx, p, options, pieces); err != nil {
		return nil, err
	}
	for _, l := range s.leaves {
		if len(l.cube) == 0 {
			return nil, nil
		}
		cubes = append(cubes, l.cube)
	}
	return cubes, nil
}

// cut leaves at least one leaf.
func (s *splitter) cut(ctx context.Context, p problem.Problem, options encode.Options, most int) error {
	s.held = options.Cube
	options.Cube = append([]encode.Condition{}, s.held...)
	e, err := encode.Compile(ctx, p, options)
	if errors.Is(err, encode.ErrNeedsBound) {
		options.Bound = new(anyValue(p))
		e, err = encode.Compile(ctx, p, options)
	}
	if err != nil {
		return err
	}
	if e.Assumed {
		return uncuttable("some integers have no bounds, so no set of parts could be sure to hold every solution")
	}
	s.formula = e.Formula
	s.pivots = e.Pivots()
	s.Overlapping = e.Duplicates
	for err = s.add(ctx, leaf{}); err == nil && len(s.leaves) < most; {
		hardest := -1
		for i, l := range s.leaves {
			if l.lit != 0 && (hardest < 0 || l.open > s.leaves[hardest].open) {
				hardest = i
			}
		}
		if hardest < 0 || s.Refuted+s.Symmetric > droppedPerPart*most {
			break
		}
		l := s.leaves[hardest]
		s.leaves = slices.Delete(s.leaves, hardest, hardest+1)
		err = errors.Join(s.add(ctx, l.child(true)), s.add(ctx, l.child(false)))
	}
	if len(s.leaves) == 0 {
		s.leaves = []leaf{{}} // the solver shall have the last word
	}
	return err
}

// anyValue is a bound that every solution reaches.
func anyValue(p problem.Problem) int {
	if slices.Contains([]string{"model", "flatzinc", "formula"}, p.Kind()) || solve.Sense(p) < 0 {
		return -solve.Sense(p) * math.MaxInt
	}
	return 0
}

func (l leaf) child(holds bool) leaf {
	l.next.Holds = holds
	if !holds {
		l.lit = l.lit.Not()
	}
	return leaf{cube: append(slices.Clip(l.cube), l.next), fixed: append(slices.Clip(l.fixed), l.lit)}
}

func (s *splitter) add(ctx context.Context, l leaf) error {
	decided, open := sat.Propagate(s.formula, l.fixed)
	if decided == nil {
		s.Refuted++
		return ctx.Err()
	}
	// Only leaves of equal depth can be symmetric, so none is dropped for its own ancestor.
	if s.cubes != nil {
		if isNew, err := s.cubes.IsNew(ctx, choicesOf(slices.Concat(s.held, l.cube))); !isNew {
			s.Symmetric++
			return err
		}
	}
	l.open = open
	for _, cell := range s.pivots {
		if value := slices.IndexFunc(cell.Values, func(l encode.Lit) bool { return !decided(l) }); value >= 0 {
			l.next = encode.Condition{Cell: cell.Name, Value: value}
			l.lit = cell.Values[value]
			break
		}
	}
	s.leaves = append(s.leaves, l)
	return ctx.Err()
}

func choicesOf(cube []encode.Condition) (choices []commafree.Choice) {
	for _, c := range cube {
		choices = append(choices, commafree.Choice{Name: c.Cell, Holds: c.Holds == (c.Value == 1)})
	}
	return choices
}
