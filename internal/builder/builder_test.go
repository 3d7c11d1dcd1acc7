//go:build unix

package builder

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"
)

// smallRuntime requires a module that cannot be had, which only runtime/archive imports.
var smallRuntime = fstest.MapFS{
	"go.mod": {Data: []byte("module example.com/small\n\ngo 1.26.0\n\nrequire example.com/absent v1.0.0\n")},
	"go.sum": {Data: []byte("example.com/absent v1.0.0 h1:AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAB=\n" +
		"example.com/absent v1.0.0/go.mod h1:AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAB=\n")},
	"runtime/say.go":             {Data: []byte("package runtime\n\nfunc Say(text string) { print(text) }\n")},
	"runtime/say_test.go":        {Data: []byte("package runtime\n")},
	"runtime/archive/archive.go": {Data: []byte("package archive\n\nimport _ \"example.com/absent\"\n")},
}

func program(text string) []byte {
	return fmt.Appendf(nil, "package main\n\nimport \"example.com/small/runtime\"\n\nfunc main() { runtime.Say(%q) }\n", text)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("error = %v, want one with %q", err, text)
	}
}

func newCache(t *testing.T) *Cache {
	t.Helper()
	cache, err := openCache(filepath.Join(t.TempDir(), "a cache"), os.Stat)
	must(t, err)
	return cache
}

func newBuilder(t *testing.T, cache *Cache) *Builder {
	t.Helper()
	t.Setenv("GOPROXY", "off")
	b, err := New(cache, smallRuntime, Options{})
	must(t, err)
	return b
}

// buildAndRun builds a program that says text, checks that it does, and returns its bytes.
func buildAndRun(t *testing.T, b *Builder, text string) []byte {
	t.Helper()
	exe := filepath.Join(t.TempDir(), "-out")
	must(t, b.Build(t.Context(), program(text), exe))
	if out, err := exec.Command(exe).CombinedOutput(); err != nil || string(out) != text {
		t.Errorf("the program printed %q, %v; want %q", out, err, text)
	}
	data, err := os.ReadFile(exe)
	must(t, err)
	return data
}

func TestUserSettingsDoNotReachTheBuild(t *testing.T) {
	plain := buildAndRun(t, newBuilder(t, newCache(t)), "hello")

	dir := t.TempDir()
	must(t, os.CopyFS(dir, fstest.MapFS{
		"go.mod":  {Data: []byte("module other\n\ngo 1.999\n")},
		"go.work": {Data: []byte("go 1.999\n\nuse ./missing\n")},
		"saved":   {Data: []byte("GOFLAGS=-mod=vendor -race\nGOEXPERIMENT=nogreenteagc\nCGO_ENABLED=1\n")},
	}))
	t.Chdir(dir)
	for name, value := range map[string]string{
		"GOENV": filepath.Join(dir, "saved"), "GOWORK": filepath.Join(dir, "go.work"), "GOFLAGS": "-no-such-flag",
		"GO111MODULE": "off", "GOTOOLCHAIN": "go1.21.0", "GOEXPERIMENT": "nonsense", "GOFIPS140": "latest",
		"GOTMPDIR": filepath.Join(dir, "missing"), "GOBIN": "relative", "CGO_ENABLED": "1",
	} {
		t.Setenv(name, value)
	}
	cache, err := openCache("cache", os.Stat)
	must(t, err)
	b := newBuilder(t, cache)
	exe := filepath.Join(dir, "out")
	must(t, b.Build(t.Context(), program("hello"), exe))
	if got, _ := os.ReadFile(exe); !bytes.Equal(got, plain) {
		t.Error("the executable differs from that of a plain build")
	}
}

func TestParallelBuildsShareANewCache(t *testing.T) {
	cache, dir := newCache(t), t.TempDir()
	var builds sync.WaitGroup
	texts := []string{"a", "b", "c", "d"}
	for _, text := range texts {
		builds.Go(func() {
			b, err := New(cache, smallRuntime, Options{})
			if err == nil {
				err = b.Build(t.Context(), program(text), filepath.Join(dir, text))
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
	builds.Wait()
	for _, text := range texts {
		if out, err := exec.Command(filepath.Join(dir, text)).CombinedOutput(); string(out) != text {
			t.Errorf("program %s printed %q, %v", text, out, err)
		}
	}
}

func TestDamagedRuntimeIsMended(t *testing.T) {
	cache := newCache(t)
	module := newBuilder(t, cache).module
	if _, err := os.Stat(filepath.Join(module, "runtime/say_test.go")); err == nil {
		t.Error("a test was written out")
	}
	must(t, os.Truncate(filepath.Join(module, "runtime/say.go"), 5))
	must(t, os.Remove(filepath.Join(module, "go.mod")))
	buildAndRun(t, newBuilder(t, cache), "hello")
}

// failsCleanly checks that a build fails, keeps the old output and leaves no work folder.
func failsCleanly(t *testing.T, ctx context.Context, b *Builder, source string) error {
	t.Helper()
	output := filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(output, []byte("old"), 0o755))
	err := b.Build(ctx, []byte(source), output)
	if got, _ := os.ReadFile(output); string(got) != "old" {
		t.Error("the old output is gone")
	}
	if left, _ := filepath.Glob(filepath.Join(b.cache.dir, workEntry+"-*")); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
	return err
}

func TestFailuresSayWhoseFaultItIs(t *testing.T) {
	b := newBuilder(t, newCache(t))
	for source, want := range map[string]string{
		"package main\nfunc main() { missing() }\n":                                    "bug in cm2go",
		"package main\n//line a.cmake:1\nfunc main() { missing() }\n":                  "bug in cm2go",
		"package main\nimport _ \"example.com/small/runtime/archive\"\nfunc main() {}": "could not be fetched",
	} {
		wantError(t, failsCleanly(t, t.Context(), b, source), want)
	}
}

// fakeGo puts on PATH a go that has the version, and runs the shell commands to build.
func fakeGo(t *testing.T, version, build string) {
	dir := t.TempDir()
	script := fmt.Sprintf("#!/bin/sh\nif [ $1 = env ]; then echo '{\"GOVERSION\": \"%s\"}'; exit; fi\n%s\n", version, build)
	must(t, os.WriteFile(filepath.Join(dir, "go"), []byte(script), 0o755))
	t.Setenv("PATH", dir+":/usr/bin:/bin")
}

func TestCancellingEndsTheCompilers(t *testing.T) {
	started := filepath.Join(t.TempDir(), "started")
	// The child holds the output open, so Build returns only once it has ended.
	fakeGo(t, runtime.Version(), "sleep 3600 & touch '"+started+"'; wait")
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for _, err := os.Stat(started); err != nil && ctx.Err() == nil; _, err = os.Stat(started) {
			time.Sleep(10 * time.Millisecond)
		}
	}()
	if err := failsCleanly(t, ctx, newBuilder(t, newCache(t)), "package main"); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v, want that of the context", err)
	}
}

func TestFullDiskIsNoBug(t *testing.T) {
	fakeGo(t, runtime.Version(), "echo 'main.go:1:1: write $WORK/b001/_pkg_.a: no space left on device'; exit 1")
	wantError(t, failsCleanly(t, t.Context(), newBuilder(t, newCache(t)), "package main"), "no room on the disk")
}

func TestMissingOrOldGoSaysWhatToInstall(t *testing.T) {
	fakeGo(t, "go1.19.8", "")
	_, err := New(newCache(t), smallRuntime, Options{})
	wantError(t, err, "too old to build programs (go1.19.8).\nInstall Go 1.26 or later")

	t.Setenv("PATH", t.TempDir())
	_, err = New(newCache(t), smallRuntime, Options{})
	wantError(t, err, "no go command on PATH.\nInstall Go 1.26 or later")
}

func TestNativeIgnoresTheTarget(t *testing.T) {
	t.Setenv("GOOS", "windows")
	t.Setenv("GOARCH", "arm64")
	cache := newCache(t)
	if got := newBuilder(t, cache).Suffix(); got != ".exe" {
		t.Errorf("Suffix for Windows = %q", got)
	}
	b, err := New(cache, smallRuntime, Options{Native: true})
	must(t, err)
	buildAndRun(t, b, "hello")
}

func TestGoCachesMoveInWhenThereIsNoHome(t *testing.T) {
	cache := newCache(t)
	tool := &toolchain{settings: map[string]string{"GOCACHE": "off", "GOMODCACHE": "/dev/null/go/pkg/mod"}}
	tool.ensureCaches(cache)
	for _, name := range []string{"GOCACHE", "GOMODCACHE"} {
		if dir := tool.settings[name]; !strings.HasPrefix(dir, cache.dir) {
			t.Errorf("%s = %q, want a folder in the cache", name, dir)
		}
	}
}
