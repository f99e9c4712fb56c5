package chart

// An SVG file stands alone: it has no script, no style sheet and no font of its own. So any drawing program can take it.

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

// Sizes, in the picture's units. A letter's width is a generous mean.
const (
	width, plotHeight = 460.0, 260.0
	fontSize, letter  = 13.0, 7.6
	lineHeight, gap   = 18.0, 8.0
	sampleWidth       = 26.0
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
	v.x, v.y = c.scales()
	v.x.to, v.y.to = width-3*gap, gap
	if c.Rows == nil {
		v.drawYAxis()
	} else {
		v.drawRows()
	}
	v.drawXAxis()
	for _, s := range c.lines() {
		v.drawSeries(s)
	}
	height := math.Ceil(v.drawLegend(v.y.from + 2*lineHeight + gap))
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" role="img" aria-label="%s" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%g" fill="`+ink+`">`+"\n"+`<rect width="%[1]g" height="%[2]g" fill="#fff"/>`+"\n%[5]s</svg>\n",
		width, height, escaped(c.Title), fontSize, v.Bytes())
}

func (v *canvas) text(x, y float64, anchor, text string) {
	fmt.Fprintf(v, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", x, y+fontSize/3, anchor, escaped(text))
}

func (v *canvas) rule(x1, y1, x2, y2 float64, colour string) {
	fmt.Fprintf(v, `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s"/>`+"\n", x1, y1, x2, y2, colour)
}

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
	pen := s.pen()
	stroke := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%g"`, pen.colour, pen.width)
	switch pen.pattern {
	case dashed:
		return stroke + ` stroke-dasharray="5 3"`
	case dotted:
		return stroke + ` stroke-dasharray="1.5 2"`
	}
	return stroke
}

func (v *canvas) marker(s Series, x, y float64, tip string) {
	if !s.marked() {
		return
	}
	fmt.Fprintf(v, `<path d="M%.1f %.1f%s" fill="%s" fill-opacity="%g">`, x, y, s.marker(), s.pen().colour, markerOpacity)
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
			v.marker(s, v.x.place(p.X), v.y.place(p.Y), p.Tip)
		}
	}
}

// drawLegend starts below a height, and returns where it ends.
func (v *canvas) drawLegend(y float64) float64 {
	x := math.Inf(1)
	for _, s := range v.Legend() {
		name := shortened(s.Name, width-sampleWidth-2*gap)
		if x+sampleWidth+widthOf(name) > width {
			x = gap
			y += lineHeight
		}
		middle := y - lineHeight/2
		v.drawSample(s, x, middle)
		v.text(x+sampleWidth, middle, "start", name)
		x += sampleWidth + widthOf(name) + gap
	}
	return y
}

func (v *canvas) drawSample(s Series, x, y float64) {
	const length = sampleWidth - gap/2
	if s.Join != Apart {
		fmt.Fprintf(v, `<path d="M%.1f %.1fh%g" %s/>`+"\n", x, y, length, s.stroke())
	}
	v.marker(s, x+length/2, y, "")
}

// Sample returns the series' line and marker as an SVG element, for a page's legend.
func (s Series) Sample() []byte {
	var v canvas
	v.drawSample(s, 0, lineHeight/2)
	return fmt.Appendf(nil, `<svg width="%g" height="%g" aria-hidden="true">%s</svg>`, sampleWidth, lineHeight, v.Bytes())
}
