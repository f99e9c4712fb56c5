package output

import (
	"bufio"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/satomata/satomata/problem"
)

func writeAssignment(w *bufio.Writer, p *problem.Model, a problem.Assignment) {
	for _, v := range p.Variables {
		values := slices.Clone(a[v.Name])
		width := 0
		for i, value := range values {
			values[i] = bare(value)
			width = max(width, utf8.RuneCountInString(values[i]))
		}
		if len(v.Shape) < 2 {
			fmt.Fprintln(w, v.Name, "=", strings.Join(values, " "))
			continue
		}
		fmt.Fprintln(w, v.Name, "=")
		for row := range slices.Chunk(values, v.Shape[1]) {
			w.WriteByte(' ')
			for _, value := range row {
				fmt.Fprintf(w, " %*s", width, value)
			}
			w.WriteByte('\n')
		}
	}
}

// assignmentJSON keeps the model's order of variables, and writes numbers as numbers.
func assignmentJSON(p *problem.Model, a problem.Assignment) json.RawMessage {
	object := []byte{'{'}
	for _, v := range p.Variables {
		var values []json.RawMessage
		numeric := v.Numeric()
		for _, value := range a[v.Name] {
			if numeric {
				values = append(values, json.RawMessage(value))
			} else {
				values = append(values, marshal(value))
			}
		}
		value := values[0]
		if len(v.Shape) == 1 {
			value = marshal(values)
		} else if len(v.Shape) == 2 {
			value = marshal(slices.Collect(slices.Chunk(values, v.Shape[1])))
		}
		object = fmt.Appendf(object, "%s:%s,", marshal(v.Name), value)
	}
	object[len(object)-1] = '}'
	return object
}

func assignmentRow(p *problem.Model, a problem.Assignment) (heading []string, rows [][]string) {
	var row []string
	for _, v := range p.Variables {
		for i, value := range a[v.Name] {
			heading = append(heading, v.CellName(i))
			row = append(row, value)
		}
	}
	return heading, [][]string{row}
}
