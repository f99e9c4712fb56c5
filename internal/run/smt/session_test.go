package smt

import (
	"bufio"
	"fmt"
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
	"a model outlives new names": `(declare-const x String)
		(assert (= x "k"))
		(check-sat) → sat
		(define-fun twice () String (str.++ x x))
		(declare-const y String)
		(declare-fun n () Int)
		(declare-const p Bool)
		(declare-const L RegLan)
		(get-value (twice (str.++ y x) n (< n (str.len x)) p (str.in_re x L))) → ((twice "kk") ((str.++ y x) "k") (n 0) ((< n (str.len x)) true) (p false) ((str.in_re x L) false))
		(push 1)
		(get-value (x)) → (error`,
	"the peers' options": `(set-option :smtlib2_compliant true) → success
		(set-option :smt.random_seed 7) → success
		(get-option :random-seed) → 7
		(set-option :tlimit-per 9000) → success
		(get-option :timeout) → 9000
		(set-option :pp.max_depth 4294967295) → success
		(set-option :AUTO_CONFIG false) → success
		(set-option :smt.mbqi 3) → (error "line 8: :smt.mbqi takes true or false")
		(set-option :rlimit 0) → success
		(set-option :rlimit 10) → unsupported
		(set-option :encoding ascii) → unsupported
		(set-option :strings-alpha-card 256) → unsupported
		(set-option :smt.arith.ignore_int true) → unsupported
		(set-option :produce-proofs true) → unsupported
		(get-option :produce-proofs) → false
		(assert ((_ at-most 1) true true)) → (error "line 16: at-most with 1 indices is not supported")`,
	"what is not supported is not taken for true": `(declare-const x String)
		(push 1)
		(assert (< (str.len (str.rev x)) 0)) → (error "line 3: str.rev is not supported")
		(check-sat) → unknown
		(assert false)
		(check-sat) → unsat
		(pop 1)
		(check-sat) → sat
		(assert (= "a" "\u{d800}")) → (error
		(check-sat) → unknown`,
	"a refused name outlives its level if names do": `(set-option :global-declarations true)
		(push 1)
		(assert (= (str.len (str.rev "1")) 2)) → (error
		(pop 1)
		(check-sat) → sat
		(push 1)
		(define-const n Int (str.len (str.rev "1"))) → (error
		(pop 1)
		(assert (= n 2)) → (error
		(check-sat) → unknown
		(reset-assertions)
		(check-sat) → unknown
		(reset)
		(check-sat) → sat`,
	"after a refused push no verdict holds": `(push 1)
		(assert false)
		(push 99999999999) → (error
		(check-sat) → unknown
		(pop 1)
		(check-sat) → unknown
		(reset-assertions)
		(check-sat) → sat`,
	"a refused check has an answer": `(declare-const r RegLan)
		(check-sat) → sat
		(check-sat-assuming ((= (str.len (str.rev "1")) 1))) → unknown
		(get-model) → (error
		(check-sat) → sat
		(assert (str.in_re "b" r))
		(check-sat) → unknown
		(get-info :reason-unknown) → (:reason-unknown "line 6: the RegLan constant r`,
	"definitions are written out within the time": `(set-option :timeout 1)
		(define-fun f0 ((a Int)) Int (+ a 1))` + doublings(40) + `
		(assert (= (f40 0) 0)) → (error "line 2: the time ran out
		(check-sat) → unknown`,
}

// doublings defines functions of which each calls the one before twice.
func doublings(n int) (script string) {
	for i := range n {
		script += fmt.Sprintf("(define-fun f%d ((a Int)) Int (f%d (f%[2]d a)))", i+1, i)
	}
	return script
}

func TestNoRefusalLeavesSat(t *testing.T) {
	for _, refused := range []string{
		`(assert (= "" (_ char #xD800)))`,
		"(assert (= \"\" \"\U000E0001\"))",
		"( ; first\n assert (= \"\" \"\xff\"))",
		`(assert (= RNE RTZ))`,
		`(assert (str.in_re "x" ((_ re.loop 1 2147483647) re.none)))`,
		`(assert (str.in_re "x" ((_ re.^ 99999999999) re.none)))`,
		`(assert (= 0 1` + strings.Repeat("0", 5000) + `))`,
		`(assert (= 0 (* ` + strings.Repeat("1"+strings.Repeat("0", 4000)+" ", 3) + `)))`,
		`(assert ` + strings.Repeat("(and ", 10_001) + "false" + strings.Repeat(")", 10_002),
		`(assert (distinct` + strings.Repeat(` "a"`, 3000) + `))`,
		`(declare-const x String)(assert (= x "ab"))(set-info :satomata-max-length 99999999999)`,
		`(define-fun-rec p () Bool (not p))`,
	} {
		var out strings.Builder
		faults := testkit.Must(Run(t.Context(), strings.NewReader(refused+"(check-sat)(assert false)(check-sat)"), &out, Settings{}))
		if faults != 1 || !strings.HasSuffix(out.String(), ")\nunknown\nunsat\n") {
			t.Errorf("%.60s: %s", refused, out.String())
		}
	}
}

func TestEachCommandIsAnsweredBeforeTheNextIsSent(t *testing.T) {
	for name, dialogue := range dialogues {
		script, commands := io.Pipe()
		replies, out := io.Pipe()
		faults := make(chan int)
		go func() { faults <- testkit.Must(Run(t.Context(), script, out, Settings{Stderr: io.Discard})) }()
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
