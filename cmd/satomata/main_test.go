package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/satomata/satomata/internal/testkit"
)

func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) != "satomata" {
		// The program would inherit a signal that nohup or a shell has the tests ignore. One that is caught starts afresh.
		catchIgnored(syscall.SIGHUP, os.Interrupt)
		// Many tests only wait for a time-out, so more run at once than there are cores. The flag -parallel still overrides this.
		testkit.Must(0, flag.Set("test.parallel", strconv.Itoa(2*runtime.GOMAXPROCS(0))))
	}
	testscript.Main(m, map[string]func(){"satomata": main})
}

func catchIgnored(signals ...os.Signal) {
	for _, ignored := range signals {
		if signal.Ignored(ignored) {
			signal.Notify(make(chan os.Signal, 1), ignored)
		}
	}
}

// TestScripts runs testdata/*.txtar. $FIXTURES is the fixtures folder.
func TestScripts(t *testing.T) {
	t.Parallel()
	fixtures, err := filepath.Abs("../../fixtures")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("FIXTURES", fixtures)
			env.Values[testKey{}] = env.T()
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "needs": needs},
	})
}

// exits runs a program that must end with the given code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		failure, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		code = failure.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// needs skips the script without the outside programs, or fails it in CI.
func needs(ts *testscript.TestScript, _ bool, programs []string) {
	for _, program := range programs {
		if _, err := exec.LookPath(program); err == nil {
			continue
		}
		if os.Getenv("CI") != "" {
			ts.Fatalf("%s must be installed in CI", program)
		}
		ts.Value(testKey{}).(testscript.T).Skip(fmt.Sprint(program, " is not installed"))
	}
}

type testKey struct{}
