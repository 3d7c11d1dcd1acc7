package shellwords

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSplit(t *testing.T) {
	tests := []struct {
		text          string
		unix, windows []string
	}{
		{" \t\n", nil, nil},
		{`a\ b`, []string{"a b"}, []string{`a\`, "b"}},
		{`'a b' ""`, []string{"a b", ""}, []string{"'a", "b'", ""}},
		{`'a\'b'`, []string{"a'b"}, []string{`'a\'b'`}},
		{`a\\"b c" d\\\"e`, []string{`a\b c`, `d\"e`}, []string{`a\b c`, `d\"e`}},
		{`c:\dir\\ \`, []string{`c:dir\`}, []string{`c:\dir\\`, `\`}},
		{`"open quote`, []string{"open quote"}, []string{"open quote"}},
	}
	for _, test := range tests {
		if diff := cmp.Diff(test.unix, Unix(test.text)); diff != "" {
			t.Errorf("Unix(%q):\n%s", test.text, diff)
		}
		if diff := cmp.Diff(test.windows, Windows(test.text)); diff != "" {
			t.Errorf("Windows(%q):\n%s", test.text, diff)
		}
	}
}

func TestCutProgram(t *testing.T) {
	tests := []struct {
		text, program, rest string
		complete            bool
	}{
		{` "my cc"  -c 'a'`, "my cc", `  -c 'a'`, true},
		{`'a\'b\ c`, `a\b c`, "", true},
		{`"cc -c`, "cc -c", "", false},
		{`cc\`, "cc", "", false},
	}
	for _, test := range tests {
		program, rest, complete := CutProgram(test.text)
		if program != test.program || rest != test.rest || complete != test.complete {
			t.Errorf("CutProgram(%q) = %q, %q, %v", test.text, program, rest, complete)
		}
	}
}

func FuzzSplit(f *testing.F) {
	f.Add(`a\ b "c\"d" 'e' \\"f`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, words := range [][]string{Unix(text), Windows(text)} {
			if len(strings.Join(words, " ")) > len(text) {
				t.Errorf("%q grew to %q", text, words)
			}
		}
		if _, rest, _ := CutProgram(text); !strings.HasSuffix(text, rest) {
			t.Errorf("%q does not end %q", rest, text)
		}
		quoted := `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
		if diff := cmp.Diff([]string{text}, Unix(quoted)); diff != "" {
			t.Error(diff)
		}
	})
}
