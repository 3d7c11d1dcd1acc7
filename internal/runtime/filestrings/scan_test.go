package filestrings

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

var unlimited = Options{LimitInput: NoLimit, LimitOutput: NoLimit}

func TestScanReportsReadError(t *testing.T) {
	broken := errors.New("broken")
	in := io.MultiReader(strings.NewReader("some text\n"), iotest.ErrReader(broken))
	if _, err := Scan(bufio.NewReader(in), unlimited); !errors.Is(err, broken) {
		t.Errorf("got error %v", err)
	}
}

func TestScanStopsReadingAtLimitCount(t *testing.T) {
	options := unlimited
	options.LimitCount = 2
	in := io.MultiReader(strings.NewReader("a;b\n\nc\n"), iotest.ErrReader(errors.New("read too far")))
	got, err := Scan(bufio.NewReader(in), options)
	if want := `a\;b;`; err != nil || !got.Strings.Is(want) {
		t.Errorf("got %q and error %v, want %q", got.Strings, err, want)
	}
}

func TestScanAcrossChunks(t *testing.T) {
	for _, odd := range []string{"", "a\tb", "[x]", "[", "a;b", `end\`, strings.Repeat("long", largestChunk)} {
		var lines []string
		for i := range 2000 {
			if lines = append(lines, strings.Repeat("x", i%70)); i%900 == 0 {
				lines = append(lines, odd)
			}
		}
		text := strings.Join(lines, "\n") + "\n"
		got, err := Scan(bufio.NewReader(strings.NewReader(text)), unlimited)
		want := value.Text(strings.ReplaceAll(strings.ReplaceAll(text[:len(text)-1], ";", `\;`), "\n", ";"))
		if err != nil || !value.Same(got.Strings, want) || !slices.Equal(got.Strings.Words(), want.Words()) {
			t.Errorf("the result with a line %.20q is wrong; error %v", odd, err)
		}
	}
}

func TestDecodeHexFile(t *testing.T) {
	tests := []struct {
		text, want string
		ok         bool
	}{
		{":020000006869AA\r\n:00000001FF\r\n", "hi", true},
		{"S10500006869AA\nS3060000000021AA\nS9030000FC", "hi!", true},
		{":020000006869AA\nS10500006869AA\n", "hi", false},
		{":020000006869AA\n\n", "hi", false},
		{":020000096869AA\n", "", false},
	}
	for _, test := range tests {
		in := bufio.NewReader(strings.NewReader(test.text))
		if !IsHexFile(in) {
			t.Errorf("%q is not taken for a hex file", test.text)
		}
		if got, ok := DecodeHexFile(in); string(got) != test.want || ok != test.ok {
			t.Errorf("DecodeHexFile(%q) = %q, %v", test.text, got, ok)
		}
	}
}

// FuzzScan checks that the result does not depend on how the input arrives.
func FuzzScan(f *testing.F) {
	f.Add("one\r\ntwo;\x00thr\xC3\xA9e\xE2\n", uint8(UTF8), uint8(4), int8(20), false)
	f.Add("\xFF\xFEa\x00\n\x00b", uint8(Detect), uint8(0), int8(NoLimit), true)
	f.Add("S3030000FC\n", uint8(Detect), uint8(0), int8(NoLimit), true)
	f.Fuzz(func(t *testing.T, text string, encoding, maximum uint8, input int8, consume bool) {
		options := Options{
			Encoding: Encoding(encoding) % (UTF32BE + 1), LengthMaximum: int(maximum),
			LimitInput: max(int(input), NoLimit), LimitOutput: NoLimit, NewlineConsume: consume,
		}
		whole, _ := Scan(bufio.NewReader(strings.NewReader(text)), options)
		piecemeal, _ := Scan(bufio.NewReader(iotest.OneByteReader(strings.NewReader(text))), options)
		if diff := cmp.Diff(whole.Strings.String(), piecemeal.Strings.String()); diff != "" {
			t.Errorf("(-whole +piecemeal):\n%s", diff)
		}
		if data, _ := DecodeHexFile(strings.NewReader(text)); len(data) > len(text)/2 {
			t.Errorf("decoded %d bytes from %d", len(data), len(text))
		}
	})
}

func BenchmarkScan(b *testing.B) {
	text := strings.Repeat("src/module.cpp:17:12: warning: unused variable 'count'\n", 20000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := Scan(bufio.NewReader(strings.NewReader(text)), unlimited); err != nil {
			b.Fatal(err)
		}
	}
}
