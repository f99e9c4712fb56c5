package model

// A declared symmetry may prune only if it turns solutions into solutions.
// That is so if it permutes the constraints. To tell, each pair of a cell and a
// value gets a random weight, and each constraint a signature: a polynomial in
// those weights, modulo a prime near 2^61, that does not depend on the order
// in which the constraint happens to be written. Equal signatures then mean
// equal constraints, but for a chance far below that of a hardware fault.

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/symmetry/perm"
)

const prime = 1<<61 - 1

func plus(a, b uint64) uint64 { return (a + b) % prime }

func times(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return bits.Rem64(high, low, prime)
}

func residue(n int) uint64 { return uint64(n%prime+prime) % prime }

// scramble makes sums of its results behave as sets of its arguments.
func scramble(a uint64, tags ...int) uint64 {
	for _, tag := range tags {
		a = rand.NewPCG(a, uint64(tag)).Uint64()
	}
	return rand.NewPCG(a, 0).Uint64() % prime
}

// Respected returns the moves that are known to keep the constraints and the objective as they are.
func (n *Lowered) Respected(moves []Move) []Move {
	if len(moves) == 0 {
		return nil
	}
	random := rand.New(rand.NewPCG(1, 1))
	weights := make([][]uint64, len(n.Cells))
	for i, cell := range n.Cells {
		for range cell.Values {
			weights[i] = append(weights[i], random.Uint64N(prime))
		}
	}
	s := signer{budget: maxListingSteps, listed: map[listingKey][][]int{}}
	signatures := func(weights [][]uint64) []uint64 {
		var all []uint64
		for i := range n.Constraints {
			all = append(all, s.sign(&n.Constraints[i], weights))
		}
		slices.Sort(all)
		all = slices.Compact(all)
		if n.Objective != nil {
			all = append(all, s.sign(n.Objective, weights))
		}
		return all
	}
	want := signatures(weights)
	return slices.DeleteFunc(slices.Clone(moves), func(m Move) bool { return !slices.Equal(signatures(imageOf(m, weights)), want) })
}

type signer struct {
	budget int
	listed map[listingKey][][]int // nil where there were too many
}

// A listingKey lets the uses of one sub-model share their list of tuples.
type listingKey struct {
	constraint *constraint
	sub        *Lowered
	codes      string
}

func (s *signer) sign(c *constraint, all [][]uint64) uint64 {
	// weights[i][code] is the weight of the i-th cell having that code.
	weights := make([]map[int]uint64, len(c.Scope))
	for i, cell := range c.Scope {
		weights[i] = map[int]uint64{}
		for value, code := range c.Codes[i] {
			weights[i][code] = plus(weights[i][code], all[cell][value])
		}
	}
	repeats := len(slices.Compact(slices.Sorted(slices.Values(c.Scope)))) < len(c.Scope)
	negated := map[bool]int{true: 1}[c.Negated]
	switch {
	case c.Shape == sumShape:
		return scramble(signSum(weights), c.Lo, c.Hi, negated)
	case c.Shape == tableShape:
		return scramble(signRows(c.Rows, weights), negated)
	case c.Shape == distinctShape:
		return signDistinct(c.windowPositions(), weights)
	case c.Shape == regularShape && !repeats && hasQuickRuns(c):
		return scramble(signRuns(c, weights), -1)
	}
	if tuples := s.tuples(c); tuples != nil {
		return scramble(signRows(tuples, weights), 0)
	}
	// Failing all else, a constraint is like itself as long as none of its cells is moved.
	var signature uint64
	for _, cell := range c.Scope {
		for _, weight := range all[cell] {
			signature = scramble(signature, int(weight))
		}
	}
	for _, b := range fmt.Sprintf("%p", c) {
		signature = scramble(signature, int(b))
	}
	return signature
}

// hasQuickRuns reports an automaton whose runs can be summed: round a cycle, that is done once from each state.
func hasQuickRuns(c *constraint) bool {
	return !c.Cyclic || c.Local && c.DFA.States() < maxCycledStates
}

func signSum(weights []map[int]uint64) (sum uint64) {
	for _, byCode := range weights {
		for code, weight := range byCode {
			sum = plus(sum, times(residue(code), weight))
		}
	}
	return sum
}

func signRows(rows [][]int, weights []map[int]uint64) (sum uint64) {
	for _, row := range rows {
		var conjunction uint64
		for i, code := range row {
			if code != wildcard {
				conjunction = plus(conjunction, scramble(weights[i][code]))
			}
		}
		sum = plus(sum, scramble(conjunction))
	}
	return sum
}

func signDistinct(windows [][]int, weights []map[int]uint64) (sum uint64) {
	if len(windows[0]) == 1 {
		byCode := map[int]uint64{}
		for i := range weights {
			for code, weight := range weights[i] {
				byCode[code] = plus(byCode[code], weight)
			}
		}
		for _, atMostOne := range byCode {
			sum = plus(sum, scramble(atMostOne, 1))
		}
		return sum
	}
	for j, second := range windows {
		for _, first := range windows[:j] {
			var notAll uint64
			for k := range first {
				var equal uint64
				for code, weight := range weights[first[k]] {
					equal = plus(equal, times(weight, weights[second[k]][code]))
				}
				notAll = plus(notAll, scramble(equal))
			}
			sum = plus(sum, scramble(notAll, 2))
		}
	}
	return sum
}

// signRuns sums, over the accepted words, the product of their weights. A
// local automaton has one closed run for each cyclic word that it allows.
func signRuns(c *constraint, weights []map[int]uint64) (sum uint64) {
	starts := []int{automata.Start}
	if c.Cyclic {
		starts = perm.Identity(c.DFA.States())
	}
	for _, start := range starts {
		ways := map[int]uint64{start: 1}
		for _, byCode := range weights {
			next := map[int]uint64{}
			for q, product := range ways {
				for code, weight := range byCode {
					if target := c.DFA.Next(q, code); target != automata.Dead {
						next[target] = plus(next[target], times(product, weight))
					}
				}
			}
			ways = next
		}
		for q, product := range ways {
			if c.Cyclic && q == start || !c.Cyclic && c.DFA.Accepting(q) {
				sum = plus(sum, product)
			}
		}
	}
	return sum
}

// tuples lists the codes that a small constraint allows.
func (s *signer) tuples(c *constraint) [][]int {
	key := listingKey{constraint: c}
	if c.Shape == nestedShape {
		key = listingKey{sub: c.Sub, codes: fmt.Sprint(c.Parameters, c.Codes)}
	}
	if tuples, ok := s.listed[key]; ok {
		return tuples
	}
	size := 1
	for _, codes := range c.Codes {
		size = min(size*len(codes), maxListed+1)
	}
	tuples := [][]int{}
	for n := 0; n < size && size <= maxListed && s.budget >= 0; n++ {
		tuple, rest := make([]int, len(c.Codes)), n
		for i, codes := range c.Codes {
			tuple[i], rest = codes[rest%len(codes)], rest/len(codes)
		}
		if c.canComplete(tuple, &s.budget) {
			tuples = append(tuples, tuple)
		}
	}
	if size > maxListed || s.budget < 0 {
		tuples = nil
	}
	s.listed[key] = tuples
	return tuples
}
