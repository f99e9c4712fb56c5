package solve

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/verdict"
)

// FormulaOptions say how to solve a formula. The zero value uses the embedded solver.
type FormulaOptions struct {
	Solver string // as in [Options]
	Seed   uint64
	// Encoding is how [Minimize] writes a bound on its sum.
	Encoding cnf.Options
}

// A FormulaResult is the answer about a formula.
type FormulaResult struct {
	Status Status
	Reason string // why the status is Unknown or Error
	// Assignment has been checked against every clause. It is nil if none was found.
	Assignment cnf.Assignment
	// Objective is the sum under the assignment, and Bound the least sum that is not ruled out. Only Minimize sets them.
	Objective, Bound int
}

// Formula looks for an assignment that satisfies f. If ctx ends first, the result
// is [Unknown] and the error is nil. An error is an [*InputError] or a solver's failure.
func Formula(ctx context.Context, f *cnf.Formula, options FormulaOptions) (FormulaResult, error) {
	var result FormulaResult
	backend, err := options.backendFor(f)
	if err == nil {
		result.Assignment, err = satisfy(ctx, backend, f, 0)
	}
	return result.concluded(false, err)
}

// Minimize looks for an assignment that satisfies f and makes the sum of the terms least.
// If ctx ends first, the result is [Unknown] and holds the best assignment so far. It does not change f.
func Minimize(ctx context.Context, f *cnf.Formula, terms []cnf.Term, options FormulaOptions) (FormulaResult, error) {
	var result FormulaResult
	backend, err := options.backendFor(f)
	if err != nil {
		return result.concluded(true, err)
	}
	// A sum without limits adds no clause, and has its terms looked over.
	if err := boundSum(ctx, variablesOnly(f), terms, math.MaxInt, options.Encoding); err != nil {
		return result.concluded(true, err)
	}
	l := &ladder{reached: -1, narrowed: func() {}} // it climbs the sum's negative
	reach := 0.0
	for _, term := range terms {
		least, most := term.Bounds()
		if reach += max(float64(most), -float64(least)); reach > 1<<61 {
			return result.concluded(true, &InputError{errors.New("the sum could pass 2^61")})
		}
		l.reached -= most
		l.possible -= least
	}
	l.try = func(goal, budget int) (bool, error) {
		bounded := copyOf(f)
		if err := boundSum(ctx, bounded, terms, -goal, options.Encoding); err != nil {
			return false, err
		}
		found, err := satisfy(ctx, backend, bounded, budget)
		if found == nil {
			return false, err
		}
		sum, err := sumOf(terms, found)
		if err == nil {
			result.Assignment = found[:f.Variables()]
			result.Objective = sum
			l.reach(-sum)
		}
		return true, err
	}
	err = l.climb()
	result.Bound = -l.possible
	return result.concluded(true, err)
}

// Models yields, for each way to set the variables of the chosen literals that extends to a model
// of f, one such model. If ctx ends or the solver fails, it yields that error last. Meanwhile f must not change.
func Models(ctx context.Context, f *cnf.Formula, chosen []cnf.Lit, options FormulaOptions) iter.Seq2[cnf.Assignment, error] {
	return func(yield func(cnf.Assignment, error) bool) {
		err := eachModel(ctx, f, chosen, options, func(model cnf.Assignment) error {
			if !yield(model, nil) {
				return errFound
			}
			return nil
		})
		if err != nil && !errors.Is(err, errFound) {
			yield(nil, err)
		}
	}
}

// CountModels returns the number that [Models] would yield. With an error, it returns the count so far.
func CountModels(ctx context.Context, f *cnf.Formula, chosen []cnf.Lit, options FormulaOptions) (*big.Int, error) {
	variables, err := variablesOf(f, chosen)
	if err != nil {
		return new(big.Int), err
	}
	// Each variable that no clause has doubles the count.
	occurs := make([]bool, f.Variables()+1)
	for clause := range f.All() {
		for _, l := range clause {
			occurs[l.Var()] = true
		}
	}
	bound := slices.DeleteFunc(slices.Clone(variables), func(l cnf.Lit) bool { return !occurs[l.Var()] })
	var count int64
	err = eachModel(ctx, f, bound, options, func(cnf.Assignment) error {
		count++
		return nil
	})
	return new(big.Int).Lsh(big.NewInt(count), uint(len(variables)-len(bound))), err
}

func eachModel(ctx context.Context, f *cnf.Formula, chosen []cnf.Lit, options FormulaOptions, visit func(cnf.Assignment) error) error {
	backend, err := options.backendFor(f)
	if err != nil {
		return err
	}
	variables, err := variablesOf(f, chosen)
	if err != nil {
		return err
	}
	e := &encode.Encoding{Formula: f}
	for _, l := range variables {
		e.Layout.Cells = append(e.Layout.Cells, encode.Cell{Values: cnf.Bit(l)})
	}
	size := func() [2]int { return [2]int{f.Variables(), f.Clauses()} }
	before := size()
	return enumerate(ctx, backend, e, false, func(model cnf.Assignment, _ []int) ([][]int, error) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !f.SatisfiedBy(model) {
			return nil, errFalseModel
		}
		if err := visit(model); err != nil || size() == before {
			return nil, err
		}
		return nil, &InputError{errors.New("the formula was changed while its models were being listed")}
	})
}

var errFalseModel = errors.New("an assignment was withheld because it fails a clause, which is a fault to report")

func usable(f *cnf.Formula) error {
	if f == nil {
		return &InputError{errors.New("there is no formula to solve")}
	}
	return asInputError(f.Err())
}

// asInputError leaves as it is a context's end, which is nobody's fault.
func asInputError(err error) error {
	if err == nil || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return &InputError{err}
}

func (o FormulaOptions) backendFor(f *cnf.Formula) (sat.Backend, error) {
	backend, err := sat.NewBackend(o.Solver)
	if err != nil {
		return backend, &InputError{err}
	}
	backend.Seed = o.Seed
	return backend, usable(f)
}

// variablesOf returns each chosen variable once, as a positive literal.
func variablesOf(f *cnf.Formula, chosen []cnf.Lit) (variables []cnf.Lit, err error) {
	if err := usable(f); err != nil {
		return nil, err
	}
	for _, l := range chosen {
		switch v := int(l.Var()); {
		case l == cnf.True || l == cnf.False:
		case v < 1 || v > f.Variables():
			return nil, &InputError{fmt.Errorf("%d is not a literal of the formula, which has %d variables", l, f.Variables())}
		default:
			variables = append(variables, cnf.Lit(v))
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables), nil
}

func satisfy(ctx context.Context, backend sat.Backend, f *cnf.Formula, budget int) (cnf.Assignment, error) {
	model, err := backend.SolveOnce(ctx, f, budget)
	if model != nil && !f.SatisfiedBy(model) {
		return nil, errFalseModel
	}
	return model, err
}

// variablesOnly returns a formula with the variables of f, and no clauses.
func variablesOnly(f *cnf.Formula) *cnf.Formula {
	empty := new(cnf.Formula)
	for range f.Variables() {
		empty.NewLit()
	}
	return empty
}

func copyOf(f *cnf.Formula) *cnf.Formula {
	copied := variablesOnly(f)
	for clause := range f.All() {
		copied.Add(clause...)
	}
	return copied
}

// boundSum adds to f that the terms add up to at most the bound.
func boundSum(ctx context.Context, f *cnf.Formula, terms []cnf.Term, bound int, options cnf.Options) error {
	cnf.NewBuilder(ctx, f, options).Sum(terms, math.MinInt, bound)
	return asInputError(f.Err())
}

func sumOf(terms []cnf.Term, a cnf.Assignment) (sum int, err error) {
	for i, term := range terms {
		worth, ok := term.Under(a)
		if !ok {
			return 0, &InputError{fmt.Errorf("the formula lets the cell of term %d hold no value, or several", i)}
		}
		sum += worth
	}
	return sum, nil
}

// concluded gives the result its status, by the same rules as a problem's.
func (r FormulaResult) concluded(optimising bool, err error) (FormulaResult, error) {
	status, _ := verdict.Evidence{Optimising: optimising, Found: r.Assignment != nil, Exhausted: err == nil}.Decide()
	if err == nil {
		r.Status = Status(status)
		return r, nil
	}
	ended, err := conclude(Result{}, err)
	r.Status, r.Reason = ended.Status, ended.Reason
	return r, err
}
