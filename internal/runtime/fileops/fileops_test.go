package fileops

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

func newHost(t *testing.T) *host.Host {
	return &host.Host{Context: t.Context(), Platform: paths.Native(), Dir: filepath.ToSlash(t.TempDir())}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestErrorText(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has its own words")
	}
	_, missing := os.Open(filepath.Join(t.TempDir(), "missing"))
	for err, want := range map[error]string{
		missing:                     "No such file or directory",
		fs.ErrNotExist:              "No such file or directory",
		&InputError{syscall.EACCES}: "Permission denied",
	} {
		if got := ErrorText(err); got != want {
			t.Errorf("ErrorText(%v) = %q, want %q", err, got, want)
		}
	}
}

func TestWriteFileReportsFullDisk(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	if err := WriteFile("/dev/full", "x"); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got error %v", err)
	}
}

func TestCopyFileReplacesInsteadOfWritingThrough(t *testing.T) {
	h := newHost(t)
	must(t, WriteFile(h.Abs("new"), "new"))
	must(t, WriteFile(h.Abs("old"), "old"))
	must(t, os.Link(h.Abs("old"), h.Abs("link")))
	must(t, CopyFile(h, "new", "link"))
	must(t, CopyFile(h, "new", "./new"))
	for name, want := range map[string]string{"new": "new", "link": "new", "old": "old"} {
		if got, err := h.ReadFile(name); err != nil || string(got) != want {
			t.Errorf("%s holds %q (error %v), want %q", name, got, err, want)
		}
	}
}

func TestCopyDirectoryOfEmbeddedFiles(t *testing.T) {
	h := newHost(t)
	h.Embed([]host.EmbeddedFile{{Path: h.Abs("data/sub/a.txt"), Content: "embedded"}})
	must(t, CopyDirectory(h, "data", "out"))
	if got, err := os.ReadFile(h.Abs("out/sub/a.txt")); err != nil || string(got) != "embedded" {
		t.Errorf("the copy holds %q (error %v)", got, err)
	}
	if err := CopyDirectory(h, "out", "out/sub/inner"); err == nil {
		t.Error("a directory was copied into itself")
	}
}

func TestDiffer(t *testing.T) {
	h := newHost(t)
	long := strings.Repeat("x", 100_000)
	for name, content := range map[string]string{"a": long + "a", "same": long + "a", "b": long + "b", "short": long} {
		must(t, WriteFile(h.Abs(name), content))
	}
	for name, want := range map[string]bool{"same": false, "b": true, "short": true, "missing": true} {
		if got := Differ(h, "a", name); got != want {
			t.Errorf("Differ(a, %s) = %v", name, got)
		}
	}
}
