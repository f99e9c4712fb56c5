package smt

import (
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

var peerFlags = map[Peer][]string{Z3: {"-in"}, CVC5: {"--incremental", "--produce-models", "--quiet"}}

// errorText matches what each solver words in its own way.
var errorText = regexp.MustCompile(`(?m)^\(error ".*"\)$`)

// wantAsPeer requires the very output of the real solver, and an exit code that is 0 just when its is.
func wantAsPeer(t *testing.T, peer Peer, script string) {
	t.Helper()
	solver := exec.Command(testkit.Program(t, string(peer)), peerFlags[peer]...)
	solver.Stdin = strings.NewReader(script)
	solver.Dir = t.TempDir() // cvc5 takes the channel "stdout" for the name of a file
	want, failure := solver.Output()
	var got strings.Builder
	faults := testkit.Must(Run(t.Context(), strings.NewReader(script), &got, Settings{Peer: peer, Stderr: io.Discard}))
	if errorText.ReplaceAllString(got.String(), "error") != errorText.ReplaceAllString(string(want), "error") || (faults > 0) != (failure != nil) {
		t.Errorf("%s\ngave %d faults and\n%s\nbut %s gave %v and\n%s", script, faults, got.String(), peer, failure, want)
	}
}

func TestRepliesAreThePeers(t *testing.T) {
	const start = `(set-logic ALL)(declare-const x String)(assert (= x "a""b"))`
	both := []string{
		`(set-logic ALL)(declare-const |a () b| Int)(assert (= |a () b| 3))(check-sat)(get-model)`,
		start + `(check-sat)(get-model)(get-value (x (- (str.len x))))(echo "say ""\u{41}""")`,
		start + `(check-sat)(define-fun n () Int (str.len x))(declare-const m Int)(get-value (n m))(push 1)(get-value (n))`,
		`(set-option :print-success true)(set-option :diagnostic-output-channel "stdout")` + start + `(push 1)(check-sat)(pop 1)(exit)`,
		`(set-option :produce-unsat-cores true)` + start + `(assert (! (= x "") :named empty))(check-sat)(get-unsat-core)(get-model)`,
		`(set-option :produce-unsat-assumptions true)` + start + `(declare-const p Bool)(assert (=> p (= x "")))(check-sat-assuming (p))(get-unsat-assumptions)`,
	}
	own := map[Peer][]string{
		CVC5: {`(set-option :dump-models true)(set-option :tlimit-per 60000)(set-option :strings-exp true)` + start + `(check-sat)`},
		Z3: {
			`(set-option :smtlib2_compliant true)(echo "a")(set-option :smtlib2_compliant false)(echo "a")(get-option :print-success)`,
			`(set-option :print-success true)(set-option :global-decls true)(reset)(push 1)(declare-const p Bool)(pop 1)(assert p)`,
			start + `(push 1)(declare-const y String)(assert false)(reset-assertions)(assert (= x y "c"))(check-sat)(eval x :completion true)
				(assert false)(pop 1)(declare-const y Int)(assert (= x "d"))(check-sat-using smt)`,
			`(set-option :unsat_core true)(declare-const p Bool)(declare-const q Bool)(assert (not p))(check-sat q p)(get-unsat-core)(check-sat q)`,
		},
	}
	for peer, scripts := range own {
		for _, script := range append(scripts, both...) {
			wantAsPeer(t, peer, script)
		}
	}
}

func TestTalliesAreZ3s(t *testing.T) {
	var script strings.Builder
	script.WriteString("(declare-const p0 Bool)(declare-const p1 Bool)(declare-const p2 Bool)")
	for _, operator := range []string{"at-most %d", "at-least %d", "pble %d 1 2 3", "pbge %d 3 0 2", "pbeq %d 2 1 2"} {
		for bound := range 5 {
			fmt.Fprintf(&script, "(push 1)(assert ((_ "+operator+") p0 p1 p2))", bound)
			for values := range testkit.Words(2, 3) {
				script.WriteString("(check-sat-assuming (")
				for i, value := range values {
					fmt.Fprintf(&script, []string{"(not p%d) ", "p%d "}[value], i)
				}
				script.WriteString("))")
			}
			script.WriteString("(pop 1)\n")
		}
	}
	wantAsPeer(t, Z3, script.String())
}

func TestRefusalsInZ3sPlace(t *testing.T) {
	for script, want := range map[string]string{
		`(check-sat)(eval RNE)(check-sat)`:                                                                   "sat\nerror\nsat\n",
		`(assert (= RNE RTZ))(push 1)(check-sat)(reset-assertions)(pop 1)(check-sat)`:                        "error\nunknown\nsat\n",
		`(declare-const r Real)(reset-assertions)(check-sat)(reset)(check-sat)`:                              "error\nunknown\nsat\n",
		`(assert ((_ pble 1 2) true))(check-sat)(assert ((_ pble 1 2) true true))(get-info :reason-unknown)`: "unsat\nerror\n(:reason-unknown \"\")\n",
	} {
		var out strings.Builder
		testkit.Must(Run(t.Context(), strings.NewReader(script), &out, Settings{Peer: Z3}))
		if got := errorText.ReplaceAllString(out.String(), "error"); got != want {
			t.Errorf("%s gave\n%s", script, out.String())
		}
	}
}
