package regex

import (
	"fmt"
	"unsafe"

	"github.com/cm2go/cm2go/internal/limits"
)

// keptOutput is the largest buffer that serves for the next result too.
const keptOutput = 4096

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
	*o = output{subject: subject, buffer: o.buffer[:0]}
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

func (o *output) keepUpTo(end int) {
	o.keep(o.consumed, end)
	o.consumed = end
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
		o.buffer = append(o.buffer, text...)
	}
}

// reserve makes room for n more bytes, unless that would pass the limit.
func (o *output) reserve(n int) bool {
	return n <= cap(o.buffer)-len(o.buffer) || o.grow(len(o.buffer)+n)
}

// grow expects the rest of the subject to swell or shrink as it has so far, but
// trusts that guess only within bounds.
func (o *output) grow(needed int) bool {
	if needed > limits.ValueSize {
		o.tooLong = true
		return false
	}
	guess := needed * len(o.subject) / max(o.consumed, 1)
	size := max(min(guess+guess/16, 16*needed), needed+needed/4, 128)
	o.buffer = append(make([]byte, 0, min(size, limits.ValueSize)), o.buffer...)
	return true
}

// finish adds the rest of the subject and returns the result. A result that is
// small beside the memory it lies in is copied, lest it pin that memory.
func (o *output) finish() (string, error) {
	o.keepUpTo(len(o.subject))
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
