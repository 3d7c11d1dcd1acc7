package cacheline

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParse(t *testing.T) {
	for line, want := range map[string]Entry{
		"a=b:c=d \t":      {Name: "a", Value: "b:c=d"},
		"a:=  ":           {Name: "a", Typed: true, Value: "  "},
		`"a:=":BOOL='x '`: {Name: "a:=", Type: "BOOL", Typed: true, Value: "x "},
		`"a"b='`:          {Name: `"a"b`, Value: "'"},
	} {
		got, ok := Parse(line)
		if diff := cmp.Diff(want, got); !ok || diff != "" {
			t.Errorf("Parse(%q) reports %v (-want +got):\n%s", line, ok, diff)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`"a":PATH='b'`)
	f.Add("// a comment")
	f.Fuzz(func(t *testing.T, line string) {
		if e, ok := Parse(line); ok != strings.Contains(line, "=") || !strings.Contains(line, e.Value) {
			t.Errorf("Parse(%q) = %+v, %v", line, e, ok)
		}
	})
}
