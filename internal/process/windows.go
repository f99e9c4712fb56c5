//go:build windows

package process

import (
	"os"
	"os/exec"
	"syscall"
)

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// Kill ends a started command.
func Kill(cmd *exec.Cmd) error { return cmd.Process.Kill() }

// PeakMemory returns 0, for unknown.
func PeakMemory(*os.ProcessState) int64 { return 0 }
