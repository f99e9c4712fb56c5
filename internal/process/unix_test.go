//go:build unix

package process

import (
	"errors"
	"syscall"
	"testing"
)

func TestOnlyAHeldLockIsLocked(t *testing.T) {
	for _, errno := range []syscall.Errno{syscall.EWOULDBLOCK, syscall.ENOSYS, syscall.ENOLCK, syscall.EOPNOTSUPP} {
		if errors.Is(lockError(errno), ErrLocked) != (errno == syscall.EWOULDBLOCK) {
			t.Errorf("%v gives %v", errno, lockError(errno))
		}
	}
}
