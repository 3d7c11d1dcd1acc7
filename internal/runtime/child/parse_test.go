package child

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/runtime/paths"
)

func TestSplitCommand(t *testing.T) {
	for line, want := range map[string][]string{
		` a  "b c"d 'e"' f\ g h"i \`: {"a", "b c", "d", `e"`, "f g", `h"i`, ""},
		`c:\bin\tool a\b`:            {`c:\bin\tool`, `a\b`},
		`"open`:                      {"open"},
	} {
		if diff := cmp.Diff(want, SplitCommand(line)); diff != "" {
			t.Errorf("%s:\n%s", line, diff)
		}
	}
}

func TestWindowsCandidates(t *testing.T) {
	getenv := func(string) (string, bool) { return `"C:\a b";D:\`, true }
	for name, want := range map[string][]string{
		"git":       {"git.com", "git.exe", "C:/a b/git.com", "C:/a b/git.exe", "D:/git.com", "D:/git.exe"},
		"bin/a.bat": {"bin/a.bat", "bin/a.bat.com", "bin/a.bat.exe"},
	} {
		if diff := cmp.Diff(want, slices.Collect(candidates(paths.Windows, name, getenv))); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func FuzzSplitCommand(f *testing.F) {
	f.Add(`a "b c" 'd' e\ f`)
	f.Fuzz(func(t *testing.T, line string) {
		if words := SplitCommand(line); len(strings.Join(words, "")) > len(line) {
			t.Errorf("%q grew into %q", line, words)
		}
	})
}

func FuzzParseSeconds(f *testing.F) {
	for _, text := range []string{"1.5s", " -1e300", "inf", "nan", "1_0"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, rest, _ := ParseSeconds(text)
		if !strings.HasSuffix(text, rest) || d < 0 && !strings.Contains(text, "-") {
			t.Errorf("%q gave %v and %q", text, d, rest)
		}
	})
}
