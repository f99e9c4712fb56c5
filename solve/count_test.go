package solve_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func TestModelsAreCountedAsTheyAreListed(t *testing.T) {
	r, methods := testkit.Rand(5), map[string]int{}
	for range rounds(60, 400, 20_000) {
		p := randomModel(r)
		p.UpTo = nil
		counted := answer(t, p, solve.Options{Count: true})
		methods[counted.Method]++
		if want := len(listed(t, p, solve.Options{Method: "sat"})); counted.Count.Int64() != int64(want) {
			t.Fatalf("%s%s counts %v, and %d are listed", format.Write(p), counted.Method, counted.Count, want)
		}
	}
	if methods["count"] == 0 {
		t.Errorf("the methods were %v", methods)
	}
}

func TestNecklacesAreCountedAsTheyAreListed(t *testing.T) {
	r, counted := testkit.Rand(6), 0
	for range rounds(100, 2000, 30_000) {
		p := randomNecklace(r)
		// Most random factors would break the symmetries, so their images are forbidden too.
		for _, factor := range p.Forbid {
			if slices.Contains(p.UpTo, problem.Reflection) {
				p.Forbid = append(p.Forbid, slices.Clone(factor))
				slices.Reverse(p.Forbid[len(p.Forbid)-1])
			}
		}
		for i := 0; i < len(p.Forbid) && slices.Contains(p.UpTo, problem.Colours); i++ {
			for _, other := range p.Colours[1:] {
				swap := map[string]string{p.Colours[0]: other, other: p.Colours[0]}
				image := slices.Clone(p.Forbid[i])
				for j, colour := range image {
					if swapped, ok := swap[colour]; ok {
						image[j] = swapped
					}
				}
				if !slices.ContainsFunc(p.Forbid, func(known []string) bool { return slices.Equal(known, image) }) {
					p.Forbid = append(p.Forbid, image)
				}
			}
		}
		if answer(t, p, solve.Options{Count: true}).Method == "formula" && len(p.Forbid) > 0 {
			counted++
			wantCount(t, p, solve.Options{Method: "formula"}, len(listed(t, p, search)))
		}
	}
	if t.Log(counted); counted < 10 {
		t.Errorf("only %d were counted by the formula", counted)
	}
}

func TestCountsBeyondAnyListing(t *testing.T) {
	lucas := []*big.Int{big.NewInt(2), big.NewInt(1)}
	for n := 2; n <= 997; n++ {
		lucas = append(lucas, new(big.Int).Add(lucas[n-1], lucas[n-2]))
	}
	// At a prime length, every ring but the constant one is in a class of full size.
	rings := new(big.Int).Div(new(big.Int).Add(lucas[997], big.NewInt(996)), big.NewInt(997))
	const model = "kind: model\nvariables: {s: {values: [0, 1], length: 40}, q: {values: 1..6, length: 6}}\n"
	const long = "kind: model\nvariables: {s: {values: [0, 1], length: 500}}\n"
	for file, want := range map[string]string{
		"kind: necklace\nlength: 997\ncolours: 2\nforbid: ['11']":                                           rings.String(),
		model + "constraints: [{regex: {vars: s, forbid: '11'}}, {all_different: {vars: q}}]":               fmt.Sprint(267914296 * 720),
		model + "constraints: [{count: {vars: s, value: 1, min: 20, max: 20}}]":                             fmt.Sprint(137846528820 * 46656),
		long + "constraints: [{regex: {vars: s, forbid: '11'}}, {count: {vars: s, value: 1, equals: 150}}]": new(big.Int).Binomial(351, 150).String(),
		"p cnf 100 2\n1 2 0\n3 4 5 0":          new(big.Int).Lsh(big.NewInt(21), 95).String(),
		"c p show 1 3 9 0\np cnf 9 1\n1 2 3 0": "8",
	} {
		if got := answer(t, testkit.Must(solve.Parse("file", []byte(file))), solve.Options{Count: true}).Count; got.String() != want {
			t.Errorf("%s\n%v solutions, not %s", file, got, want)
		}
	}
}
