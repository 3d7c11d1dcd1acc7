package child

import (
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// streams are the standard streams of one command.
type streams struct{ in, out, err *stream }

// A stream is a file that commands share. A process gets a descriptor of its
// own, but a function uses ours, so the last user closes it.
type stream struct {
	file  *os.File
	owned bool
	users atomic.Int32
}

// own returns a stream that closes file when released by all.
func own(file *os.File) *stream {
	s := &stream{file: file, owned: true}
	s.retain()
	return s
}

func (s *stream) retain() { s.users.Add(1) }

func (s *stream) release() {
	if s.users.Add(-1) == 0 && s.owned {
		s.file.Close()
	}
}

func nullDevice() (*stream, error) {
	file, err := os.OpenFile(os.DevNull, os.O_RDWR, 0)
	return own(file), err
}

// input returns the stream from which the first command reads r.
func (j *job) input(r io.Reader) (*stream, error) {
	if r == nil {
		return nullDevice()
	}
	file, done, err := Feed(r)
	j.endInput = done
	return &stream{file: file}, err
}

// Feed returns a file from which processes can read r, and a function that
// releases it. What they leave unread stays in the file for the next one.
func Feed(r io.Reader) (file *os.File, done func(), err error) {
	if file, ok := r.(*os.File); ok {
		return file, func() {}, nil
	}
	file, w, err := os.Pipe()
	if err != nil {
		return nil, nil, err
	}
	copied := make(chan struct{})
	go func() {
		defer close(copied)
		// To the reader any failure is the end of the input.
		_, _ = io.Copy(w, r)
		w.Close()
	}()
	return file, func() {
		file.Close()
		// The owner of r may use it next. A Read that blocks cannot be waited for.
		select {
		case <-copied:
		case <-time.After(feedGrace):
		}
	}, nil
}

const feedGrace = 100 * time.Millisecond

// output returns the stream through which commands write to w.
func (j *job) output(w io.Writer) (*stream, error) {
	switch w := w.(type) {
	case nil:
		return nullDevice()
	case *os.File:
		return &stream{file: w}, nil
	}
	r, file, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	j.outputs = append(j.outputs, r)
	j.pumps.Go(func() { j.pump(w, r) })
	return own(file), nil
}

type pumpBuffer [64 << 10]byte

var pumpBuffers sync.Pool

// pump copies r to w. If w fails, the commands find their pipe broken.
func (j *job) pump(w io.Writer, r *os.File) {
	defer r.Close()
	buffer, ok := pumpBuffers.Get().(*pumpBuffer)
	if !ok {
		buffer = new(pumpBuffer)
	}
	defer pumpBuffers.Put(buffer)
	for {
		n, err := r.Read(buffer[:])
		if err != nil {
			return
		}
		j.writing.Lock()
		_, err = w.Write(buffer[:n])
		j.writing.Unlock()
		if err != nil {
			return
		}
	}
}

// SameDestination reports whether a and b are one writer, so that it makes no
// difference which of them is written.
func SameDestination(a, b io.Writer) (same bool) {
	// Comparing panics if the writers are of one type that cannot be compared.
	defer func() { _ = recover() }()
	return a == b
}

func orEmpty(r io.Reader) io.Reader {
	if r == nil {
		return strings.NewReader("")
	}
	return r
}

func orDiscard(w io.Writer) io.Writer {
	if w == nil {
		return io.Discard
	}
	return w
}
