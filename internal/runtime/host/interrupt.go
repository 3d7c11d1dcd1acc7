package host

import (
	"maps"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"
	"time"
)

// interrupts runs clean-ups before the process dies of a signal. It starts
// listening only when there is one, because listening costs start-up time.
type interrupts struct {
	mu       sync.Mutex
	next     int
	cleanups map[int]func()
}

// OwnSignals lets OnInterrupt handle the process's signals.
func (h *Host) OwnSignals() { h.interrupts = new(interrupts) }

// OnInterrupt arranges for cleanup to run, on another goroutine, if the process
// is interrupted or terminated before cancel is called.
func (h *Host) OnInterrupt(cleanup func()) (cancel func()) {
	in := h.interrupts
	if in == nil {
		return func() {}
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.cleanups == nil {
		in.cleanups = map[int]func(){}
		in.listen()
	}
	id := in.next
	in.next++
	in.cleanups[id] = cleanup
	return func() {
		in.mu.Lock()
		defer in.mu.Unlock()
		delete(in.cleanups, id)
	}
}

// cleanupTime bounds the clean-ups: flushing to a full pipe could block for ever.
const cleanupTime = 2 * time.Second

func (in *interrupts) listen() {
	signals := make(chan os.Signal, 1)
	for _, sig := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(sig) {
			signal.Notify(signals, sig)
		}
	}
	go func() {
		sig := <-signals
		time.AfterFunc(cleanupTime, func() { die(sig) })
		// The lock is kept, so that the script stops at its next child process
		// instead of going on as if the child had failed.
		in.mu.Lock()
		for _, id := range slices.Backward(slices.Sorted(maps.Keys(in.cleanups))) {
			in.cleanups[id]()
		}
		die(sig)
	}()
}

// die ends the process with the status that the signal would have given it.
func die(sig os.Signal) {
	signal.Reset(sig)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(sig) == nil {
		time.Sleep(cleanupTime)
	}
	os.Exit(128 + int(sig.(syscall.Signal)))
}
