package serve

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/satomata/satomata/fixtures"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/browser"
)

// A planner uses the page through the browser's own mouse and keyboard.
type planner struct {
	*testing.T
	ctx       context.Context
	downloads string
}

// sitDown opens the page. The test fails on any error in it, any breach of its policy, and any request to another address.
func sitDown(t *testing.T, path string, width int64) planner {
	server := started(t, path)
	p := planner{t, browser.Start(t), t.TempDir()}
	listening, stop := context.WithCancel(p.ctx)
	t.Cleanup(stop)
	testkit.Must(0, chromedp.Listen(listening, func(event any) {
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if !strings.Contains(e.Request.URL, server.URL) && !strings.HasPrefix(e.Request.URL, "data:") {
				t.Error("a request for", e.Request.URL)
			}
		case *runtime.EventExceptionThrown, *log.EventEntryAdded:
			t.Errorf("%s", testkit.Must(json.Marshal(e)))
		}
	}))
	testkit.Must(chromedp.CallBrowser(p.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: p.downloads}))
	p.do(chromedp.EmulateViewport(width, 900), chromedp.Navigate(server.URL))
	return p
}

func (p planner) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

const patience, pause = 30 * time.Second, 20 * time.Millisecond

// await waits until what it looks at holds some text.
func (p planner) await(look func() string, part string) {
	p.Helper()
	for deadline := time.Now().Add(patience); !strings.Contains(look(), part); time.Sleep(pause) {
		if time.Now().After(deadline) {
			p.Fatalf("got %q, want %q in it", look(), part)
		}
	}
}

func (p planner) evaluates(script, part string) {
	p.Helper()
	p.await(func() string {
		return testkit.Must(chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+script+")")))
	}, part)
}

// sees waits until the page is at rest, and an element shows some text or has it for a label.
func (p planner) sees(selector, part string) {
	p.Helper()
	p.evaluates(fmt.Sprintf(`!document.querySelector("[aria-busy=true]") && [...document.querySelectorAll(%q)].map(e => e.ariaLabel ?? e.innerText)`, selector), part)
}

func (p planner) downloaded(name string) (path string) {
	p.Helper()
	path = filepath.Join(p.downloads, name)
	// The browser gives a file its name once it is whole.
	p.await(func() string {
		return strings.Join(testkit.Must(filepath.Glob(filepath.Join(p.downloads, "*"))), "|") + "|"
	}, path+"|")
	return path
}

func day(number int) string { return fmt.Sprintf(`[data-day="%d"]`, number) }

func field(path string) string { return fmt.Sprintf(`[data-field=%q]`, path) }

func TestFromAPatternToPaperByMouse(t *testing.T) {
	const name = "<img src=x>"
	p := sitDown(t, "", 1280)
	p.do(chromedp.Click("#patterns button:nth-child(3)"))
	p.sees("#status", "keeps every rule. None is better: 5 free weekends.")
	p.do(chromedp.SendKeys(field("names.0"), name), chromedp.SendKeys(field("title"), "Ward"))
	p.sees("#grid tbody th", name+" starts")

	// Two teams at night are one too many.
	p.do(chromedp.Click(`.day[aria-label*="Wed: early"]`), chromedp.Click("#menu button:nth-of-type(3)"))
	p.sees("#breaches li", "Shift night has 2 on Wed, and needs exactly 1.")
	p.sees(".unmet", "needs 1")
	p.sees(".edited.day", "Wed: night, broken, edited")
	p.do(chromedp.Click("#repair"))
	p.sees("#status", "the fewest possible")
	p.sees(".edited.day", "Wed: night, edited")
	p.sees(".changed.day", "changed, was ")

	p.do(chromedp.Click("#save"), chromedp.Click("#workbook"), chromedp.Click("#calendar"))
	rules, book := testkit.Must(format.Load(p.downloaded("Hospital ward.yaml"))), p.downloaded("Ward.xlsx")
	if claims, dates, err := solutions.Load(book, rules, time.Time{}); err != nil || dates.Fault != nil || rules.Check(claims[0].Solution) != nil {
		t.Errorf("the workbook does not keep the saved rules: %v, %v", dates, err)
	}
	if !bytes.Contains(testkit.Must(os.ReadFile(p.downloaded("Ward.ics"))), []byte("SUMMARY:"+name+": night")) {
		t.Error("the calendar lacks the team")
	}

	p.do(chromedp.Click("#undo"), chromedp.Click("#undo"))
	p.sees("#status", "keeps every rule")
	p.evaluates(`document.querySelectorAll(".edited").length`, "0")
	testkit.Must(chromedp.Call(p.ctx, cdppage.SetInterceptFileChooserDialog, cdppage.SetInterceptFileChooserDialogParams{Enabled: true}))
	p.do(chromedp.Click("#reopen"), chromedp.SetUploadFiles("#chooser", []string{book}))
	p.sees("#notice", "now that of Ward.xlsx")
	p.sees("#status", "keeps every rule")

	p.do(chromedp.Click("#preview"))
	p.sees(".sheet h2", "Ward,Ward: "+name+",Ward: Team 2")
	pdf := testkit.Must(chromedp.Call(p.ctx, cdppage.PrintToPDF, cdppage.PrintToPDFParams{PreferCSSPageSize: new(true)})).Data
	if pages := bytes.Count(pdf, []byte("/Type /Page\n")); pages != 1+9 {
		t.Errorf("the cycle and nine teams take %d pages", pages)
	}
}

func TestAFileIsEditedByKeyboardOnANarrowScreen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "crews.yaml")
	content, _ := fixtures.Starter("dupont")
	testkit.Must(0, os.WriteFile(path, []byte(content), 0o600))
	p := sitDown(t, path, 400)
	control := chromedp.KeyModifiers(chromedp.ModifierCtrl)
	p.sees("#status", "keeps every rule")

	// The grid comes after Make roster, Repair, Undo and Redo.
	p.do(chromedp.KeyEvent(strings.Repeat(kb.Tab, 4) + "p" + kb.ArrowRight + "d" + kb.ArrowDown + " " + kb.ArrowUp + kb.Escape + "n"))
	p.sees(":focus", "Week 2 Tue: night, broken, edited")
	p.evaluates(`document.querySelector(":focus").innerText`, "N")

	p.do(chromedp.Reload())
	p.sees(day(0), "Week 1 Mon: night, broken, pinned")
	p.do(chromedp.KeyEvent("zz", control))
	p.sees("#status", "keeps every rule")
	p.sees(day(0), "Week 1 Mon: night, pinned")

	p.do(chromedp.SendKeys(field("offset"), "x"))
	p.sees("#rules .fault", `Expected a whole number, not "x".`)
	p.do(chromedp.KeyEvent(kb.Backspace+"7"), chromedp.KeyEvent("s", control))
	p.await(func() string { return string(testkit.Must(os.ReadFile(path))) }, content+"offset: 7\n")

	p.evaluates(`(document.querySelectorAll("details").forEach(d => d.open = true), document.documentElement.scrollWidth <= 400)`, "true")
}
