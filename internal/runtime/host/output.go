package host

import (
	"bytes"
	"io"
	"sync"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// Most scripts print a few lines, and those go straight out. A script that
// prints many gets one buffer for both streams, which keeps them in order and
// is emptied when it fills, after a moment, and before the process is killed.
const (
	unbufferedWrites = 64
	bufferSize       = 64 << 10
	flushDelay       = 20 * time.Millisecond
)

type output struct {
	host           *Host
	stdout, stderr stream

	mu      sync.Mutex
	writes  int
	pending []byte
	target  *stream // of pending
	timer   *time.Timer
	release func()
	err     error
}

type stream struct {
	output *output
	raw    io.Writer
}

// SetStreams makes Stdout and Stderr write to the given writers.
func (h *Host) SetStreams(stdout, stderr io.Writer) {
	o := &output{host: h}
	o.stdout, o.stderr = stream{o, stdout}, stream{o, stderr}
	h.output, h.Stdout, h.Stderr = o, &o.stdout, &o.stderr
}

func (s *stream) Write(data []byte) (int, error) {
	o := s.output
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.target != s || len(o.pending)+len(data) > bufferSize {
		o.flush()
	}
	// A guest's writers are the user's, and may not expect another goroutine.
	if o.writes++; o.writes <= unbufferedWrites || len(data) > bufferSize || o.host.Guest {
		o.send(s.raw, data)
		return len(data), o.err
	}
	switch {
	case o.timer == nil:
		o.release = o.host.OnInterrupt(o.host.Flush)
		o.timer = time.AfterFunc(flushDelay, o.host.Flush)
	case len(o.pending) == 0:
		o.timer.Reset(flushDelay)
	}
	o.pending, o.target = append(o.pending, data...), s
	return len(data), o.err
}

func (o *output) send(raw io.Writer, data []byte) {
	if _, err := raw.Write(data); err != nil && o.err == nil {
		o.err = err
	}
}

func (o *output) flush() {
	if len(o.pending) > 0 {
		o.send(o.target.raw, o.pending)
		o.pending = o.pending[:0]
	}
}

// Flush writes out what Stdout and Stderr hold back.
func (h *Host) Flush() {
	if o := h.output; o != nil {
		o.mu.Lock()
		defer o.mu.Unlock()
		o.flush()
	}
}

// Streams flushes, and returns the writers behind Stdout and Stderr.
func (h *Host) Streams() (stdout, stderr io.Writer) {
	if h.output == nil {
		return h.Stdout, h.Stderr
	}
	h.Flush()
	return h.output.stdout.raw, h.output.stderr.raw
}

// Close flushes, and returns the first error that writing has met.
func (h *Host) Close() error {
	o := h.output
	if o == nil {
		return nil
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush()
	if o.timer != nil {
		o.timer.Stop()
		o.release()
		o.timer = nil
	}
	return o.err
}

// NativeLines returns text with the platform's line endings, as a C program's
// standard streams write it.
func NativeLines(platform paths.Platform, text []byte) []byte {
	if platform != paths.Windows {
		return text
	}
	return bytes.ReplaceAll(text, []byte("\n"), []byte(platform.Newline()))
}
