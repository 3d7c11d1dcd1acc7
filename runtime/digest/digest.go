package digest

import (
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/hashes"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// hasher is what a run reuses from one hash to the next.
type hasher struct {
	algorithm string
	hash      hash.Hash
	buffer    [32 << 10]byte
}

// begin starts a hash with one of hashes.Names.
func begin(s *core.State, algorithm string) *hasher {
	h := core.Local[hasher](s)
	if h.algorithm != algorithm {
		h.algorithm = algorithm
		h.hash, _ = hashes.New(algorithm)
	}
	h.hash.Reset()
	return h
}

// writeString passes text through the buffer, where []byte(text) would copy all
// of it at once.
func (h *hasher) writeString(text string) {
	for text != "" {
		n := copy(h.buffer[:], text)
		h.hash.Write(h.buffer[:n])
		text = text[n:]
	}
}

// sum returns the digest, which is valid until the next hash begins.
func (h *hasher) sum() []byte { return h.hash.Sum(h.buffer[:0]) }

func (h *hasher) hexSum() core.Value { return value.Bytes(textops.AppendHex(nil, h.sum())) }

// string(<HASH> <out-var> <input>)
func hashString(s *core.State, algorithm string, args []core.Value) error {
	h := begin(s, algorithm)
	h.writeString(args[1].String())
	s.Assign(args[0], h.hexSum())
	return nil
}

// file(<HASH> <filename> <variable>)
func hashFile(s *core.State, algorithm string, args []core.Value) error {
	h := begin(s, algorithm)
	if err := h.writeFile(s, args[0].String()); err != nil {
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathError.Err
		}
		return fmt.Errorf("cannot read %q: %w", args[0], err)
	}
	s.Assign(args[1], h.hexSum())
	return nil
}

func (h *hasher) writeFile(s *core.State, path string) error {
	file, err := s.Host.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	for err == nil {
		s.CheckCancelled()
		var n int
		n, err = file.Read(h.buffer[:])
		h.hash.Write(h.buffer[:n])
	}
	if err == io.EOF {
		return nil
	}
	return err
}
