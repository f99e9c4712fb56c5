package format

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/satomata/satomata/problem"
)

func readNecklace(root *node) problem.Problem {
	f := root.problemFields("length", "colours", "up_to", "interchangeable", "content", "forbid", "wrap")
	p := &problem.Necklace{Length: f.require("length").number(), UpTo: []problem.Symmetry{problem.Rotation}, NoWrap: !f.get("wrap").truth(true)}
	if colours := f.require("colours"); colours.shape == listShape {
		p.Colours = colours.names()
	} else {
		p.Colours = NumberedColours(colours.number())
	}
	if n := f.get("up_to"); n != nil {
		p.UpTo = n.upTo()
	}
	beads := func(n *node) []string {
		if n.shape == listShape {
			return n.names()
		}
		return SplitBeads(n.scalar(), p.Colours)
	}
	p.Interchangeable, p.Forbid = each(f.get("interchangeable").list(), (*node).names), each(f.get("forbid").listOrOne(), beads)
	if content := f.get("content"); content != nil && content.shape == mapShape {
		p.Content = make([]int, len(p.Colours))
		for name, count := range content.entries() {
			colour := slices.Index(p.Colours, name.text)
			if colour < 0 {
				name.fail("unknown colour %q%s", name.text, didYouMean(name.text, p.Colours))
			}
			p.Content[colour] = count.number()
		}
	} else {
		p.Content = each(content.list(), (*node).number)
	}
	return p
}

// NumberedColours names n colours from 0. A count out of range gives none.
func NumberedColours(n int) []string {
	var colours []string
	for i := 0; i < n && n <= 10_000; i++ {
		colours = append(colours, strconv.Itoa(i))
	}
	return colours
}

// OneCharacterEach reports whether beads of these colours can be written without gaps.
func OneCharacterEach(colours []string) bool {
	return !slices.ContainsFunc(colours, func(c string) bool { return utf8.RuneCountInString(c) != 1 || strings.ContainsAny(c, ",;|\"#[{") })
}

// SplitBeads reads colours written with commas or spaces between them, or,
// if each is one character, with nothing.
func SplitBeads(written string, colours []string) []string {
	if OneCharacterEach(colours) {
		return strings.Split(strings.NewReplacer(",", "", ";", "", " ", "", "\t", "").Replace(written), "")
	}
	line := textLine{text: written}
	return splitCells(line, separatorOf(line))
}

// readBeads reads a necklace from each line, or from each row of our CSV.
func readBeads(lines []textLine, p *problem.Necklace) []Claim {
	var claims []Claim
	if rows := headedRows(lines); len(rows) > 0 && slices.Contains(rows[0].fields, "bead 1") {
		for _, r := range rows[1:] {
			claims = append(claims, Claim{r.line, problem.Beads(r.fields[min(slices.Index(rows[0].fields, "bead 1"), len(r.fields)):])})
		}
		return claims
	}
	for _, line := range lines {
		claims = append(claims, Claim{line.number, problem.Beads(SplitBeads(line.text, p.Colours))})
	}
	return claims
}

func (w *yamlWriter) necklace(p *problem.Necklace) {
	w.put("length", strconv.Itoa(p.Length))
	if slices.Equal(p.Colours, NumberedColours(len(p.Colours))) {
		w.put("colours", strconv.Itoa(len(p.Colours)))
	} else {
		w.put("colours", quoteAll(p.Colours))
	}
	w.put("up_to", writeUpTo(p.UpTo)+when(len(p.UpTo) == 0, "[]"))
	w.put("interchangeable", flowList(p.Interchangeable, quoteAll))
	w.put("content", flowList(p.Content, strconv.Itoa))
	w.put("forbid", flowList(p.Forbid, quoteAll))
	w.put("wrap", when(p.NoWrap, "false"))
}
