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

	"github.com/satomata/satomata/internal/run/batch"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/report"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// markup would show as an element, or as an error, if a name were ever taken for HTML or script.
const markup = `</script><b id="leak">"'{a|`

func runOf(t *testing.T, name string, p problem.Problem, settings job.Settings) report.Run {
	result := testkit.Must(job.Solve(t.Context(), job.Loaded{Problem: p}, testkit.Must(settings.Options())))
	return report.Run{Record: batch.Task{Name: name, Settings: settings}.Record(p, result), Problem: p}
}

func browser(t *testing.T) context.Context {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testkit.Program(t, "chromium")),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// open shows a report, and fails on any console message, error or request.
func open(ctx context.Context, t *testing.T, runs ...report.Run) (evaluate func(script string) string) {
	path := filepath.Join(t.TempDir(), "report.html")
	file := testkit.Must(os.Create(path))
	if err := errors.Join(report.Write(file, runs), file.Close()); err != nil {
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

const drawnCharts = `[...document.querySelectorAll(".chart canvas")].filter(c => c.getContext("2d").getImageData(0, 0, c.width, c.height).data.some(b => b)).length`

func TestReportsInABrowser(t *testing.T) {
	ctx := browser(t)
	t.Run("comparison", func(t *testing.T) {
		var runs []report.Run
		for i, name := range []string{"trie", "triples"} {
			for letters := 2; letters <= 4; letters++ {
				run := runOf(t, fmt.Sprint(markup, letters), &problem.CommaFree{Length: 3, Alphabet: "abcd"[:letters]}, job.Settings{Encodings: []string{"commafree=" + name}})
				run.Configuration, run.Complete, run.TimeLimit = markup+name, i+letters < 5, 10
				runs = append(runs, run)
			}
		}
		evaluate := open(ctx, t, runs...)
		const hover = `[...document.querySelectorAll(".chart")].map(e => echarts.getInstanceByDom(e).dispatchAction({type: "showTip", seriesIndex: 0, dataIndex: 0})).length`
		const lastRun = `document.querySelectorAll("tbody")[1].rows[0].cells[0].textContent`
		const sortTwice = `[1, 2].map(() => document.querySelectorAll("thead")[1].querySelector("th").click()).length`
		got := []string{evaluate(drawnCharts), evaluate(hover), evaluate(`document.getElementById("leak")`), evaluate(sortTwice), evaluate(lastRun)}
		if want := []string{"4", "4", "null", "2", markup + "4"}; !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
	for file, pictured := range map[string]string{
		"ward.yaml": "td[style*=background]", "bracelets.yaml": "svg g circle", "dna-triplets.yaml": "td[style*=background]",
		"conjugates.eq": "td[colspan]", "nonogram.yaml": "td[style*=background]",
	} {
		t.Run(file, func(t *testing.T) {
			p := testkit.Must(solve.Load("../../../fixtures/" + file))
			if necklace, ok := p.(*problem.Necklace); ok {
				necklace.Colours[0] = markup
			}
			evaluate := open(ctx, t, runOf(t, markup, p, job.Settings{}))
			got := []string{evaluate(drawnCharts), evaluate(`document.querySelectorAll("` + pictured + `").length > 5`), evaluate(`document.getElementById("leak")`)}
			if !slices.Equal(got, []string{"1", "true", "null"}) {
				t.Fatalf("got %q", got)
			}
		})
	}
}
