package output

import (
	"bufio"
	"slices"
	"strconv"

	"github.com/satomata/satomata/problem"
)

// writeLiterals writes v lines, as a SAT solver does.
func writeLiterals(w *bufio.Writer, s problem.Literals) {
	const perLine = 12
	for some := range slices.Chunk(append(slices.Clip(s), 0), perLine) {
		line := append(w.AvailableBuffer(), 'v')
		for _, l := range some {
			line = strconv.AppendInt(append(line, ' '), int64(l), 10)
		}
		w.Write(append(line, '\n'))
	}
}

func literalRows(s problem.Literals) (rows [][]string) {
	for i, l := range s {
		rows = append(rows, []string{strconv.Itoa(i + 1), strconv.Itoa(int(min(max(l, 0), 1)))})
	}
	return rows
}
