package automata

// The automata here compare two sequences over k values by reading them side
// by side: the pair (a, b) is the symbol a*k + b.

// Lex accepts when the first sequence is lexicographically at most the second,
// or below it if strict.
func Lex(k int, strict bool) (*DFA, error) {
	return Build(k*k, false,
		func(below bool, pair int) (bool, bool) { return lexStep(below, pair/k, pair%k) },
		func(below bool) bool { return below || !strict })
}

// LexChain orders a list of words of one length. The first sequence is the
// list without its last word and the second is the list without its first, so
// each word is read beside the next.
func LexChain(k, length int, strict bool) (*DFA, error) {
	type state struct {
		read  int
		below bool
	}
	return Build(k*k, state{},
		func(s state, pair int) (state, bool) {
			below, ok := lexStep(s.below, pair/k, pair%k)
			if s.read+1 >= length {
				return state{}, ok && (below || !strict)
			}
			return state{s.read + 1, below}, ok
		},
		func(s state) bool { return s.read == 0 })
}

func lexStep(below bool, a, b int) (nowBelow, ok bool) { return below || a < b, below || a <= b }
