package chart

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

// The styles of lines without markers.
const (
	// Reference is dashed and black.
	Reference = -1 - iota
	diagonalStyle
	limitStyle
)

const (
	ink, firm, faint = "#1a1a1a", "#555", "#e4e4e4"
	markerOpacity    = 0.85
)

// A pattern is how a line is broken, under the name that ECharts has for it.
type pattern string

const solid, dashed, dotted pattern = "solid", "dashed", "dotted"

// A pen draws a series' line, and gives its markers their colour.
type pen struct {
	colour  string
	width   float32
	pattern pattern
}

func (s Series) pen() pen {
	switch s.Style {
	case Reference:
		return pen{"#000", 1.5, dashed}
	case diagonalStyle:
		return pen{"#777", 1, dashed}
	case limitStyle:
		return pen{"#a01313", 1.5, dotted}
	}
	return pen{colours[s.Style%len(colours)], 1.5, solid}
}

func (s Series) marked() bool { return s.Style >= 0 }

// marker returns an SVG path around the current point. It is for marked series.
func (s Series) marker() string { return markers[s.Style%len(markers)] }
