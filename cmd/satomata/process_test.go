//go:build linux

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/satomata/satomata/internal/batch"
	"github.com/satomata/satomata/internal/testkit"
)

// A sandbox is a folder in which the program runs, with a temporary folder that must end up empty.
type sandbox struct {
	*testing.T
	dir, temp string
	env       []string
}

func newSandbox(t *testing.T) *sandbox {
	s := &sandbox{T: t, dir: t.TempDir(), temp: t.TempDir()}
	s.env = append(os.Environ(), "TMPDIR="+s.temp, "GORACE=atexit_sleep_ms=0")
	return s
}

func (s *sandbox) write(name, content string) {
	path := filepath.Join(s.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		s.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o700); err != nil {
		s.Fatal(err)
	}
}

func (s *sandbox) read(name string) string {
	content, _ := os.ReadFile(filepath.Join(s.dir, name))
	return string(content)
}

func (s *sandbox) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = s.dir, s.env
	return cmd
}

func (s *sandbox) start(args ...string) (*exec.Cmd, *bytes.Buffer) {
	cmd, output := s.command("satomata", args...), new(bytes.Buffer)
	cmd.Stdout, cmd.Stderr = output, output
	if err := cmd.Start(); err != nil {
		s.Fatal(err)
	}
	s.Cleanup(func() { _ = cmd.Process.Kill() })
	return cmd, output
}

func (s *sandbox) finish(cmd *exec.Cmd, output *bytes.Buffer, code int, says string) {
	s.Helper()
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != code || !strings.Contains(output.String(), says) {
		s.Fatalf("%v: %v, want %d and %q:\n%s", cmd.Args, cmd.ProcessState, code, says, output)
	}
}

func (s *sandbox) run(code int, says string, args ...string) {
	s.Helper()
	cmd, output := s.start(args...)
	s.finish(cmd, output, code, says)
}

// await waits for something that must happen. Its limit only ends a test that would hang.
func (s *sandbox) await(what string, happened func() bool) {
	s.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !happened(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.Fatalf("still waiting until %s", what)
		}
	}
}

func (s *sandbox) wantNoLitter() {
	s.Helper()
	if left := testkit.Must(os.ReadDir(s.temp)); len(left) > 0 {
		s.Fatalf("left behind: %v", left)
	}
}

func (s *sandbox) writeNecklaces(n int) {
	for i := range n {
		s.write(fmt.Sprintf("in/%03d.yaml", i), fmt.Sprintf("kind: necklace\nlength: %d\ncolours: 2\n", 1+i))
	}
}

func (s *sandbox) wantOneLineEach(n int) {
	s.Helper()
	seen := map[string]bool{}
	for line := range strings.Lines(s.read("out.jsonl")) {
		record, err := batch.ParseRecord([]byte(line))
		if err != nil || seen[record.Problem] || !record.Complete {
			s.Fatalf("line %q: %v", line, err)
		}
		seen[record.Problem] = true
	}
	if len(seen) != n {
		s.Fatalf("%d results, want %d", len(seen), n)
	}
}

// hangingSolver notes its own child, which must die with it.
const hangingSolver = "#!/bin/sh\nsleep 600 &\necho $! > child.pid\nwait\n"

func (s *sandbox) childIsGone() bool {
	stat, err := os.ReadFile("/proc/" + strings.TrimSpace(s.read("child.pid")) + "/stat")
	return err != nil || strings.Contains(string(stat), ") Z ")
}

func TestAnInterruptLeavesNothingBehind(t *testing.T) {
	for _, args := range [][]string{{"solve", "in/009.yaml"}, {"solve", "in/009.yaml", "--jobs", "2"}, {"batch", "in", "-o", "out.jsonl", "--jobs", "1"}} {
		s := newSandbox(t)
		s.writeNecklaces(10)
		s.write("hang", hangingSolver)
		cmd, output := s.start(append(args, "--solver", "./hang")...)
		s.await("the solver runs", func() bool { return strings.HasSuffix(s.read("child.pid"), "\n") })
		_ = cmd.Process.Signal(os.Interrupt)
		s.finish(cmd, output, exitIncomplete, "")
		s.await("the solver's child is gone", s.childIsGone)
		if s.wantNoLitter(); s.read("out.jsonl") != "" {
			t.Fatal("an interrupted problem was recorded as done")
		}
	}
}

func TestBrokenSolversNeverGiveAnAnswer(t *testing.T) {
	s := newSandbox(t)
	for script, says := range map[string]string{
		"kill -SEGV $$":                        "segmentation fault",
		"echo oops >&2; exit 7":                "oops",
		"echo hello":                           "no verdict",
		"echo s UNSATISFIABLE; exit 1":         "failed",
		"echo s SATISFIABLE; echo v 1 2 3 0":   "does not satisfy",
		"echo s SATISFIABLE; echo v 1 2 3; :":  "cut short",
		"echo s UNSATISFIABLE; exit 10":        "exit code",
		"exec yes nonsense-without-end-at-all": "far more",
	} {
		s.write("solver", "#!/bin/sh\n"+script+"\n")
		s.run(exitFailed, says, "commafree", "--length", "3", "--alphabet", "3", "--size", "8", "--solver", "./solver")
	}
	s.write("solver", hangingSolver)
	s.run(exitIncomplete, "timed out", "commafree", "--length", "3", "--alphabet", "3", "--size", "8", "--solver", "./solver", "--timeout", "300ms")
	s.run(exitUsage, "not found", "schedule", "1d,2x", "--solver", "no; such solver")
	s.wantNoLitter()
}

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	s := newSandbox(t)
	cmd, messages := s.command("satomata", "necklace", "--length", "60", "--colours", "3", "--all"), new(bytes.Buffer)
	cmd.Stderr = messages
	pipe := testkit.Must(cmd.StdoutPipe())
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	testkit.Must(bufio.NewReader(pipe).ReadString('\n'))
	_ = pipe.Close()
	if s.finish(cmd, messages, exitAnswered, ""); messages.Len() > 0 {
		t.Fatalf("it said %s", messages)
	}
}

func TestABatchCarriesOnAfterAnyEnd(t *testing.T) {
	const n = 200
	s := newSandbox(t)
	s.writeNecklaces(n)
	args := []string{"batch", "in", "-o", "out.jsonl"}

	// A limit on file size stands in for a full disk.
	full := s.command("sh", append([]string{"-c", `ulimit -f 8; exec satomata "$@"`, "sh"}, args...)...)
	if output, _ := full.CombinedOutput(); full.ProcessState.ExitCode() != exitFailed || !strings.HasSuffix(s.read("out.jsonl"), "}\n") {
		t.Fatalf("on a full disk: %v %s", full.ProcessState, output)
	}

	before := len(s.read("out.jsonl"))
	killed, output := s.start(args...)
	s.await("it writes", func() bool { return len(s.read("out.jsonl")) > before })
	_ = killed.Process.Signal(syscall.SIGKILL)
	_, _ = killed.Wait(), output
	s.write("out.jsonl", s.read("out.jsonl")+`{"problem":"in/199.yaml","kind":"neck`)
	s.run(exitAnswered, "earlier run", args...)
	s.wantOneLineEach(n)
}

func TestABatchSurvivesItsWorkerAndLocksItsFile(t *testing.T) {
	s := newSandbox(t)
	s.writeNecklaces(2)
	s.write("hang", "#!/bin/sh\necho $PPID >> worker.pid\nexec sleep 600\n")
	cmd, output := s.start("batch", "in", "-o", "out.jsonl", "--jobs", "1", "--solver", "./hang")
	for crashes := range 2 {
		s.await("a worker hangs", func() bool { return strings.Count(s.read("worker.pid"), "\n") > crashes })
		s.run(exitFailed, "another batch", "batch", "in", "-o", "out.jsonl")
		_ = syscall.Kill(testkit.Must(strconv.Atoi(strings.Fields(s.read("worker.pid"))[crashes])), syscall.SIGKILL)
	}
	if s.finish(cmd, output, exitFailed, ""); strings.Count(s.read("out.jsonl"), "the worker crashed") != 2 {
		t.Fatalf("got %s", s.read("out.jsonl"))
	}
	s.wantNoLitter()
}
