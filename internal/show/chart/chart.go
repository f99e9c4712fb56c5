// Package chart describes a chart once, and draws it in two ways: as an SVG file for a paper,
// and through go-echarts for a page, where it can be explored.
package chart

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
	Style  int // from 0 on, or Reference
	Join   Join
	Points []Point
}

// A Point shows its tip, which is lines of plain text, when the pointer rests on it.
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
			if !p.Bare && s.marked() {
				places[[2]float64{p.X, p.Y}] = true
			}
		}
	}
	return len(places)
}

// scales fits the axes to the points and the limits.
func (c Chart) scales() (x, y scale) {
	xs, ys := c.X.limitValues(), c.Y.limitValues()
	for _, s := range c.Series {
		for _, p := range s.Points {
			xs = append(xs, p.X)
			ys = append(ys, p.Y)
		}
	}
	if c.Diagonal {
		xs = append(xs, ys...)
		ys = xs
	}
	return c.X.fit(xs), c.Y.fit(ys)
}

// lines returns all that is drawn: the series, and then the diagonal and the limits from edge to edge.
func (c Chart) lines() (all []Series) {
	for _, s := range c.Series {
		if len(s.Points) > 0 {
			all = append(all, s)
		}
	}
	across := func(name string, style int, from, to Point) {
		all = append(all, Series{Name: name, Style: style, Join: Straight, Points: []Point{from, to}})
	}
	x, y := c.scales()
	left, right := x.ends()
	bottom, top := y.ends()
	if c.Diagonal {
		across("", diagonalStyle, Point{X: left, Y: bottom}, Point{X: right, Y: top})
	}
	for _, limit := range c.X.Limits {
		across(limit.Name, limitStyle, Point{X: limit.Value, Y: bottom}, Point{X: limit.Value, Y: top})
	}
	for _, limit := range c.Y.Limits {
		across(limit.Name, limitStyle, Point{X: left, Y: limit.Value}, Point{X: right, Y: limit.Value})
	}
	return all
}

// Legend returns the first series of each name.
func (c Chart) Legend() (entries []Series) {
	named := map[string]bool{"": true}
	for _, s := range c.lines() {
		if !named[s.Name] {
			named[s.Name] = true
			entries = append(entries, s)
		}
	}
	return entries
}
