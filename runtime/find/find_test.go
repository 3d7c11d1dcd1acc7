package find

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// newState returns a run that follows a platform's rules in a directory with
// these files. The golden cases cover Linux; these tests cover the rest.
func newState(t testing.TB, platform paths.Platform, files map[string]string, env ...string) *core.State {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	h := &host.Host{
		Context: t.Context(), Version: dialect.V4_3, Platform: platform,
		Dir: filepath.ToSlash(dir), Env: host.NewEnv(platform, env), Stdout: io.Discard, Stderr: io.Discard,
	}
	return core.New(&core.Program{Version: h.Version, Families: []*core.Family{Family}}, h, h.Dir, "")
}

// call runs a command, given as words between blanks.
func call(s *core.State, command string) core.Outcome {
	words := strings.Fields(command)
	args := make([]core.Value, len(words)-1)
	for i, word := range words[1:] {
		args[i] = value.Text(word)
	}
	return s.Protect(func() { s.CallByName(words[0], args...) })
}

func TestPlatformRules(t *testing.T) {
	const plist = "<dict><key>CFBundleExecutable</key>\n\t<string>editor-bin</string></dict>"
	files := map[string]string{
		"a/tool": "", "a/tool.exe": "", "a/tool.com": "", "b/other.exe": "", "b/script.bat": "",
		"l/libz.a": "", "l/libz.so": "", "l/libz.dylib": "", "l/Z.LIB": "", "l/libgui.a": "",
		"l/gui.framework/Headers/gui.h":             "",
		"apps/Editor.app/Contents/Info.plist":       plist,
		"apps/Editor.app/Contents/MacOS/editor-bin": "",
		"apps/Plain.app/Contents/MacOS/Plain":       "",
	}
	tests := []struct {
		platform      paths.Platform
		command, want string
	}{
		{paths.Windows, "find_program X tool", "a/tool.com"},
		{paths.Windows, "find_program X tool.exe", "a/tool.exe"},
		{paths.Windows, "find_program X other", "b/other.exe"},
		{paths.Windows, "find_program X script", "X-NOTFOUND"},
		{paths.Windows, "find_program X script.bat", "b/script.bat"},
		{paths.Windows, "find_library X z l", "l/Z.LIB"},
		{paths.Windows, "find_library X gui l", "l/libgui.a"},
		{paths.Darwin, "find_library X z l", "l/libz.dylib"},
		{paths.Darwin, "find_library X gui l", "l/gui.framework"},
		{paths.Darwin, "find_path X gui/gui.h l", "l/gui.framework"},
		{paths.Darwin, "find_program X Editor apps", "apps/Editor.app/Contents/MacOS/editor-bin"},
		{paths.Darwin, "find_program X Plain apps", "apps/Plain.app/Contents/MacOS/Plain"},
		{paths.Linux, "find_library X gui l", "l/libgui.a"},
		{paths.Linux, "find_program X Editor apps", "X-NOTFOUND"},
	}
	for _, test := range tests {
		s := newState(t, test.platform, files, "PATH=a;b")
		if outcome := call(s, test.command); outcome.Failure != nil {
			t.Errorf("%v: %s failed: %s", test.platform, test.command, outcome.Failure.Message)
		}
		if got := strings.TrimPrefix(s.Lookup("X").String(), s.Host.Dir+"/"); got != test.want {
			t.Errorf("%v: %s found %q, want %q", test.platform, test.command, got, test.want)
		}
	}
}

func TestReplaceQueries(t *testing.T) {
	answer := func(key, name string) string { return "<" + key + "|" + name + ">" }
	for path, want := range map[string]string{
		`[HKLM\Soft;Dir]/bin`:        `<HKLM\Soft|Dir>/bin`,
		`[{::}HKCU/a;b::(default)]`:  `<HKCU/a;b|>`,
		`c:/[x]/[HKU/a]/[[HKCR;v]]/`: `c:/[x]/<HKU/a|>/[<HKCR|v>]/`,
		`HKLM]/[HKLM`:                `HKLM]/[HKLM`,
	} {
		if got := replaceQueries(path, answer); got != want {
			t.Errorf("replaceQueries(%q) = %q, want %q", path, got, want)
		}
	}
}

func FuzzReplaceQueries(f *testing.F) {
	f.Add(`a[{:}HKLM/b:c]d[e]`)
	f.Fuzz(func(t *testing.T, path string) {
		asked := false
		got := replaceQueries(path, func(string, string) string { asked = true; return "" })
		if asked == (got == path) {
			t.Errorf("replaceQueries(%q) = %q, and it asked the registry: %v", path, got, asked)
		}
	})
}

func FuzzVersionRequest(f *testing.F) {
	f.Add("1.2...<3")
	f.Fuzz(func(t *testing.T, text string) {
		var v versionRequest
		if !v.parse(text) {
			return
		}
		spelled := v.min
		if v.excludeMax {
			spelled += "...<" + v.max
		} else if v.max != "" {
			spelled += "..." + v.max
		}
		if spelled != text {
			t.Errorf("%q was read as %q", text, spelled)
		}
	})
}

func BenchmarkFindLibrary(b *testing.B) {
	s := newState(b, paths.Linux, map[string]string{"c/lib/libz.a": ""})
	s.Define("CMAKE_PREFIX_PATH", value.Text("a;b;c"))
	for b.Loop() {
		s.Undefine("X")
		call(s, "find_library X z NO_CACHE REQUIRED")
	}
}
