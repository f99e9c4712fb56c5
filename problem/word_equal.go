package problem

// The equality test is that of Jeż, "Local compression and word equations".
// Both words are compressed by the same steps, which keep equal words equal and
// unequal words unequal: each maximal block becomes a new letter, and then each
// pair of a "left" and a "right" letter does. Before a step, letters are popped
// out of the rules so that no block or pair crosses a rule's edge. A phase
// shortens the words by a constant factor on average, until each is one letter.

import (
	"math/big"
	"math/rand/v2"
)

// An item is a run of one letter, or the rule numbered ^letter.
type item struct {
	letter int
	count  *big.Int
}

var once = big.NewInt(1)

type compressor struct {
	// A rule uses only those before it. The last two are the words.
	rules   [][]item
	number  map[*Word]int
	letters int
}

func equalByRecompression(a, b *Word) bool {
	c := &compressor{number: map[*Word]int{}, letters: 0x110000}
	first, second := c.load(a), c.load(b)
	c.rules = append(c.rules, []item{first}, []item{second})
	random := rand.New(rand.NewPCG(1, 2))
	for {
		c.compressBlocks()
		x, y := c.rules[len(c.rules)-2], c.rules[len(c.rules)-1]
		if len(x) <= 1 || len(y) <= 1 {
			return len(x) == len(y) && (len(x) == 0 || x[0].letter == y[0].letter)
		}
		c.compressPairs(random.Uint64() | 1)
	}
}

func (c *compressor) define(body ...item) item {
	c.rules = append(c.rules, body)
	return item{^(len(c.rules) - 1), once}
}

func (c *compressor) load(w *Word) item {
	if rule, ok := c.number[w]; ok {
		return item{rule, once}
	}
	var body []item
	for _, letter := range w.text {
		body = append(body, item{int(letter), once})
	}
	for _, part := range w.parts {
		body = append(body, c.load(part))
	}
	if w.times != nil { // by repeated doubling
		power := body[0]
		body = nil
		for bit := range w.times.BitLen() {
			if w.times.Bit(bit) == 1 {
				body = append(body, power)
			}
			power = c.define(power, power)
		}
	}
	rule := c.define(body...)
	c.number[w] = rule.letter
	return rule
}

// uncross moves the first and last item of each rule out to the places where
// the rule is used, if the tests say so, and then rewrites the rule's body.
func (c *compressor) uncross(popFirst, popLast func(letter int) bool, join func(body []item, next item) []item, rewrite func([]item) []item) {
	firsts, lasts := make([]item, len(c.rules)), make([]item, len(c.rules))
	for r, old := range c.rules {
		var body []item
		for _, it := range old {
			if it.letter >= 0 {
				body = join(body, it)
				continue
			}
			if first := firsts[^it.letter]; first.count != nil {
				body = join(body, first)
			}
			if len(c.rules[^it.letter]) > 0 {
				body = append(body, it)
			}
			if last := lasts[^it.letter]; last.count != nil {
				body = join(body, last)
			}
		}
		if inner := r < len(c.rules)-2; inner {
			if len(body) > 0 && body[0].letter >= 0 && popFirst(body[0].letter) {
				firsts[r], body = body[0], body[1:]
			}
			if n := len(body) - 1; n >= 0 && body[n].letter >= 0 && popLast(body[n].letter) {
				lasts[r], body = body[n], body[:n]
			}
		}
		c.rules[r] = rewrite(body)
	}
}

// fresh returns the new letter for a key, the same each time.
func fresh[K comparable](c *compressor, letters map[K]int, key K) item {
	if _, ok := letters[key]; !ok {
		letters[key] = c.letters
		c.letters++
	}
	return item{letters[key], once}
}

func (c *compressor) compressBlocks() {
	type block struct {
		letter int
		count  string
	}
	blocks := map[block]int{}
	every := func(int) bool { return true }
	c.uncross(every, every, func(body []item, next item) []item {
		if n := len(body) - 1; n >= 0 && body[n].letter == next.letter {
			body[n].count = new(big.Int).Add(body[n].count, next.count)
			return body
		}
		return append(body, next)
	}, func(body []item) []item {
		for i, it := range body {
			if it.count != once {
				body[i] = fresh(c, blocks, block{it.letter, string(it.count.Bytes())})
			}
		}
		return body
	})
}

func (c *compressor) compressPairs(salt uint64) {
	left := func(letter int) bool { return (uint64(letter)+1)*salt>>63 == 0 }
	right := func(letter int) bool { return !left(letter) }
	pairs := map[[2]int]int{}
	c.uncross(right, left, func(body []item, next item) []item { return append(body, next) }, func(body []item) []item {
		short := body[:0]
		for i := 0; i < len(body); i++ {
			it := body[i]
			if i+1 < len(body) && it.letter >= 0 && body[i+1].letter >= 0 && left(it.letter) && right(body[i+1].letter) {
				i++
				it = fresh(c, pairs, [2]int{it.letter, body[i].letter})
			}
			short = append(short, it)
		}
		return short
	})
}
