package main

import (
	"debug/elf"
	"debug/gosym"
	"os"
	"strings"
)

const reader = `
-- read.cmake --
cmake_minimum_required(VERSION 3.20)
set(here "${CMAKE_CURRENT_LIST_DIR}")
include("${here}/plugins/${PLUGIN}.cmake")
find_package(Lamp 1.2 REQUIRED CONFIG PATHS "${here}/lamp" NO_DEFAULT_PATH)
if(EXISTS "${here}/data/a.txt" AND IS_DIRECTORY "${here}/data" AND NOT EXISTS "${here}/data/left.out")
  file(READ "${here}/data/a.txt" text LIMIT 1 HEX)
  file(STRINGS "${here}/data/a.txt" lines)
endif()
file(GLOB_RECURSE names RELATIVE "${here}/data" "${here}/data/*.txt")
file(COPY "${here}/data" DESTINATION copy)
configure_file("${here}/data/deep/b.txt" b.out)
message(STATUS "${plugin} ${Lamp_VERSION} ${text} ${lines} ${names}")
-- plugins/red.cmake --
set(plugin red)
-- lamp/LampConfig.cmake --
-- lamp/LampConfigVersion.cmake --
set(PACKAGE_VERSION 1.3)
set(PACKAGE_VERSION_COMPATIBLE TRUE)
-- data/a.txt --
one
two
-- data/deep/b.txt --
@plugin@
-- data/left.out --
`

func embeddedFiles(u *user) {
	u.in("source").write(reader).run("build", "read.cmake", "-o", "../bin/",
		"--embed", "plugins/*.cmake", "--embed", "lamp/*", "--embed", "data/*.txt", "--embed", "data/deep/*")
	u.check(os.RemoveAll(u.path("source")))
	program, work := u.path("bin/read"), u.in("work").bare()

	work.exec(program, "-DPLUGIN=red").prints("-- red 1.3 6f one;two a.txt;deep/b.txt\n")
	if got := string(work.read("copy/data/deep/b.txt")) + string(work.read("b.out")); got != "@plugin@\nred\n" {
		u.Errorf("the copied and the configured file hold %q", got)
	}
	work.exec(program, "-DPLUGIN=blue").fails(1, "read.cmake:3 (include)")

	// Files on disk win, except over the entry script.
	const edits = "-- plugins/red.cmake --\nset(plugin pink)\n-- data/a.txt --\nsix\n-- data/c.txt --\n-- read.cmake --\nfail()\n"
	const edited = "-- pink 1.3 73 six a.txt;c.txt;deep/b.txt\n"
	work.with("CM2GO_SOURCE_DIR="+u.in("moved").write(edits).dir).exec(program, "-DPLUGIN=red").prints(edited)
	u.in("bin").write(edits)
	work.exec(program, "-DPLUGIN=red").prints(edited)
}

const twoScripts = `
-- words.cmake --
math(EXPR last "${CMAKE_ARGC} - 1")
foreach(i RANGE ${last})
  string(REPLACE "${CMAKE_CURRENT_LIST_DIR}/" "" word "${CMAKE_ARGV${i}}")
  string(APPEND line "<${word}>")
endforeach()
message(STATUS "${line} ${A}${B}")
-- other.cmake --
execute_process(COMMAND "${CMAKE_COMMAND}" ${ARGS} COMMAND_ERROR_IS_FATAL ANY)
-- cache.cmake --
set(A a CACHE STRING "")
set(B b CACHE STRING "")
`

func programCommandLine(u *user) {
	u.write(twoScripts).run("build", "words.cmake", "other.cmake", "-o", "tool").prints("")
	program := u.bare()
	program.exec("./tool").fails(2, "Scripts:\n  words\n  other\n")
	program.exec("./tool", "word").fails(2, `no script called "word"`)
	program.exec("./tool", "words", "-DA=1", "--help", "", "a b").prints("-- <tool><-DA=1><-P><words.cmake><--help><><a b> 1\n")
	program.exec("./tool", "words", "-C", "cache.cmake", "-UA").
		prints("loading initial cache file cache.cmake\n-- <tool><-C><cache.cmake><-UA><-P><words.cmake> b\n")
	program.exec("./tool", "words", "--trace").fails(1, "build it with --debug")

	program.exec("./tool", "other", "-DARGS=--version").fails(1, "PATH")
	u.script("path/cmake", "#!/bin/sh\necho real \"$@\"\n")
	program.with("PATH="+u.path("path")).exec("./tool", "other", "-DARGS=--build;.").prints("real --build .\n")
}

const closed = `
-- closed.cmake --
include("${CMAKE_CURRENT_LIST_DIR}/part.cmake")
cmake_language(EVAL CODE "message(STATUS constant)")
-- part.cmake --
message(STATUS part)
-- open.cmake --
cmake_language(EVAL CODE "${CODE}")
include("${FILE}")
`

func noEval(u *user) {
	refusal := u.write(closed).run("build", "--no-eval", "open.cmake")
	refusal.fails(1, "open.cmake:1")
	refusal.fails(1, "open.cmake:2")

	u.run("build", "--no-eval", "closed.cmake").prints("")
	u.exec("./closed").prints("-- part\n-- constant\n")
	u.exec("./closed", "-P", "open.cmake").fails(1, "no evaluator")
	u.write("-- part.cmake --\nmessage(STATUS edited)\n").exec("./closed").fails(1, "no evaluator")
}

func scriptsAsCommands(u *user) {
	u.script("greet", "#!"+u.cm2go+" -P\nmessage(STATUS \"hello ${CMAKE_ARGV3}\")\n")
	u.bare().exec("./greet", "you").prints("-- hello you\n")
	u.exec("/bin/sh", "-c", `echo 'message(STATUS piped)' | "$0" -P /dev/stdin`, u.cm2go).prints("-- piped\n")
}

const debugged = `
-- main.cmake --
include("${CMAKE_CURRENT_LIST_DIR}/lib/count.cmake")

if(NOT DEFINED N)
  count(3)
elseif(N)
  cmake_language(EVAL CODE "\nset(x 1)")
endif()
-- lib/count.cmake --
function(count n)

  foreach(i RANGE ${n})
    math(EXPR n "${n} + ${i}")
  endforeach()
endfunction()
`

func debugBuild(u *user) {
	u.write(debugged).run("build", "--debug", "main.cmake").prints("")
	u.with("CM2GO_CPU_PROFILE=cpu.prof").exec("./main").prints("")
	if len(u.read("cpu.prof")) == 0 {
		u.Error("the CPU profile is empty")
	}

	table := lineTable(u, "main")
	for function, want := range map[string][]place{
		"main.file_main":      {{"main.cmake", 1}, {"main.cmake", 3}, {"main.cmake", 4}, {"main.cmake", 5}, {"main.cmake", 6}},
		"main.function_count": {{"lib/count.cmake", 3}, {"lib/count.cmake", 4}},
		"main.file_main_eval": {{"main.cmake", 6}},
	} {
		code := table.LookupFunc(function)
		if code == nil {
			u.Fatalf("the program has no function %s", function)
		}
		missing := map[place]bool{}
		for _, p := range want {
			missing[p] = true
		}
		for pc := code.Entry; pc < code.End; pc++ {
			file, line, _ := table.PCToLine(pc)
			delete(missing, place{strings.TrimPrefix(file, "./"), line})
		}
		if len(missing) > 0 {
			u.Errorf("%s has no code for the lines %v", function, missing)
		}
	}
}

type place struct {
	file string
	line int
}

// lineTable reads the table by which pprof and stack traces find lines.
func lineTable(u *user, name string) *gosym.Table {
	program, err := elf.Open(u.path(name))
	u.check(err)
	defer program.Close()
	data, err := program.Section(".gopclntab").Data()
	u.check(err)
	table, err := gosym.NewTable(nil, gosym.NewLineTable(data, program.Section(".text").Addr))
	u.check(err)
	return table
}
