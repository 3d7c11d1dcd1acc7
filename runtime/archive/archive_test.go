package archive

import (
	"archive/tar"
	"bytes"
	"context"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/google/go-cmp/cmp"
)

func newHost(t testing.TB, dir string, version dialect.Version) *host.Host {
	must(t, os.MkdirAll(dir, 0o777))
	return &host.Host{
		Context:  t.Context(),
		Version:  version,
		Platform: paths.Native(),
		Dir:      filepath.ToSlash(dir),
		Env:      host.NewEnv(paths.Native(), nil),
		Stdout:   io.Discard,
		Stderr:   new(strings.Builder),
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func mustTar(t testing.TB, h *host.Host, args ...string) {
	t.Helper()
	if tarTool(h, args) != 0 {
		t.Fatalf("tar %q failed:\n%s", args, h.Stderr)
	}
}

func needLinks(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("symbolic links need a privilege")
	}
}

// snapshot maps each path below dir to its mode and content.
func snapshot(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	must(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		content, err := os.Readlink(path)
		if err != nil {
			data, _ := os.ReadFile(path) // a directory has none
			content = string(data)
		}
		files[strings.TrimPrefix(path, dir)] = info.Mode().String() + " " + content
		return nil
	}))
	return files
}

func makeTree(t testing.TB, dir string) {
	noise := make([]byte, 200_000)
	rand.NewChaCha8([32]byte{}).Read(noise)
	must(t, os.MkdirAll(dir+"/sub/hollow", 0o755))
	must(t, os.WriteFile(dir+"/noise", noise, 0o600))
	must(t, os.WriteFile(dir+"/sub/größe.txt", bytes.Repeat([]byte("a line\n"), 30_000), 0o755))
	must(t, os.WriteFile(dir+"/sub/"+strings.Repeat("long", 40), nil, 0o644))
	if runtime.GOOS != "windows" {
		must(t, os.Symlink("../noise", dir+"/sub/link"))
	}
}

// eachKind runs a test for each format and method, with the arguments that
// pack the folder "tree" into the file "out".
func eachKind(t *testing.T, test func(t *testing.T, dir string, create []string)) {
	for _, kind := range []string{
		"gnutar none", "pax gzip", "paxr bzip2", "paxr lzma", "paxr xz", "paxr zstd",
		"zip none", "zip deflate", "zip bzip2", "zip lzma", "zip xz", "zip zstd",
		"7zip none", "7zip deflate", "7zip bzip2", "7zip lzma", "7zip lzma2", "7zip zstd",
	} {
		t.Run(kind, func(t *testing.T) {
			format, method, _ := strings.Cut(kind, " ")
			dir := t.TempDir()
			makeTree(t, dir+"/tree")
			test(t, dir, []string{"cf", "out", "--format=" + format, "--cmake-tar-compression-method=" + method, "tree"})
		})
	}
}

func checkCopy(t *testing.T, original, copied string) {
	t.Helper()
	if diff := cmp.Diff(snapshot(t, original), snapshot(t, copied)); diff != "" {
		t.Errorf("%s differs (-want +got):\n%s", copied, diff)
	}
}

func TestRoundTrip(t *testing.T) {
	eachKind(t, func(t *testing.T, dir string, create []string) {
		mustTar(t, newHost(t, dir, dialect.V4_3), create...)
		h := newHost(t, dir+"/copy", dialect.V4_3)
		mustTar(t, h, "xf", "../out")
		checkCopy(t, dir+"/tree", dir+"/copy/tree")

		info, err := os.Stat(dir + "/out")
		must(t, err)
		must(t, os.Truncate(dir+"/out", info.Size()/3))
		if tarTool(h, []string{"xf", "../out"}) == 0 {
			t.Error("a truncated archive was extracted without an error")
		}
	})
}

func TestExchangeWithCMake(t *testing.T) {
	cmake := os.Getenv("CM2GO_CMAKE4")
	if cmake == "" {
		t.Skip("CM2GO_CMAKE4 does not name a CMake 4.3")
	}
	eachKind(t, func(t *testing.T, dir string, create []string) {
		theirTar := func(dir string, args ...string) {
			must(t, os.MkdirAll(dir, 0o777))
			command := exec.Command(cmake, append([]string{"-E", "tar"}, args...)...)
			command.Dir, command.Env = dir, []string{"LC_ALL=C.UTF-8"}
			if output, err := command.CombinedOutput(); err != nil || len(output) > 0 {
				t.Fatalf("cmake -E tar %q: %v\n%s", args, err, output)
			}
		}
		mustTar(t, newHost(t, dir, dialect.V4_3), create...)
		theirTar(dir+"/theirs", "xf", "../out")
		checkCopy(t, dir+"/tree", dir+"/theirs/tree")

		theirTar(dir, create...)
		mustTar(t, newHost(t, dir+"/ours", dialect.V4_3), "xf", "../out")
		checkCopy(t, dir+"/tree", dir+"/ours/tree")
	})
}

func TestExtractionStaysInside(t *testing.T) {
	needLinks(t)
	file := func(name string) tar.Header { return tar.Header{Name: name, Mode: 0o644} }
	folder := func(name string) tar.Header { return tar.Header{Name: name, Typeflag: tar.TypeDir, Mode: 0o500} }
	symlink := func(name, to string) tar.Header {
		return tar.Header{Name: name, Typeflag: tar.TypeSymlink, Linkname: to}
	}
	hardLink := func(name, to string) tar.Header { return tar.Header{Name: name, Typeflag: tar.TypeLink, Linkname: to} }
	for _, test := range []struct {
		name    string
		members []tar.Header // OUTSIDE is the absolute name of ../outside
		fails   bool
	}{
		{"parent", []tar.Header{file("../outside/new")}, true},
		{"parent inside a name", []tar.Header{file("a/../../outside/new")}, true},
		{"parent directory", []tar.Header{folder("../outside/made")}, true},
		{"absolute", []tar.Header{file("OUTSIDE/new")}, true},
		{"through a link", []tar.Header{symlink("l", "../outside"), file("l/new")}, true},
		{"through an absolute link", []tar.Header{symlink("l", "OUTSIDE"), file("l/deep/new")}, true},
		{"through two links", []tar.Header{symlink("a", "."), symlink("a/b", ".."), file("a/b/outside/new")}, true},
		{"hard link", []tar.Header{hardLink("h", "../outside/kept")}, true},
		{"hard link through a link", []tar.Header{symlink("l", "../outside"), hardLink("h", "l/kept")}, true},
		{"file over a link", []tar.Header{symlink("l", "../outside/kept"), file("l")}, false},
		{"directory over a link", []tar.Header{symlink("l", "../outside"), folder("l")}, false},
		{"link over a directory", []tar.Header{folder("d"), symlink("d", "../outside")}, false},
	} {
		for _, version := range dialect.Supported() {
			t.Run(test.name+" "+version.String(), func(t *testing.T) {
				dir := t.TempDir()
				outside := dir + "/outside"
				must(t, os.Mkdir(outside, 0o755))
				must(t, os.WriteFile(outside+"/kept", []byte("precious"), 0o644))
				var archive bytes.Buffer
				w := tar.NewWriter(&archive)
				for _, member := range test.members {
					member.Name = strings.ReplaceAll(member.Name, "OUTSIDE", outside)
					member.Linkname = strings.ReplaceAll(member.Linkname, "OUTSIDE", outside)
					must(t, w.WriteHeader(&member))
				}
				must(t, w.Close())
				must(t, os.WriteFile(dir+"/in.tar", archive.Bytes(), 0o644))

				before := snapshot(t, outside)
				h := newHost(t, dir+"/inside", version)
				if failed := tarTool(h, []string{"xf", "../in.tar"}) != 0; failed != test.fails {
					t.Errorf("failed = %v, want %v\n%s", failed, test.fails, h.Stderr)
				}
				if diff := cmp.Diff(before, snapshot(t, outside)); diff != "" {
					t.Errorf("the outside changed:\n%s", diff)
				}
			})
		}
	}
}

func TestFailedCreationKeepsTheOldArchive(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, test := range map[string]struct {
		ctx  context.Context
		args []string
	}{
		"missing path": {t.Context(), []string{"tree", "none"}},
		"bad date":     {t.Context(), []string{"--mtime=someday", "tree"}},
		"bad member":   {t.Context(), []string{"--format=raw", "tree"}},
		"cancelled":    {cancelled, []string{"tree"}},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			makeTree(t, dir+"/tree")
			h := newHost(t, dir, dialect.V4_3)
			mustTar(t, h, "cf", "out", "tree/sub")
			before := snapshot(t, dir)
			h.Context = test.ctx
			if tarTool(h, append([]string{"czf", "out"}, test.args...)) == 0 {
				t.Error("the creation did not fail")
			}
			if diff := cmp.Diff(before, snapshot(t, dir)); diff != "" {
				t.Errorf("the directory changed:\n%s", diff)
			}
		})
	}
}

func TestArchiveInsideItsTree(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(dir+"/f", nil, 0o644))
	h := newHost(t, dir, dialect.Default)
	mustTar(t, h, "cf", "out", ".")
	mustTar(t, h, "cf", "out", ".")
	var listing strings.Builder
	h.Stdout = &listing
	mustTar(t, h, "tf", "out")
	if diff := cmp.Diff([]string{"./", "./f", "./out"}, slices.Sorted(strings.FieldsSeq(listing.String()))); diff != "" {
		t.Errorf("members (-want +got):\n%s", diff)
	}
}

// A tar program that writes to a pipe pads even a compressed archive.
func TestPaddingAfterTheArchive(t *testing.T) {
	dir := t.TempDir()
	must(t, os.MkdirAll(dir+"/tree/sub", 0o755))
	mustTar(t, newHost(t, dir, dialect.Default), "czf", "out", "tree")
	must(t, os.Truncate(dir+"/out", 10240))
	mustTar(t, newHost(t, dir+"/copy", dialect.Default), "xf", "../out")
	checkCopy(t, dir+"/tree", dir+"/copy/tree")
}

func TestForeignFormatsAreNamed(t *testing.T) {
	for name, content := range map[string]string{
		"ar":       "!<arch>\n",
		"ISO 9660": strings.Repeat("\x00", 32<<10) + "\x01CD001",
	} {
		dir := t.TempDir()
		must(t, os.WriteFile(dir+"/in", []byte(content), 0o644))
		h := newHost(t, dir, dialect.Default)
		var stderr strings.Builder
		h.Stderr = &stderr
		if tarTool(h, []string{"tf", "in"}) == 0 || !strings.Contains(stderr.String(), name+" format is not supported by cm2go") {
			t.Errorf("standard error for %s:\n%s", name, &stderr)
		}
	}
}

func BenchmarkExtract(b *testing.B) {
	dir := b.TempDir()
	makeTree(b, dir+"/tree")
	mustTar(b, newHost(b, dir, dialect.Default), "czf", "out", "tree")
	h := newHost(b, dir+"/copy", dialect.Default)
	for b.Loop() {
		mustTar(b, h, "xf", "../out")
	}
}
