package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/run/smt"
	"github.com/satomata/satomata/internal/text"
)

// An smtRun is what the flags of smt ask for.
type smtRun struct {
	smt.Settings
	totalTimeout time.Duration
	maxMemory    int64
}

func smtCommand() *cobra.Command {
	var r smtRun
	cmd := &cobra.Command{
		Use:   "smt [FILE]",
		Short: "Answer SMT-LIB commands about strings one by one, as a solver does",
		Long: `Read SMT-LIB 2.6 commands from a file or standard input, and answer each as it
arrives. After an error the session goes on, and ends with the exit code 2.

It also takes the flags of two other solvers, and then answers as they do:

  Z3    -in, -smt2, -t:MS, -T:S, -memory:MB, -model, -st, -nw, -version, NAME=VALUE
  cvc5  --lang, --incremental, --produce-models, --tlimit-per, --tlimit, and others

With those flags the word smt may be left out. So give a tool the path of
satomata in place of the solver's, or make a link to it that is named z3 or cvc5.`,
		Example: `  satomata smt script.smt2
  satomata smt --timeout 10s < script.smt2
  satomata -in -smt2 -t:10000 < script.smt2`,
		Args: arguments(0, 1),
	}
	flags := cmd.Flags()
	flags.Var((*timeout)(&r.Timeout), "timeout", "answer unknown to a check-sat after this long, reading included, such as 10s")
	flags.Var((*timeout)(&r.totalTimeout), "total-timeout", "end the session after this long, waiting included")
	flags.Var((*byteSize)(&r.maxMemory), "max-memory", "end the session once it holds this much, such as 2G")
	flags.Uint64Var(&r.Options.Seed, "seed", 0, "vary the search; one seed always gives the same output")
	flags.Var((*peerName)(&r.Peer), "as", "answer as z3 or cvc5 does")
	flags.Var((*smtOptions)(&r.Preset), "option", "start with an option of set-option, such as print-success=true")
	wantsVersion := flags.Bool("version", false, "print the version")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *wantsVersion {
			_, err := fmt.Printf(versionLines[r.Peer], versionName())
			return failed(err)
		}
		return r.answer(cmd.Context(), append(args, "-")[0])
	}
	return cmd
}

// versionLines start as the peers' do, since their clients parse that. The numbers are of the releases that we are compared with.
var versionLines = map[smt.Peer]string{
	"":       "satomata version %s\n",
	smt.Z3:   "Z3 version 4.8.12 - stand-in: Satomata %s\n",
	smt.CVC5: "This is cvc5 version 1.0.3 [stand-in: Satomata %s]\n",
}

func (r smtRun) answer(ctx context.Context, path string) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if r.maxMemory > 0 {
		passed := process.OutOfMemory(fmt.Sprint("out of memory, at the limit of ", (*byteSize)(&r.maxMemory)))
		defer process.WatchMemory(r.maxMemory, func(int64) { stop(passed) })()
	}
	if r.totalTimeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.totalTimeout)
		defer cancel()
	}
	script, err := openScript(path)
	if err != nil {
		return err
	}
	r.Version, r.Options.Solver, r.Stderr = versionName(), "auto", os.Stderr
	faults, err := smt.Run(ctx, script, os.Stdout, r.Settings)
	switch {
	case errors.Is(err, context.DeadlineExceeded) && r.Peer == smt.Z3:
		_, err = fmt.Println("timeout")
	case errors.Is(err, context.DeadlineExceeded):
		return exit{exitIncomplete, errors.New("interrupted by timeout")}
	case err != nil && errors.As(context.Cause(ctx), new(process.OutOfMemory)):
		return exit{exitIncomplete, context.Cause(ctx)}
	case err == nil && faults > 0 && r.Peer != "":
		return exitWith(exitFailed) // the peers' code for an error in a script
	case err == nil && faults > 0:
		return exitWith(exitUsage)
	}
	return failed(err)
}

// openScript reads a pipe as it comes. A file may be packed, or in another encoding.
func openScript(path string) (io.Reader, error) {
	if path == "-" {
		return os.Stdin, nil
	} else if info, err := os.Stat(path); err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeCharDevice) != 0 {
		return os.Open(path)
	}
	raw, err := text.ReadBytes(path, text.MaxProblem)
	if err != nil {
		return nil, err
	}
	content, err := text.Transcode(path, raw, text.MaxProblem)
	return strings.NewReader(content), err
}

// A peerName is the flag --as.
type peerName smt.Peer

func (*peerName) Type() string { return "solver" }

func (p *peerName) String() string { return string(*p) }

func (p *peerName) Set(name string) error {
	if peersByName[name] == "" {
		return errors.New("expected z3 or cvc5")
	}
	*p = peerName(peersByName[name])
	return nil
}

// smtOptions is the flag --option, which may be repeated.
type smtOptions []smt.Option

func (*smtOptions) Type() string { return "name=value" }

func (*smtOptions) String() string { return "" }

func (o *smtOptions) Set(written string) error {
	name, value, _ := strings.Cut(strings.TrimPrefix(written, ":"), "=")
	option := smt.Option{Name: name, Value: value}
	if err := option.Check(); err != nil {
		return fmt.Errorf("%s %w", name, err)
	}
	*o = append(*o, option)
	return nil
}
