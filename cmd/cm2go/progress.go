package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

// progress is a line on the terminal that says what a long build is doing.
type progress struct {
	step atomic.Pointer[string]
	// stop erases the line. It may be called more than once.
	stop func()
}

// startProgress shows nothing for the first second, or if out is no terminal.
func startProgress(out *os.File, step string) *progress {
	p := &progress{stop: func() {}}
	p.set(step)
	if !term.IsTerminal(int(out.Fd())) {
		return p
	}
	width, _, err := term.GetSize(int(out.Fd()))
	if err != nil || width == 0 {
		width = 80
	}
	ticks, done := time.NewTicker(time.Second), make(chan struct{})
	var showing sync.WaitGroup
	showing.Go(func() { p.show(out, width, ticks.C, done) })
	p.stop = sync.OnceFunc(func() {
		ticks.Stop()
		close(done)
		showing.Wait()
	})
	return p
}

func (p *progress) set(step string) { p.step.Store(&step) }

// show redraws the line at each tick. It uses no escape sequence, so any terminal will do.
func (p *progress) show(out io.Writer, width int, ticks <-chan time.Time, done <-chan struct{}) {
	for seconds := 0; ; {
		select {
		case <-ticks:
			seconds++
			fmt.Fprintf(out, "\r%-*.*s", width-1, width-1, fmt.Sprintf("cm2go: [%ds] %s", seconds, *p.step.Load()))
		case <-done:
			if seconds > 0 {
				fmt.Fprintf(out, "\r%s\r", strings.Repeat(" ", width-1))
			}
			return
		}
	}
}
