// Package process starts child processes that do not outlive their use.
package process

import (
	"context"
	"os/exec"
	"time"
)

// Command is [exec.CommandContext], but cancelling also kills whatever the
// child started, where the system allows it. No shell is involved.
func Command(ctx context.Context, path string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.SysProcAttr = ownGroup()
	cmd.Cancel = func() error { return Kill(cmd) }
	cmd.WaitDelay = 200 * time.Millisecond
	return cmd
}
