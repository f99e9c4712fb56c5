package process

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// A signalled is the cause of a context that a signal ended.
type signalled struct{ os.Signal }

func (s signalled) Error() string { return s.String() }

var exitHold sync.RWMutex

// UntilStopped returns a context that ends at the first signal to stop, or when memory is about to run out.
// Soon after that it calls exit, which ends any wait for input. A further signal calls it at once.
func UntilStopped(exit func()) context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // nohup has asked for that
		signal.Notify(signals, syscall.SIGHUP)
	}
	watchRoom(cancel)
	go func() {
		cancel(signalled{<-signals})
		<-signals
		exit()
	}()
	context.AfterFunc(ctx, func() {
		exitHold.Lock()
		if errors.As(context.Cause(ctx), new(OutOfMemory)) {
			time.Sleep(starvedLinger)
		}
		time.Sleep(lingerLimit)
		exit()
	})
	return ctx
}

// HoldExit keeps a signal from ending the program until release is called. Call it before the signal comes.
func HoldExit() (release func()) {
	exitHold.RLock()
	return exitHold.RUnlock
}

// Interrupted reports whether Ctrl-C ended the context, and not a hang-up or a plain kill.
func Interrupted(ctx context.Context) bool {
	return errors.Is(context.Cause(ctx), signalled{os.Interrupt})
}
