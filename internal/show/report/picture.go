package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html/template"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/show/chart"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
)

// An answer is a run with a picture of its solution.
type answer struct {
	Name, Summary, Advice string
	Conflict              []string
	Grids                 []grid
	Rings                 [][]bead
	History               []figure
}

// A grid is rows of tiles.
type grid struct {
	Title, File string
	Rows        [][]tile
	// Flows is set if rows may share a line and be broken, as words are.
	Flows bool
}

// A tile always has its text, so that colour is never the only sign.
type tile struct {
	Text    string
	Style   template.CSS // made here, from the palette alone
	Heading bool
	Span    int
}

type bead struct {
	X, Y, Radius    float64
	Name, Fill, Ink string
}

// colours gives each name a colour of the palette, in order of first use.
type colours map[string]int

func (c colours) of(name string) (fill, ink string) {
	if _, ok := c[name]; !ok && len(c) >= len(chart.Palette) {
		c[name] = len(c)
	} else if !ok {
		// A name that is a colour gets the nearest one, and any other the first that is free.
		taken := slices.Collect(maps.Values(c))
		index := slices.Index([]string{"blue", "orange", "green", "purple", "cyan", "red", "yellow", "black"}, strings.ToLower(name))
		if index < 0 || slices.Contains(taken, index) {
			for index = 0; slices.Contains(taken, index); {
				index++
			}
		}
		c[name] = index
	}
	fill, ink = chart.Palette[c[name]%len(chart.Palette)], "#000"
	if slices.Contains([]string{"#0072B2", "#D55E00", "#000000"}, fill) {
		ink = "#fff"
	}
	return fill, ink
}

func (c colours) tile(text, name string) tile {
	fill, ink := c.of(name)
	return tile{Text: text, Style: template.CSS("background:" + fill + ";color:" + ink)}
}

func headings(texts ...string) (row []tile) {
	for _, text := range texts {
		row = append(row, tile{Text: text, Heading: true})
	}
	return row
}

func draw(run Run) answer {
	a := answer{Name: run.Record.Problem, Summary: run.Summary(), Conflict: run.Conflict, History: history(run.Record)}
	if run.Problem != nil {
		a.Summary = output.Summary(output.Job{Problem: run.Problem, Counting: run.Counted}, run.Result())
	}
	// The file may have changed since, so the problem is used only if it still fits.
	var solution problem.Solution
	if run.Problem != nil && run.Solution != nil {
		if claims, err := solutions.Read("", string(run.Solution), run.Problem); err == nil && run.Problem.Check(claims[0].Solution) == nil {
			solution = claims[0].Solution
		}
	}
	if run.WorkingOffset > 0 {
		a.Advice = output.OffsetAdvice(run.WorkingOffset)
	}
	var words []string
	var roster [][]string
	var literals []int32
	switch {
	case run.Kind == "schedule" && json.Unmarshal(run.Solution, &roster) == nil && len(roster) > 0 && len(roster[0]) > 0:
		p, _ := run.Problem.(*problem.Schedule)
		if solution == nil {
			p = nil
		}
		a.Grids = calendar(roster, p)
		if p != nil {
			a.Grids = append(a.Grids, summary(p, roster)...)
		}
	case run.Kind == "commafree" && json.Unmarshal(run.Solution, &words) == nil:
		a.Grids = []grid{rotationClasses(words)}
	case run.Kind == "necklace":
		shades := colours{}
		for _, raw := range append([]json.RawMessage{run.Solution}, run.More...) {
			if json.Unmarshal(raw, &words) == nil && len(words) <= maxBeads {
				a.Rings = append(a.Rings, ring(words, shades))
			}
		}
	case run.Kind == "equation" && solution != nil:
		a.Grids = aligned(run.Problem.(*problem.Equation), solution.(problem.Substitution))
	case run.Kind == "model" && solution != nil:
		a.Grids = variables(run.Problem.(*problem.Model), solution.(problem.Assignment))
	case run.Kind == "formula" && json.Unmarshal(run.Solution, &literals) == nil:
		a.Grids = []grid{truths(literals)}
	case run.Solution != nil:
		a.Grids = []grid{{Title: "Solution", Rows: [][]tile{{{Text: fmt.Sprintf("%.*s", maxSolutionText, run.Solution)}}}, Flows: true}}
	}
	return a
}

func truths(literals []int32) grid {
	g, shades := grid{Title: "Literals", Rows: make([][]tile, 1), Flows: true}, colours{}
	if len(literals) > maxLiterals {
		g.Title = fmt.Sprintf("The first %d of %d literals", maxLiterals, len(literals))
	}
	for _, l := range literals[:min(len(literals), maxLiterals)] {
		t := tile{Text: fmt.Sprint(l), Style: "background:#f1f1f1"}
		if l > 0 {
			t = shades.tile(t.Text, "")
		}
		g.Rows[0] = append(g.Rows[0], t)
	}
	return g
}

// rotationClasses gives each codeword a row of its rotations, from the least.
func rotationClasses(words []string) grid {
	classes, shades := map[string][]tile{}, colours{}
	for i, word := range words {
		letters := []rune(word)
		if len(letters) == 0 || (i+1)*len(letters) > maxTiles/8 {
			break
		}
		var turns []string
		for start := range letters {
			turns = append(turns, string(letters[start:])+string(letters[:start]))
		}
		least := slices.Index(turns, slices.Min(turns))
		for _, turn := range slices.Concat(turns[least:], turns[:least]) {
			t := tile{Text: turn, Style: "color:#777"}
			if turn == word {
				t = shades.tile(turn, "")
			}
			classes[turns[least]] = append(classes[turns[least]], t)
		}
	}
	g := grid{Title: fmt.Sprintf("Rotation classes, with the codeword of each marked (%d of %d)", len(classes), len(words)), Flows: true}
	for _, class := range slices.Sorted(maps.Keys(classes)) {
		g.Rows = append(g.Rows, classes[class])
	}
	return g
}

// ring lays beads clockwise from the top, in a square from -100 to 100.
func ring(names []string, shades colours) (beads []bead) {
	for i, name := range names {
		angle := 2 * math.Pi * float64(i) / float64(len(names))
		b := bead{X: math.Round(800*math.Sin(angle)) / 10, Y: -math.Round(800*math.Cos(angle)) / 10, Radius: min(18, 230/float64(len(names))), Name: name}
		b.Fill, b.Ink = shades.of(name)
		beads = append(beads, b)
	}
	return beads
}

// aligned writes each equation's sides above and below the word that they both spell.
func aligned(p *problem.Equation, s problem.Substitution) (grids []grid) {
	shades := colours{}
	for i, r := range p.Relations {
		if r.Op != problem.Equals || r.Negated || len(grids) == maxEquations {
			continue
		}
		whole, short := s.Apply(r.Left).Expand(maxAligned)
		side := func(term problem.Term) (row []tile) {
			for _, piece := range term[:min(len(term), maxAligned)] {
				word := s.Apply(problem.Term{piece})
				t := tile{Text: piece.Unknown, Style: "background:#f1f1f1"}
				if piece.Word == nil {
					t = shades.tile(piece.Unknown, piece.Unknown)
				} else if text, ok := word.Expand(maxAligned); ok {
					t.Text = text
				}
				if !short {
					t.Text += fmt.Sprintf(" (%v)", word.Len())
				} else if t.Span = int(word.Len().Int64()); t.Span == 0 {
					continue
				}
				row = append(row, t)
			}
			return row
		}
		var letters []tile
		for _, letter := range whole {
			letters = append(letters, tile{Text: string(letter)})
		}
		grids = append(grids, grid{Title: cmp.Or(r.Label, fmt.Sprint("equation ", i+1)), Rows: [][]tile{side(r.Left), letters, side(r.Right)}})
	}
	values := grid{Title: "Unknowns"}
	for _, name := range p.Unknowns {
		text, short := s.Words[name].Expand(maxAligned)
		if !short {
			text = fmt.Sprintf("%v letters", s.Words[name].Len())
		}
		values.Rows = append(values.Rows, []tile{shades.tile(name, name), {Text: cmp.Or(text, "ε")}})
	}
	for _, name := range p.Integers {
		values.Rows = append(values.Rows, append(headings(name), tile{Text: s.Integers[name].String()}))
	}
	for _, name := range p.Booleans {
		values.Rows = append(values.Rows, append(headings(name), tile{Text: fmt.Sprint(s.Booleans[name])}))
	}
	return append(grids, values)
}

func variables(p *problem.Model, a problem.Assignment) (grids []grid) {
	shades := colours{}
	for _, v := range p.Variables[:min(len(p.Variables), maxVariables)] {
		g, width := grid{Title: v.Name, Flows: len(v.Shape) < 2}, 1
		if len(v.Shape) > 0 {
			width = v.Shape[len(v.Shape)-1]
		}
		for values := range slices.Chunk(a[v.Name][:min(v.Size(), maxTiles)], width) {
			var row []tile
			for _, value := range values {
				row = append(row, shades.tile(value, value))
			}
			g.Rows = append(g.Rows, row)
		}
		grids = append(grids, g)
	}
	return grids
}
