package text

import (
	"context"
	"io"
)

// Cancellable returns a writer that fails once ctx has ended, so that writing
// a large file can be interrupted.
func Cancellable(ctx context.Context, w io.Writer) io.Writer { return cancellable{ctx, w} }

type cancellable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
