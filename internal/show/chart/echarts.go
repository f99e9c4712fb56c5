package chart

// go-echarts builds each chart's options, but its own page is not used: that loads
// a script from the web, and writes names unescaped.

import (
	_ "embed" // for the scripts
	"encoding/json"
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

var (
	//go:embed third_party/echarts/echarts.min.js
	library string
	//go:embed view.js
	viewScript string
)

// Script returns ECharts, and the function showChart that draws a [View] with it.
func Script() string { return library + "\n" + viewScript }

// A View is a chart as the page's script takes it. A log axis holds logarithms, because
// that of ECharts has no ticks between powers of ten, and does not zoom evenly.
type View struct {
	Options json.RawMessage `json:"options"`
	X       viewAxis        `json:"x"`
	Y       viewAxis        `json:"y"`
}

// A viewAxis is what the script needs to choose ticks after a zoom.
type viewAxis struct {
	Log   bool `json:"log"`
	Whole bool `json:"whole"`
}

// Sizes, in pixels.
const (
	viewMarker   = 9
	viewFontSize = 13
	xNameGap     = 28
)

// View returns the chart for a page.
func (c Chart) View() (View, error) {
	x, y := c.scales()
	plot := charts.NewLine()
	plot.SetGlobalOptions(
		charts.WithAnimation(false),
		// The page has a legend of buttons, which wraps and takes the keyboard. It works through this one.
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(false)}),
		charts.WithTooltipOpts(opts.Tooltip{Show: opts.Bool(true), Trigger: "item", Position: "top"}),
		charts.WithToolboxOpts(zoomTool()),
		charts.WithXAxisOpts(c.xAxis(x)),
		charts.WithYAxisOpts(c.yAxis(y)),
	)
	for _, s := range c.lines() {
		if s.Join == Apart {
			plot.Overlap(scatter(s, x, y))
		} else {
			plot.Overlap(line(s, x, y))
		}
	}
	options, err := json.Marshal(plot.JSON())
	return View{Options: options, X: viewAxis{x.Log, x.Whole}, Y: viewAxis{y.Log, y.Whole}}, err
}

func zoomTool() opts.Toolbox {
	zoom := &opts.ToolBoxFeatureDataZoom{Show: opts.Bool(true), Title: map[string]string{"zoom": "Drag to zoom", "back": "Zoom out"}}
	return opts.Toolbox{Show: opts.Bool(true), Top: "0", Right: "10", Feature: &opts.ToolBoxFeature{DataZoom: zoom}}
}

func axisLine() *opts.AxisLine {
	return &opts.AxisLine{Show: opts.Bool(true), OnZero: opts.Bool(false), LineStyle: &opts.LineStyle{Color: firm}}
}

func axisLabel() *opts.AxisLabel {
	return &opts.AxisLabel{Show: opts.Bool(true), Color: ink, FontSize: viewFontSize}
}

func gridLines(show bool) *opts.SplitLine {
	return &opts.SplitLine{Show: opts.Bool(show), LineStyle: &opts.LineStyle{Color: faint}}
}

func (c Chart) xAxis(x scale) opts.XAxis {
	return opts.XAxis{
		Type: "value", Min: x.low, Max: x.high,
		Name: x.Label, NameLocation: "middle", NameGap: xNameGap,
		AxisLine: axisLine(), AxisLabel: axisLabel(), SplitLine: gridLines(c.Rows == nil),
	}
}

func (c Chart) yAxis(y scale) opts.YAxis {
	if c.Rows != nil {
		return opts.YAxis{Type: "category", Data: c.Rows, Inverse: opts.Bool(true), AxisLine: axisLine(), AxisLabel: axisLabel(), SplitLine: gridLines(true)}
	}
	return opts.YAxis{
		Type: "value", Min: y.low, Max: y.high,
		Name: y.Label, NameLocation: "middle",
		AxisLine: axisLine(), AxisLabel: axisLabel(), SplitLine: gridLines(true),
	}
}

const noSymbol = "none"

func (s Series) symbol() string {
	if !s.marked() {
		return noSymbol
	}
	return "path://M0 0" + s.marker()
}

func (s Series) markerStyle() charts.SeriesOpts {
	return charts.WithItemStyleOpts(opts.ItemStyle{Color: s.pen().colour, Opacity: opts.Float(markerOpacity)})
}

// scatter and line hand over each tip as the name of its point.
func scatter(s Series, x, y scale) *charts.Scatter {
	var data []opts.ScatterData
	for _, p := range slices.DeleteFunc(slices.Clone(s.Points), func(p Point) bool { return p.Bare }) {
		data = append(data, opts.ScatterData{Name: p.Tip, Value: []float64{x.measure(p.X), y.measure(p.Y)}})
	}
	shape := opts.ScatterChart{Symbol: s.symbol(), SymbolSize: viewMarker}
	return charts.NewScatter().AddSeries(s.Name, data, charts.WithScatterChartOpts(shape), s.markerStyle())
}

func line(s Series, x, y scale) *charts.Line {
	var data []opts.LineData
	for _, p := range s.Points {
		point := opts.LineData{Name: p.Tip, Value: []float64{x.measure(p.X), y.measure(p.Y)}}
		if p.Bare {
			point.Symbol = noSymbol
		}
		data = append(data, point)
	}
	shape := opts.LineChart{Symbol: s.symbol(), SymbolSize: viewMarker}
	if s.Join == Steps {
		shape.Step = "end"
	}
	pen := s.pen()
	stroke := opts.LineStyle{Color: pen.colour, Width: pen.width, Type: string(pen.pattern)}
	return charts.NewLine().AddSeries(s.Name, data,
		charts.WithLineChartOpts(shape), charts.WithLineStyleOpts(stroke), s.markerStyle(), charts.WithSeriesAnimation(false))
}
