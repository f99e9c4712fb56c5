package chart

import (
	"encoding/xml"
	"strings"
	"testing"
)

func TestTicksAreRoundAndLieWithinTheData(t *testing.T) {
	for want, c := range map[string]struct {
		Axis
		low, high float64
	}{
		"44 45 46":                            {Axis{Whole: true}, 44, 46},
		"10617000 10617200 10617400 10617600": {Axis{}, 10617000, 10617610},
		"-0.2 -0.1 0 0.1 0.2 0.3":             {Axis{}, -0.2, 0.3},
		"0.02 0.05 0.1 0.2":                   {Axis{Log: true}, 0.02, 0.3},
		"0.012 0.013 0.014 0.015":             {Axis{Log: true}, 0.012, 0.015},
		"0.0001 0.01 1 100 10000":             {Axis{Log: true}, 1e-4, 5e4},
		"6 7 8":                               {Axis{Whole: true}, 7, 7},
	} {
		var got []string
		for _, tick := range c.fit([]float64{c.low, c.high}).ticks(6) {
			got = append(got, numeral(tick))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestAnyNameLeavesTheFileWellFormed(t *testing.T) {
	name := "</text>&\"\x01" + strings.Repeat("long", 50)
	for _, rows := range [][]string{nil, {name, "b"}} {
		svg := Chart{Title: name, X: Axis{Label: name}, Rows: rows, Series: []Series{{Name: name, Join: Steps, Points: []Point{{Tip: name}, {X: 1, Y: 1}}}}}.SVG()
		if err := xml.Unmarshal(svg, new(struct{})); err != nil || strings.Contains(string(svg), "NaN") {
			t.Errorf("%v in\n%s", err, svg)
		}
	}
}
