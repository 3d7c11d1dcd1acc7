package golden

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const sampleStderr = `plain
CMake Warning at <SRC>/a.cmake:1 (message):
  mine


CMake Warning (dev) at <SRC>/a.cmake:2 (list):
  Policy CMP0121 in their words

  and more of them
Call Stack (most recent call first):
  <SRC>/a.cmake:9 (f)
This warning is for project developers.

CMake Error: their words
`

func sample() outcome {
	return outcome{exit: 1, stdout: "-- a\n\nb\r\nc", stderr: sampleStderr, files: []string{"drwxr-xr-x d"}}
}

func TestRecordingDropsBuiltInWording(t *testing.T) {
	o := sample()
	want := `exit: 1
out: -- a
out:
out= "b\r\n"
out= "c"
err: plain
diag: CMake Warning at <SRC>/a.cmake:1 (message):
text:   mine
diag: CMake Warning (dev) at <SRC>/a.cmake:2 (list):
cause: CMP0121
stack:   <SRC>/a.cmake:9 (f)
diag: CMake Error:
cause:
file: drwxr-xr-x d
`
	if diff := cmp.Diff(want, record(&testCase{name: "a"}, &o)); diff != "" {
		t.Errorf("record (-want +got):\n%s", diff)
	}
}

func TestVerifyAllowsOnlyOtherWording(t *testing.T) {
	recorded := sample()
	c := &testCase{name: "a"}
	c.want = record(c, &recorded)
	for _, test := range []struct {
		old, new string
		allowed  bool
	}{
		{"their words", "our words", true},
		{"Policy CMP0121 in", "see CMP0121, in", true},
		{"CMP0121", "CMP0007", false},
		{"mine", "yours", false},
		{"plain", "fancy", false},
		{"a.cmake:2", "a.cmake:3", false},
		{"a.cmake:9", "a.cmake:8", false},
		{"Warning (dev)", "Warning", false},
		{"Error: their words", "Error:", false},
		{"Error: their words", "Error: not supported by cm2go", false},
		{"Error: their words", "Error: words\npanic: oops", false},
	} {
		o := sample()
		o.stderr = strings.ReplaceAll(o.stderr, test.old, test.new)
		if err := verify(c, &o); (err == nil) != test.allowed {
			t.Errorf("with %q for %q: error %v, want allowed = %v", test.new, test.old, err, test.allowed)
		}
	}
}

func TestUnescape(t *testing.T) {
	got, err := unescape(`\xEF\xBB\xBFé "a\\b"\r` + "\n" + `\x00\` + "\n")
	if want := "\xEF\xBB\xBFé \"a\\b\"\r\n\x00"; err != nil || string(got) != want {
		t.Errorf("unescape = %q, %v; want %q", got, err, want)
	}
}
