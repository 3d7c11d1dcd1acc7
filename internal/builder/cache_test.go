//go:build unix

package builder

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func keyOf(texts ...string) Key {
	key := NewKey()
	key.Add(texts...)
	return key
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func TestKeysKeepTextsApart(t *testing.T) {
	if keyOf("ab", "c").digest() == keyOf("a", "bc").digest() {
		t.Error("texts that join to the same bytes have the same key")
	}
}

func TestCacheFallsBackOnTemporaryFiles(t *testing.T) {
	home, tmp := t.TempDir(), t.TempDir()
	t.Setenv("CM2GO_CACHE", "")
	t.Setenv("XDG_CACHE_HOME", "")
	t.Setenv("TMPDIR", tmp)
	t.Setenv("HOME", home)
	caches, err := os.UserCacheDir()
	must(t, err)
	fallback := filepath.Join(tmp, "cm2go-"+strconv.Itoa(os.Getuid()))
	for home, want := range map[string]string{home: filepath.Join(caches, "cm2go"), "": fallback, "/dev/null": fallback} {
		t.Setenv("HOME", home)
		cache, err := OpenCache()
		must(t, err)
		info, err := os.Stat(cache.dir)
		must(t, err)
		if cache.dir != want || info.Mode().Perm() != 0o700 {
			t.Errorf("with HOME=%s the cache is %s (%v), want %s, private", home, cache.dir, info.Mode(), want)
		}
	}

	t.Setenv("HOME", "")
	must(t, os.Remove(fallback))
	must(t, os.Symlink(home, fallback))
	_, err = OpenCache()
	wantError(t, err, "is a link")
}

func TestCacheThatOthersControlIsRefused(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("CM2GO_CACHE", dir)
	must(t, os.Chmod(dir, 0o777))
	_, err := OpenCache()
	wantError(t, err, "writable by other users")

	// Only root can give a folder away.
	if os.Chown(dir, os.Getuid()+1, -1) == nil {
		_, err = OpenCache()
		wantError(t, err, "belongs to another user")
	}
}

func TestTrimDropsTheLeastRecentlyUsed(t *testing.T) {
	cache := newCache(t)
	paths := map[string]string{}
	age := func(name, dir string, hours int) {
		paths[name] = dir
		must(t, os.Chtimes(dir, time.Time{}, time.Now().Add(-time.Duration(hours)*time.Hour)))
	}
	for i, name := range []string{"new", "old", "used again"} {
		path, _, err := cache.Program(keyOf(name), "p")
		must(t, err)
		must(t, os.WriteFile(path, make([]byte, 100<<10), 0o700))
		age(name, filepath.Dir(path), i+1)
	}
	for name, hours := range map[string]int{"building": 0, "killed": 24} {
		dir, err := cache.newWorkDir()
		must(t, err)
		age(name, dir, hours)
	}
	if _, built, err := cache.Program(keyOf("used again"), "p"); !built || err != nil {
		t.Fatalf("Program = %v, %v; want it found", built, err)
	}

	cache.trim(250 << 10)
	kept := map[string]bool{}
	for name, path := range paths {
		kept[name] = exists(path)
	}
	want := map[string]bool{"new": true, "old": false, "used again": true, "building": true, "killed": false}
	if diff := cmp.Diff(want, kept); diff != "" {
		t.Errorf("kept (-want +got):\n%s", diff)
	}
}

func TestCleanRemovesOnlyEntries(t *testing.T) {
	cache := newCache(t)
	program, _, err := cache.Program(keyOf("a"), "p")
	must(t, err)
	foreign := filepath.Join(cache.dir, "work-in-progress")
	must(t, os.Mkdir(foreign, 0o700))
	must(t, cache.Clean())
	if exists(filepath.Dir(program)) || !exists(foreign) {
		t.Errorf("after Clean the entry exists: %v, and the user's folder: %v", exists(filepath.Dir(program)), exists(foreign))
	}
}
