package main

import (
	"bytes"
	"debug/buildinfo"
	"debug/elf"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/cm2go/cm2go/internal/testbuild"
)

// TestAsUser runs the installed command from outside, each time in a new folder
// and with a new cache.
func TestAsUser(t *testing.T) {
	cm2go := testbuild.Command(t)
	for name, test := range map[string]func(*user){
		"program outlives its sources": programOutlivesItsSources,
		"same bytes from any folder":   sameBytesFromAnyFolder,
		"embedded files":               embeddedFiles,
		"command line of a program":    programCommandLine,
		"no eval":                      noEval,
		"scripts as commands":          scriptsAsCommands,
		"debug build":                  debugBuild,
		"odd names":                    oddNames,
		"no download without archives": noDownloadWithoutArchives,
		"cross build":                  crossBuild,
		"failed builds":                failedBuilds,
		"interrupted build":            interruptedBuild,
		"run":                          runUsesItsCache,
		"parallel runs":                parallelRuns,
		"run with a trace":             traceAsksForDebugBuild,
		"emit":                         emitPrintsGo,
		"check":                        checkFindsMistakes,
		"runaway scripts":              runawayScripts,
		"large scripts":                largeScriptsBuild,
		"unwritable output":            outputThatCannotBeWritten,
		"interrupted run":              interruptedRun,
		"scripts as saved":             scriptsAsSaved,
		"odd folders":                  oddFolders,
		"without Go":                   withoutGo,
		"help":                         helpAndStatuses,
		"completion":                   bashCompletes,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			u := &user{T: t, cm2go: cm2go, dir: t.TempDir(), cache: filepath.Join(t.TempDir(), "cache")}
			u.env = append(os.Environ(), "CM2GO_CACHE="+u.cache)
			test(u)
		})
	}
}

const project = `
-- tool.cmake --
cmake_minimum_required(VERSION 3.20)
list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}/modules")
include(Greet)
greet("${NAME}")
configure_file("${CMAKE_CURRENT_LIST_DIR}/name.in" name.txt)
cmake_language(EVAL CODE "message(STATUS \"eval ${NAME}\")")
execute_process(COMMAND "${CMAKE_COMMAND}" -P "${CMAKE_CURRENT_LIST_DIR}/child.cmake" COMMAND_ERROR_IS_FATAL ANY)
-- modules/Greet.cmake --
function(greet who)
  message(STATUS "hello ${who}")
endfunction()
-- name.in --
name is @NAME@
-- child.cmake --
execute_process(COMMAND "${CMAKE_COMMAND}" -E cat name.txt)
`

const projectOutput = "-- hello world\n-- eval world\nname is world\n"

const hello = "-- hello.cmake --\nmessage(STATUS \"hello ${NAME}\")\n"

func programOutlivesItsSources(u *user) {
	u.in("source").write(project).run("build", "tool.cmake", "-o", "../bin/").prints("")
	u.check(os.RemoveAll(u.path("source")))
	u.in("elsewhere").bare().exec(u.path("bin/tool"), "-DNAME=world").prints(projectOutput)
}

func sameBytesFromAnyFolder(u *user) {
	u.in("one").write(project).run("build", "tool.cmake").prints("")
	u.in("another földer/deeper").write(project)
	u.with("CM2GO_CACHE="+u.path("other cache")).run("build", u.path("another földer/deeper/tool.cmake"), "-o", "second").prints("")
	first := u.read("one/tool")
	if !bytes.Equal(first, u.read("second")) {
		u.Error("the two executables differ")
	}
	for _, path := range []string{u.dir, u.cache, testbuild.Root(u)} {
		if bytes.Contains(first, []byte(path+"/")) {
			u.Errorf("the executable holds the path %s", path)
		}
	}
}

func oddNames(u *user) {
	stems := []string{"-toolexec=x", "main", "go", "x_test", "x_windows", "a b", "é", "new\nline"}
	args := []string{"build", "--"}
	for _, stem := range stems {
		u.check(os.WriteFile(u.path(stem+".cmake"), []byte(`message(STATUS "${CMAKE_CURRENT_LIST_FILE}")`), 0o644))
		args = append(args, stem+".cmake")
	}
	u.run(args...).prints("")
	for _, stem := range stems[1:] {
		u.exec(u.path(stems[0]), stem).prints("-- " + u.path(stem+".cmake") + "\n")
	}
}

func noDownloadWithoutArchives(u *user) {
	offline := u.with("GOPROXY=off", "GOMODCACHE="+u.path("empty"))
	offline.write(hello).run("build", "hello.cmake").prints("")
	u.exec("./hello", "-DNAME=you").prints("-- hello you\n")
	offline.write("-- pack.cmake --\nfile(ARCHIVE_CREATE OUTPUT a.tar.xz PATHS hello COMPRESSION XZ)\n").
		run("build", "pack.cmake").fails(1, "could not be fetched")
}

// crossBuild tries one target: each costs a compilation of the standard library.
func crossBuild(u *user) {
	u.write(hello).with("GOOS=windows", "GOARCH=amd64").run("build", "hello.cmake").prints("")
	info, err := buildinfo.ReadFile(u.path("hello.exe"))
	u.check(err)
	for _, want := range []string{"GOOS=windows", "GOARCH=amd64", "CGO_ENABLED=0"} {
		if !strings.Contains(info.String(), want) {
			u.Errorf("the executable was not built with %s:\n%s", want, info)
		}
	}
}

func failedBuilds(u *user) {
	u.write(hello + `
-- broken.cmake --
message(one)
if(x
-- dynamic.cmake --
cmake_language(EVAL CODE "$ENV{CODE}")
-- plain --
message(plain)
-- out --
old
`)
	u.run("build", "-o", "out", "broken.cmake").fails(1, "broken.cmake:2")
	u.run("build", "-o", "out", "missing.cmake").fails(1, "missing.cmake")
	u.run("build", "-o", "out", "--no-eval", "dynamic.cmake").fails(1, "dynamic.cmake:1")
	u.run("build", "-o", "out", "--embed", "*.none", "hello.cmake").fails(1, "*.none")
	u.run("build", "-o", "out/below", "hello.cmake").fails(1, "cannot write out/below")
	u.run("build", "-o", "out", "--embed", "out", "hello.cmake").fails(1, "would overwrite a source")
	u.run("build", "-o", "broken.cmake", "hello.cmake").fails(1, "would overwrite a source")
	u.run("build", "plain").fails(1, "would overwrite a source")
	u.in("hello")
	u.run("build", "hello.cmake").fails(1, "is a folder")
	if got := string(u.read("out")); got != "old\n" {
		u.Errorf("the old output now holds %.20q", got)
	}
}

func interruptedBuild(u *user) {
	goTool, err := exec.LookPath("go")
	u.check(err)
	u.write(hello + "-- hello --\nold\n")
	u.script("slow/go", fmt.Sprintf("#!/bin/sh\n[ $1 = build ] || exec '%s' \"$@\"\ntouch '%s'\nsleep 3600\n", goTool, u.path("started")))
	build := u.with("PATH="+u.path("slow")+":/usr/bin:/bin").command(u.cm2go, "build", "hello.cmake")
	u.check(build.Start())
	ended := make(chan error, 1)
	go func() { ended <- build.Wait() }()
	for _, err := os.Stat(u.path("started")); err != nil && len(ended) == 0; _, err = os.Stat(u.path("started")) {
		time.Sleep(10 * time.Millisecond)
	}
	u.check(build.Process.Signal(syscall.SIGTERM))
	if err := <-ended; build.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGTERM {
		u.Errorf("the build ended with %v, want the signal", err)
	}
	if left, _ := filepath.Glob(filepath.Join(u.cache, "work-*")); len(left) > 0 || string(u.read("hello")) != "old\n" {
		u.Errorf("the build left %v, and the output holds %.20q", left, u.read("hello"))
	}
}

func runUsesItsCache(u *user) {
	u.in("source").write(`
-- job.cmake --
include(${CMAKE_CURRENT_LIST_DIR}/part.cmake)
message(STATUS "${part} ${X} ${CMAKE_ARGV4} ${CMAKE_CURRENT_LIST_DIR}")
if(FAIL)
  cmake_language(EXIT 7)
endif()
-- part.cmake --
set(part one)
`)
	args, want := []string{"run", "source/job.cmake", "-DX=1", "--help"}, "-- one 1 --help "+u.path("source")+"\n"
	// go generate sets GOOS to its target.
	u.with("GOOS=windows").run(args...).prints(want)
	noGo := u.with("PATH=")
	noGo.run(args...).prints(want)
	noGo.run("run", "source/job.cmake", "-DFAIL=1").fails(7, "")
	noGo.write("-- outer.cmake --\nexecute_process(COMMAND ${CMAKE_COMMAND} " + strings.Join(args, " ") + ")\n")
	noGo.run("-P", "outer.cmake").prints(want)

	noGo.run("run", "--cmake-version=4.3", "source/job.cmake").fails(1, "Install Go")
	u.write("-- source/part.cmake --\nset(part two)\n")
	noGo.run(args...).fails(1, "Install Go")

	u.run("clean").prints("")
	if left, err := os.ReadDir(u.cache); err != nil || len(left) > 0 {
		u.Errorf("after clean the cache holds %v, %v", left, err)
	}
}

func parallelRuns(u *user) {
	u.write(hello)
	results := make([]chan result, 4)
	for i := range results {
		results[i] = make(chan result, 1)
		go func() { results[i] <- u.run("run", "hello.cmake", fmt.Sprint("-DNAME=", i)) }()
	}
	for i, r := range results {
		(<-r).prints(fmt.Sprintf("-- hello %d\n", i))
	}
}

func traceAsksForDebugBuild(u *user) {
	u.write(hello).run("run", "hello.cmake", "-DNAME=you", "--trace-expand").
		fails(0, u.path("hello.cmake")+"(1):  message(STATUS hello you )\n")
	u.with("PATH=").run("run", "hello.cmake").fails(1, "Install Go")
	u.with("PATH=").run("run", "--debug", "hello.cmake", "-DNAME=you").prints("-- hello you\n")

	programs, err := filepath.Glob(filepath.Join(u.cache, "program-*", "hello"))
	if err != nil || len(programs) != 1 {
		u.Fatalf("the cache holds the programs %v, %v; want one", programs, err)
	}
	program, err := elf.Open(programs[0])
	u.check(err)
	defer program.Close()
	if _, err := program.DWARF(); err != nil {
		u.Errorf("the program has no debugging information: %v", err)
	}
}

func emitPrintsGo(u *user) {
	u.write(hello)
	source := u.run("emit", "hello.cmake").stdout
	if formatted, err := format.Source([]byte(source)); err != nil || string(formatted) != source || !strings.Contains(source, "package main") {
		u.Errorf("emit printed no gofmt-clean main package (%v):\n%s", err, source)
	}
	if r := u.run("emit", "hello.cmake", "--ir"); r.status != 0 || r.stdout == source || !strings.Contains(r.stdout, "NAME") {
		u.Errorf("emit --ir: %v", r)
	}
	u.exec("/bin/sh", "-c", `"$0" emit hello.cmake >/dev/full`, u.cm2go).fails(1, "no space left")
}

func checkFindsMistakes(u *user) {
	u.write(hello + "-- typo.cmake --\nif(DEFINED X)\n  mesage(x)\nendif()\n")
	u.run("check", "hello.cmake").prints("")
	u.run("check", "hello.cmake", "--json").prints("[]\n")
	if r := u.run("check", "typo.cmake"); r.status != 1 || !strings.HasPrefix(r.stdout, "typo.cmake:2:3: error: ") {
		u.Error(r)
	}
	u.write("-- dynamic.cmake --\ninclude($ENV{A}) # cm2go:ignore dynamic\n  include($ENV{B})\n")
	if r := u.run("check", "--explain", "dynamic.cmake"); r.status != 0 || !strings.HasPrefix(r.stdout, "dynamic.cmake:2:3: note: ") {
		u.Error(r)
	}
	u.run("build", "typo.cmake").fails(0, "typo.cmake:2:3: warning: ")
	u.exec("./typo").prints("")
}

func withoutGo(u *user) {
	u = u.write(project).bare().with("PATH="+filepath.Dir(u.cm2go), "TMPDIR="+u.dir)
	u.run("build", "tool.cmake").fails(1, "Install Go 1.")
	u.run("-DNAME=world", "-P", "tool.cmake").prints(projectOutput)
	u.run("-E", "echo", "hi").prints("hi\n")
	u.exec("/bin/sh", "-c", `echo 'message(STATUS piped)' | cm2go -P /dev/stdin`).prints("-- piped\n")
	for line, want := range map[string]string{
		"#!/usr/bin/env cm2go":                        "-- 3.31.1 word\n",
		"#!/usr/bin/env -S cm2go -P":                  "-- 3.31.1 word\n",
		"#!/usr/bin/env -S cm2go --cmake-version=4.3": "-- 4.3.1 word\n",
	} {
		u.script("script", line+"\nmessage(STATUS \"${CMAKE_VERSION} ${CMAKE_ARGV3}\")\n")
		u.exec("./script", "word").prints(want)
	}
	// As CMAKE_COMMAND, cm2go leaves --version to a real cmake.
	u.script("real/cmake", "#!/bin/sh\necho real \"$@\"\n")
	u.write("-- ask.cmake --\nexecute_process(COMMAND ${CMAKE_COMMAND} --version)\nexecute_process(COMMAND ${CMAKE_COMMAND} build -DX=1)\n")
	u.with("PATH="+u.path("real")).run("-P", "ask.cmake").prints("real --version\nreal build -DX=1\n")
}

func helpAndStatuses(u *user) {
	u.run("--help").prints(overview())
	for _, c := range commands() {
		u.run("help", c.name).prints(c.help())
		u.run(c.name, "-h").prints(c.help())
	}
	if r := u.run("--version"); !strings.HasPrefix(r.stdout, "cm2go version ") || !strings.Contains(r.stdout, "3.31.1") {
		u.Error(r)
	}
	u.run().fails(2, "Usage:")
	u.run("biuld").fails(2, "did you mean build?")
}

func bashCompletes(u *user) {
	for line, want := range map[string]string{
		"cm2go b":                        "build",
		"cm2go --ver":                    "--version",
		"cm2go build a.cmake --no":       "--no-eval",
		"cm2go build a":                  "",
		"cm2go emit --cmake-version = 4": "4.3",
		"cm2go completion z":             "zsh",
	} {
		const script = `eval "$("$0" completion bash)"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _cm2go; echo "${COMPREPLY[*]}"`
		u.exec("bash", append([]string{"-c", script, u.cm2go}, strings.Fields(line)...)...).prints(want + "\n")
	}
}
