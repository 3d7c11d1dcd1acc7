package regex

import (
	"fmt"
	"unsafe"

	"github.com/cm2go/cm2go/internal/limits"
)

const (
	// keptOutput is the largest buffer that serves for the next result too.
	keptOutput = 4096
	// fairSample is how much of a subject tells what the rest is like.
	fairSample = 4096
)

// output builds the result of a replacement. It puts off copying from the
// subject, so that a result which is one stretch of it, as when a script chops a
// prefix off a long text, is never copied at all.
type output struct {
	subject    string
	consumed   int // how much of the subject has been dealt with
	buffer     []byte
	start, end int // a stretch of the subject that belongs after buffer
	tooLong    bool
}

func (o *output) begin(subject string) {
	o.subject, o.buffer = subject, o.buffer[:0]
	o.consumed, o.start, o.end, o.tooLong = 0, 0, 0, false
}

// release lets go of whatever may be large.
func (o *output) release() {
	o.subject = ""
	if cap(o.buffer) > keptOutput {
		o.buffer = nil
	}
}

// keep adds a stretch of the subject.
func (o *output) keep(start, end int) {
	if start == end {
		return
	}
	if start != o.end {
		o.flush()
		o.start = start
	}
	o.end = end
}

func (o *output) write(text string) {
	if text != "" {
		o.flush()
		o.append(text)
	}
}

func (o *output) flush() {
	if o.start < o.end {
		o.append(o.subject[o.start:o.end])
		o.start = o.end
	}
}

func (o *output) append(text string) {
	if o.reserve(len(text)) {
		o.put(text)
	}
}

// put adds text for which there is room.
func (o *output) put(text string) {
	at := len(o.buffer)
	o.buffer = o.buffer[:at+len(text)]
	if len(text) == 1 {
		o.buffer[at] = text[0]
	} else {
		copy(o.buffer[at:], text)
	}
}

// reserve makes room for n more bytes, unless that would pass the limit.
func (o *output) reserve(n int) bool {
	return n <= cap(o.buffer)-len(o.buffer) || o.grow(n)
}

// grow expects the rest of the subject to swell or shrink as it has so far, but
// trusts that guess only within bounds.
func (o *output) grow(more int) bool {
	needed := len(o.buffer) + more
	if needed > limits.ValueSize {
		o.tooLong = true
		return false
	}
	guess := needed * len(o.subject) / max(o.consumed, 1)
	bound := 16 * needed
	if o.consumed >= fairSample {
		bound = max(bound, 4*len(o.subject))
	}
	size := max(min(guess+guess/16, bound), needed+needed/4, 128)
	o.buffer = append(make([]byte, 0, min(size, limits.ValueSize)), o.buffer...)
	return true
}

// finish returns the result. One that is small beside the memory it lies in is
// copied, lest it pin that memory.
func (o *output) finish() (string, error) {
	if len(o.buffer) == 0 && !o.tooLong && o.end-o.start >= len(o.subject)/2 {
		return o.subject[o.start:o.end], nil
	}
	o.flush()
	if o.tooLong {
		return "", fmt.Errorf("the result exceeds the limit of %d bytes for one value", limits.ValueSize)
	}
	if cap(o.buffer) <= keptOutput || len(o.buffer) < cap(o.buffer)/2 {
		return string(o.buffer), nil
	}
	// release is about to drop the buffer, so nothing will write to it again.
	return unsafe.String(unsafe.SliceData(o.buffer), len(o.buffer)), nil
}
