package output

import (
	"bufio"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

// writeLiterals writes v lines, as a SAT solver does.
func writeLiterals(w *bufio.Writer, p *problem.Formula, s problem.Literals) {
	if p.Names != nil {
		for some := range slices.Chunk(append(namedLiterals(p.Names, s), "0"), literalsPerLine) {
			w.WriteString("v " + strings.Join(some, " ") + "\n")
		}
		return
	}
	for some := range slices.Chunk(append(slices.Clip(s), 0), literalsPerLine) {
		line := append(w.AvailableBuffer(), 'v')
		for _, l := range some {
			line = strconv.AppendInt(append(line, ' '), int64(l), 10)
		}
		w.Write(append(line, '\n'))
	}
}

func namedLiterals(names []string, s problem.Literals) []string {
	words := slices.Clone(names)
	for i, l := range s {
		if l < 0 {
			words[i] = "-" + words[i]
		}
	}
	return words
}

func literalRows(p *problem.Formula, s problem.Literals) (rows [][]string) {
	for i, l := range s {
		name := strconv.Itoa(i + 1)
		if p.Names != nil {
			name = p.Names[i]
		}
		rows = append(rows, []string{name, strconv.Itoa(int(min(max(l, 0), 1)))})
	}
	return rows
}
