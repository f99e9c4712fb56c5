package report_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/show/report"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/browser"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// markup would show as an element, or as an error, if a name were ever taken for HTML or script.
const markup = `</script><b id="leak">"'{a|`

func runOf(t *testing.T, name string, p problem.Problem, options solve.Options) report.Run {
	result := testkit.Must(solve.Solve(t.Context(), p, options))
	record := output.NewRecord(output.Job{Name: name, Problem: p}, result)
	record.Solution = output.SolutionJSON(p, result.Solution)
	return report.Run{Record: record, Problem: p}
}

// open shows a report, and fails on any console message, error or request.
func open(ctx context.Context, t *testing.T, runs ...report.Run) (evaluate func(script string) string) {
	path := filepath.Join(t.TempDir(), "report.html")
	file := testkit.Must(os.Create(path))
	if err := errors.Join(report.New(runs).WritePage(file), file.Close()); err != nil {
		t.Fatal(err)
	}
	var mutex sync.Mutex
	var faults []string
	loaded := false // shows that events do arrive
	listening, stop := context.WithCancel(ctx)
	err := chromedp.Listen(listening, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if e.Request.URL == "file://"+path {
				loaded = true
			} else if !strings.HasPrefix(e.Request.URL, "data:") {
				faults = append(faults, "request for "+e.Request.URL)
			}
		case *runtime.EventExceptionThrown, *runtime.EventConsoleAPICalled, *log.EventEntryAdded:
			faults = append(faults, string(testkit.Must(json.Marshal(e))))
		}
	})
	t.Cleanup(func() {
		stop()
		mutex.Lock()
		defer mutex.Unlock()
		if len(faults) > 0 || !loaded {
			t.Error(loaded, faults)
		}
	})
	if err = errors.Join(err, chromedp.Do(ctx, chromedp.Navigate("file://"+path))); err != nil {
		t.Fatal(err)
	}
	return func(script string) string {
		return testkit.Must(chromedp.Run(ctx, chromedp.Evaluate[string]("String("+script+")")))
	}
}

const (
	chartFiles = `[...document.querySelectorAll("figure button[data-file]")].map(b => b.dataset.file).join(" ")`
	// overflowing lists what reaches past the page's right edge.
	overflowing = `[...document.querySelectorAll("td, th, svg, text, p, h2, h3")].filter(e => e.getBoundingClientRect().right > innerWidth).map(e => e.outerHTML)`
)

func wantFitting(ctx context.Context, t *testing.T, evaluate func(string) string) {
	for _, width := range []int64{400, 1300} {
		testkit.Must(0, chromedp.Do(ctx, chromedp.EmulateViewport(width, 800)))
		if got := evaluate(`(dispatchEvent(new Event("resize")), innerWidth + " " + ` + overflowing + ")"); got != fmt.Sprint(width, " ") {
			t.Errorf("the width, and the things beyond it: %s", got)
		}
	}
}

func comparison(t *testing.T) (runs []report.Run) {
	for i, name := range []string{"trie", "triples"} {
		for letters := 2; letters <= 4; letters++ {
			run := runOf(t, fmt.Sprint(markup, letters), &problem.CommaFree{Length: 3, Alphabet: "abcd"[:letters]}, solve.Options{Encoding: encode.Options{CommaFree: name}})
			run.Configuration, run.Complete, run.TimeLimit = markup+name, i+letters < 5, 10
			run.History = []output.Moment{{Seconds: 0.001, Objective: new(0)}, {Seconds: 0.002, Objective: new(1)}}
			for run.Seed = range uint64(2) {
				run.Stats.EncodeSeconds, run.Stats.SolveSeconds = 0.01, float64(letters)+float64(run.Seed)/10
				runs = append(runs, run)
			}
		}
	}
	return runs
}

func TestReportsInABrowser(t *testing.T) {
	t.Parallel()
	ctx := browser.Start(t)
	t.Run("comparison", func(t *testing.T) {
		runs := comparison(t)
		evaluate := open(ctx, t, runs...)
		wantFitting(ctx, t, evaluate)
		const sortTwice = `[1, 2].map(() => document.querySelector("#runs th").click()).length`
		for script, want := range map[string]string{
			`document.querySelector("p").textContent`:                        markup + "trie comes first, with 6 of 6 runs solved and a mean time (PAR-2) of 3.06 s, against 4 and 8.37 s for " + markup + "triples.",
			`document.getElementById("leak")`:                                "null",
			sortTwice + ` && document.querySelector("#runs td").textContent`: markup + "4",
			`document.querySelector(".legend button").textContent.trim()`:    markup + "trie",
		} {
			if got := evaluate(script); got != want {
				t.Errorf("%s\n got %s\nwant %s", script, got, want)
			}
		}
		if got := evaluate(chartFiles); !strings.HasPrefix(got, "cactus.svg seeds.svg objective-") || !strings.HasSuffix(got, "first-against-2.svg sizes.svg encode-solve.svg") {
			t.Errorf("the charts are %s", got)
		}
	})
	t.Run("a large grid", func(t *testing.T) {
		p := testkit.Must(solve.Parse("file", []byte("kind: model\nvariables: {m: {values: [left, right], shape: [3, 90]}, s: {values: [0, 1], length: 300}}")))
		wantFitting(ctx, t, open(ctx, t, runOf(t, "grid", p, solve.Options{})))
	})
	for file, pictured := range map[string]string{
		"ward.yaml": "td[style*=background]", "bracelets.yaml": "svg g circle", "dna-triplets.yaml": "td[style*=background]",
		"conjugates.eq": "td[colspan]", "nonogram.yaml": "td[style*=background]", "opb/knapsack.opb": "td[style*=background]",
	} {
		t.Run(file, func(t *testing.T) {
			p := testkit.Must(solve.Load("../../../fixtures/" + file))
			if necklace, ok := p.(*problem.Necklace); ok {
				necklace.Colours[0] = markup
			}
			run := runOf(t, markup, p, solve.Options{})
			run.History = run.History[:min(len(run.History), 1)]
			evaluate := open(ctx, t, run)
			wantFitting(ctx, t, evaluate)
			got := []string{evaluate(chartFiles), evaluate(`document.querySelectorAll("` + pictured + `").length > 5`), evaluate(`document.getElementById("leak")`)}
			if !slices.Equal(got, []string{"", "true", "null"}) {
				t.Fatalf("got %q", got)
			}
		})
	}
}
