package problem

// Membership is checked by Brzozowski's derivatives: the derivative of an
// expression by a letter matches what may follow that letter. The solvers build
// automata instead, so the two cannot share a fault.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"unicode/utf8"
)

// A RegexOp is a way to form a regular expression.
type RegexOp int

// The operators, which are those of SMT-LIB.
const (
	RegexText       RegexOp = iota // exactly Text
	RegexRange                     // one letter whose code point is from Min to Max
	RegexConcat                    // Sub in order
	RegexUnion                     // any of Sub; with none, nothing matches
	RegexIntersect                 // all of Sub
	RegexComplement                // whatever Sub[0] does not match
	RegexLoop                      // Sub[0], from Min to Max times; Max may be Unbounded
)

// MaxLetter is the last code point of SMT-LIB's alphabet, which equations range over.
const MaxLetter = 0x2FFFF

// A Regex is a regular expression.
type Regex struct {
	Op       RegexOp
	Text     string
	Min, Max int
	Sub      []*Regex
}

func (r *Regex) withSub(sub []*Regex) *Regex {
	return &Regex{Op: r.Op, Min: r.Min, Max: r.Max, Sub: sub}
}

// validate spends budget on the expression's size as a tree.
func (r *Regex) validate(budget *int) error {
	*budget--
	if *budget < 0 {
		return errors.New("the regular expression is too large")
	}
	if r == nil || r.Op < RegexText || r.Op > RegexLoop || r.Min < 0 || r.Max < 0 || r.Max > Unbounded || r.Op >= RegexComplement && len(r.Sub) != 1 {
		return errors.New("the regular expression is malformed")
	}
	for _, sub := range r.Sub {
		if err := sub.validate(budget); err != nil {
			return err
		}
	}
	return letterFault(r.Text)
}

func (r *Regex) matches(w *Word) bool {
	if r.Op == RegexComplement {
		return !r.Sub[0].matches(w)
	}
	// Where every lap is equally long, the word's length tells their number.
	if r.Op == RegexLoop && (r.Min > 0 || r.Max != Unbounded) && r.Sub[0].width() > 0 {
		laps := new(big.Int).Quo(w.length, big.NewInt(int64(r.Sub[0].width())))
		within := laps.Cmp(big.NewInt(int64(r.Min))) >= 0 && (r.Max == Unbounded || laps.Cmp(big.NewInt(int64(r.Max))) <= 0)
		return within && (&Regex{Op: RegexLoop, Max: Unbounded, Sub: r.Sub}).matches(w)
	}
	d := newDeriver()
	if w.length.IsInt64() {
		d.longest = int(min(w.length.Int64(), Unbounded))
	}
	return d.expressions[read(w, d.load(r), d.derive)].nullable
}

// width returns the length that all words of a simple expression have, or -1.
func (r *Regex) width() (width int) {
	switch {
	case r.Op == RegexText:
		return utf8.RuneCountInString(r.Text)
	case r.Op == RegexRange:
		return 1
	case r.Op != RegexConcat && r.Op != RegexUnion || len(r.Sub) == 0:
		return -1
	}
	for i, sub := range r.Sub {
		switch own := sub.width(); {
		case own < 0 || r.Op == RegexUnion && i > 0 && own != width:
			return -1
		case r.Op == RegexUnion:
			width = own
		default:
			width += own
		}
	}
	return width
}

// sameLanguage looks for a word on which two expressions differ, trying one letter of each range that they tell apart.
func sameLanguage(a, b *Regex) (bool, error) {
	d := newDeriver()
	pairs := [][2]int{{d.load(a), d.load(b)}}
	letters := []rune{0}
	for _, e := range d.expressions {
		if e.op == RegexRange {
			letters = append(letters, rune(min(e.min, MaxLetter)), rune(min(e.max, MaxLetter-1)+1))
		}
	}
	slices.Sort(letters)
	letters = slices.Compact(letters)
	seen := map[[2]int]bool{pairs[0]: true}
	for i := 0; i < len(pairs); i++ {
		x, y := pairs[i][0], pairs[i][1]
		switch {
		case x == y:
			continue
		case d.expressions[x].nullable != d.expressions[y].nullable:
			return false, nil
		case len(pairs) > mostPairs:
			return false, fmt.Errorf("comparing two languages takes more than %d states, so %w", mostPairs, ErrUnchecked)
		}
		for _, letter := range letters {
			if next := [2]int{d.derive(x, letter), d.derive(y, letter)}; !seen[next] {
				seen[next] = true
				pairs = append(pairs, next)
			}
		}
	}
	return true, nil
}

// An expression refers to its parts by number. Equal expressions get one number.
type expression struct {
	op       RegexOp
	min, max int
	sub      []int
	nullable bool
}

const nothing, emptyWord = 0, 1

type deriver struct {
	expressions []expression
	numbers     map[string]int
	derivatives map[[2]int]int
	// longest bounds the words that will be read. A loop that may run as often needs no count.
	longest int
	key     []byte
}

func newDeriver() *deriver {
	d := &deriver{numbers: map[string]int{}, derivatives: map[[2]int]int{}, longest: Unbounded}
	d.intern(expression{op: RegexUnion})
	d.intern(expression{op: RegexConcat})
	return d
}

func (d *deriver) intern(e expression) int {
	d.key = d.key[:0]
	for _, numbers := range [][]int{{int(e.op), e.min, e.max}, e.sub} {
		for _, n := range numbers {
			d.key = binary.AppendUvarint(d.key, uint64(n))
		}
	}
	if n, ok := d.numbers[string(d.key)]; ok {
		return n
	}
	nullable := 0
	for _, sub := range e.sub {
		if d.expressions[sub].nullable {
			nullable++
		}
	}
	switch e.op {
	case RegexConcat, RegexIntersect:
		e.nullable = nullable == len(e.sub)
	case RegexUnion:
		e.nullable = nullable > 0
	case RegexComplement:
		e.nullable = nullable == 0
	case RegexLoop:
		e.nullable = nullable > 0 || e.min == 0
	}
	d.numbers[string(d.key)] = len(d.expressions)
	d.expressions = append(d.expressions, e)
	return len(d.expressions) - 1
}

func (d *deriver) load(r *Regex) int {
	var sub []int
	for _, letter := range r.Text {
		sub = append(sub, d.intern(expression{op: RegexRange, min: int(letter), max: int(letter)}))
	}
	for _, part := range r.Sub {
		sub = append(sub, d.load(part))
	}
	switch r.Op {
	case RegexText, RegexConcat:
		whole := emptyWord
		for _, part := range slices.Backward(sub) {
			whole = d.concat(part, whole)
		}
		return whole
	case RegexUnion, RegexIntersect:
		return d.set(r.Op, sub...)
	case RegexLoop:
		return d.loop(sub[0], r.Min, r.Max)
	}
	return d.intern(expression{op: r.Op, min: r.Min, max: r.Max, sub: sub})
}

func (d *deriver) concat(a, b int) int {
	switch {
	case a == nothing || b == emptyWord:
		return a
	case b == nothing || a == emptyWord:
		return b
	}
	return d.intern(expression{op: RegexConcat, sub: []int{a, b}})
}

// set flattens, sorts and deduplicates, which keeps the derivatives finitely many.
func (d *deriver) set(op RegexOp, parts ...int) int {
	var flat []int
	for _, part := range parts {
		if e := d.expressions[part]; e.op == op {
			flat = append(flat, e.sub...)
		} else {
			flat = append(flat, part)
		}
	}
	slices.Sort(flat)
	flat = slices.Compact(flat)
	if len(flat) == 1 || len(flat) > 0 && flat[0] == nothing {
		return flat[0]
	}
	return d.intern(expression{op: op, sub: flat})
}

func (d *deriver) loop(body, least, most int) int {
	switch {
	case least > most:
		return nothing
	case most == 0:
		return emptyWord
	case most >= d.longest:
		most = Unbounded
	}
	return d.intern(expression{op: RegexLoop, min: least, max: most, sub: []int{body}})
}

func (d *deriver) derive(n int, letter rune) int {
	key := [2]int{n, int(letter)}
	if known, ok := d.derivatives[key]; ok {
		return known
	}
	e, result := d.expressions[n], nothing
	switch {
	case n == emptyWord:
	case e.op == RegexRange:
		if e.min <= int(letter) && int(letter) <= e.max {
			result = emptyWord
		}
	case e.op == RegexConcat:
		result = d.concat(d.derive(e.sub[0], letter), e.sub[1])
		if d.expressions[e.sub[0]].nullable {
			result = d.set(RegexUnion, result, d.derive(e.sub[1], letter))
		}
	case e.op == RegexLoop:
		if e.max != Unbounded {
			e.max--
		}
		result = d.concat(d.derive(e.sub[0], letter), d.loop(e.sub[0], max(e.min-1, 0), e.max))
	case e.op == RegexComplement:
		result = d.intern(expression{op: RegexComplement, sub: []int{d.derive(e.sub[0], letter)}})
	default:
		parts := make([]int, len(e.sub))
		for i, sub := range e.sub {
			parts[i] = d.derive(sub, letter)
		}
		result = d.set(e.op, parts...)
	}
	d.derivatives[key] = result
	return result
}
