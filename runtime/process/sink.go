package process

import (
	"bytes"
	"fmt"
	"io"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

const whitespace = " \t\n\v\f\r"

// A sink takes what children write to one pipe, and keeps it for a variable,
// passes it on, does both or drops it.
type sink struct {
	host  *host.Host
	pass  io.Writer // or nil
	keep  bool
	strip bool
	abort func(error) // stops the children

	decode    func([]byte) []byte // or nil, if the text is UTF-8 already
	undecoded []byte

	kept pieces
}

func newSink(h *host.Host, stream io.Writer, o pipeOptions, encoding string, abort func(error)) *sink {
	s := &sink{host: h, keep: o.variable != "" && !o.quiet, strip: o.strip, abort: abort, decode: decoder(encoding)}
	if !o.quiet && (o.variable == "" || o.echo) {
		s.pass = stream
	}
	return s
}

func (s *sink) onlyPassesOn() bool { return s.pass != nil && !s.keep }

func (s *sink) Write(data []byte) (int, error) {
	text := data
	if s.decode != nil {
		// In no code page is a byte below '0' part of a longer character, so the
		// text up to the last such byte is whole.
		const longestWait = 1 << 20
		s.undecoded = append(s.undecoded, data...)
		end := len(s.undecoded)
		for end > 0 && s.undecoded[end-1] >= '0' && len(s.undecoded) < longestWait {
			end--
		}
		text, s.undecoded = s.decode(s.undecoded[:end]), s.undecoded[end:]
	}
	if err := s.take(text); err != nil {
		return 0, err
	}
	return len(data), nil
}

// finish takes what Write has held back.
func (s *sink) finish() {
	if len(s.undecoded) > 0 {
		_ = s.take(s.decode(s.undecoded)) // the host remembers a failure to write
	}
}

func (s *sink) take(text []byte) error {
	if s.keep {
		if s.kept.size+len(text) > limits.ValueSize {
			err := fmt.Errorf("the output is larger than the limit of %d bytes for one value", limits.ValueSize)
			s.abort(err)
			return err
		}
		s.kept.append(text)
	}
	if s.pass == nil {
		return nil
	}
	defer s.host.Flush()
	_, err := s.pass.Write(text)
	return err
}

// value returns what was kept, without NULs and without the CR of each CR LF.
func (s *sink) value() core.Value {
	raw := s.kept.join()
	text := raw
	if bytes.IndexByte(text, 0) >= 0 || bytes.IndexByte(text, '\r') >= 0 {
		text = text[:0]
		for i, c := range raw {
			if c != 0 && (c != '\r' || i+1 == len(raw) || raw[i+1] != '\n') {
				text = append(text, c)
			}
		}
	}
	if s.strip {
		text = bytes.TrimRight(text, whitespace)
	}
	return value.Bytes(text)
}

// pieces is a buffer that does not move what it holds as it grows, so that a
// child which never stops writing reaches the limit before memory runs out.
type pieces struct {
	full [][]byte
	last []byte
	size int
}

func (p *pieces) append(text []byte) {
	const pieceSize = 1 << 20
	if len(p.last) > 0 && len(p.last)+len(text) > pieceSize {
		p.full, p.last = append(p.full, p.last), make([]byte, 0, pieceSize)
	}
	p.last = append(p.last, text...)
	p.size += len(text)
}

func (p *pieces) join() []byte {
	if len(p.full) == 0 {
		return p.last
	}
	return bytes.Join(append(p.full, p.last), nil)
}
