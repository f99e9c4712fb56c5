package automata

import (
	"errors"
	"regexp/syntax"
	"slices"
)

// Regex returns a minimal automaton for the words that match pattern as a
// whole. The syntax is Go's, and symbol i is written alphabet[i].
func Regex(pattern string, alphabet []rune) (*DFA, error) {
	parsed, err := syntax.Parse(pattern, syntax.Perl|syntax.DotNL)
	if err != nil {
		return nil, err
	}
	prog, err := syntax.Compile(parsed.Simplify())
	if err != nil {
		return nil, err
	}
	for _, inst := range prog.Inst {
		if inst.Op == syntax.InstEmptyWidth && syntax.EmptyOp(inst.Arg)&^(syntax.EmptyBeginText|syntax.EmptyEndText) != 0 {
			return nil, errors.New("line and word boundaries have no meaning in a sequence")
		}
	}
	// A state is the set of threads waiting before their empty moves, because
	// those moves depend on whether the word ends here.
	type state struct {
		threads stateSet
		context syntax.EmptyOp
	}
	return minimized(Build(len(alphabet), state{newStateSet([]int32{int32(prog.Start)}), syntax.EmptyBeginText},
		func(s state, a int) (state, bool) {
			var moved []int32
			for _, inst := range closure(prog, s.threads.members(), s.context) {
				if inst.Op != syntax.InstMatch && inst.MatchRune(alphabet[a]) {
					moved = append(moved, int32(inst.Out))
				}
			}
			return state{threads: newStateSet(moved)}, len(moved) > 0
		},
		func(s state) bool {
			return slices.ContainsFunc(closure(prog, s.threads.members(), s.context|syntax.EmptyEndText),
				func(inst *syntax.Inst) bool { return inst.Op == syntax.InstMatch })
		}))
}

// closure follows empty moves to the instructions that read or match.
func closure(prog *syntax.Prog, stack []int32, context syntax.EmptyOp) []*syntax.Inst {
	var reached []*syntax.Inst
	seen := make([]bool, len(prog.Inst))
	for len(stack) > 0 {
		pc := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[pc] {
			continue
		}
		seen[pc] = true
		switch inst := &prog.Inst[pc]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			stack = append(stack, int32(inst.Out), int32(inst.Arg))
		case syntax.InstCapture, syntax.InstNop:
			stack = append(stack, int32(inst.Out))
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^context == 0 {
				stack = append(stack, int32(inst.Out))
			}
		case syntax.InstFail:
		default:
			reached = append(reached, inst)
		}
	}
	return reached
}
