package glob

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/runtime/regex"
)

func TestMatch(t *testing.T) {
	tests := []struct {
		pattern, name string
		fold, want    bool
	}{
		{"*", ".hidden", false, true},
		{"*.c", "a.c.c", false, true},
		{"*.c", "a.cc", false, false},
		{"*.c", "a/b.c", false, false},
		{"a?c", "abc", false, true},
		{"a?c", "a/c", false, false},
		{"?", "é", false, false},
		{"f[3-5]", "f4", false, true},
		{"f[!3-5]", "f4", false, false},
		{"f[^3-5]", "f6", false, true},
		{"[]a]", "]", false, true},
		{"[a-]", "-", false, true},
		{"[a-c]", "-", false, false},
		{"[a", "[a", false, true},
		{"[]", "[]", false, true},
		{`\*`, `\x`, false, true},
		{"*.TXT", "a.txt", false, false},
		{"*.TXT", "A.Txt", true, true},
	}
	for _, test := range tests {
		if got := Match(test.pattern, test.name, test.fold); got != test.want {
			t.Errorf("Match(%q, %q, %v) = %v", test.pattern, test.name, test.fold, got)
		}
		re, err := regex.Compile("^" + Regex(test.pattern) + "$")
		if err != nil || !test.fold && re.Matches(test.name) != test.want {
			t.Errorf("Regex(%q) = %q, which disagrees on %q (error %v)", test.pattern, Regex(test.pattern), test.name, err)
		}
	}
}

// FuzzMatch compares with path.Match on the syntax that the two share.
func FuzzMatch(f *testing.F) {
	f.Add("*a*?.c", "banana.c")
	f.Add("[!a-", "x")
	f.Fuzz(func(t *testing.T, pattern, name string) {
		got := Match(pattern, name, false)
		if strings.ContainsAny(pattern, `[\`) || strings.ContainsFunc(pattern+name, func(r rune) bool { return r > 127 }) {
			return
		}
		if want, _ := path.Match(pattern, name); got != want {
			t.Errorf("Match(%q, %q) = %v", pattern, name, got)
		}
	})
}

type osFS struct{}

func (osFS) Stat(name string) (fs.FileInfo, error)      { return os.Stat(name) }
func (osFS) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }

func TestFind(t *testing.T) {
	root := filepath.ToSlash(t.TempDir()) + "/"
	if err := os.CopyFS(root, fstest.MapFS{"a.c": {}, "d/b.c": {}, "d/b.h": {}}); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(".", root+"d/self"); err != nil {
		t.Skip(err)
	}
	tests := []struct {
		expression string
		options    Options
		want       Result
	}{
		{"*", Options{}, Result{Paths: []string{"a.c"}}},
		{"*", Options{ListDirectories: true}, Result{Paths: []string{"a.c", "d"}}},
		{"d/..//*.c", Options{}, Result{Paths: []string{"d/..//a.c"}}},
		{"*/*/b.h", Options{}, Result{Paths: []string{"d/self/b.h"}}},
		{"d/", Options{ListDirectories: true}, Result{}},
		{"*.c", Options{Recurse: true, ListDirectories: true}, Result{Paths: []string{"a.c", "d", "d/b.c"}}},
		{"*.h", Options{Recurse: true, FollowSymlinks: true},
			Result{Paths: []string{"d/b.h", "d/self/b.h"}, FollowedSymlink: true, Cycles: []string{"d/self/self"}}},
	}
	for _, test := range tests {
		got, err := Find(t.Context(), osFS{}, root+test.expression, test.options)
		if err != nil {
			t.Fatal(err)
		}
		for _, list := range [][]string{got.Paths, got.Cycles} {
			for i := range list {
				list[i] = strings.TrimPrefix(list[i], root)
			}
		}
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("Find(%q, %+v) (-want +got):\n%s", test.expression, test.options, diff)
		}
	}
}

func TestFindCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, osFS{}, filepath.ToSlash(t.TempDir())+"/*", Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v", err)
	}
}
