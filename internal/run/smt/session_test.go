package smt

import (
	"bufio"
	"io"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

// Each line of a dialogue is a command, and after an arrow how its answer starts.
var dialogues = map[string]string{
	"stack": `(declare-const x String)
		(push 2)
		(declare-const n Int)
		(assert (and (= x "k") (= n (- (str.len x)))))
		(check-sat) → sat
		(get-value (x n (str.++ x "\u{41}") (< n 0))) → ((x "k") (n (- 1)) ((str.++ x "\u{41}") "kA") ((< n 0) true))
		(assert (= x ""))
		(get-model) → (error "line 8: get-model needs a check-sat
		(check-sat) → unsat
		(pop 1)
		(assert (= n 1)) → (error "line 11: n is not declared
		(get-info :assertion-stack-levels) → (:assertion-stack-levels 1)
		(pop 2) → (error
		(check-sat) → sat
		(reset)
		(declare-const x Int)
		(echo "a ""b"" )") → "a ""b"" )"`,
	"cores": `(define-sort Same (T) T)
		(declare-const p (Same Bool))
		(declare-const x String)
		(declare-const L RegLan)
		(assert (! (= L (re.+ (str.to_re "a"))) :named language))
		(assert (! (distinct x "b") :named idle))
		(assert (! (=> p (str.in_re x L)) :named member))
		(assert (! (str.contains x "c") :named |has c|))
		(check-sat-assuming (p true)) → unsat
		(get-unsat-core) → (language member |has c|)
		(get-unsat-assumptions) → (p)
		(check-sat) → sat
		(get-unsat-core) → (error
		(get-assignment) → ((language true) (idle true) (member true) (|has c| true))
		(get-value (L p)) → ((L (re.+ (str.to_re "a"))) (p false))`,
	"success": `(set-option :print-success true) → success
		(set-option :global-declarations true) → success
		(set-option :no-such-option 1) → unsupported
		(push 1) → success
		(declare-const x String) → success
		(pop 1) → success
		(assert (and (! (= x "") :named a) oops)) → (error
		(assert (! (= x "k") :named a)) → success
		) → (error
		(get-assertions) → ((! (= x "k") :named a))
		(get-option :print-success) → true
		(exit) → success`,
	"what is not supported is not taken for true": `(declare-const x String)
		(push 1)
		(assert (< (str.to_int x) (- 1))) → (error "line 3: str.to_int is not supported")
		(check-sat) → unknown
		(assert false)
		(check-sat) → unsat
		(pop 1)
		(check-sat) → sat
		(assert (= "a" "\u{d800}")) → (error
		(check-sat) → unknown`,
}

func TestEachCommandIsAnsweredBeforeTheNextIsSent(t *testing.T) {
	for name, dialogue := range dialogues {
		script, commands := io.Pipe()
		replies, out := io.Pipe()
		faults := make(chan int)
		go func() { faults <- testkit.Must(Run(t.Context(), script, out, Settings{})) }()
		answers := bufio.NewReader(replies)
		for line := range strings.SplitSeq(dialogue, "\n") {
			command, want, answered := strings.Cut(line, " → ")
			testkit.Must(io.WriteString(commands, "\n"[:min(1, strings.Index(dialogue, line))]+command))
			if !answered {
				continue
			}
			if got := testkit.Must(answers.ReadString('\n')); !strings.HasPrefix(got, want) {
				t.Fatalf("%s: %s\n got %swant %s", name, command, got, want)
			}
		}
		testkit.Must(0, commands.Close())
		if got, want := <-faults, strings.Count(dialogue, "→ (error"); got != want {
			t.Errorf("%s: %d faults, not %d", name, got, want)
		}
	}
}
