// Package testbuild builds the cm2go command for tests that use it as a user
// does, from outside.
package testbuild

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Root returns the folder that holds the project's go.mod.
func Root(t testing.TB) string {
	t.Helper()
	out, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		t.Fatalf("go env GOMOD: %v", err)
	}
	return filepath.Dir(strings.TrimSpace(string(out)))
}

// Command builds cm2go, with env added to the environment, and returns its
// path. The file lasts as long as the test and its subtests.
func Command(t testing.TB, env ...string) string {
	t.Helper()
	DependOnSource(t)
	exe := filepath.Join(t.TempDir(), "cm2go")
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", exe, "./cmd/cm2go")
	build.Dir = Root(t)
	build.Env = append(append(os.Environ(), "CGO_ENABLED=0"), env...)
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("building cm2go: %v\n%s", err, out)
	}
	return exe
}

// DependOnSource lists every folder of the project. go test keeps a result until
// a folder that the test listed changes, and does not see what a child reads.
func DependOnSource(t testing.TB) {
	t.Helper()
	err := filepath.WalkDir(Root(t), func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
