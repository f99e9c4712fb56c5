package yaml

import (
	"slices"
	"strconv"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

func readNecklace(root *tree.Node) problem.Problem {
	f := problemFields(root, "length", "colours", "up_to", "interchangeable", "content", "forbid", "wrap")
	p := &problem.Necklace{Length: f.Require("length").Number(), UpTo: []problem.Symmetry{problem.Rotation}, NoWrap: !f.Get("wrap").Truth(true)}
	if colours := f.Require("colours"); colours.Shape == tree.ListShape {
		p.Colours = colours.Names()
	} else {
		p.Colours = shorthand.NumberedColours(colours.Number())
	}
	if n := f.Get("up_to"); n != nil {
		p.UpTo = upToOf(n)
	}
	beads := func(n *tree.Node) []string {
		if n.Shape == tree.ListShape {
			return n.Names()
		}
		return shorthand.SplitBeads(n.Scalar(), p.Colours)
	}
	p.Interchangeable = tree.Each(f.Get("interchangeable").List(), (*tree.Node).Names)
	p.Forbid = tree.Each(f.Get("forbid").ListOrOne(), beads)
	if content := f.Get("content"); content != nil && content.Shape == tree.MapShape {
		p.Content = make([]int, len(p.Colours))
		for name, count := range content.Entries() {
			colour := slices.Index(p.Colours, name.Text)
			if colour < 0 {
				name.Fail("unknown colour %q%s", name.Text, reader.DidYouMean(name.Text, p.Colours))
			}
			p.Content[colour] = count.Number()
		}
	} else {
		p.Content = tree.Each(content.List(), (*tree.Node).Number)
	}
	return p
}

func (w *writer) necklace(p *problem.Necklace) {
	w.put("length", strconv.Itoa(p.Length))
	if slices.Equal(p.Colours, shorthand.NumberedColours(len(p.Colours))) {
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
