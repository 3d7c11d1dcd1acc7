package configure

import (
	"regexp"
	"strings"
	"testing"
)

// FuzzDirectives compares applyDirectives with a plain statement of its rules.
func FuzzDirectives(f *testing.F) {
	f.Add("a\n # cmakedefine ON 1\n#cmakedefine off 2\n#cmakedefine01\tON\n#cmakedefine01 x #cmakedefine\n")
	define := regexp.MustCompile(`#([ \t]*)cmakedefine[ \t]+(\w*)`)
	define01 := regexp.MustCompile(`#([ \t]*)cmakedefine01[ \t]+(\w*)`)
	isOn := func(name string) bool { return len(name)%2 == 0 }
	f.Fuzz(func(t *testing.T, text string) {
		lines := strings.Split(text, "\n")
		for i, line := range lines {
			if m := define.FindStringSubmatch(line); m != nil && isOn(m[2]) {
				lines[i] = strings.ReplaceAll(line, "#"+m[1]+"cmakedefine", "#"+m[1]+"define")
			} else if m != nil {
				lines[i] = "/* #undef " + m[2] + " */"
			} else if m := define01.FindStringSubmatch(line); m != nil {
				digit := map[bool]string{false: " 0", true: " 1"}[isOn(m[2])]
				lines[i] = strings.ReplaceAll(line, "#"+m[1]+"cmakedefine01", "#"+m[1]+"define") + digit
			}
		}
		if got, want := applyDirectives(text, isOn), strings.Join(lines, "\n"); got != want {
			t.Errorf("applyDirectives(%q) = %q, want %q", text, got, want)
		}
	})
}

func BenchmarkDirectives(b *testing.B) {
	const template = "// @path@\n#cmakedefine01 TRACED\n#define @guard@_ID @id@\n"
	for b.Loop() {
		applyDirectives(template, func(string) bool { return true })
	}
}
