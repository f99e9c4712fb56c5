//go:build linux

package main

import (
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

// onSlurm uses only the cluster that .ci/slurm starts, never one that people work on.
func onSlurm(t *testing.T) *sandbox {
	conf := os.Getenv("SATOMATA_TEST_SLURM_CONF")
	if conf == "" && os.Getenv("CI") != "" {
		t.Fatal("in CI, run the tests under .ci/slurm")
	} else if conf == "" {
		t.Skip("no test cluster; see .ci/slurm")
	}
	s := newSandbox(t)
	s.env = append(s.env, "SLURM_CONF="+conf)
	return s
}

func (s *sandbox) queue(format string) []string {
	return strings.Fields(string(testkit.Must(s.command("squeue", "--noheader", "--array", "--format", format).Output())))
}

func (s *sandbox) slurm(program string, args ...string) {
	testkit.Must(s.command(program, args...).Output())
}

func TestSlurmResumesAndRerunsLostTasks(t *testing.T) {
	s := onSlurm(t)
	s.writeNecklaces(5)
	args := []string{"batch", "in", "-o", "out.jsonl", "--engine", "slurm", "--grace", "1s"}

	// Held jobs stay in the queue, which also shows that options reach sbatch.
	killed, _ := s.start(append(args, "--sbatch=--hold")...)
	s.await("two arrays are queued", func() bool { return len(s.queue("%i")) == 5 })
	_ = killed.Process.Signal(syscall.SIGKILL)
	_ = killed.Wait()

	jobs := s.queue("%i")
	cmd, output := s.start(args...)
	s.slurm("scancel", jobs[0])
	s.slurm("scontrol", "release", strings.Join(jobs[1:], ","))
	s.finish(cmd, output, exitAnswered, "total")
	s.wantOneLineEach(5)
	if _, err := os.Stat(s.dir + "/out.jsonl.slurm"); err == nil {
		t.Fatal("the shared folder was left behind")
	}
}

func TestSlurmJobsAreCancelledOnInterrupt(t *testing.T) {
	s := onSlurm(t)
	s.writeNecklaces(4)
	s.write("hang", hangingSolver)
	cmd, output := s.start("batch", "in", "-o", "out.jsonl", "--engine", "slurm", "--solver", "./hang", "--", "--time=5")
	s.await("a task runs", func() bool { return s.read("child.pid") != "" })
	_ = cmd.Process.Signal(os.Interrupt)
	s.finish(cmd, output, exitIncomplete, "4 are left")
	s.await("the queue is empty", func() bool { return len(s.queue("%i")) == 0 })
	if results, _ := os.ReadDir(s.dir + "/out.jsonl.slurm/results"); len(results) > 0 {
		t.Fatal("a cancelled task left a result")
	}
}
