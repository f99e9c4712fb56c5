package output

import (
	"io"
	"regexp"
	"strings"
	"sync"
)

var (
	latexText = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer(
			`\`, `\textbackslash{}`, "&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`,
			"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
			"[", "{[}", "]", "{]}", "*", "{*}", "--", "-{}-", "\n", " ", "\r", " ", "ε", `$\varepsilon$`,
		)
	})
	figure = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(-?[\d.]+( (to|of) -?[\d.]+)?)?$`) })
)

// IsFigures reports whether a column holds only numbers, below the first row.
func IsFigures(rows [][]string, column int) bool {
	for _, row := range rows[min(1, len(rows)):] {
		if column < len(row) && !figure().MatchString(row[column]) {
			return false
		}
	}
	return true
}

// WriteLaTeX writes rows as a tabular that needs no package. If it is headed, a rule follows the first row.
func WriteLaTeX(w io.Writer, rows [][]string, headed bool) error {
	var columns []byte
	var body strings.Builder
	for i, row := range rows {
		for column, cell := range row {
			if column == len(columns) && IsFigures(rows, column) {
				columns = append(columns, 'r')
			} else if column == len(columns) {
				columns = append(columns, 'l')
			}
			if column > 0 {
				body.WriteString(" & ")
			}
			body.WriteString(latexText().Replace(cell))
		}
		body.WriteString(" \\\\\n")
		if i == 0 && headed {
			body.WriteString("\\hline\n")
		}
	}
	_, err := io.WriteString(w, "\\begin{tabular}{"+string(columns)+"}\n\\hline\n"+body.String()+"\\hline\n\\end{tabular}\n")
	return err
}
