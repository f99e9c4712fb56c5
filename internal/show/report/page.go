package report

import (
	"bufio"
	_ "embed" // for the page
	"errors"
	"html/template"
	"io"
	"strings"

	"github.com/satomata/satomata/internal/show/chart"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.js
	pageScript string
)

// WritePage writes the HTML page.
func (r *Report) WritePage(w io.Writer) error {
	t, err := template.New("page").Funcs(template.FuncMap{
		"breakable": breakable,
		"svg":       func(svg []byte) template.HTML { return template.HTML(svg) },
		"script":    r.script,
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	return errors.Join(t.Execute(buffered, r), buffered.Flush())
}

// script leaves ECharts, which is a megabyte, out of a page without charts.
func (r *Report) script() template.JS {
	if len(r.figures()) == 0 {
		return template.JS(pageScript)
	}
	return template.JS(chart.Script() + pageScript)
}

// breakable lets a name wrap after an equals sign or a slash, and elsewhere only if it is very long.
func breakable(text string) template.HTML {
	var html strings.Builder
	unbroken := 0
	for _, c := range text {
		html.WriteString(template.HTMLEscapeString(string(c)))
		if unbroken++; c == ' ' {
			unbroken = 0
		} else if c == '=' || c == '/' || unbroken == longestUnbroken {
			html.WriteString("<wbr>")
			unbroken = 0
		}
	}
	return template.HTML(html.String())
}
