package sevenzip

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
	"github.com/google/go-cmp/cmp"
)

func TestNumbers(t *testing.T) {
	for shift := range 63 {
		for _, n := range []int64{1<<shift - 1, 1 << shift, math.MaxInt64 >> shift} {
			p := &parser{data: appendNumber(nil, n)}
			if got := p.number(); got != n || p.err != nil || len(p.data) > 0 {
				t.Errorf("%d came back as %d, with %v and %d bytes left", n, got, p.err, len(p.data))
			}
		}
	}
}

// write returns an archive with a member for each content, named after it.
func write(t testing.TB, method codec.Method, contents ...string) []byte {
	file, err := os.Create(t.TempDir() + "/out")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	w, err := NewWriter(file, codec.Options{Method: method, Level: 1})
	if err != nil {
		t.Fatal(err)
	}
	for _, content := range contents {
		w.Add(File{Name: "of " + content, Mode: TypeRegular | 0o644, ModTime: time.Unix(0, 0)})
		io.WriteString(w, content)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(file.Name())
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// read returns the content of each member that is not to be skipped.
func read(data []byte, skip string) (map[string]string, error) {
	r, err := NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	defer r.Close()
	contents := map[string]string{}
	for {
		f, err := r.Next()
		if err == io.EOF {
			return contents, nil
		} else if err != nil {
			return nil, err
		}
		if f.Name != skip {
			content, err := io.ReadAll(io.LimitReader(r, 1<<20))
			if err != nil {
				return nil, err
			}
			contents[f.Name] = string(content)
		}
	}
}

func TestSkippedMembers(t *testing.T) {
	got, err := read(write(t, codec.LZMA, "one", "", "two", "three"), "of two")
	want := map[string]string{"of one": "one", "of ": "", "of three": "three"}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v, members (-want +got):\n%s", err, diff)
	}
}

func TestEveryByteIsChecked(t *testing.T) {
	data := write(t, codec.None, "one", "two")
	for i := len(Magic) + 2; i < len(data); i++ { // all but the version
		data[i] ^= 1
		if _, err := read(data, ""); err == nil {
			t.Errorf("a change to byte %d went unnoticed", i)
		}
		data[i] ^= 1
	}
}

// calls is dense in opcodes and in the bytes of short distances, so that it
// takes every path through the x86 filter.
func calls() string {
	var text strings.Builder
	for state := uint32(1); text.Len() < 2000; {
		state = state*1103515245 + 12345
		text.WriteByte("\xe8\xe9\x00\xff\xfe\x01\x07\xe8"[state>>16%8])
	}
	return text.String()
}

// The file holds the text of calls and a second member, and was made with
// "7z a -m0=BCJ -m1=LZMA2 -ms=off". Its header is packed.
func TestArchiveOf7Zip(t *testing.T) {
	data, err := os.ReadFile("testdata/filtered.7z")
	if err != nil {
		t.Fatal(err)
	}
	got, err := read(data, "")
	if diff := cmp.Diff(map[string]string{"calls": calls(), "text": "plain\n"}, got); err != nil || diff != "" {
		t.Errorf("error %v, members (-want +got):\n%s", err, diff)
	}
}

// FuzzReader makes the checksums of the header right, so that it gets past them.
func FuzzReader(f *testing.F) {
	for _, method := range []codec.Method{codec.None, codec.LZMA, codec.LZMA2} {
		data := write(f, method, "one", "", "two")
		end := startHeaderSize + binary.LittleEndian.Uint64(data[12:])
		f.Add(data[startHeaderSize:end], data[end:])
	}
	f.Fuzz(func(t *testing.T, packed, header []byte) {
		data := append(append(startHeader(int64(len(packed)), header), packed...), header...)
		if contents, err := read(data, ""); (err == nil) == (contents == nil) {
			t.Errorf("members %q with the error %v", contents, err)
		}
	})
}
