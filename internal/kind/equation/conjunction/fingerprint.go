package conjunction

import (
	"crypto/sha256"
	"encoding/binary"
)

// A fingerprint stands for a system in the set of those already seen.
type fingerprint [sha256.Size]byte

type packer []byte

func (p *packer) numbers(numbers ...int) {
	for _, n := range numbers {
		*p = binary.AppendVarint(*p, int64(n))
	}
}

func (p *packer) words(words ...word) {
	for _, w := range words {
		p.numbers(len(w))
		for _, s := range w {
			p.numbers(int(s))
		}
	}
}

func (p *packer) flags(flags ...bool) {
	for _, flag := range flags {
		if flag {
			*p = append(*p, 1)
		} else {
			*p = append(*p, 0)
		}
	}
}

func (s *system) fingerprint() fingerprint {
	p := make(packer, 0, 64+2*s.size())
	p.numbers(len(s.equations), len(s.denials), len(s.lengths), len(s.unequal), len(s.members))
	for _, e := range s.equations {
		p.words(e[:]...)
	}
	for _, d := range s.denials {
		p.numbers(int(d.op))
		p.words(d.equation[:]...)
	}
	for _, c := range s.lengths {
		p.flags(c.Equal)
		p = c.AppendKey(p)
	}
	for _, f := range s.unequal {
		p = f.AppendKey(p)
	}
	for _, m := range s.members {
		p.numbers(m.automaton, m.from, m.to)
		p.words(m.word)
	}
	p.flags(s.nonEmpty...)
	return sha256.Sum256(p)
}

func (r *recompression) fingerprintOf(g *guess) fingerprint {
	names := map[symbol]int{}
	var p packer
	put := func(words ...word) {
		for _, w := range words {
			p.numbers(len(w))
			for _, s := range w {
				if _, ok := names[s]; !ok {
					names[s] = len(names)
				}
				p.numbers(names[s])
				p.flags(s.IsLetter(), s.IsUnknown() && g.nonEmpty[s.Number()])
			}
		}
	}
	p.numbers(len(g.equations))
	for _, e := range g.equations {
		put(e[:]...)
	}
	if g.step != nil {
		put(g.step[:], g.waiting, g.popped)
	}
	if len(g.equations) == 0 { // each solved case is worth a try against the side constraints
		p.numbers(len(r.seen))
	}
	return sha256.Sum256(p)
}
