// Package examples holds scripts that do real jobs, and the test that runs them.
package examples

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/testbuild"
)

var update = flag.Bool("update", false, "write the generated Go again")

// scripts are built into one program, which costs one Go build.
var scripts = []string{
	"hello/hello.cmake", "git-version/version.cmake", "embed-files/embed.cmake",
	"release/release.cmake", "toolbox/seal.cmake", "toolbox/verify.cmake",
}

// An engine gives the command line that runs a script, up to its arguments.
type engine func(stem string, options []string) []string

func scriptMode(t *testing.T, program string) engine {
	here, err := os.Getwd()
	check(t, err)
	return func(stem string, options []string) []string {
		i := slices.IndexFunc(scripts, func(script string) bool { return strings.HasSuffix(script, "/"+stem+".cmake") })
		return slices.Concat([]string{program}, options, []string{"-P", filepath.Join(here, scripts[i])})
	}
}

func TestExamples(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the expected output has Unix line endings")
	}
	cm2go, program := testbuild.Command(t), filepath.Join(t.TempDir(), "bin", "examples")
	t.Setenv("CM2GO_CACHE", filepath.Join(t.TempDir(), "cache"))
	check(t, os.Mkdir(filepath.Dir(program), 0o755))
	here := job{T: t, dir: "."}
	here.exec(append([]string{cm2go, "build", "-o", program}, scripts...)...)

	engines := map[string]engine{
		"compiled":  func(stem string, options []string) []string { return append([]string{program, stem}, options...) },
		"evaluated": scriptMode(t, cm2go),
	}
	if cmake := os.Getenv("CM2GO_CMAKE"); cmake != "" {
		engines["cmake"] = scriptMode(t, cmake)
	}
	for name, test := range map[string]func(job){
		"hello": hello, "git-version": gitVersion, "git-version without a checkout": fallbackVersion,
		"embed-files": embedFiles, "release": release, "toolbox": toolbox,
	} {
		for engineName, engine := range engines {
			t.Run(name+"/"+engineName, func(t *testing.T) { test(job{t, t.TempDir(), engine}) })
		}
	}
}

func TestGeneratedGoIsFresh(t *testing.T) {
	const path = "embed-files/generated/main.go"
	here := job{T: t, dir: "."}
	// The constraint lets the module build while the file is behind the runtime.
	emitted := "//go:build ignore\n\n" + here.exec(testbuild.Command(t), "emit", "embed-files/embed.cmake")
	if *update {
		here.write(path, emitted)
	}
	here.equal(path+", which -update writes again", here.read(path), emitted)
}

func hello(j job) {
	j.equal("output", j.run("hello"), "-- Hello, world!\n")
	j.equal("output", j.run("hello", "-DNAME=Go"), "-- Hello, Go!\n")
}

func versionHeader(major, minor, patch, distance int, commit string, dirty int) string {
	return fmt.Sprintf(`#pragma once

#define VERSION "%d.%d.%d"
#define VERSION_MAJOR %[1]d
#define VERSION_MINOR %d
#define VERSION_PATCH %d
#define VERSION_DISTANCE %d
%s
#define VERSION_DIRTY %d
`, major, minor, patch, distance, commit, dirty)
}

func gitVersion(j job) {
	if _, err := exec.LookPath("git"); err != nil {
		j.Skip("git is not installed")
	}
	git := func(args ...string) string {
		return j.exec(append([]string{"git", "-c", "user.name=Test", "-c", "user.email=test@example.com"}, args...)...)
	}
	j.write("main.c", "one")
	git("init", "-q")
	git("add", ".")
	git("commit", "-qm", "First")
	git("tag", "v1.4.2")
	git("commit", "-qm", "Second", "--allow-empty")
	commit := fmt.Sprintf("#define VERSION_COMMIT %q", strings.TrimSpace(git("rev-parse", "--short", "HEAD")))

	j.equal("output", j.run("version"), "-- Version 1.4.2\n")
	j.equal("header", j.read("version.h"), versionHeader(1, 4, 2, 1, commit, 0))
	j.write("main.c", "edited")
	j.run("version", "-DOUTPUT=include/v.h")
	j.equal("header", j.read("include/v.h"), versionHeader(1, 4, 2, 1, commit, 1))
}

func fallbackVersion(j job) {
	j.run("version", "-DFALLBACK=0.9.1")
	j.equal("header", j.read("version.h"), versionHeader(0, 9, 1, 0, "/* #undef VERSION_COMMIT */", 0))
}

func embedFiles(j job) {
	j.write("art/logo.png", "\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIH")
	j.write("0-empty", "")
	j.run("embed", "-DFILES=art/logo.png;0-empty")
	j.equal("source", j.read("embedded.c"), `#include <stddef.h>

const size_t logo_png_size = 14;
const unsigned char logo_png[] = {
  0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0x00, 0x00, 0x00, 0x0d,
  0x49, 0x48,
  0
};

const size_t _0_empty_size = 0;
const unsigned char _0_empty[] = {
  0
};
`)
}

func release(j job) {
	j.write("install/bin/lantern", "program")
	j.write("install/main.o", "left out")
	j.run("release", "-DNAME=lantern", "-DVERSION=1.4.2", "-DFROM=install")

	type archive struct {
		SHA256 string
		Size   int
	}
	var manifest struct{ Archives map[string]archive }
	check(j.T, json.Unmarshal([]byte(j.read("dist/manifest.json")), &manifest))
	want := map[string]string{"lantern-1.4.2/bin/lantern": "program", "lantern-1.4.2/VERSION": "1.4.2\n"}
	for name, unpack := range map[string]func(*testing.T, []byte) map[string]string{"lantern-1.4.2.tar.gz": untar, "lantern-1.4.2.zip": unzip} {
		data := []byte(j.read("dist/" + name))
		actual := archive{fmt.Sprintf("%x", sha256.Sum256(data)), len(data)}
		j.equal(name, unpack(j.T, data), want)
		j.equal("manifest", manifest.Archives[name], actual)
		if sums := j.read("dist/SHA256SUMS"); !strings.Contains(sums, actual.SHA256+"  "+name+"\n") {
			j.Errorf("SHA256SUMS lacks the sum of %s:\n%s", name, sums)
		}
	}
}

func untar(t *testing.T, data []byte) map[string]string {
	stream, err := gzip.NewReader(bytes.NewReader(data))
	check(t, err)
	files := map[string]string{}
	for members := tar.NewReader(stream); ; {
		header, err := members.Next()
		if err == io.EOF {
			return files
		}
		if check(t, err); header.Typeflag == tar.TypeReg {
			content, err := io.ReadAll(members)
			check(t, err)
			files[header.Name] = string(content)
		}
	}
}

func unzip(t *testing.T, data []byte) map[string]string {
	members, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	check(t, err)
	files := map[string]string{}
	for _, member := range members.File {
		if !member.FileInfo().IsDir() {
			content, err := fs.ReadFile(members, member.Name)
			check(t, err)
			files[member.Name] = string(content)
		}
	}
	return files
}

func toolbox(j job) {
	for _, name := range []string{"a.h", "b.h", "src/c.c"} {
		j.write("vendor/"+name, name)
	}
	j.equal("output", j.run("seal", "vendor"), "-- Sealed 3 files\n")
	j.equal("output", j.run("verify", "vendor"), "-- The seal holds\n")

	check(j.T, os.Remove(filepath.Join(j.dir, "vendor/a.h")))
	j.write("vendor/src/c.c", "edited")
	j.write("vendor/new.h", "")
	command := j.command(append(j.engine("verify", nil), "vendor"))
	out, _ := command.Output()
	j.equal("output", string(out), "-- removed  a.h\n-- added    new.h\n-- changed  src/c.c\n")
	j.equal("exit status", command.ProcessState.ExitCode(), 1)
}

// A job is one example on one engine, in a folder of its own.
type job struct {
	*testing.T
	dir    string
	engine engine
}

// run runs a script with its -D options and then its arguments.
func (j job) run(stem string, args ...string) string {
	j.Helper()
	options := 0
	for options < len(args) && strings.HasPrefix(args[options], "-D") {
		options++
	}
	return j.exec(append(j.engine(stem, args[:options]), args[options:]...)...)
}

// command keeps git from the user's settings, and from any checkout around the job.
func (j job) command(argv []string) *exec.Cmd {
	command := exec.CommandContext(j.Context(), argv[0], argv[1:]...)
	command.Dir = j.dir
	env := slices.DeleteFunc(command.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "GIT_") })
	command.Env = append(env, "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1", "GIT_CEILING_DIRECTORIES="+filepath.Dir(j.dir))
	return command
}

// exec requires success and no warning, and returns the output.
func (j job) exec(argv ...string) string {
	j.Helper()
	var stderr strings.Builder
	command := j.command(argv)
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil || stderr.Len() > 0 {
		j.Fatalf("%q: %v\n%s", argv, err, &stderr)
	}
	return string(out)
}

func (j job) write(name, content string) {
	path := filepath.Join(j.dir, name)
	check(j.T, os.MkdirAll(filepath.Dir(path), 0o755))
	check(j.T, os.WriteFile(path, []byte(content), 0o644))
}

func (j job) read(name string) string {
	j.Helper()
	data, err := os.ReadFile(filepath.Join(j.dir, name))
	check(j.T, err)
	return string(data)
}

func (j job) equal(what string, got, want any) {
	j.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		j.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
