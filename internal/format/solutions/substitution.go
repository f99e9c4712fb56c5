package solutions

import (
	"encoding/csv"
	"math/big"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

func jsonSubstitution(n *tree.Node, p *problem.Equation) problem.Substitution {
	s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}, Booleans: map[string]bool{}}
	for name, value := range n.Entries() {
		switch {
		case slices.Contains(p.Integers, name.Text):
			s.Integers[name.Text] = terms.BigNumber(value.Line, value.Scalar())
		case slices.Contains(p.Booleans, name.Text):
			s.Booleans[name.Text] = terms.Truth(value.Line, value.Scalar())
		case value.Shape == tree.MapShape:
			s.Words[name.Text] = readGrammar(value)
		default:
			s.Words[name.Text] = problem.Text(value.Scalar())
		}
	}
	return s
}

func readGrammar(n *tree.Node) *problem.Word {
	f := n.Fields("length", "grammar")
	var words []*problem.Word
	earlier := func(n *tree.Node) *problem.Word {
		if n.Number() < 0 || n.Number() >= len(words) {
			n.Fail("%d is not an earlier rule", n.Number())
		}
		return words[n.Number()]
	}
	word := problem.Text("")
	for _, item := range f.Require("grammar").List() {
		rule := item.Fields("text", "concat", "repeat", "times")
		switch key, value := rule.OneOf("text", "concat", "repeat"); key {
		case "text":
			word = problem.Text(value.Scalar())
		case "repeat":
			word = problem.Repeat(earlier(value), terms.BigNumber(item.Line, rule.Require("times").Scalar()))
		default:
			word = problem.Concat(tree.Each(value.List(), earlier)...)
		}
		words = append(words, word)
		if word.Len().BitLen() > 4*terms.MaxBits {
			item.Fail("the word is too long")
		}
	}
	if length := f.Require("length"); word.Len().String() != length.Scalar() {
		length.Fail("the grammar spells %v letters", word.Len())
	}
	return word
}

// tableSubstitution reads our CSV, whose last two columns are an unknown and its value.
func tableSubstitution(lines []sheet.Line, p *problem.Equation) problem.Substitution {
	values := &tree.Node{Shape: tree.MapShape}
	for _, line := range lines {
		cells, err := csv.NewReader(strings.NewReader(line.Text)).Read()
		if err != nil || len(cells) < 2 {
			reader.Fail(line.Number, "expected an unknown and its value")
		}
		value := &tree.Node{Line: line.Number, Text: sheet.Unmarked(cells[len(cells)-1]), Quoted: true}
		if strings.HasPrefix(value.Text, `{"length":`) {
			value = tree.ParseJSON(value.Text, line.Number)
		}
		values.Adopt(&tree.Node{Line: line.Number, Text: sheet.Unmarked(cells[len(cells)-2])}, value)
	}
	return jsonSubstitution(values, p)
}
