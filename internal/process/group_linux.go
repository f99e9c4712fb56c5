package process

import (
	"syscall"
)

// Pdeathsig ends the child even if this process is killed outright.
func attributes(ownGroup bool) *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: ownGroup, Pdeathsig: syscall.SIGKILL}
}
