package runtime_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	goruntime "runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cm2go/cm2go/runtime"
	"github.com/cm2go/cm2go/runtime/eval"
	"github.com/cm2go/cm2go/runtime/file"
	"github.com/cm2go/cm2go/runtime/network"
	"github.com/cm2go/cm2go/runtime/process"
	"github.com/cm2go/cm2go/runtime/tool"
)

// evaluated is a program whose script the evaluator runs, so that a test needs no Go build.
func evaluated(script string) *runtime.Program {
	return &runtime.Program{
		CMake: "3.31", Open: true,
		Families: []runtime.Family{eval.Family, file.Family, network.Family, process.Family, tool.Family},
		Files:    []runtime.File{{Path: "main.cmake", Entry: true, Content: "cmake_minimum_required(VERSION 3.31)\n" + script}},
	}
}

func start(t *testing.T, script string, options runtime.Options) *runtime.Run {
	t.Helper()
	if options.Dir == "" {
		options.Dir = t.TempDir()
	}
	run, err := runtime.Start(t.Context(), evaluated(script), options)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func call(t *testing.T, run *runtime.Run, function string, args ...string) {
	t.Helper()
	if err := run.Call(t.Context(), runtime.Invocation{Function: function, Named: args}); err != nil {
		t.Fatal(err)
	}
}

func wantVariables(t *testing.T, run *runtime.Run, want map[string]string) {
	t.Helper()
	for name, want := range want {
		if got, ok := run.Get(name); got != want || !ok {
			t.Errorf("%s = %q, %t; want %q", name, got, ok, want)
		}
	}
}

func TestOptionsArriveAsGiven(t *testing.T) {
	t.Setenv("OF_PROCESS", "process")
	dir, source := filepath.ToSlash(t.TempDir()), filepath.ToSlash(t.TempDir())
	run := start(t, `set(env "$ENV{OF_PROCESS}/$ENV{GIVEN}")
		file(WRITE made.txt "")`, runtime.Options{
		Defines: map[string]string{"quoted": "'x' ", "a:BOOL=b": "c", "empty": "", "number": "007"},
		Args:    []string{"--trace", "-P", "", "a;b"}, Dir: dir, SourceDir: source, Env: []string{"GIVEN=given"},
	})
	wantVariables(t, run, map[string]string{
		"quoted": "'x' ", "a:BOOL=b": "c", "empty": "", "number": "007", "env": "/given",
		"CMAKE_ARGC": "7", "CMAKE_ARGV3": "--trace", "CMAKE_ARGV4": "-P", "CMAKE_ARGV5": "", "CMAKE_ARGV6": "a;b",
		"CMAKE_CURRENT_SOURCE_DIR": dir, "CMAKE_CURRENT_LIST_DIR": source,
	})
	if _, err := os.Stat(dir + "/made.txt"); err != nil {
		t.Error(err)
	}
}

func TestZeroOptionsReadTheProcessAndLeaveItAlone(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	t.Setenv("SHARED", "before")
	run, err := runtime.Start(t.Context(), evaluated(`set(seen $ENV{SHARED})
		set(ENV{SHARED} after)
		message(STATUS discarded)`), runtime.Options{})
	if err != nil {
		t.Fatal(err)
	}
	wantVariables(t, run, map[string]string{"seen": "before", "CMAKE_CURRENT_LIST_DIR": filepath.ToSlash(dir)})
	if got := os.Getenv("SHARED"); got != "before" {
		t.Errorf("the process's variable became %q", got)
	}
}

func TestMissingDirectory(t *testing.T) {
	_, err := runtime.Start(t.Context(), evaluated(""), runtime.Options{Dir: filepath.Join(t.TempDir(), "none")})
	if !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestLostOutputIsAnError(t *testing.T) {
	_, closed := io.Pipe()
	closed.Close()
	_, err := runtime.Start(t.Context(), evaluated("message(STATUS x)"), runtime.Options{Dir: t.TempDir(), Stdout: closed})
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestReadingVariables(t *testing.T) {
	run := start(t, `set(items "a;;b\;c;[d;e]")
		set(empty "")
		function(alarm)
		  message(FATAL_ERROR watched)
		endfunction()
		variable_watch(items alarm)`, runtime.Options{})
	for name, want := range map[string][]string{"items": {"a", "", "b;c", "[d;e]"}, "empty": nil, "unset": nil} {
		if diff := cmp.Diff(want, run.List(name)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
	for _, name := range []string{"unset", "ARGV0"} {
		if got, ok := run.Get(name); ok {
			t.Errorf("%s = %q", name, got)
		}
	}
}

func TestFailures(t *testing.T) {
	dir := filepath.ToSlash(t.TempDir())
	main := dir + "/main.cmake"
	for script, want := range map[string]struct {
		text  string
		code  int
		stack []runtime.Frame
	}{
		"function(f)\nmessage(FATAL_ERROR no)\nendfunction()\nf()": {":3: no", 1, []runtime.Frame{{main, 3, "message"}, {main, 5, "f"}}},
		"message(SEND_ERROR first)\nmessage(SEND_ERROR second)":    {":2: first", 1, []runtime.Frame{{main, 2, "message"}}},
		"cmake_language(EXIT 3)": {
			":2: the script called cmake_language(EXIT) (exit code 3)", 3, []runtime.Frame{{main, 2, "cmake_language"}},
		},
	} {
		_, err := runtime.Start(t.Context(), evaluated(script), runtime.Options{Dir: dir})
		got, ok := errors.AsType[*runtime.Error](err)
		if !ok || got.Error() != main+want.text {
			t.Errorf("%s: got %v", script, err)
			continue
		}
		top := want.stack[0]
		wanted := runtime.Error{File: main, Line: top.Line, Command: top.Command, Stack: want.stack, ExitCode: want.code}
		if diff := cmp.Diff(wanted, *got, cmpopts.IgnoreUnexported(wanted), cmpopts.IgnoreFields(wanted, "Message")); diff != "" {
			t.Errorf("%s (-want +got):\n%s", script, diff)
		}
	}
	wantVariables(t, start(t, "set(x 1)\ncmake_language(EXIT 0)\nset(x 2)", runtime.Options{}), map[string]string{"x": "1"})
}

func TestRunOutlivesFailedCall(t *testing.T) {
	run := start(t, `set(x outer)
		function(fail)
		  set(x inner)
		  set(raised 1 PARENT_SCOPE)
		  foreach(i 1 2)
		    block()
		      message(FATAL_ERROR no)
		    endblock()
		  endforeach()
		endfunction()
		function(copy)
		  set(y "${x}${raised}${i}" PARENT_SCOPE)
		endfunction()`, runtime.Options{})
	for _, function := range []string{"fail", "missing"} {
		if _, ok := errors.AsType[*runtime.Error](run.Call(t.Context(), runtime.Invocation{Function: function})); !ok {
			t.Errorf("%s did not fail", function)
		}
	}
	call(t, run, "copy")
	wantVariables(t, run, map[string]string{"y": "outer"})
}

func TestCallsTakeTurns(t *testing.T) {
	run := start(t, `function(add n)
		  math(EXPR sum "${sum} + ${n}")
		  return(PROPAGATE sum)
		endfunction()`, runtime.Options{})
	var callers sync.WaitGroup
	for i := range 8 {
		callers.Go(func() {
			for range 50 {
				if err := run.Call(t.Context(), runtime.Invocation{Function: "add", Named: []string{fmt.Sprint(i)}}); err != nil {
					t.Error(err)
				}
				run.List("sum")
			}
		})
	}
	callers.Wait()
	wantVariables(t, run, map[string]string{"sum": "1400"})
}

// trigger is a writer that calls a function.
type trigger func()

func (f trigger) Write(data []byte) (int, error) {
	f()
	return len(data), nil
}

func TestCancelling(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		http.NewResponseController(w).Flush()
		<-r.Context().Done()
	}))
	defer server.Close()
	for name, body := range map[string]string{
		"while":     "while(TRUE)\nendwhile()",
		"foreach":   "foreach(i RANGE 100000)\nforeach(j RANGE 100000)\nendforeach()\nendforeach()",
		"recursion": "function(r d)\nif(d)\nmath(EXPR d ${d}-1)\nr(${d})\nr(${d})\nendif()\nendfunction()\nr(99)",
		"child":     "execute_process(COMMAND sleep 1000 RESULT_VARIABLE r)",
		"tool":      "execute_process(COMMAND ${CMAKE_COMMAND} -E sleep 1000 RESULT_VARIABLE r)",
		"script":    "file(WRITE loop.cmake \"while(1)\nendwhile()\")\nexecute_process(COMMAND ${CMAKE_COMMAND} -P loop.cmake)",
		"download":  "file(DOWNLOAD " + server.URL + " out STATUS s)",
	} {
		t.Run(name, func(t *testing.T) {
			if name == "child" && goruntime.GOOS == "windows" {
				t.Skip("there is no sleep")
			}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			before := goruntime.NumGoroutine()
			script := "function(spin)\nmessage(STATUS started)\n" + body + "\nendfunction()\nfunction(rest)\nendfunction()"
			run := start(t, script, runtime.Options{
				Env: []string{"PATH=" + os.Getenv("PATH")}, Stdout: trigger(func() { time.AfterFunc(20*time.Millisecond, cancel) }),
			})
			err := run.Call(ctx, runtime.Invocation{Function: "spin"})
			if failure, ok := errors.AsType[*runtime.Error](err); !ok || !errors.Is(err, context.Canceled) || len(failure.Stack) == 0 {
				t.Errorf("got %v", err)
			}
			call(t, run, "rest")
			for deadline := time.Now().Add(time.Minute); goruntime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
				if time.Now().After(deadline) {
					t.Fatal("a goroutine is left")
				}
			}
		})
	}
}

func TestWaitingCallCanBeCancelled(t *testing.T) {
	var run *runtime.Run
	var err error
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	run = start(t, "function(f)\nmessage(STATUS x)\nendfunction()", runtime.Options{
		Stdout: trigger(func() { err = run.Call(ctx, runtime.Invocation{Function: "f"}) }),
	})
	call(t, run, "f")
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestEachCallReleasesItsLocks(t *testing.T) {
	const script = `file(LOCK lock TIMEOUT 0)
		function(lock)
		  file(LOCK lock TIMEOUT 0)
		endfunction()`
	options := runtime.Options{Dir: t.TempDir()}
	first, second := start(t, script, options), start(t, script, options)
	for _, run := range []*runtime.Run{first, second, first} {
		call(t, run, "lock")
	}
}

func TestCMakeCommandRunsInProcess(t *testing.T) {
	run := start(t, `if(CHILD)
		  message(STATUS "child ${CHILD}")
		  return()
		endif()
		set(strip OUTPUT_STRIP_TRAILING_WHITESPACE)
		execute_process(COMMAND ${CMAKE_COMMAND} -E cat - OUTPUT_VARIABLE input)
		function(more)
		  execute_process(COMMAND ${CMAKE_COMMAND} -E cat - RESULT_VARIABLE again)
		  execute_process(COMMAND ${CMAKE_COMMAND} -E env A=b ${CMAKE_COMMAND} -DCHILD=1 -P ${CMAKE_CURRENT_LIST_FILE}
		    OUTPUT_VARIABLE child ${strip})
		  return(PROPAGATE again child)
		endfunction()`, runtime.Options{Stdin: strings.NewReader("typed")})
	call(t, run, "more")
	wantVariables(t, run, map[string]string{"input": "typed", "again": "0", "child": "-- child 1"})
}

func TestMissingArchivesSayWhatToDo(t *testing.T) {
	for _, script := range []string{
		"file(ARCHIVE_EXTRACT INPUT a.tar)",
		"execute_process(COMMAND ${CMAKE_COMMAND} -E tar xf a.tar COMMAND_ERROR_IS_FATAL ANY)",
	} {
		var stderr strings.Builder
		_, err := runtime.Start(t.Context(), evaluated(script), runtime.Options{Dir: t.TempDir(), Stderr: &stderr})
		text := strings.Join(strings.Fields(stderr.String()), " ")
		if err == nil || !strings.Contains(text, "not supported by cm2go") || !strings.Contains(text, "--archives") {
			t.Errorf("%s: got %v and %q", script, err, text)
		}
	}
}
