//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

func TestPeersCommandLinesAreTranslated(t *testing.T) {
	t.Parallel()
	const same = ""
	for line, want := range map[string]string{
		"/opt/z3 -in -T:0":                      "smt --as=z3",
		"z3.exe -T:5 -memory:100 solve":         "smt --as=z3 --total-timeout=5s --max-memory=100M -- solve",
		"z3 --version":                          "smt --as=z3 --version",
		"cvc5":                                  "smt --as=cvc5",
		"cvc4 --tlimit 20 --seed 3 -":           "smt --as=cvc5 --total-timeout=20ms --seed=3 -- -",
		"satomata -smt2 -t:9 smt.random_seed=1": "smt --as=z3 --option=timeout=9 --option=smt.random_seed=1",
		"satomata --no-interactive --lang smt":  "smt --as=cvc5 --option=interactive=false --option=lang=smt",
		"satomata query -im":                    "smt --as=cvc5 --option=incremental=true --option=produce-models=true -- query",
		"satomata query.smt2":                   "smt -- query.smt2",
		"satomata --timeout 3 smt -- -in":       "smt --timeout=3 -- -in",

		"satomata":                            same,
		"satomata -v":                         same,
		"satomata --version":                  same,
		"satomata --help":                     same,
		"satomata help smt":                   same,
		"satomata sovle a.smt2":               same,
		"satomata --seed 3 solve a.smt2":      same,
		"satomata equation X=ab":              same,
		"satomata minizinc -i -s model.fzn":   same,
		"satomata __complete smt --increment": same,
	} {
		words := strings.Fields(line)
		if want == same {
			want = strings.Join(words[1:], " ")
		}
		if got, err := withPeersTranslated(newRoot(), words[0], words[1:]); err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s became %q, %v", line, got, err)
		}
	}
}

func TestTheTotalTimeoutEndsAWaitForInput(t *testing.T) {
	t.Parallel()
	cmd := newSandbox(t).command("satomata", "-in", "-T:1")
	testkit.Must(cmd.StdinPipe())
	if out, err := cmd.CombinedOutput(); err != nil || string(out) != "timeout\n" {
		t.Fatalf("%s, %v", out, err)
	}
}

// TestSBVWorksWithUsInEachPeersPlace gives SBV nothing but our path.
func TestSBVWorksWithUsInEachPeersPlace(t *testing.T) {
	t.Parallel()
	if err := exec.Command(testkit.Program(t, "ghc-pkg"), "latest", "sbv").Run(); err != nil && os.Getenv("CI") == "" {
		t.Skip("SBV is not installed")
	}
	s, self := newSandbox(t), testkit.Must(exec.LookPath("satomata"))
	s.env = append(s.env, "SBV_Z3="+self, "SBV_CVC5="+self, "SBV_CVC4="+self)
	got, err := s.command(testkit.Program(t, "runghc"), testkit.Must(filepath.Abs("testdata/clients/Strings.hs"))).CombinedOutput()
	want := testkit.Must(os.ReadFile("testdata/clients/Strings.want"))
	if err != nil || string(got) != strings.Repeat(string(want), 3) {
		t.Fatalf("%v:\n%s", err, got)
	}
}
