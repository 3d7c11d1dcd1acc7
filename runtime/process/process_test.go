//go:build unix

package process

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/launch"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/runtime/eval"
	"github.com/cm2go/cm2go/runtime/tool"
)

// runAsGuest runs a script as a user's Go program does, and returns all that it prints.
func runAsGuest(ctx context.Context, tb testing.TB, script string) string {
	h := &host.Host{
		Context: ctx, Version: dialect.Default, Platform: paths.Native(), Dir: tb.TempDir(),
		Env:  host.NewEnv(paths.Native(), []string{"PATH=" + os.Getenv("PATH")}),
		Self: "/not/a/program", Guest: true, Stdin: strings.NewReader("first\nsecond\n"),
	}
	var output strings.Builder
	h.SetStreams(&output, &output)
	if err := os.WriteFile(h.Abs("main.cmake"), []byte(script), 0o666); err != nil {
		tb.Fatal(err)
	}
	launcher := launch.Launcher{Program: &core.Program{Families: append(launch.Base(), Family, tool.Family, eval.Family)}}
	launcher.Adopt(h)
	h.Reenter(h, []string{"-P", "main.cmake"})
	return output.String()
}

func TestGuest(t *testing.T) {
	for name, test := range map[string]struct{ script, want string }{
		"children share the input": {`
			execute_process(COMMAND sh -c "read line; echo 1 $line")
			execute_process(COMMAND ${CMAKE_COMMAND} -E cat -)`,
			"1 first\nsecond\n"},
		"pipeline": {`
			execute_process(COMMAND ${CMAKE_COMMAND} -E echo a COMMAND tr a b COMMAND ${CMAKE_COMMAND} -E cat -)
			execute_process(COMMAND ${CMAKE_COMMAND} -E cat /dev/zero COMMAND ${CMAKE_COMMAND} -E false RESULTS_VARIABLE r)
			message("${r}")`,
			"b\nSIGPIPE;1\n"},
		"script through env": {`
			if(INNER)
				message(STATUS "$ENV{WHO}")
			else()
				execute_process(COMMAND ${CMAKE_COMMAND} -E env WHO=child ${CMAKE_COMMAND} -DINNER=1 -P main.cmake OUTPUT_VARIABLE o)
				message("[$ENV{WHO}] ${o}")
			endif()`,
			"[] -- child\n\n"},
		"timeout": {`
			while(INNER)
			endwhile()
			execute_process(COMMAND ${CMAKE_COMMAND} -DINNER=1 -P main.cmake TIMEOUT 0.01 RESULT_VARIABLE r ERROR_QUIET)
			message("${r}")`,
			timedOut + "\n"},
		"exec_program": {`
			cmake_policy(SET CMP0153 OLD)
			exec_program(${CMAKE_COMMAND} ARGS -E echo "'a  b'" OUTPUT_VARIABLE o)
			message("${o}")`,
			"a  b\n"},
		"endless recursion": {`execute_process(COMMAND ${CMAKE_COMMAND} -P main.cmake)`,
			"CMake Error: CMAKE_COMMAND is nested deeper than the limit of 1000\n"},
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(test.want, runAsGuest(t.Context(), t, test.script)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestDelegateSkipsItself(t *testing.T) {
	h := &host.Host{Context: t.Context(), Platform: paths.Native(), Dir: t.TempDir()}
	h.Self, h.Env = h.Abs("self/cmake"), host.NewEnv(h.Platform, []string{"PATH=earlier:self:missing:real"})
	var output strings.Builder
	h.SetStreams(&output, &output)
	for _, dir := range []string{"earlier", "self", "real"} {
		script := []byte("#!/bin/sh\necho " + dir + " $1; exit 4\n")
		if err := errors.Join(os.Mkdir(h.Abs(dir), 0o777), os.WriteFile(h.Abs(dir+"/cmake"), script, 0o777)); err != nil {
			t.Fatal(err)
		}
	}
	if code, err := delegate(h, []string{"--build"}); code != 4 || err != nil || output.String() != "real --build\n" {
		t.Errorf("got %d, %v and %q", code, err, output.String())
	}
	h.Env.Set("PATH", "self")
	if _, err := delegate(h, nil); err == nil {
		t.Error("the program delegated to itself")
	}
}

func TestSinkStopsChildrenAtTheLimit(t *testing.T) {
	var cause error
	s := newSink(nil, nil, pipeOptions{variable: "o"}, "NONE", func(err error) { cause = err })
	s.kept.size = limits.ValueSize
	if _, err := s.Write([]byte("x")); err == nil || !errors.Is(err, cause) {
		t.Errorf("Write gave %v and stopped the children with %v", err, cause)
	}
}

func TestSinkDecodesWholeCharacters(t *testing.T) {
	s := newSink(nil, nil, pipeOptions{variable: "o"}, "NONE", nil)
	s.decode = func(text []byte) []byte { return []byte(strings.ReplaceAll(string(text), "\x82\xa0", "あ")) }
	for _, c := range []byte("\x82\xa0\r\n\x82\xa0") {
		if _, err := s.Write([]byte{c}); err != nil {
			t.Fatal(err)
		}
	}
	s.finish()
	if got := s.value().String(); got != "あ\nあ" {
		t.Errorf("got %q", got)
	}
}

func BenchmarkHundredTools(b *testing.B) {
	for b.Loop() {
		runAsGuest(b.Context(), b, `
			foreach(i RANGE 1 100)
				execute_process(COMMAND ${CMAKE_COMMAND} -E echo ${i} OUTPUT_VARIABLE o)
			endforeach()`)
	}
}
