package problem

import (
	"cmp"
	"slices"
)

// Necklace asks for a sequence of coloured beads. What makes it a necklace, a
// bracelet or an unlabelled tuple is UpTo.
type Necklace struct {
	Length  int
	Colours []string
	// UpTo may hold Rotation, Reflection and Colours. Unlike a problem file,
	// it has no default: empty means that all sequences are different.
	UpTo []Symmetry
	// Interchangeable lists the groups within which Colours may swap. Empty means one group of all.
	Interchangeable [][]string
	Content         []int      // beads of each colour, if fixed
	Forbid          [][]string // colours that must not occur in a row
	// NoWrap stops Forbid from applying from the last bead to the first.
	NoWrap bool
}

// Beads is a solution to [Necklace]: a colour for each bead.
type Beads []string

func (Beads) solution() {}

// Kind returns "necklace".
func (*Necklace) Kind() string { return "necklace" }

// Validate implements [Problem].
func (p *Necklace) Validate() error {
	switch {
	case p.Length < 1 || p.Length > maxBeads:
		return field{"length"}.errorf("must be from 1 to %d", maxBeads)
	case len(p.Colours) < 1 || len(p.Colours) > maxColours:
		return field{"colours"}.errorf("there must be from 1 to %d colours", maxColours)
	case len(p.Interchangeable) > 0 && !slices.Contains(p.UpTo, Colours):
		return field{"interchangeable"}.fault("has no effect unless up_to includes colours")
	}
	return cmp.Or(
		validateNames(field{"colours"}, p.Colours),
		validateUpTo(p.UpTo, Rotation, Reflection, Colours),
		validateGroups(field{"interchangeable"}, p.Interchangeable, p.Colours, "colour"),
		p.validateContent(),
		validateFactors(p.Forbid, p.Colours, "colour"))
}

func (p *Necklace) validateContent() error {
	if len(p.Content) == 0 {
		return nil
	}
	if len(p.Content) != len(p.Colours) {
		return field{"content"}.errorf("has %d entries for %d colours", len(p.Content), len(p.Colours))
	}
	total := 0
	for _, beads := range p.Content {
		if beads < 0 || beads > p.Length {
			return field{"content"}.errorf("%d is not from 0 to the length", beads)
		}
		total += beads
	}
	if total != p.Length {
		return field{"content"}.errorf("adds up to %d beads, but the length is %d", total, p.Length)
	}
	return nil
}

// Check implements [Problem]. Any member of a class passes, not only the least.
func (p *Necklace) Check(s Solution) error {
	var b breaches // not through an interface, since listing checks millions
	p.check(s, &b)
	return b.first()
}

func (p *Necklace) check(s Solution, b *breaches) {
	beads, ok := s.(Beads)
	if !ok {
		b.wrongKind(p, s)
		return
	}
	if len(beads) != p.Length {
		b.add("length: there are %d beads, not %d", len(beads), p.Length)
	}
	counts := make([]int, len(p.Content))
	for i, bead := range beads {
		colour := slices.Index(p.Colours, bead)
		if colour < 0 {
			b.add("colours: bead %d is %q, which is not a colour", i+1, bead)
		} else if colour < len(counts) {
			counts[colour]++
		}
	}
	for colour, want := range p.Content {
		if counts[colour] != want {
			b.add("content: colour %s has %d beads, not %d", p.Colours[colour], counts[colour], want)
		}
	}
	for _, factor := range p.Forbid {
		for start := range factorStarts(beads, factor, !p.NoWrap) {
			b.add("forbid: the forbidden sequence %v starts at bead %d", factor, start+1)
		}
	}
}
