package minizinc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// ErrUnavailable reports that MiniZinc is not installed or was stopped, which says nothing of the model.
var ErrUnavailable = errors.New("MiniZinc could not be run")

// A File is a model or its data, as it was read.
type File struct{ Path, Content string }

// Flatten has the minizinc on PATH flatten a model, the first of the files, with our library.
func Flatten(ctx context.Context, files []File, included Inclusion, note func(string)) (*problem.FlatZinc, error) {
	p, err := flatten(ctx, files, included, note)
	if !lacksPath(err) {
		return p, err
	}
	// Paths slow flattening down, so they are asked for only to place a refusal.
	_, placed := flatten(ctx, files, included, func(string) {}, "--keep-paths")
	fault, ok := errors.AsType[*text.Error](placed)
	if !ok {
		return nil, cmp.Or(placed, err)
	}
	if fault.File == "stdin" {
		fault.File = files[0].Path
	}
	fault.Cause = strings.TrimSuffix(fault.Cause, fzn.PathsAdvice)
	return nil, fault
}

func lacksPath(err error) bool {
	fault, ok := errors.AsType[*text.Error](err)
	return ok && strings.HasSuffix(fault.Cause, fzn.PathsAdvice)
}

func flatten(ctx context.Context, files []File, included Inclusion, note func(string), flags ...string) (p *problem.FlatZinc, err error) {
	model := files[0].Path
	program, err := exec.LookPath("minizinc")
	if err != nil {
		return nil, fmt.Errorf("%s: %w: it is not on PATH; install it, or give a flattened .fzn file", model, ErrUnavailable)
	}
	folder, err := os.MkdirTemp("", "satomata-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	if folder, err = filepath.Abs(folder); err != nil {
		return nil, err
	}
	solver, err := Install(folder, "0", program) // it is never run
	if err != nil {
		return nil, err
	}
	flat, outputModel := filepath.Join(folder, "flat.fzn"), filepath.Join(folder, "flat.ozn")
	args := []string{"--compile", "--solver", solver, "--output-mode", "dzn", "--fzn", flat, "--ozn", outputModel, "--input-from-stdin"}
	args = append(args, flags...)
	if err := included.lend(filepath.Join(folder, libraryName)); err != nil {
		return nil, err
	}
	// MiniZinc gets copies, since it takes neither packed files nor other encodings, and the originals may change.
	// The model comes on its input, and then includes from the folder that MiniZinc runs in.
	originals := []string{"stdin:", model + ":"}
	for i, file := range files[1:] {
		copied := filepath.Join(folder, fmt.Sprint("satomata-input-", i, text.Ending(file.Path)))
		if err := os.WriteFile(copied, []byte(file.Content), 0o600); err != nil {
			return nil, err
		}
		args, originals = append(args, copied), append(originals, copied, file.Path)
	}
	cmd := process.Command(ctx, program, args...)
	complaint := &process.Head{Room: 1 << 20}
	cmd.Dir, cmd.Stdin, cmd.Stderr = filepath.Dir(model), strings.NewReader(files[0].Content+"\n"), complaint
	if err := cmd.Run(); ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil && (cmd.ProcessState == nil || !cmd.ProcessState.Exited()) {
		return nil, fmt.Errorf("%s: %w: %w", model, ErrUnavailable, err)
	} else if err != nil {
		return nil, refusal(model, strings.NewReplacer(originals...).Replace(complaint.All()))
	}
	return readFlat(model, flat, outputModel, note)
}

var place = reader.Lazily(`(?m)^\s*(\S[^\n]*\.(?i:mzn|dzn|json)(?:\.gz|\.xz)?):(\d+)`)

// refusal places what MiniZinc said, by the first line that it names after any warnings.
func refusal(model, complaint string) error {
	var errorParts []string
	for part := range strings.SplitSeq(strings.TrimSpace(complaint), "\n\n") {
		if !strings.HasPrefix(strings.TrimSpace(part), "Warning") || strings.Contains(part, "Error") {
			errorParts = append(errorParts, part)
		}
	}
	complaint = cmp.Or(strings.Join(errorParts, "\n"), complaint)
	fault := &text.Error{File: model, Cause: fmt.Sprintf("MiniZinc says: %.600s", strings.Join(strings.Fields(complaint), " "))}
	if match := place().FindStringSubmatch(complaint); match != nil {
		fault.File = match[1]
		fault.Line, _ = strconv.Atoi(match[2]) // if it is absurd, the message still has it
	}
	return fault
}

func readFlat(model, flat, outputModel string, note func(string)) (p *problem.FlatZinc, err error) {
	content, err := text.ReadBytes(flat, text.MaxFlat)
	if err != nil {
		return nil, &text.Error{File: model + " (flattened)", Cause: strings.TrimPrefix(err.Error(), flat+": ")}
	}
	names, err := text.ReadBytes(outputModel, text.MaxFlat)
	if err != nil {
		return nil, err
	}
	defer reader.Catch(model+" (flattened)", &err)
	p, locate := fzn.ReadNoting(string(content), note)
	reader.Validate(p, locate)
	fzn.NameOutputs(p, string(names))
	return p, nil
}
