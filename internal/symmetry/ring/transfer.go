package ring

// Under forbidden factors, the sequences that a symmetry fixes are walks in their automaton. A few
// letters decide its state, so a ring that has no such factor is exactly one closed walk.
//
// A ring that a rotation and a renaming fix is a stretch, then that stretch renamed, and so on. So the
// stretch leads from a state to that state renamed. A ring that a reflection fixes is walked from its
// axis in both directions at once, until the two walks meet on the other side.

import (
	"math/big"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/symmetry/perm"
)

// Factors says what a ring must not hold. The automaton is minimal, and every symmetry of the ring respects it.
type Factors struct {
	Forbid *automata.DFA
	// Cyclic is unset if a factor does not go on from the last position to the first. The ring then has no rotation.
	Cyclic bool
}

// Fit reports whether the walks are few enough to count.
func (f Factors) Fit(content []int) bool {
	size, greatest := float64(f.Forbid.States())*float64(f.Forbid.States())*float64(f.Forbid.Symbols()), 0
	for _, n := range content {
		size *= float64(n + 1)
		greatest = max(greatest, n)
	}
	return size/float64(greatest+1) <= maxWalkSteps
}

// A stand is where a walk has got to, the state that it is paired with, and how much of the content it has used.
type stand struct{ at, other, used int }

type walks map[stand]*big.Int

func (w walks) add(s stand, ways *big.Int) {
	if s.at == automata.Dead {
		return
	} else if w[s] == nil {
		w[s] = new(big.Int)
	}
	w[s].Add(w[s], ways)
}

// A walker counts the sequences that a type of turn and one renaming fix.
type walker struct {
	*burnside
	turn    turnType
	renamed []int
	cycleOf []int
	// The use of each cycle of symbols is a digit of a stand, worth so much and below its base.
	worth, base []int
}

func (b *burnside) walksFixedBy(t turnType) *big.Int {
	symbols := b.factors.Forbid.Symbols()
	w := walker{burnside: b, turn: t, renamed: perm.Identity(symbols), cycleOf: make([]int, symbols)}
	worth := 1
	for i, c := range b.cycles {
		for j, a := range c.symbols[:c.length] {
			w.renamed[a], w.cycleOf[a] = c.symbols[(j+1)%c.length], i
		}
		w.worth, w.base = append(w.worth, worth), append(w.base, c.content*c.length+1)
		worth *= c.content*c.length + 1
	}
	if t.mirror {
		return w.mirrored()
	}
	return w.rotated()
}

// use adds an orbit of so many positions that starts with a symbol, if the renaming and the content allow.
func (w walker) use(used, symbol, positions int) (more int, ok bool) {
	i := w.cycleOf[symbol]
	if positions%w.cycles[i].length != 0 {
		return 0, false
	} else if !w.hasContent {
		return 0, true
	}
	return used + positions*w.worth[i], used/w.worth[i]%w.base[i]+positions < w.base[i]
}

// extend fills one more orbit of every walk. For each symbol, visit is given a stand that has moved on by it.
func (w walker) extend(from walks, positions int, visit func(to walks, s stand, symbol int, ways *big.Int)) walks {
	to := walks{}
	for s, ways := range from {
		for symbol := 0; symbol < len(w.renamed) && w.ctx.Err() == nil; symbol++ {
			if used, ok := w.use(s.used, symbol, positions); ok {
				visit(to, stand{w.factors.Forbid.Next(s.at, symbol), s.other, used}, symbol, ways)
			}
		}
	}
	return to
}

func keep(to walks, s stand, _ int, ways *big.Int) { to.add(s, ways) }

// met sums the walks that have reached the state that they are paired with.
func (w walks) met() *big.Int {
	total := new(big.Int)
	for s, ways := range w {
		if s.at == s.other || s.other == automata.Dead {
			total.Add(total, ways)
		}
	}
	return total
}

func (w walker) rotated() *big.Int {
	all := walks{}
	if w.factors.Cyclic {
		for q, image := range w.renamedStates() {
			all.add(stand{at: q, other: image}, big.NewInt(1))
		}
	} else {
		all.add(stand{at: automata.Start, other: automata.Dead}, big.NewInt(1)) // it may end anywhere
	}
	for range w.turn.cycles {
		all = w.extend(all, w.turn.length, keep)
	}
	return all.met()
}

// renamedStates maps the state after each word to that after the word renamed.
func (w walker) renamedStates() map[int]int {
	d, images := w.factors.Forbid, map[int]int{automata.Start: automata.Start}
	for queue := []int{automata.Start}; len(queue) > 0; queue = queue[1:] {
		for symbol, image := range w.renamed {
			next := d.Next(queue[0], symbol)
			if _, seen := images[next]; !seen && next != automata.Dead {
				images[next] = d.Next(images[queue[0]], image)
				queue = append(queue, next)
			}
		}
	}
	return images
}

func (w walker) mirrored() *big.Int {
	d, all := w.factors.Forbid, walks{}
	sources := map[[2]int][]int{}
	for q := range d.States() {
		for symbol := range d.Symbols() {
			arrival := [2]int{d.Next(q, symbol), symbol}
			sources[arrival] = append(sources[arrival], q)
		}
		if w.factors.Cyclic {
			all.add(stand{at: q, other: q}, big.NewInt(1))
		} else {
			all.add(stand{at: automata.Start, other: q}, big.NewInt(1))
		}
	}
	if w.turn.fixed == 2 {
		all = w.extend(all, 1, keep)
	}
	for range w.turn.cycles {
		all = w.extend(all, 2, func(to walks, s stand, symbol int, ways *big.Int) {
			for _, s.other = range sources[[2]int{s.other, w.renamed[symbol]}] {
				to.add(s, ways)
			}
		})
	}
	if w.turn.fixed > 0 {
		all = w.extend(all, 1, keep)
	}
	return all.met()
}
