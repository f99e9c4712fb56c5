package sat

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// CanProve returns an error if the backend's solver writes no DRAT.
func (b Backend) CanProve() error {
	if b.linked {
		return fmt.Errorf("IPASIR has no way to ask for a proof; choose from %s, cadical, kissat", Embedded)
	}
	if b.path != "" && dialectOf(b.path).noProof {
		return fmt.Errorf("solver %s writes no DRAT proof; choose from %s, cadical, kissat", filepath.Base(b.path), Embedded)
	}
	return nil
}

// A lemmaLog writes the clauses that gophersat learns, in the formula's own
// numbering. Each follows by unit propagation, as do the units that were taken
// out before loading, so they are a DRAT proof as they stand.
type lemmaLog struct {
	out       *bufio.Writer
	reduction *reduction
}

func (l lemmaLog) write(lemma string) {
	line := l.out.AvailableBuffer()
	for field := range strings.FieldsSeq(lemma) {
		n, _ := strconv.Atoi(field)
		if n != 0 {
			line = append(strconv.AppendInt(line, int64(cmp.Compare(n, 0))*int64(l.reduction.from[max(n, -n)-1]), 10), ' ')
		}
	}
	if len(line) > 0 { // the empty clause is written once, at the end
		l.out.Write(append(line, '0', '\n'))
	}
}

// copyProof passes on what an external solver wrote.
func copyProof(w io.Writer, path string, isText bool) error {
	file, err := os.Open(path)
	if err != nil {
		return errors.New("it wrote no proof to the file named by its second argument")
	}
	size, err := io.Copy(w, file)
	// A solver that is given the empty clause does not derive it again, but checkers want it.
	if err == nil && (isText || size == 0) {
		_, err = io.WriteString(w, "0\n")
	}
	return errors.Join(err, file.Close())
}
