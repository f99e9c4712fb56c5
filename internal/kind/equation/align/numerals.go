package align

// A word of digits gives up its last digit at a time: its value is that digit, and ten times the
// value of the rest. That ends if the word's length or its value is bounded.

import (
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
)

// A numeral is a fact of the kind Decimal.
type numeral struct {
	fact
	// splits counts those on its digits and on its size.
	splits  int
	guessed bool
}

// simplifyNumerals hands the digits that can be seen to arithmetic, and gives the same words the same value.
func (s *Solver) simplifyNumerals() {
	numerals := s.numerals
	s.numerals = numerals[:0]
	for _, f := range numerals {
		s.resolve(&f.fact)
		for len(f.Left) > 0 && f.Left[0] == '0' {
			f.Left = f.Left[1:]
		}
		s.takeLastDigits(&f.fact)
		s.spend(len(s.numerals))
		if len(f.Left) == 0 {
			s.requireZero(f.Form, f.why)
		} else if i := slices.IndexFunc(s.numerals, func(other numeral) bool { return slices.Equal(other.Left, f.Left) }); i >= 0 {
			s.requireZero(f.Form.Minus(s.numerals[i].Form), join(f.why, s.numerals[i].why))
		} else {
			s.numerals = append(s.numerals, f)
		}
	}
}

func (s *Solver) takeLastDigits(f *fact) {
	run := s.singlesAt(f.Left, right)
	if run == 0 {
		return
	}
	weight := lia.Of(1)
	for i := range run {
		s.spend(stepsPerDigit + i)
		digit := s.code(f.Left.At(i, right)).Shift(-'0')
		s.require(digit, f.why)
		s.require(lia.Constant(9).Minus(digit), f.why)
		f.Form = f.Form.Plus(weight.Neg(), digit)
		weight = weight.Mul(lia.Of(10))
	}
	if _, f.Left = f.Left.Split(run, right); len(f.Left) > 0 {
		rest := s.newNatural()
		s.requireZero(f.Form.Plus(weight.Neg(), rest), f.why)
		f.Form = rest
	}
}

// wrongNumeral returns the numeral that a model breaks, the least split if there are several, or -1.
func (s *Solver) wrongNumeral(m *model) (wrong int) {
	wrong = -1
	for i, f := range s.numerals {
		if wrong >= 0 && f.splits >= s.numerals[wrong].splits {
			continue
		}
		if value, ok := s.decimalValue(m, f.Left); !ok || value.Cmp(s.simplex.Value(f.Form)) != 0 {
			wrong = i
		}
	}
	return wrong
}

func (s *Solver) decimalValue(m *model, w Word) (value lia.Int, ok bool) {
	digits, ok := m.word(w).Expand(longestGuess)
	s.spend(stepsPerDigit + len(digits))
	n, isNumber := new(big.Int).SetString("0"+digits, 10)
	if !ok || !isNumber {
		return value, false
	}
	return lia.OfBig(n), true
}

func (s *Solver) splitNumeral(i int, m *model) bool {
	f := s.numerals[i]
	s.numerals = slices.Delete(s.numerals, i, i+1)
	if words, why := s.wordsOf(f.Left); s.store.PlainlyEmpty(s.store.Intersect(words, s.store.Complement(s.writing(lia.Int{}))), glanceStates) {
		s.requireZero(f.Form, join(f.why, why))
		return s.search()
	}
	value := s.simplex.Value(f.Form)
	if why, fixed := s.mustBeZero(f.Form.Minus(lia.Form{Const: value})); fixed {
		s.hasValue(f.fact, value)(join(f.why, why))
		return s.search()
	}
	for _, other := range s.numerals {
		if why, same := s.mustBeZero(f.Form.Minus(other.Form)); same {
			return s.either(join(why, join(f.why, other.why)), false, s.padded(f.Left, other.Left, 0), s.padded(other.Left, f.Left, 1))
		}
	}
	if !f.guessed {
		f.guessed = true
		guesses := []entry{s.hasValue(f.fact, value)}
		if spelt, ok := s.decimalValue(m, f.Left); ok {
			guesses = append(guesses, s.hasValue(f.fact, spelt))
		}
		return s.guess(guesses, func() { s.numerals = append(s.numerals, f) })
	}
	if f.splits++; f.splits > digitsPerLap*s.maxLaps {
		return s.giveUp(tooDeep, f.why)
	}
	if cases, why := s.sizesOf(f.fact, value); cases != nil {
		f.guessed = false
		s.numerals = append(s.numerals, f)
		return s.either(join(f.why, why), false, cases...)
	}
	return s.either(f.why, false, s.hasValue(f.fact, lia.Int{}), func(why *reason) { s.peelDigit(f, why) })
}

// sizesOf returns cases that rule out the length at hand together with the value, if that has too many digits or too few.
func (s *Solver) sizesOf(f fact, value lia.Int) (cases []entry, why *reason) {
	length, digits := s.length(f.Left), len(value.String())
	reaches := func(digits int) lia.Form {
		return f.Form.Minus(lia.Form{Const: lia.OfBig(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits-1)), nil))})
	}
	switch s.simplex.Value(length).Cmp(lia.Of(digits)) {
	case -1:
		if value.Sign() > 0 {
			return []entry{s.bounding(length.Shift(-digits)), s.bounding(length.Shift(-digits).Negated(), reaches(digits).Negated())}, nil
		}
	case 1:
		words, why := s.wordsOf(f.Left)
		padded := s.store.Concat(s.store.Text([]rune{'0'}), regular.One, regular.All)
		if longer := length.Shift(-digits - 1); s.store.PlainlyEmpty(s.store.Intersect(words, padded), glanceStates) {
			return []entry{s.bounding(longer.Negated()), s.bounding(longer, reaches(digits+1))}, why
		}
	}
	return nil, nil
}

// mustBeZero reports whether the bounds leave a form no other value, and why.
func (s *Solver) mustBeZero(f lia.Form) (why *reason, must bool) {
	for _, other := range []lia.Form{f.Shift(-1), f.Negated()} {
		conflict := s.simplex.Rules(other)
		if conflict == nil {
			return nil, false
		}
		why = joinAll(why, conflict)
	}
	return why, true
}

// padded returns the case that one word is another after at least so many zeros.
func (s *Solver) padded(long, short Word, least int) entry {
	return func(why *reason) {
		zeros := s.newWord(s.length(long).Minus(s.length(short)), why)
		s.require(s.length(zeros).Shift(-least), why)
		s.equate(long, slices.Concat(zeros, short), why)
		s.addMember(fact{Constraint{Kind: Member, Left: zeros, Language: s.writing(lia.Int{})}, why})
	}
}

// writing returns the words of digits that have a value.
func (s *Solver) writing(value lia.Int) regular.Language {
	zeros := s.store.Star(regular.Span('0', '0'))
	if value.Sign() == 0 {
		return zeros
	}
	return s.store.Concat(zeros, s.store.Text([]rune(value.String())))
}

func (s *Solver) hasValue(f fact, value lia.Int) entry {
	return func(why *reason) {
		s.requireZero(f.Form.Minus(lia.Form{Const: value}), why)
		s.addMember(fact{Constraint{Kind: Member, Left: f.Left, Language: s.writing(value)}, why})
	}
}

// peelDigit is for a value that is not zero.
func (s *Solver) peelDigit(f numeral, why *reason) {
	s.require(f.Form.Shift(-1), why)
	parts := slices.Concat(s.newWord(s.length(f.Left).Shift(-1), why), s.newWord(lia.Constant(1), why))
	s.equate(f.Left, parts, why)
	f.Left, f.why = parts, why
	s.numerals = append(s.numerals, f)
}
