package yaml

import (
	"strconv"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

func readCommaFree(root *tree.Node) problem.Problem {
	f := problemFields(root, "length", "alphabet", "size", "up_to")
	p := &problem.CommaFree{Length: f.Require("length").Number(), UpTo: upToOf(f.Get("up_to"))}
	switch alphabet := f.Require("alphabet"); {
	case alphabet.Shape == tree.ListShape:
		for _, letter := range alphabet.List() {
			if utf8.RuneCountInString(letter.Scalar()) != 1 {
				letter.Fail("a letter is one character, not %q", letter.Text)
			}
			p.Alphabet += letter.Text
		}
	case alphabet.Quoted:
		p.Alphabet = alphabet.Text
	default:
		p.Alphabet = shorthand.Alphabet(alphabet.Scalar())
	}
	if size := f.Get("size"); size != nil {
		p.Size = size.Number()
		if p.Size < 1 {
			size.Fail("must be at least 1; leave it out to ask for the largest code")
		}
	}
	return p
}

func (w *writer) commaFree(p *problem.CommaFree) {
	w.put("length", strconv.Itoa(p.Length))
	w.put("alphabet", Quote(p.Alphabet))
	w.put("size", writePositive(p.Size))
	w.put("up_to", writeUpTo(p.UpTo))
}
