//go:build linux

package main

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

// runWithin runs the program under a limit on its address space, in kilobytes.
func (s *sandbox) runWithin(kilobytes string, code int, says string, args ...string) {
	s.Helper()
	if testing.Short() {
		s.Skip("the race detector maps far more than any such limit")
	}
	cmd, output := s.command("sh", append([]string{"-c", "ulimit -v " + kilobytes + `; exec satomata "$@"`, "sh"}, args...)...), new(bytes.Buffer)
	cmd.Stdout, cmd.Stderr = output, output
	testkit.Must(0, cmd.Start())
	s.finish(cmd, output, code, says)
}

func TestAPackedFileIsMeasuredBeforeItIsKept(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	var member bytes.Buffer
	packer := gzip.NewWriter(&member)
	testkit.Must(packer.Write(bytes.Repeat([]byte("\n"), 1<<20)))
	testkit.Must(0, packer.Close())
	s.write("vast.cnf.gz", strings.Repeat(member.String(), 3000))
	s.runWithin("2500000", exitUsage, "vast.cnf.gz: cannot be unpacked: larger than", "solve", "vast.cnf.gz")
}

func TestRunningOutOfMemoryIsAnAnswer(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("tasks.fzn", "array [1..2500] of var 1..90000: s; array [1..2500] of var 1..9: d; constraint fzn_disjunctive(s, d); solve satisfy;")
	s.runWithin("2500000", exitIncomplete, "unknown (out of memory", "solve", "tasks.fzn", "--method", "sat")
}

func TestAnInterruptedHandoutKeepsItsStatusAndLeavesNothing(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("many.yaml", "kind: schedule\nweeks: 2500\nshifts: {d: {demand: 2500}}\n")
	partials := func() []string { return testkit.Must(filepath.Glob(filepath.Join(s.dir, ".satomata-*"))) }
	cmd, output := s.start("solve", "many.yaml", "--format", "ics", "--start", "2027-01-04", "-o", "many.ics")
	s.await("it writes", func() bool { return len(partials()) > 0 || s.read("many.ics") != "" })
	_ = cmd.Process.Signal(os.Interrupt)
	_ = cmd.Wait()
	isWritten := s.read("many.ics") != ""
	if said := output.String(); !strings.Contains(said, "status: sat") || isWritten == strings.Contains(said, "many.ics was not written: interrupted") || len(partials()) > 0 {
		t.Errorf("written: %v; left: %v; it said: %s", isWritten, partials(), said)
	}
}
