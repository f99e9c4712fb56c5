package sat

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/text"
)

// The conventional exit codes, which IPASIR returns too.
const undecided, satisfiable, unsatisfiable, undecidedByCryptoMiniSat = 0, 10, 20, 15

// A dialect is how one solver takes options. A format is empty if it has none.
type dialect struct {
	prefix       string // of the program's name
	seed, budget string
	proof        string // the option that makes a proof text
	unsat        string // the option that tunes it for refuting
	noProof      bool
	// hasty options skip opening moves, which can take seconds and undo the first guesses. brief ones are for a
	// search of seconds, which is too short for probing to pay. Not every version has them all.
	hasty, brief string
	// A build may have been made with no options but the limits and the proof's.
	mayLackOptions bool
	firstTrue      bool // it tries true before false
	resultFile     bool // the verdict goes to a file named after the input
}

var dialects = []dialect{
	{prefix: "cadical", seed: "--seed=%d", budget: "-c %d", hasty: "--lucky=0", brief: "--probe=0 --stabilizeonly=1", proof: "--no-binary", unsat: "--unsat", firstTrue: true},
	{prefix: "kissat", seed: "--seed=%d", budget: "--conflicts=%d", hasty: "--lucky=0 --preprocess=0 --factor=0", brief: "--probe=0 --stable=2", proof: "--no-binary", unsat: "--unsat", firstTrue: true, mayLackOptions: true},
	{prefix: "cryptominisat", seed: "--random=%d", budget: "--maxconfl=%d", noProof: true},
	{prefix: "minisat", seed: "-rnd-init -rnd-seed=%d", resultFile: true, noProof: true},
}

func dialectOf(path string) dialect {
	for _, d := range dialects {
		if strings.HasPrefix(strings.ToLower(filepath.Base(path)), d.prefix) {
			return d
		}
	}
	return dialect{}
}

// An external solver is started afresh for each call, on all clauses so far.
type external struct {
	backend Backend
	formula *cnf.Formula
	added   [][]cnf.Lit
	steered bool
}

func (s *external) Add(clause []cnf.Lit) {
	if !slices.Contains(clause, cnf.True) {
		s.added = append(s.added, slices.DeleteFunc(slices.Clone(clause), func(l cnf.Lit) bool { return l == cnf.False }))
	}
}

func (s *external) Solve(ctx context.Context, budget int) (cnf.Assignment, error) {
	if s.backend.Prefer != nil && s.backend.Proof == nil {
		return s.solveSteered(ctx, budget)
	}
	dir, err := os.MkdirTemp("", "satomata-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	output, err := s.run(ctx, dir, budget)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	var model cnf.Assignment
	if err == nil {
		model, err = ReadOutput("output", output, s.formula)
	}
	if model == nil && err == nil && s.backend.Proof != nil {
		err = copyProof(s.backend.Proof, filepath.Join(dir, "proof"), dialectOf(s.backend.path).proof != "")
	}
	if model != nil && slices.ContainsFunc(s.added, func(c []cnf.Lit) bool { return !slices.ContainsFunc(c, model.Holds) }) {
		err = falseModel{}
	}
	if err != nil {
		return nil, fmt.Errorf("solver %s: %w", filepath.Base(s.backend.path), err)
	}
	return model, nil
}

// solveSteered gives the solver a copy of the formula, reduced and with some variables negated.
func (s *external) solveSteered(ctx context.Context, budget int) (cnf.Assignment, error) {
	var units []cnf.Lit
	for _, clause := range s.added {
		if len(clause) == 1 {
			units = append(units, clause[0])
		}
	}
	r := reduce(s.formula, units, 0)
	if r == nil {
		return nil, nil
	}
	r.steer(s.backend.Prefer, dialectOf(s.backend.path).firstTrue)
	copied := external{backend: s.backend, formula: new(cnf.Formula), steered: true}
	copied.backend.Prefer = nil
	for range r.from {
		copied.formula.NewLit()
	}
	var lits []cnf.Lit
	for _, clauses := range []iter.Seq[[]cnf.Lit]{s.formula.All(), slices.Values(s.added)} {
		for clause := range clauses {
			var open bool
			if lits, open = r.appendClause(lits[:0], clause); open {
				copied.formula.Add(lits...)
			}
		}
	}
	if copied.formula.Clauses() == 0 {
		return r.expand(make([]bool, len(r.from))), nil
	}
	model, err := copied.Solve(ctx, budget)
	if model == nil {
		return nil, err
	}
	return r.expand(model), nil
}

// run returns the text that holds the solver's verdict.
func (s *external) run(ctx context.Context, dir string, budget int) (string, error) {
	input := filepath.Join(dir, "formula.cnf")
	result := filepath.Join(dir, "result")
	if err := s.write(ctx, input); err != nil {
		return "", err
	}
	d := dialectOf(s.backend.path)
	var args []string
	if d.seed != "" && s.backend.Seed != 0 {
		args = strings.Fields(fmt.Sprintf(d.seed, 1+(s.backend.Seed-1)%1_000_000_000))
	}
	if d.unsat != "" && s.backend.ExpectUnsat {
		args = append(args, d.unsat)
	}
	if d.mayLackOptions && args != nil {
		args = s.backend.known(ctx, strings.Join(args, " "))
	}
	if d.budget != "" && budget > 0 {
		args = append(args, strings.Fields(fmt.Sprintf(d.budget, budget))...)
	}
	if s.steered && d.hasty != "" {
		args = append(args, s.backend.known(ctx, d.hasty)...)
		if s.backend.Brief {
			args = append(args, s.backend.known(ctx, d.brief)...)
		}
	}
	args = append(args, input)
	if s.backend.Proof != nil {
		args = slices.Concat(strings.Fields(d.proof), args, []string{filepath.Join(dir, "proof")})
	}
	if d.resultFile {
		args = append(args, result)
	}

	cmd := process.Command(ctx, s.backend.path, args...)
	stdout := &cappedBuffer{room: maxComments + bytesPerValue*s.formula.Variables()}
	stderr := &cappedBuffer{room: maxComplaints}
	cmd.Stdout, cmd.Stderr = stdout, stderr
	err := cmd.Run()
	if cmd.ProcessState == nil {
		return "", err
	}
	_ = process.Kill(cmd) // whatever it left running
	output := stdout.kept.String()
	work := readWork(output)
	work.Solver = strings.TrimSpace(filepath.Base(s.backend.path) + " " + readVersion(output))
	work.PeakMemory = process.PeakMemory(cmd.ProcessState)
	s.backend.Report(work)

	code := cmd.ProcessState.ExitCode()
	if stdout.room < 0 || stderr.room < 0 {
		return "", errEndlessOutput
	} else if !slices.Contains([]int{undecided, satisfiable, unsatisfiable, undecidedByCryptoMiniSat}, code) {
		return "", fmt.Errorf("it failed (%v): %s", cmd.ProcessState, cmp.Or(lastLine(stderr.kept.String()), lastLine(output), "no message"))
	}
	if content, err := os.ReadFile(result); err == nil {
		output = string(content)
	}
	if code == satisfiable && strings.Contains(output, "UNSAT") && !strings.Contains(output, "s SATISFIABLE") {
		return "", errors.New("its exit code says satisfiable, but its output does not")
	}
	return output, nil
}

// helpTexts holds what each solver, by its path, says of its options.
var helpTexts sync.Map

// known returns those of the options that the solver has.
func (b Backend) known(ctx context.Context, options string) (args []string) {
	help, known := helpTexts.Load(b.path)
	if !known {
		head := &process.Head{Room: maxHelp}
		cmd := process.Command(ctx, b.path, "--help")
		cmd.Stdout = head
		_ = cmd.Run() // without a text it gets no options
		if help = head.All(); ctx.Err() == nil {
			helpTexts.Store(b.path, help)
		}
	}
	for option := range strings.FieldsSeq(options) {
		if name := strings.SplitAfter(option, "=")[0]; strings.Contains(help.(string), name) {
			args = append(args, option)
		}
	}
	return args
}

func (s *external) write(ctx context.Context, path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(s.formula.WriteDIMACS(text.Cancellable(ctx, file), s.added...), file.Close())
}

var errEndlessOutput = errors.New("it printed far more than any answer needs")

type cappedBuffer struct {
	kept bytes.Buffer
	room int
}

func (c *cappedBuffer) Write(p []byte) (int, error) {
	c.room -= len(p)
	if c.room < 0 {
		return 0, errEndlessOutput
	}
	return c.kept.Write(p)
}

func lastLine(output string) string {
	output = strings.TrimSpace(output)
	return fmt.Sprintf("%.200s", output[strings.LastIndexByte(output, '\n')+1:])
}
