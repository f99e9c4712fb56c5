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

	"github.com/satomata/satomata/internal/show/output"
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
	s.env = append(os.Environ(), "TMPDIR="+s.temp, "HOME="+t.TempDir(), "GORACE=atexit_sleep_ms=0")
	return s
}

func (s *sandbox) write(name, content string) {
	path := filepath.Join(s.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		s.Fatal(err)
	}
	// A child that another test forked now would hold the file open, and a script could then not be run.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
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
		record, err := output.ParseRecord([]byte(line))
		if err != nil || seen[record.Problem] || !record.Complete {
			s.Fatalf("line %q: %v", line, err)
		}
		seen[record.Problem] = true
	}
	if len(seen) != n {
		s.Fatalf("%d results, want %d", len(seen), n)
	}
}

// hangingSolver notes its own child, which must die with it. It appends, since several may run, and one may be killed as it writes.
const hangingSolver = "#!/bin/sh\nsleep 600 &\necho $! >> child.pid\nwait\n"

func (s *sandbox) childrenAreGone() bool {
	for pid := range strings.FieldsSeq(s.read("child.pid")) {
		if stat, err := os.ReadFile("/proc/" + pid + "/stat"); err == nil && !strings.Contains(string(stat), ") Z ") {
			return false
		}
	}
	return true
}

func TestAnInterruptLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{{"solve", "in/009.yaml"}, {"solve", "in/009.yaml", "--jobs", "2"}, {"batch", "in", "-o", "out.jsonl", "--jobs", "1"}} {
		s := newSandbox(t)
		s.writeNecklaces(10)
		s.write("hang", hangingSolver)
		cmd, output := s.start(append(args, "--solver", "./hang")...)
		s.await("the solver runs", func() bool { return strings.HasSuffix(s.read("child.pid"), "\n") })
		_ = cmd.Process.Signal(os.Interrupt)
		s.finish(cmd, output, exitIncomplete, "")
		s.await("each solver's child is gone", s.childrenAreGone)
		if s.wantNoLitter(); s.read("out.jsonl") != "" {
			t.Fatal("an interrupted problem was recorded as done")
		}
	}
}

func TestBrokenSolversNeverGiveAnAnswer(t *testing.T) {
	t.Parallel()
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

func TestAKissatWithoutOptionsIsGivenNone(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("kissat", "#!/bin/sh\ncase $1 in --help) echo --conflicts=; exit;; --seed*|--unsat) exit 1;; esac\necho s UNSATISFIABLE\nexit 20\n")
	s.run(exitAnswered, "status: unsat", "commafree", "--length", "4", "--alphabet", "4", "--size", "58", "--solver", "./kissat", "--seed", "3")
}

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	t.Parallel()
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
	t.Parallel()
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
	t.Parallel()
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

// gatedSolver waits until the file "open" exists, and then refutes whatever it is given.
const gatedSolver = "#!/bin/sh\necho $PPID >> worker.pid\nuntil [ -e open ]; do sleep 0.02; done\necho s UNSATISFIABLE\nexit 20\n"

func (s *sandbox) awaitWorker() int {
	s.await("a solver runs", func() bool { return strings.HasSuffix(s.read("worker.pid"), "\n") })
	return testkit.Must(strconv.Atoi(strings.Fields(s.read("worker.pid"))[0]))
}

func TestAPassingFailureIsRunAgain(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGKILL, 0} {
		s := newSandbox(t)
		s.writeNecklaces(2)
		s.write("gated", gatedSolver)
		args := []string{"batch", "in", "-o", "out.jsonl", "--jobs", "1", "--solver", "./gated"}
		cmd, output := s.start(args...)
		if worker := s.awaitWorker(); signal == 0 { // the solver goes missing
			testkit.Must(0, os.Remove(filepath.Join(s.dir, "gated")))
		} else {
			_ = syscall.Kill(worker, signal)
			s.await("the failure is stored", func() bool { return s.read("out.jsonl") != "" })
		}
		s.write("open", "")
		_, _ = cmd.Wait(), output
		s.write("gated", gatedSolver)
		s.run(exitAnswered, "1 of these were done", args...)
	}
}

func TestAKeyComesFromWhatTheWorkerRead(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.writeNecklaces(1)
	s.write("gated", gatedSolver)
	s.write("in/roster.yaml", "kind: schedule\nweeks: 2\ndemand: table.csv\n")
	s.write("in/table.csv", "D,1,1,1,1,1,1,1\n")
	args := []string{"batch", "in", "-o", "out.jsonl", "--jobs", "1", "--solver", "./gated"}
	cmd, output := s.start(args...)
	s.awaitWorker()
	s.write("in/table.csv", "D,2,2,2,2,2,2,2\n")
	s.write("open", "")
	s.finish(cmd, output, exitAnswered, "")
	s.run(exitAnswered, "2 of these were done", args...)
	s.write("in/table.csv", "D,1,1,1,1,1,1,1\n")
	s.run(exitAnswered, "1 of these were done", args...)
}

func TestNohupIsObeyed(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.writeNecklaces(1)
	s.write("gated", gatedSolver)
	cmd := s.command(testkit.Program(t, "nohup"), "satomata", "batch", "in", "-o", "out.jsonl", "--solver", "./gated")
	testkit.Must(0, cmd.Start())
	_ = syscall.Kill(s.awaitWorker(), syscall.SIGHUP)
	_ = cmd.Process.Signal(syscall.SIGHUP)
	time.Sleep(100 * time.Millisecond) // only so that a wrong stop would come first
	s.write("open", "")
	s.finish(cmd, new(bytes.Buffer), exitAnswered, "")
}

func TestReadingCanBeStopped(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	pipe := filepath.Join(s.dir, "endless.yaml")
	testkit.Must(0, syscall.Mkfifo(pipe, 0o600))
	s.run(exitIncomplete, `"status":"unknown","reason":"timed out"`, "solve", "endless.yaml", "--timeout", "50ms", "--format", "json")
	s.run(exitIncomplete, "unknown", "batch", "endless.yaml", "-o", "out.jsonl", "--timeout", "50ms")

	cmd, output := s.start("solve", "endless.yaml", "--format", "json")
	writer := testkit.Must(os.OpenFile(pipe, os.O_WRONLY, 0)) // this waits for the reader
	defer func() { _ = writer.Close() }()
	_ = cmd.Process.Signal(os.Interrupt)
	s.finish(cmd, output, exitIncomplete, `"status":"unknown","reason":"interrupted"`)
}
