package file

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/timestamp"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// An input is an open file whose reading stops when the run is cancelled.
type input struct {
	host.File
	ctx  context.Context
	info fs.FileInfo
}

func openInput(s *core.State, path string) (*input, error) {
	f, err := s.Host.Open(path)
	if err != nil {
		return nil, cannot("open", path, err)
	}
	info, err := f.Stat()
	if err != nil {
		f.Close()
		return nil, cannot("open", path, err)
	}
	return &input{f, s.Host.Context, info}, nil
}

func (in *input) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	return in.File.Read(p)
}

// startAt moves a newly opened file to an offset. CMake reads nothing where
// that fails, and so nothing from a pipe or a terminal.
func (in *input) startAt(offset int64) bool {
	if offset == 0 && in.info.Mode().IsRegular() {
		return true
	}
	_, err := in.Seek(offset, io.SeekStart)
	return err == nil
}

// appendUpTo reads on until data has n bytes or the file ends.
func (in *input) appendUpTo(data []byte, n int64) ([]byte, error) {
	for int64(len(data)) < n {
		data = slices.Grow(data, 1)
		got, err := in.Read(data[len(data):min(int64(cap(data)), n)])
		data = data[:len(data)+got]
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
	}
	return data, nil
}

// readAtMost reads limit bytes from offset, where the file now stands. It is
// an error if there are more than a value may hold.
func (in *input) readAtMost(offset, limit int64) ([]byte, error) {
	const bound = limits.ValueSize
	expected := min(max(in.info.Size()-offset, 0), limit)
	if expected <= bound {
		data, err := in.appendUpTo(make([]byte, 0, expected+bytes.MinRead), min(limit, bound+1))
		if int64(len(data)) <= bound {
			return data, err
		}
	}
	return nil, tooLarge()
}

func tooLarge() error {
	return fmt.Errorf("the result exceeds the limit of %d bytes for one value", limits.ValueSize)
}

// read is file(READ <filename> <variable> [OFFSET <offset>] [LIMIT <max-in>] [HEX]).
func read(s *core.State, args []core.Value) error {
	var offsetText, limitText string
	var asHex bool
	// CMake ignores unknown arguments, and values that are not numbers.
	core.Keywords{
		{Name: "OFFSET", One: &offsetText},
		{Name: "LIMIT", One: &limitText},
		{Name: "HEX", Flag: &asHex},
	}.Parse(args[2:])
	offset, _ := value.ParseInt(offsetText)
	limit, ok := value.ParseInt(limitText)
	if !ok || limit < 0 {
		limit = math.MaxInt64
	}

	path := fullPath(s, args[0].String())
	in, err := openInput(s, path)
	if err != nil {
		return err
	}
	defer in.Close()
	var content []byte
	switch {
	case limit == 0 || offset < 0:
	case in.info.IsDir():
		// CMake takes the failed read for one empty line.
		if !asHex {
			content = []byte("\n")
		}
	case !in.startAt(offset):
	case asHex:
		content, err = readHex(in, offset, limit)
	default:
		content, err = readText(in, offset, limit)
	}
	if err != nil {
		return cannot("read", path, err)
	}
	s.Assign(args[1], value.Bytes(content))
	return nil
}

// readHex reads by pieces, so that only the digits take up memory.
func readHex(in *input, offset, limit int64) ([]byte, error) {
	expected := min(max(in.info.Size()-offset, 0), limit)
	if expected > limits.ValueSize/2 {
		return nil, tooLarge()
	}
	digits, piece := make([]byte, 0, 2*expected), make([]byte, min(expected+bytes.MinRead, 64<<10))
	for limit > 0 {
		n, err := in.Read(piece[:min(int64(len(piece)), limit)])
		if len(digits)+2*n > limits.ValueSize {
			return nil, tooLarge()
		}
		digits, limit = textops.AppendHex(digits, piece[:n]), limit-int64(n)
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
	}
	return digits, nil
}

// readText reads as CMake does, by lines: a line loses a final carriage return,
// and the line that the limit cuts short keeps its newline.
func readText(in *input, offset, limit int64) ([]byte, error) {
	// Twice the limit is enough even if every other byte is a carriage return.
	enough := 2*min(limit, limits.ValueSize) + 2
	data, err := in.readAtMost(offset, enough)
	if err != nil {
		return nil, err
	}
	more := int64(len(data)) == enough
	data = dropCarriageReturns(data)
	if int64(len(data)) < limit {
		return data, nil
	}
	text, rest := data[:limit], data[limit:]
	if text[limit-1] == '\n' {
		return text, nil
	}
	ended := bytes.IndexByte(rest, '\n') >= 0
	if !ended && more {
		ended, err = findNewline(in)
	}
	if ended {
		text = append(text, '\n')
	}
	return text, err
}

// dropCarriageReturns removes, in place, the one that ends each line.
func dropCarriageReturns(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	out := data[:0]
	for i, c := range data {
		if c != '\r' || i+1 < len(data) && data[i+1] != '\n' {
			out = append(out, c)
		}
	}
	return out
}

// findNewline reports whether the current line ends in a newline. A device may
// never end, so it looks no further than the longest value.
func findNewline(in io.Reader) (bool, error) {
	in = io.LimitReader(in, limits.ValueSize)
	buffer := make([]byte, 16<<10)
	for {
		n, err := in.Read(buffer)
		if bytes.IndexByte(buffer[:n], '\n') >= 0 {
			return true, nil
		} else if err == io.EOF {
			return false, nil
		} else if err != nil {
			return false, err
		}
	}
}

// modificationTime is file(TIMESTAMP <filename> <variable> [<format>] [UTC]).
func modificationTime(s *core.State, args []core.Value) error {
	format, rest := "", args[2:]
	if len(rest) > 0 && !rest[0].Is("UTC") {
		format, rest = rest[0].String(), rest[1:]
	}
	utc := len(rest) > 0
	if utc && !rest[0].Is("UTC") {
		return unknownArgument(rest[0].String())
	}
	path, text := fullPath(s, args[0].String()), ""
	if info, err := s.Host.Stat(path); err == nil && exists(s, path) {
		text = timestamp.Format(info.ModTime(), format, utc, s.Host.Env.Lookup)
	}
	s.Assign(args[1], value.Text(text))
	return nil
}

// size is file(SIZE <filename> <variable>).
func size(s *core.State, args []core.Value) error {
	path := args[0].String()
	info, err := s.Host.Stat(path)
	if err != nil {
		return cannot("get the size of", path, err)
	}
	if info.IsDir() || !exists(s, path) {
		return fmt.Errorf("%q is not a readable file", path)
	}
	s.Assign(args[1], value.Int(info.Size()))
	return nil
}

// different is file(DIFFERENT <variable> FILES <file> <file>), which is not in
// the manual but is in generated install scripts.
func different(s *core.State, args []core.Value) error {
	var files []string
	expected := false
	for _, arg := range args[1:] {
		switch {
		case arg.Is("FILES"):
			files, expected = nil, true
		case expected && len(files) < 2:
			files = append(files, arg.String())
		default:
			return unknownArgument(arg.String())
		}
	}
	if len(files) < 2 {
		return errors.New("FILES and two file names must follow the variable")
	}
	s.Assign(args[0], value.Bit(fileops.Differ(s.Host, files[0], files[1])))
	return nil
}
