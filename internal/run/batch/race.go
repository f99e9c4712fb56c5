package batch

// In a race, this process and some workers each solve the whole of a general model in a way of their
// own. Whatever one finds is passed on to the others, and this process's answer is the race's.
// A racer reads its task, and after that it both reads and writes a line for each piece of news.

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// RacerCommand is the hidden command that makes this program a racer.
const RacerCommand = "racer"

type entry struct {
	Text     string       `json:"text"`
	Settings job.Settings `json:"settings"`
	Focus    string       `json:"focus"`
}

// A bulletin is news as a line of JSON.
type bulletin struct {
	Solution json.RawMessage `json:"solution,omitempty"`
	Bound    *int            `json:"bound,omitempty"`
	Unsat    bool            `json:"unsat,omitempty"`
	Solver   string          `json:"solver,omitempty"`
}

// Share makes options use the team: in a race for one solution of a general model, and
// otherwise on parts of each question. The function that it returns must be called after solving.
func (t Team) Share(ctx context.Context, p problem.Problem, settings job.Settings, options *solve.Options) (finish func()) {
	if !t.races(p, settings) || options.Proof != "" {
		options.Delegate = t.delegate(p, settings)
		return func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	heard := make(chan solve.News)
	text := format.Write(p)
	var outboxes []*outbox
	for number := 1; number < t.Jobs; number++ {
		box := newOutbox()
		outboxes = append(outboxes, box)
		running.Go(func() { race(ctx, p, entryFor(number, text, settings), box, heard) })
	}
	options.Rivals, options.Focus = heard, solve.FocusOnProof
	publish(p, options, func(b bulletin) {
		for _, box := range outboxes {
			box.put(b)
		}
	})
	return func() {
		cancel()
		running.Wait()
	}
}

// races reports one solution of a general model, unless the user has asked for parts.
func (t Team) races(p problem.Problem, settings job.Settings) bool {
	wantsParts := t.Checkpoint != "" || t.PartTimeout > 0
	listens := slices.Contains([]string{"", "auto", "sat", "lazy"}, settings.Method)
	return job.IsGeneral(p) && listens && !wantsParts && !settings.Listing()
}

// entryFor varies what the user has left open. Every other racer only improves the best solution.
func entryFor(number int, text string, given job.Settings) entry {
	e := entry{Text: text, Settings: given}
	e.Settings.Changes, e.Settings.Explain = job.Changes{}, false
	e.Settings.Seed += uint64(number)
	if number%2 == 1 {
		e.Focus = solve.FocusOnImprovement
	}
	if others := []string{"", "integer=binary", "integer=order,linear=mdd"}[number/2%3]; others != "" && !slices.ContainsFunc(given.Encodings, choosesIntegers) {
		e.Settings.Encodings = append(slices.Clone(given.Encodings), others)
	}
	if given.Solver == "auto" && number%4 == 0 && (solve.Options{Solver: "cadical"}).Validate() == nil {
		e.Settings.Solver = "cadical"
	}
	return e
}

func choosesIntegers(encoding string) bool {
	return strings.Contains(encoding, "integer=") || strings.Contains(encoding, "linear=")
}

// publish makes a search send each improvement of its solution or its bound.
func publish(p problem.Problem, options *solve.Options, send func(bulletin)) {
	onImprovement, onProgress := options.OnImprovement, options.OnProgress
	var last bulletin
	options.OnImprovement = func(s problem.Solution) error {
		send(bulletin{Solution: output.WholeSolutionJSON(p, s), Solver: last.Solver})
		if onImprovement == nil {
			return nil
		}
		return onImprovement(s)
	}
	options.OnProgress = func(now solve.Progress) {
		if now.Solver != last.Solver || output.Optional(now.Bound) != output.Optional(last.Bound) {
			last = bulletin{Bound: now.Bound, Solver: now.Solver}
			send(last)
		}
		if onProgress != nil {
			onProgress(now)
		}
	}
}

// An outbox holds the latest news for a racer, so that nobody waits for it to read.
type outbox struct {
	mutex   sync.Mutex
	waiting bulletin
	filled  chan struct{}
}

func newOutbox() *outbox { return &outbox{filled: make(chan struct{}, 1)} }

func (o *outbox) put(b bulletin) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if b.Solution != nil {
		o.waiting.Solution = b.Solution
	}
	o.waiting.Bound = cmp.Or(b.Bound, o.waiting.Bound)
	select {
	case o.filled <- struct{}{}:
	default:
	}
}

func (o *outbox) take() (b bulletin) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	b, o.waiting = o.waiting, bulletin{}
	return b
}

// race runs one racer until it or the context ends. If it fails, the others go on without it.
func race(ctx context.Context, p problem.Problem, e entry, box *outbox, heard chan<- solve.News) {
	var w worker
	defer w.stop()
	if w.start(ctx, RacerCommand) != nil {
		return
	}
	go func() {
		out := json.NewEncoder(w.in)
		for err := out.Encode(e); err == nil; {
			select {
			case <-box.filled:
				err = out.Encode(box.take())
			case <-ctx.Done():
				return
			}
		}
	}()
	relay(ctx, p, json.NewDecoder(w.out), heard)
}

// relay turns lines into news until they end.
func relay(ctx context.Context, p problem.Problem, lines *json.Decoder, heard chan<- solve.News) {
	for {
		var b bulletin
		if lines.Decode(&b) != nil {
			return
		}
		news := solve.News{Bound: b.Bound, Unsat: b.Unsat, Solver: b.Solver}
		if b.Solution != nil {
			claims, err := solutions.Read("a racer's output", string(output.SolutionLine(b.Solution)), p)
			if err != nil {
				return
			}
			news.Solution = claims[0].Solution
		}
		select {
		case heard <- news:
		case <-ctx.Done():
			return
		}
	}
}

// ServeRace is the racer's side. It returns when it has an answer, or its input ends.
func ServeRace(ctx context.Context, in io.Reader, out io.Writer) error {
	process.ShareGroup()
	lines := json.NewDecoder(in)
	var e entry
	if err := lines.Decode(&e); err != nil {
		return err
	}
	p, unread := format.ParseText("the race's problem", e.Text)
	options, err := e.Settings.OptionsFor(p)
	if err = errors.Join(unread, err); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	heard := make(chan solve.News)
	go func() {
		defer cancel()
		relay(ctx, p, lines, heard)
	}()
	send := json.NewEncoder(out)
	options.Rivals, options.Focus = heard, e.Focus
	publish(p, &options, func(b bulletin) { _ = send.Encode(b) }) // the last line meets the same error
	result, err := job.Solve(ctx, job.Loaded{Problem: p}, options)
	last := bulletin{Bound: result.Bound, Unsat: result.Status == solve.Unsat, Solver: result.Stats.Solver}
	if result.Solution != nil {
		last.Solution = output.WholeSolutionJSON(p, result.Solution)
	}
	return errors.Join(err, send.Encode(last))
}
