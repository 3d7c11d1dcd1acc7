package builder

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A toolchain is a go command, and the settings that it builds with.
type toolchain struct {
	path     string
	settings map[string]string
}

// The settings that are taken from the user, whether they are in the
// environment or were saved by go env -w.
var (
	targetSettings = []string{"GOOS", "GOARCH", "GOAMD64", "GOARM64", "GOARM", "GO386"}
	accessSettings = []string{
		"GOTOOLCHAIN", "GOCACHE", "GOCACHEPROG", "GOPATH", "GOMODCACHE",
		"GOPROXY", "GONOPROXY", "GOSUMDB", "GONOSUMDB", "GOPRIVATE", "GOINSECURE", "GOAUTH",
	}
)

// findToolchain returns the go on PATH if it is at least the needed version,
// or else the one that it switches to for the module.
func findToolchain(module, needed string, native bool) (*toolchain, error) {
	advice := fmt.Sprintf("Install Go %s or later from https://go.dev/dl, or run the script without building it: cm2go -P SCRIPT",
		strings.TrimPrefix(version.Lang(needed), "go"))
	path, err := exec.LookPath("go")
	if err != nil {
		return nil, errors.New("building needs Go, and there is no go command on PATH.\n" + advice)
	}
	names := append([]string{"GOVERSION"}, accessSettings...)
	if !native {
		names = append(names, targetSettings...)
	}
	t := &toolchain{path: path}
	// The first question is put outside the module, which an old go would refuse.
	if err := t.ask(filepath.Dir(module), names, "GOTOOLCHAIN=local"); err != nil {
		return nil, fmt.Errorf("%s does not work: %w\n%s", path, err, advice)
	}
	if found := t.settings["GOVERSION"]; isOlder(found, needed) {
		if err := t.ask(module, names); err != nil || isOlder(t.settings["GOVERSION"], needed) {
			return nil, fmt.Errorf("%s is too old to build programs (%s).\n%s", path, found, advice)
		}
	}
	delete(t.settings, "GOVERSION")
	if native {
		t.settings["GOOS"], t.settings["GOARCH"] = runtime.GOOS, runtime.GOARCH
	}
	return t, nil
}

// isOlder compares a GOVERSION with a release. Go before 1.16 has no GOVERSION,
// and a version that is no release is a development build.
func isOlder(found, needed string) bool {
	release, _, _ := strings.Cut(found, " ")
	return release == "" || version.IsValid(release) && version.Compare(release, needed) < 0
}

// ask reads the named settings from go env.
func (t *toolchain) ask(dir string, names []string, env ...string) error {
	var log strings.Builder
	cmd := exec.Command(t.path, append([]string{"env", "-json"}, names...)...)
	cmd.Dir, cmd.Stderr = dir, &log
	cmd.Env = append(environment(append([]string{"GOENV"}, names...)), env...)
	out, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("%w\n%s", err, excerpt(strings.TrimSpace(log.String())))
	}
	return json.Unmarshal(out, &t.settings)
}

// environment returns the process's environment without Go's own settings,
// except those to keep.
func environment(keep []string) []string {
	env := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		switch name {
		case "GOROOT", "GOMAXPROCS", "GOMEMLIMIT", "GOTELEMETRY":
			return false
		}
		// GOOGLE_... may be what GOAUTH or GOCACHEPROG logs in with.
		ofGo := strings.HasPrefix(name, "GO_") || strings.HasPrefix(name, "GO") && !strings.Contains(name, "_")
		return ofGo && !slices.Contains(keep, name)
	})
	// An empty GOFLAGS would give way to a saved one.
	return append(env, "GOFLAGS=-buildvcs=false", "GOWORK=off", "GO111MODULE=on", "CGO_ENABLED=0")
}

// ensureCaches moves Go's caches into ours where the user has none that work,
// as when there is no home.
func (t *toolchain) ensureCaches(cache *Cache) {
	own := cache.entry(goEntry, strings.Repeat("0", digestLength))
	if dir := t.settings["GOCACHE"]; !filepath.IsAbs(dir) || os.MkdirAll(dir, 0o777) != nil || !isWritable(dir) {
		t.settings["GOCACHE"] = filepath.Join(own, "build")
	}
	// A module cache that is read-only may still hold all that is needed.
	if dir := t.settings["GOMODCACHE"]; !filepath.IsAbs(dir) || !canExist(dir) {
		t.settings["GOPATH"], t.settings["GOMODCACHE"] = own, filepath.Join(own, "modules")
		t.settings["GOFLAGS"] = "-modcacherw"
	}
}

// canExist reports whether a folder is there or could be made.
func canExist(dir string) bool {
	for path := dir; ; path = filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil {
			return info.IsDir() && (path == dir || isWritable(path))
		}
		if path == filepath.Dir(path) {
			return false
		}
	}
}

// run runs go in dir and returns what it printed. Its temporary files go in work.
func (t *toolchain) run(ctx context.Context, dir, work string, args []string) (string, error) {
	cmd := exec.CommandContext(ctx, t.path, args...)
	cmd.Dir = dir
	// The compiler and the linker spend a quarter of their time collecting garbage.
	// The limit gives the memory back where it is short; the user's own comes later, and wins.
	cmd.Env = append([]string{"GOGC=400", "GOMEMLIMIT=1100MiB"}, environment(nil)...)
	cmd.Env = append(cmd.Env, "GOENV=off", "GOTMPDIR="+work, "PWD="+dir)
	for name, value := range t.settings {
		cmd.Env = append(cmd.Env, name+"="+value)
	}
	cancelWithChildren(cmd)
	log, err := cmd.CombinedOutput()
	return string(log), err
}
