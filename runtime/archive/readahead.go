package archive

import "io"

// aheadReader decompresses on a goroutine of its own, while its user writes files.
type aheadReader struct {
	source io.ReadCloser
	filled chan []byte // closed after err is set
	spare  chan []byte
	stop   chan struct{}
	err    error

	buffer, unread []byte
}

func readAhead(source io.ReadCloser) io.ReadCloser {
	const buffers = 8
	r := &aheadReader{
		source: source,
		filled: make(chan []byte, buffers),
		spare:  make(chan []byte, buffers),
		stop:   make(chan struct{}),
	}
	for range buffers {
		r.spare <- make([]byte, bufferSize)
	}
	go r.fill()
	return r
}

func (r *aheadReader) fill() {
	defer close(r.filled)
	for r.err == nil {
		select {
		case <-r.stop:
			return
		case buffer := <-r.spare:
			var n int
			n, r.err = r.source.Read(buffer[:cap(buffer)])
			r.filled <- buffer[:n]
		}
	}
}

func (r *aheadReader) Read(p []byte) (int, error) {
	for len(r.unread) == 0 {
		if r.buffer != nil {
			r.spare <- r.buffer
		}
		var ok bool
		if r.buffer, ok = <-r.filled; !ok {
			return 0, r.err
		}
		r.unread = r.buffer
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// Close waits for the goroutine, and closes the source.
func (r *aheadReader) Close() error {
	close(r.stop)
	for range r.filled {
	}
	return r.source.Close()
}
