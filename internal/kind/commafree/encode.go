package commafree

import (
	"cmp"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/symmetry/leader"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

type encoder struct{ *compile.Builder }

// A wordSet has a literal for each word, true if the word is in the code.
type wordSet struct {
	*Words
	in []cnf.Lit
	// used[i]: some word of classes[i] is in the code.
	classes [][]int
	used    []cnf.Lit
	// starts[n][v] and ends[n][v]: some codeword starts, or ends, with the n letters v.
	starts, ends [][]cnf.Lit
}

func usesTrie(o compile.Options) bool { return o.CommaFree == "" || o.CommaFree == "trie" }

func (b encoder) codeSize(p *problem.CommaFree) int {
	if p.Size != 0 {
		return p.Size
	}
	return max(b.Goal(), 0)
}

func (b encoder) encode(p *problem.CommaFree) {
	size := b.codeSize(p)
	if b.Options.CommaFree == "words" {
		b.wordList(p, size)
		return
	}
	b.Reserve(wordsSize(p))

	set := &wordSet{Words: NewWords(p)}
	b.chooseWords(set)
	if b.Options.CommaFree == "triples" {
		b.forbidTriples(set)
	} else {
		b.forbidOverlaps(set)
		b.SetPivots(set.pivots())
	}
	b.Duplicates = len(p.UpTo) > 0
	deciding := b.Options.Keep == compile.KeepOne && usesTrie(b.Options)
	if deciding && BreaksByMisses(p.Length, set.Letters) && (b.Options.Cube == nil || b.Options.ByMisses) {
		levels := levelsOf(p, innermostLetters(p.Length, set.Letters), size)
		innermost := levels[len(levels)-1].Letters
		if len(levels) == 1 || cmp.Or(b.Options.Cardinality, "auto") != "auto" {
			b.AtLeast(set.used, size)
			levels = levels[1:]
		}
		b.limitMisses(set, levels)
		b.leadInnermost(set, innermost)
		return
	}

	// Any part of a code is a code, so "at least" decides a size; decoding drops the surplus.
	if p.Size == 0 || b.Options.Keep == compile.KeepOne {
		b.AtLeast(set.used, size)
	} else {
		b.Between(set.used, size, size)
	}
	switch {
	case b.Options.Keep == compile.KeepClasses:
		maps, all := set.symmetries(p.UpTo, leader.MaxListingGroup)
		b.leadWords(set, maps, true)
		b.Duplicates = !all
	case deciding:
		b.leadWords(set, set.decidingMaps(set.Letters), false)
	}
}

// chooseWords allocates the words, at most one from each rotation class.
func (b encoder) chooseWords(set *wordSet) {
	set.classes = byContent(set.Words)
	set.in = slices.Repeat([]cnf.Lit{cnf.False}, set.total())
	pairwise := b.Counting("pairwise")
	for _, class := range set.classes {
		members := b.NewLits(len(class))
		for i, word := range class {
			set.in[word] = members[i]
		}
		pairwise.AtMostOne(members) // implied, but it halves the time of a proof
		set.used = append(set.used, b.Or(members...))
	}
	b.Layout.Form = compile.Set
	for word, l := range set.in {
		if l != cnf.False {
			b.Layout.Cells = append(b.Layout.Cells, compile.Cell{Name: set.spell(word), Values: cnf.Bit(l)})
		}
	}
}

// byContent orders the classes by their letters, from the last. Classes that
// compete are then counted together, and the solver can learn how many of them must be missed.
func byContent(w *Words) [][]int {
	type keyed struct{ content, class []int }
	var all []keyed
	for _, class := range w.rotationClasses() {
		content := w.Digits(class[0])
		slices.SortFunc(content, func(a, b int) int { return b - a })
		all = append(all, keyed{content, class})
	}
	slices.SortStableFunc(all, func(a, b keyed) int { return slices.Compare(a.content, b.content) })
	classes := make([][]int, len(all))
	for i := range all {
		classes[i] = all[i].class
	}
	return classes
}

// forbidOverlaps is the trie encoding. A word uv is read across a boundary
// exactly when some codeword ends with u and some codeword starts with v, so
// one clause for each word and split is enough.
func (b encoder) forbidOverlaps(set *wordSet) {
	k := set.Length
	set.starts, set.ends = make([][]cnf.Lit, k+1), make([][]cnf.Lit, k+1)
	set.starts[k], set.ends[k] = set.in, set.in
	longer := make([]cnf.Lit, set.Letters)
	for n := k - 1; n >= 1; n-- {
		for part := range set.Power[n] {
			for a := range longer {
				longer[a] = set.ends[n+1][a*set.Power[n]+part]
			}
			set.ends[n] = append(set.ends[n], b.Or(longer...))
			set.starts[n] = append(set.starts[n], b.Or(set.starts[n+1][part*set.Letters:][:set.Letters]...))
		}
	}
	for word, in := range set.in {
		for n := 1; n < k; n++ {
			b.Add(in.Not(), set.ends[n][set.prefix(word, n)].Not(), set.starts[k-n][set.suffix(word, k-n)].Not())
		}
	}
}

// halves orders the strings of half a word. With many letters, those that use
// the fewest and first come first, and those of one letter last: they tell the
// most renamings apart soonest.
func (set *wordSet) halves() []int {
	if set.starts == nil {
		return nil
	}
	halves := perm.Identity(len(set.starts[set.Length/2]))
	key := func(part int) []int {
		letters := slices.Compact(slices.Sorted(slices.Values(set.Digits(part)[set.Length-set.Length/2:])))
		slices.Reverse(letters)
		if len(letters) == 1 {
			return []int{set.Letters, part}
		}
		return letters
	}
	if set.Letters > fewLetters {
		slices.SortStableFunc(halves, func(a, b int) int { return slices.Compare(key(a), key(b)) })
	}
	return halves
}

// pivots names the starts and ends of half a word. Shorter ones are nearly
// always true in a large code, and longer ones concern few words.
func (set *wordSet) pivots() (cells []compile.Cell) {
	n := set.Length / 2
	for _, part := range set.halves() {
		spelt := string([]rune(set.spell(part))[set.Length-n:])
		cells = append(cells, compile.Cell{Name: "starts " + spelt, Values: cnf.Bit(set.starts[n][part])}, compile.Cell{Name: "ends " + spelt, Values: cnf.Bit(set.ends[n][part])})
	}
	return cells
}

// forbidTriples is the definition: no codeword lies across two codewords.
func (b encoder) forbidTriples(set *wordSet) {
	k := set.Length
	b.Reserve(2 * float64(k-1) * float64(set.total()) * float64(set.total()))
	for x, first := range set.in {
		for y, second := range set.in {
			for n := 1; n < k && first != cnf.False && second != cnf.False; n++ {
				across := set.suffix(x, n)*set.Power[k-n] + set.prefix(y, k-n)
				b.Add(first.Not(), second.Not(), set.in[across].Not())
			}
		}
	}
}
