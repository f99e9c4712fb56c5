//go:build linux

package main

// A real cluster cannot be made to fail on cue, so here scripts stand in for its
// commands. The queue is a folder with a file for each task, named CLUSTER.PID.INDEX.

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

const standInOptions = `#!/bin/sh
cluster=local
for option; do
  case $option in
    --clusters=*) cluster=${option#*=} ;;
    --array=0-*) last=${option#*-array=0-} ;;
    --partition=hidden) touch hidden ;;
    --partition=none) echo 'sbatch: error: invalid partition specified' >&2; exit 1 ;;
    --all) all=yes ;;
  esac
done
`

var standIns = map[string]string{
	"scontrol": "echo MaxArraySize = 4",
	"sbatch": `
if [ -e most ] && [ $(($(ls queue | wc -l) + last + 1)) -gt "$(cat most)" ]; then
  echo 'sbatch: error: AssocMaxSubmitJobLimit' >&2; exit 1
fi
for i in $(seq 0 "$last"); do
  echo >> submitted; task=queue/$cluster.$$.$i; touch "$task"
  setsid sh -c 'while [ -e held ] && [ -e "$1" ]; do sleep 0.02; done
    [ -e "$1" ] || exit
    if [ -e late ]; then rm "$1"; sleep 1; fi
    SLURM_ARRAY_TASK_ID=$2 sh "$3"; rm -f "$1"' sh "$task" "$i" "$option" >/dev/null 2>&1 &
done
if [ -e mute ]; then echo 'sbatch: error: Socket timed out on send/recv operation' >&2; exit 1; fi
if [ "$cluster" = local ]; then echo $$; else echo "$$;$cluster"; fi`,
	"squeue": `
if [ -e silent ]; then echo >> asked; echo 'squeue: error: Socket timed out' >&2; exit 1; fi
[ "$cluster" = local ] || echo "CLUSTER: $cluster"
if [ ! -e hidden ] || [ "$all" ]; then ls queue | grep "^$cluster\."; fi
echo >> asked`,
	"scancel": `
[ ! -e slow ] || sleep 1.5
touch cancelled; rm -f queue/"$cluster".*`,
}

const standInProblems = 6

// withStandIns makes the named files, which set how the cluster behaves.
func withStandIns(t *testing.T, switches ...string) *sandbox {
	t.Parallel()
	testkit.Program(t, "setsid")
	s := newSandbox(t)
	s.writeNecklaces(standInProblems)
	for name, script := range standIns {
		s.write("bin/"+name, standInOptions+script+"\n")
	}
	for _, name := range append(switches, "queue/.keep") {
		s.write(name, "")
	}
	s.env = append(s.env, "PATH="+filepath.Join(s.dir, "bin")+":"+os.Getenv("PATH"))
	return s
}

func slurmBatch(options ...string) []string {
	return append([]string{"batch", "in", "-o", "out.jsonl", "--engine", "slurm"}, options...)
}

func (s *sandbox) remove(name string) { testkit.Must(0, os.Remove(filepath.Join(s.dir, name))) }

func (s *sandbox) queued() int { return len(testkit.Must(filepath.Glob(s.dir + "/queue/*.*.*"))) }

// awaitPolls waits until all is queued, and the queue has then been asked for so many times.
func (s *sandbox) awaitPolls(n int) {
	s.await("all is queued", func() bool { return s.queued() == standInProblems })
	before := len(s.read("asked"))
	s.await("the queue is polled", func() bool { return len(s.read("asked")) >= before+n })
}

func (s *sandbox) wantEachRunOnce() {
	s.Helper()
	s.wantOneLineEach(standInProblems)
	s.await("the queue is empty", func() bool { return s.queued() == 0 })
	if _, err := os.Stat(s.dir + "/cancelled"); err == nil || len(s.read("submitted")) != standInProblems {
		s.Fatalf("%d tasks were submitted; cancelled: %v", len(s.read("submitted")), err == nil)
	}
}

func TestSlurmIsWaitedForWhenSilent(t *testing.T) {
	s := withStandIns(t, "held", "silent")
	cmd, output := s.start(slurmBatch()...)
	s.awaitPolls(8)
	s.remove("silent")
	s.remove("held")
	s.finish(cmd, output, exitAnswered, "waiting for it to answer")
	s.wantEachRunOnce()
}

func TestSlurmGetsTasksAsRoomFrees(t *testing.T) {
	s := withStandIns(t)
	s.write("most", "3")
	s.run(exitAnswered, "total", slurmBatch()...)
	s.wantEachRunOnce()
}

func TestSlurmRefusalsThatCannotPassAreReported(t *testing.T) {
	withStandIns(t).run(exitFailed, "invalid partition", slurmBatch("--", "--partition=none")...)
}

func TestSlurmJobsAreFollowedWhereTheyRunEvenIfSbatchIsMute(t *testing.T) {
	s := withStandIns(t, "held", "mute")
	cmd, output := s.start(slurmBatch("--grace", "0", "--", "--clusters=other", "--partition=hidden")...)
	s.awaitPolls(6)
	s.remove("held")
	s.finish(cmd, output, exitAnswered, "total")
	s.wantEachRunOnce()
}

func TestSlurmResultsMayComeLate(t *testing.T) {
	s := withStandIns(t, "late")
	s.run(exitAnswered, "total", slurmBatch("--grace", "2m")...)
	s.wantEachRunOnce()
}

func TestSlurmJobsOutliveAHangUpAndAKill(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGTERM} {
		t.Run(signal.String(), func(t *testing.T) {
			s := withStandIns(t, "held")
			cmd, output := s.start(slurmBatch("--", "--clusters=other")...)
			s.awaitPolls(1)
			_ = cmd.Process.Signal(signal)
			s.finish(cmd, output, exitIncomplete, "the jobs go on")
			cmd, output = s.start(slurmBatch()...)
			s.awaitPolls(4)
			s.remove("held")
			s.finish(cmd, output, exitAnswered, "total")
			s.wantEachRunOnce()
		})
	}
}

func TestSlurmCancellingIsWaitedFor(t *testing.T) {
	s := withStandIns(t, "held", "slow")
	cmd, output := s.start(slurmBatch()...)
	s.awaitPolls(1)
	_ = cmd.Process.Signal(os.Interrupt)
	s.finish(cmd, output, exitIncomplete, "scancel --name satomata-")
	if s.queued() > 0 || !strings.Contains(output.String(), "6 are left") {
		t.Fatalf("%d tasks are still queued:\n%s", s.queued(), output)
	}
}
