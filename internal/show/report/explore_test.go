package report_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/show/report"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/browser"
	"github.com/satomata/satomata/solve"
)

// timed is a run that takes a conflict for each millisecond. At the limit of 10 s it is stopped, and reports none.
func timed(encoding, problem string, seconds float64) report.Run {
	const limit = 10
	r := output.Record{
		Problem: problem, Configuration: "linear=" + encoding + " solver=kissat", TimeLimit: limit,
		Status: solve.Unknown, Reason: "timed out", Count: new(big.Int),
		Stats: output.Stats{Variables: 10, Clauses: 20, Literals: 10 * len(encoding), EncodeSeconds: 0.25, SolveSeconds: seconds - 0.25},
	}
	if seconds < limit {
		r.Status, r.Reason, r.Complete = solve.Unsat, "", true
		r.Stats.Conflicts = new(int64(1000 * seconds))
	}
	return report.Run{Record: r}
}

// oneTimeOut compares two encodings, the worse of which does not finish the hard problem.
func oneTimeOut(hard string) []report.Run {
	return []report.Run{
		timed("mdd", "easy", 0.5), timed("mdd", "middle", 1), timed("mdd", hard, 8),
		timed("adder", "easy", 1.5), timed("adder", "middle", 3), timed("adder", hard, 10),
	}
}

// A reader uses a page through the browser's own mouse and keyboard.
type reader struct {
	*testing.T
	ctx      context.Context
	evaluate func(script string) string
}

func read(ctx context.Context, t *testing.T, runs []report.Run, screen ...chromedp.EmulateViewportOption) reader {
	r := reader{T: t, ctx: ctx}
	r.do(chromedp.EmulateViewport(1300, 900, screen...))
	r.evaluate = open(ctx, t, runs...)
	return r
}

func (r reader) do(actions ...chromedp.Action[chromedp.Void]) {
	r.Helper()
	if err := chromedp.Do(r.ctx, actions...); err != nil {
		r.Fatal(err)
	}
}

// want waits for a script to give a value, since charts are painted a frame after the event.
func (r reader) want(script, value string) {
	r.Helper()
	const patience, pause = 10 * time.Second, 20 * time.Millisecond
	deadline := time.Now().Add(patience)
	for got := r.evaluate(script); got != value; got = r.evaluate(script) {
		if time.Now().After(deadline) {
			r.Fatalf("%s\n got %q\nwant %q", script, got, value)
		}
		time.Sleep(pause)
	}
}

// figureOf is a script for the figure that saves a file.
func figureOf(file string) string {
	return fmt.Sprintf(`document.querySelector('[data-file="%s.svg"]').closest("figure")`, file)
}

// place scrolls to a chart, and returns where on the screen it has some values. A log axis takes logarithms.
func (r reader) place(file, x, y string) (left, top float64) {
	script := fmt.Sprintf(`(() => {
		const element = %s.querySelector(".chart");
		element.scrollIntoView({block: "center"});
		const [x, y] = echarts.getInstanceByDom(element).convertToPixel("grid", [%s, %s]);
		const box = element.getBoundingClientRect();
		return [box.left + x, box.top + y];
	})()`, figureOf(file), x, y)
	at := testkit.Must(chromedp.Run(r.ctx, chromedp.Evaluate[[2]float64](script)))
	return at[0], at[1]
}

func (r reader) hover(file, x, y string) {
	left, top := r.place(file, x, y)
	r.do(chromedp.MouseEvent(chromedp.MouseMoved, left, top))
}

// The icons above a chart, from the left.
const zoomIn, zoomOut = 0, 1

func (r reader) icon(file string, which int) (left, top float64) {
	script := fmt.Sprintf(`(() => {
		const element = %s.querySelector(".chart");
		const boxes = [...element.querySelectorAll("svg > g path")].map(path => path.getBoundingClientRect());
		const icons = boxes.filter(box => box.bottom < element.getBoundingClientRect().top + 25 && box.width > 10 && box.width < 25);
		const box = icons.sort((a, b) => a.left - b.left)[%d];
		return [box.left + box.width / 2, box.top + box.height / 2];
	})()`, figureOf(file), which)
	at := testkit.Must(chromedp.Run(r.ctx, chromedp.Evaluate[[2]float64](script)))
	return at[0], at[1]
}

// touch puts a finger down at the first point, moves it through the others, and lifts it.
func (r reader) touch(points ...*input.TouchPoint) {
	send := func(kind input.DispatchTouchEventType, at ...*input.TouchPoint) {
		testkit.Must(chromedp.Call(r.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: at}))
	}
	send(input.DispatchTouchEventTypeTouchStart, points[0])
	for _, point := range points[1:] {
		send(input.DispatchTouchEventTypeTouchMove, point)
	}
	send(input.DispatchTouchEventTypeTouchEnd, []*input.TouchPoint{}...)
}

func tipOf(file string) string { return figureOf(file) + `.querySelector(".tip")?.textContent` }

// marksOf is a script that counts the marks of a colour in the cactus plot.
func marksOf(colour string) string {
	return figureOf("cactus") + `.querySelectorAll('.chart path[fill="` + colour + `"]').length`
}

func TestChartsAndTablesCanBeExplored(t *testing.T) {
	t.Parallel()
	ctx := browser.Start(t)
	runs := oneTimeOut(markup)
	const blue, orange = "#0072B2", "#E69F00"

	t.Run("hover", func(t *testing.T) {
		r := read(ctx, t, runs)
		r.hover("cactus", "3", "Math.log10(8)")
		r.want(tipOf("cactus"), markup+", seed 0\nlinear=mdd: 8.00 s (encoding 0.250 s, solving 7.75 s)")
		r.hover("first-against-2", "Math.log10(8)", "1")
		r.want(tipOf("first-against-2")+`?.split("\n")[2]`, "linear=adder: timed out after 10.0 s (encoding 0.250 s, solving 9.75 s)")
		r.hover("sizes", "Math.log10(50)", "1")
		r.want(tipOf("sizes"), "linear=adder\n50 literals, the mean over 3 of 3 runs")
		r.want(`document.getElementById("leak")`, "null")
	})

	t.Run("legend", func(t *testing.T) {
		r := read(ctx, t, runs)
		r.want(`[...`+figureOf("cactus")+`.querySelectorAll(".legend button")].map(b => b.textContent.trim()).join("; ")`,
			"linear=mdd; linear=adder; virtual best; time limit, 10 s")
		marks := marksOf(blue) + ` + " " + ` + marksOf(orange)
		r.want(marks, "3 2")
		for _, after := range []string{"3 0", "3 2"} {
			r.do(chromedp.Click(`figure [data-series="linear=adder"]`))
			r.want(marks, after)
		}
	})

	t.Run("zoom", func(t *testing.T) {
		r := read(ctx, t, runs)
		r.want(marksOf(blue), "3")
		left, top := r.place("cactus", "1.5", "Math.log10(4)")
		right, bottom := r.place("cactus", "2.5", "Math.log10(0.8)")
		r.do(
			chromedp.MouseEvent(chromedp.MouseMoved, left, top),
			chromedp.MouseEvent(chromedp.MousePressed, left, top, chromedp.ButtonLeft),
			chromedp.MouseEvent(chromedp.MouseMoved, right, bottom, chromedp.ButtonLeft),
			chromedp.MouseEvent(chromedp.MouseReleased, right, bottom, chromedp.ButtonLeft),
		)
		r.want(marksOf(blue), "1")
		r.want(`[...`+figureOf("cactus")+`.querySelectorAll(".chart text")].some(e => e.textContent === "2.5")`, "true")
		r.hover("cactus", "2", "0")
		r.want(tipOf("cactus")+`?.split("\n")[0]`, "middle, seed 0")
		x, y := r.icon("cactus", zoomOut)
		r.do(chromedp.MouseEvent(chromedp.MouseMoved, x, y), chromedp.MouseClickXY(x, y))
		r.want(marksOf(blue), "3")
	})

	t.Run("zoom by finger", func(t *testing.T) {
		tab, closeTab := chromedp.NewContext(ctx) // touch must not stay on for the others
		t.Cleanup(closeTab)
		r := read(tab, t, runs, chromedp.EmulateTouch)
		left, top := r.place("cactus", "1.5", "Math.log10(4)")
		right, bottom := r.place("cactus", "2.5", "Math.log10(0.8)")
		x, y := r.icon("cactus", zoomIn)
		r.touch(&input.TouchPoint{X: x, Y: y})
		r.touch(&input.TouchPoint{X: left, Y: top}, &input.TouchPoint{X: right, Y: bottom})
		r.want(marksOf(blue), "1")
	})

	t.Run("search", func(t *testing.T) {
		r := read(ctx, t, runs)
		const shown = `[...document.querySelectorAll("#instances tbody tr")].filter(row => row.offsetHeight).map(row => row.cells[0].textContent)`
		r.want(shown+".length", "3")
		r.do(chromedp.SendKeys(`input[data-table="instances"]`, "MID"))
		r.want(shown, "middle")
		r.want(`document.querySelector("#instances tr:not([hidden]) .bold").textContent`, "1.00")
	})

	t.Run("the buttons save what --figures writes", func(t *testing.T) {
		r := read(ctx, t, runs)
		// The link's own click is held back, so that nothing is written.
		r.evaluate(`(() => {
			let blob;
			window.saved = {};
			URL.createObjectURL = made => (blob = made, "blob:held");
			HTMLAnchorElement.prototype.click = function () { blob.text().then(text => saved[this.download] = text) };
			for (const button of document.querySelectorAll("button[data-file]")) button.click();
		})()`)
		files := report.New(runs).Files()
		r.want(`Object.keys(saved).length`, fmt.Sprint(len(files)))
		for _, file := range files {
			r.want(fmt.Sprintf("saved[%q]", file.Name), file.Text())
		}
	})
}

func TestOnlyAPageWithChartsHoldsTheLibrary(t *testing.T) {
	runs := oneTimeOut("hard")
	for count, want := range map[int]bool{1: false, len(runs): true} {
		var page strings.Builder
		testkit.Must(0, report.New(runs[:count]).WritePage(&page))
		if got := strings.Contains(page.String(), "Apache Software Foundation"); got != want {
			t.Errorf("with %d runs: %v", count, got)
		}
	}
}
