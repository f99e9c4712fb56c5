package output

import (
	"os"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

// Bar shows a progress bar on standard error, if that is a terminal. Call step
// for each item, and stop before printing anything else.
func Bar(done, total int) (step, stop func()) {
	if !isTerminal(os.Stderr) || done == total {
		return func() {}, func() {}
	}
	progress := mpb.New(mpb.WithOutput(os.Stderr), mpb.WithWidth(50))
	bar := progress.AddBar(int64(total), mpb.BarRemoveOnComplete(),
		mpb.PrependDecorators(decor.CountersNoUnit("%d/%d")), mpb.AppendDecorators(decor.Elapsed(decor.ET_STYLE_GO)))
	bar.SetCurrent(int64(done))
	return bar.Increment, func() {
		bar.Abort(true)
		progress.Wait()
	}
}
