// Package chart draws charts as SVG files that stand alone: no script, no style sheet and no font of their own.
// So the page and the command line give the same figure, and any drawing program can take it.
package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

// Palette is that of Okabe and Ito, "Color universal design", which readers with any common colour blindness can tell apart.
var Palette = []string{"#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#000000"}

// Series differ in marker as well as in colour. The counts share no factor, so pairs repeat late.
var (
	colours = Palette[:6] // yellow is too faint for a line, and black is for references
	markers = []string{
		"m-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0", "m-3-3h6v6h-6z", "m0-4l4 7h-8z", "m0-4.2l4.2 4.2l-4.2 4.2l-4.2-4.2z", "m0 4l4-7h-8z",
		"m-1.3-4h2.6v2.7h2.7v2.6h-2.7v2.7h-2.6v-2.7h-2.7v-2.6h2.7z", "m4 0l-7 4v-8z",
	}
)

// A Chart has some points.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series
	// Rows, if not nil, names the values 0, 1, ... of Y, from the top.
	Rows []string
	// Diagonal gives both axes one range, and draws where they are equal.
	Diagonal bool
}

// A Join says how a series' points are joined.
type Join int

// The joins.
const (
	Apart Join = iota
	Straight
	Steps // each value holds until the next point
)

// A Series is points of one style. The legend has each name once, and no empty one.
type Series struct {
	Name   string
	Style  int // or Reference
	Join   Join
	Points []Point
}

// Reference is the style of a dashed black line without markers.
const Reference = -1

// A Point shows its tip when the pointer rests on it.
type Point struct {
	X, Y float64
	Tip  string
	// Bare points only carry a line on.
	Bare bool
}

// Points returns the number of places that have a marker.
func (c Chart) Points() int {
	places := map[[2]float64]bool{}
	for _, s := range c.Series {
		for _, p := range s.Points {
			if !p.Bare && s.Style != Reference {
				places[[2]float64{p.X, p.Y}] = true
			}
		}
	}
	return len(places)
}

// Sizes, in the picture's units. A letter's width is a generous mean.
const (
	width, plotHeight = 460.0, 260.0
	fontSize, letter  = 13.0, 7.6
	lineHeight, gap   = 18.0, 8.0
	mostMarkers       = 60
)

func widthOf(text string) float64 { return letter * float64(utf8.RuneCountInString(text)) }

// shortened cuts the middle out of a text that is wider than the room.
func shortened(text string, room float64) string {
	letters, most := []rune(text), int(room/letter)
	if len(letters) <= most {
		return text
	}
	return string(letters[:most/2]) + "…" + string(letters[len(letters)-(most-1)/2:])
}

func escaped(text string) string {
	var s strings.Builder
	_ = xml.EscapeText(&s, []byte(text)) // a builder takes all
	return s.String()
}

type canvas struct {
	bytes.Buffer
	Chart
	x, y scale
}

// SVG draws the chart. Its title is not shown, since a page or a paper has a caption for that.
func (c Chart) SVG() []byte {
	v := &canvas{Chart: c}
	var xs, ys []float64
	for _, s := range c.Series {
		for _, p := range s.Points {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
	}
	if c.Diagonal {
		xs = append(xs, ys...)
		ys = xs
	}
	v.x, v.y = c.X.fit(xs), c.Y.fit(ys)
	v.x.to, v.y.to = width-3*gap, gap
	if c.Rows == nil {
		v.drawYAxis()
	} else {
		v.drawRows()
	}
	v.drawXAxis()
	if c.Diagonal {
		fmt.Fprintf(v, `<path d="M%.1f %.1fL%.1f %.1f" stroke="#777" stroke-dasharray="5 4"/>`+"\n", v.x.from, v.y.from, v.x.to, v.y.to)
	}
	for _, s := range c.Series {
		v.drawSeries(s)
	}
	height := math.Ceil(v.drawLegend(v.y.from + 2*lineHeight + gap))
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" role="img" aria-label="%s" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%g" fill="#1a1a1a">`+"\n"+`<rect width="%[1]g" height="%[2]g" fill="#fff"/>`+"\n%[5]s</svg>\n",
		width, height, escaped(c.Title), fontSize, v.Bytes())
}

func (v *canvas) text(x, y float64, anchor, text string) {
	fmt.Fprintf(v, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", x, y+fontSize/3, anchor, escaped(text))
}

func (v *canvas) rule(x1, y1, x2, y2 float64, colour string) {
	fmt.Fprintf(v, `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s"/>`+"\n", x1, y1, x2, y2, colour)
}

const faint, firm = "#e4e4e4", "#555"

func (v *canvas) drawYAxis() {
	v.y.from = v.y.to + plotHeight
	ticks, widest := v.y.ticks(7), 0.0
	for _, tick := range ticks {
		widest = max(widest, widthOf(numeral(tick)))
	}
	v.x.from = lineHeight + 2*gap + widest
	for _, tick := range ticks {
		v.rule(v.x.from, v.y.place(tick), v.x.to, v.y.place(tick), faint)
		v.text(v.x.from-gap/2, v.y.place(tick), "end", numeral(tick))
	}
	v.rule(v.x.from, v.y.from, v.x.from, v.y.to, firm)
	fmt.Fprintf(v, `<g transform="translate(%.1f %.1f) rotate(-90)">`, lineHeight/2, v.y.to+plotHeight/2)
	v.text(0, 0, "middle", shortened(v.Y.Label, plotHeight+gap))
	v.WriteString("</g>\n")
}

// drawRows puts the names beside their rows or, if they are long, above them.
func (v *canvas) drawRows() {
	widest := 0.0
	for _, name := range v.Rows {
		widest = max(widest, widthOf(name))
	}
	pitch, beside := lineHeight+2, widest <= 0.45*width
	v.x.from, v.y.low, v.y.high = widest+gap, float64(len(v.Rows))-0.4, -0.6
	if !beside {
		pitch, v.x.from, v.y.high = 2*lineHeight, 3*gap, -0.8
	}
	v.y.from = v.y.to + pitch*(v.y.low-v.y.high)
	for row, name := range v.Rows {
		y := v.y.place(float64(row))
		v.rule(v.x.from, y, v.x.to, y, faint)
		if beside {
			v.text(v.x.from-gap, y, "end", name)
		} else {
			v.text(v.x.from, y-fontSize, "start", shortened(name, v.x.to-v.x.from))
		}
	}
}

func (v *canvas) drawXAxis() {
	// Fewer ticks are tried until their numerals keep apart.
	var ticks []float64
	for most, crowded := 8, true; crowded && most > 1; most-- {
		ticks, crowded = v.x.ticks(most), false
		for i := 1; i < len(ticks); i++ {
			crowded = crowded || v.x.place(ticks[i])-v.x.place(ticks[i-1]) < (widthOf(numeral(ticks[i]))+widthOf(numeral(ticks[i-1])))/2+gap
		}
	}
	for _, tick := range ticks {
		x, half := v.x.place(tick), widthOf(numeral(tick))/2
		if v.Rows == nil {
			v.rule(x, v.y.from, x, v.y.to, faint)
		}
		v.rule(x, v.y.from, x, v.y.from+gap/2, firm)
		v.text(max(half, min(x, width-half)), v.y.from+lineHeight-gap/2, "middle", numeral(tick))
	}
	v.rule(v.x.from, v.y.from, v.x.to, v.y.from, firm)
	label := shortened(v.X.Label, width)
	v.text(min((v.x.from+v.x.to)/2, width-widthOf(label)/2), v.y.from+2*lineHeight-gap/2, "middle", label)
}

func (s Series) stroke() string {
	if s.Style == Reference {
		return `fill="none" stroke="#000" stroke-width="1.5" stroke-dasharray="5 3"`
	}
	return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="1.5"`, colours[s.Style%len(colours)])
}

func (v *canvas) marker(style int, x, y float64, tip string) {
	if style == Reference {
		return
	}
	fmt.Fprintf(v, `<path d="M%.1f %.1f%s" fill="%s" fill-opacity="0.85">`, x, y, markers[style%len(markers)], colours[style%len(colours)])
	if tip != "" {
		fmt.Fprintf(v, "<title>%s</title>", escaped(tip))
	}
	v.WriteString("</path>\n")
}

func (v *canvas) drawSeries(s Series) {
	stride := 1
	if s.Join != Apart && len(s.Points) > 1 {
		stride += len(s.Points) / mostMarkers
		v.WriteString(`<path d="`)
		for i, p := range s.Points {
			form := "L%.1f %.1f"
			if i == 0 {
				form = "M%.1f %.1f"
			} else if s.Join == Steps {
				form = "H%.1fV%.1f"
			}
			fmt.Fprintf(v, form, v.x.place(p.X), v.y.place(p.Y))
		}
		fmt.Fprintf(v, `" %s/>`+"\n", s.stroke())
	}
	for i, p := range s.Points {
		if !p.Bare && (len(s.Points)-1-i)%stride == 0 {
			v.marker(s.Style, v.x.place(p.X), v.y.place(p.Y), p.Tip)
		}
	}
}

// drawLegend starts below a height, and returns where it ends.
func (v *canvas) drawLegend(y float64) float64 {
	const sample = 26.0
	x, named := math.Inf(1), map[string]bool{"": true}
	for _, s := range v.Series {
		if named[s.Name] || len(s.Points) == 0 {
			continue
		}
		named[s.Name] = true
		name := shortened(s.Name, width-sample-2*gap)
		if x+sample+widthOf(name) > width {
			x = gap
			y += lineHeight
		}
		middle := y - lineHeight/2
		if s.Join != Apart {
			fmt.Fprintf(v, `<path d="M%.1f %.1fh%g" %s/>`+"\n", x, middle, sample-gap/2, s.stroke())
		}
		v.marker(s.Style, x+sample/2-gap/4, middle, "")
		v.text(x+sample, middle, "start", name)
		x += sample + widthOf(name) + gap
	}
	return y
}
