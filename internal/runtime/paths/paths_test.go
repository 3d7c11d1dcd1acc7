package paths

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/dialect"
)

// Linux's rules are also checked against CMake by the golden cases, so these
// tables lean towards Windows.

func TestUnary(t *testing.T) {
	tests := []struct {
		name     string
		f        func(string) string
		in, want string
	}{
		{"ToSlashes", Linux.ToSlashes, `a\b//c/`, "a/b/c"},
		{"ToSlashes", Linux.ToSlashes, "a///b", "a//b"},
		{"ToSlashes", Windows.ToSlashes, `\\host\share\`, "//host/share"},
		{"ToSlashes", Windows.ToSlashes, `C:\`, "C:/"},
		{"ToNative", Windows.ToNative, "C:/a b", `C:\a b`},
		{"ToShell", Linux.ToShell, `//a b\ c//d\\e`, `//a\ b\ c/d\\e`},
		{"ToShell", Windows.ToShell, "//host/a b//c", `\\host\a b\c`},
		{"Dir", Windows.Dir, `C:\a`, "C:/"},
		{"Dir", Linux.Dir, "a", ""},
		{"Name", Windows.Name, `a/b\c.d`, "c.d"},
		{"Name", Linux.Name, `a/b\c.d`, `b\c.d`},
		{"Normalize", Linux.Normalize, "a/./b/..", "a/"},
		{"Normalize", Linux.Normalize, "a/..", "."},
		{"Normalize", Linux.Normalize, "../a/../../", "../.."},
		{"Normalize", Linux.Normalize, "//../a", "/a"},
		{"Normalize", Windows.Normalize, `C:\a\..\..\b\.`, "C:/b/"},
		{"Normalize", Windows.Normalize, `C:a\..\..`, "C:.."},
		{"Normalize", Windows.Normalize, `\\host\..\a`, "//host/a"},
		{"FromNative", Windows.FromNative, `\\?\C:\a\\b`, "C:/a/b"},
		{"FromNative", Windows.FromNative, `\\?\UNC\host\share`, "//host/share"},
		{"RootName", Windows.RootName, "//host/a", "//host"},
		{"RootName", Windows.RootName, "///a", ""},
		{"RootName", Linux.RootName, "c:/a", ""},
		{"RootDirectory", Windows.RootDirectory, "c:a", ""},
		{"RootPath", Windows.RootPath, "c://a", "c:/"},
		{"RelativePart", Windows.RelativePart, "c://a/b", "a/b"},
		{"Filename", Windows.Filename, "c:a", "a"},
		{"Filename", Windows.Filename, "//host", ""},
		{"Parent", Windows.Parent, "c:/a", "c:/"},
		{"Parent", Windows.Parent, "c:a", "c:"},
		{"Parent", Windows.Parent, `a\b\`, `a\b`},
		{"Parent", Windows.Parent, "//host/", "//host/"},
	}
	for _, test := range tests {
		if got := test.f(test.in); got != test.want {
			t.Errorf("%s(%q) = %q, want %q", test.name, test.in, got, test.want)
		}
	}
}

func TestBinary(t *testing.T) {
	tests := []struct {
		name       string
		f          func(a, b string) string
		a, b, want string
	}{
		{"Collapse", Linux.Collapse, "../../../a/./b/", "/x/y", "/a/b"},
		{"Collapse", Linux.Collapse, "../../a", "x", "../a"},
		{"Collapse", Windows.Collapse, `..\a`, `C:\x\y`, "C:/x/a"},
		{"Collapse", Windows.Collapse, `\\host\share\.\a`, "C:/x", "//host/share/a"},
		{"Collapse", Windows.Collapse, `D:\..`, "C:/x", "D:/"},
		{"Relative", Linux.Relative, "/a/b", "/a", "../"},
		{"Relative", Linux.Relative, "/A/b", "/a/c", "../../a/c"},
		{"Relative", Darwin.Relative, "/A/b", "/a/c", "../c"},
		{"Relative", Windows.Relative, `c:\A\b`, "C:/a/c", "../c"},
		{"Relative", Windows.Relative, "C:/a", `D:\a`, `D:\a`},
		{"Append", Windows.Append, "c:/a", "/b", "c:/b"},
		{"Append", Windows.Append, "c:/a", "c:b", "c:/a/b"},
		{"Append", Windows.Append, "c:/a", "d:b", "d:b"},
		{"Append", Windows.Append, "c:", "b", "c:b"},
		{"Append", Windows.Append, "//host", "b", "//host/b"},
		{"Absolute", System{Platform: Windows}.Absolute, "/a", "c:/x", "c:/a"},
		{"RelativeTo", Windows.RelativeTo, "c:/a/b", `c:\a\c\d`, "../../b"},
		{"RelativeTo", Windows.RelativeTo, "c:/a", "d:/a", ""},
		{"RelativeTo", Linux.RelativeTo, "a", "../..", ""},
	}
	for _, test := range tests {
		if got := test.f(test.a, test.b); got != test.want {
			t.Errorf("%s(%q, %q) = %q, want %q", test.name, test.a, test.b, got, test.want)
		}
	}
}

func TestAbsoluteOnWindows(t *testing.T) {
	tests := []struct {
		path             string
		absolute, rooted bool
	}{
		{`C:\a`, true, true},
		{"C:a", true, false},
		{`\a`, true, false},
		{"//host/a", true, true},
		{"~/a", false, false},
		{"", false, false},
	}
	for _, test := range tests {
		absolute, rooted := Windows.IsAbsolute(test.path), Windows.IsRooted(test.path)
		if absolute != test.absolute || rooted != test.rooted {
			t.Errorf("%q: IsAbsolute, IsRooted = %v, %v, want %v, %v", test.path, absolute, rooted, test.absolute, test.rooted)
		}
	}
}

func TestSplitSearchPath(t *testing.T) {
	if diff := cmp.Diff([]string{"C:/a", "", "D:/"}, Windows.SplitSearchPath(`C:\a\;;D:\;`)); diff != "" {
		t.Error(diff)
	}
}

type environment map[string]string

func (e environment) Lookup(name string) (string, bool) {
	value, ok := e[name]
	return value, ok
}

func TestHome(t *testing.T) {
	env := environment{"HOME": "/home/me", "USERPROFILE": `C:\Users\me`}
	for platform, want := range map[Platform]string{Linux: "/home/me/a", Windows: "C:/Users/me/a"} {
		if got := (System{platform, dialect.Default, env}).Collapse("~/a", "/x"); got != want {
			t.Errorf("%v: got %q, want %q", platform, got, want)
		}
	}
}

func TestTidyPathsAreNotCopied(t *testing.T) {
	const p = "/usr/local/lib/libz.so.1"
	allocations := testing.AllocsPerRun(10, func() {
		for _, pl := range [...]Platform{Linux, Windows} {
			if pl.ToSlashes(p) != p || pl.Collapse(p, "/") != p || pl.Normalize(p) != p || pl.Generic(p) != p {
				t.Errorf("%v changed %q", pl, p)
			}
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations, want none", allocations)
	}
}

func FuzzPaths(f *testing.F) {
	f.Add("a/./b/../c.d.e", "/x//y/")
	f.Add(`c:..\a`, `\\host\share`)
	f.Fuzz(func(t *testing.T, p, base string) {
		for _, pl := range [...]Platform{Linux, Darwin, Windows} {
			for _, lastOnly := range [...]bool{false, true} {
				if name := pl.Filename(p); !strings.HasPrefix(name, pl.Stem(p, lastOnly)) || !strings.HasSuffix(name, pl.Extension(p, lastOnly)) {
					t.Errorf("%v: the stem or extension of %q is not part of %q", pl, p, name)
				}
			}
			if !strings.HasPrefix(p, pl.Parent(p)) || !pl.IsPrefix(p, p) {
				t.Errorf("%v: %q does not start with its parent and itself", pl, p)
			}
			if full := pl.Collapse(p, "/base"); pl.IsAbsolute(full) && pl.Relative(full, full) != "" {
				t.Errorf("%v: the way from %q to itself is not empty", pl, full)
			}
			if way := pl.RelativeTo(p, base); way != "" && pl.IsRooted(p) != pl.IsRooted(base) {
				t.Errorf("%v: found a way %q from %q to %q", pl, way, base, p)
			}
		}
		if normal := Linux.Normalize(p); Linux.Normalize(normal) != normal {
			t.Errorf("the normal form %q of %q is not normal", normal, p)
		}
	})
}

func TestIndexSlashBefore(t *testing.T) {
	for at := range 20 {
		for _, pair := range []string{"//", "/.", "./", "/0", "/-", "/\xaf", "0/"} {
			for after := range 10 {
				p := strings.Repeat("a", at) + pair + strings.Repeat("b", after)
				double := strings.Index(p, "//")
				if indexSlashBefore(p, '/') != double || indexSlashBefore(p, '.') != max(double, strings.Index(p, "/.")) {
					t.Errorf("the search of %q is wrong", p)
				}
			}
		}
	}
}

func BenchmarkNormalize(b *testing.B) {
	for b.Loop() {
		Linux.Normalize("assets/./icons/../group-1/icon-12345.svg")
	}
}
