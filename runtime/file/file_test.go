package file

import (
	"context"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/scripttest"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// The golden cases cover what CMake can be asked about. These cover the rest.

func expectOutput(t *testing.T, s *scripttest.Session, script, want string) {
	t.Helper()
	got, ok := s.Run(script)
	if diff := cmp.Diff(want, got); !ok || diff != "" {
		t.Errorf("success is %v, output (-want +got):\n%s", ok, diff)
	}
}

func TestEmbeddedFiles(t *testing.T) {
	s := scripttest.New(t, Family)
	s.Host.Embed([]host.EmbeddedFile{
		{Path: s.Host.Abs("data/a.txt"), Content: "one\ntwo\n"},
		{Path: s.Host.Abs("data/sub/b.txt"), Content: "b"},
	})
	expectOutput(t, s, `
		cmake_minimum_required(VERSION 3.31)
		file(READ data/a.txt text OFFSET 4)
		file(STRINGS data/a.txt lines)
		file(SIZE data/a.txt size)
		message("${text}${lines} ${size}")

		file(WRITE data/disk.txt "")
		file(COPY data/ DESTINATION out)
		file(COPY_FILE data/sub/b.txt out/copy.txt)
		file(GLOB_RECURSE found RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.txt)
		message("${found}")

		file(WRITE out/sub/b.txt "x")
		file(COPY data/sub DESTINATION out)
		file(READ out/sub/b.txt restored)
		message("${restored}")
	`, "two\none;two 8\n"+
		"data/a.txt;data/disk.txt;data/sub/b.txt;out/a.txt;out/copy.txt;out/disk.txt;out/sub/b.txt\nb\n")
}

// CMake crashes on GUARD FILE in a script, so this follows its manual.
func TestLockGuardFile(t *testing.T) {
	expectOutput(t, scripttest.New(t, Family), `
		file(WRITE inner.cmake [[
			file(LOCK guarded GUARD FILE)
			file(LOCK guarded RESULT_VARIABLE inside)
			file(LOCK replaced GUARD FILE)
			file(LOCK replaced RELEASE)
			file(LOCK replaced)
		]])
		include(inner.cmake)
		file(LOCK guarded RESULT_VARIABLE after)
		file(LOCK replaced RESULT_VARIABLE replaced)
		message("${inside}, ${after}, ${replaced}")
	`, "File already locked, 0, File already locked\n")
}

func TestLockBetweenRuns(t *testing.T) {
	holder, waiter := scripttest.New(t, Family), scripttest.New(t, Family)
	lock := `file(LOCK "` + holder.Host.Abs("lock") + `"`
	try := lock + " TIMEOUT 0 RESULT_VARIABLE result)\nmessage(${result})"
	expectOutput(t, holder, try, "0\n")
	expectOutput(t, waiter, try, "Timeout reached\n")

	cancelled := scripttest.New(t, Family)
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	cancelled.Host.Context = ctx
	if output, ok := cancelled.Run(lock + " RESULT_VARIABLE result)"); ok {
		t.Errorf("a cancelled wait succeeded with the output %q", output)
	}

	holder.Close()
	expectOutput(t, waiter, try, "0\n")
	waiter.Close()
}

func TestWindowsTextAndCase(t *testing.T) {
	s := scripttest.New(t, Family)
	s.Host.Platform = paths.Windows
	expectOutput(t, s, `
		file(WRITE d/Note.TXT "a\n")
		file(READ d/Note.TXT bytes HEX)
		file(COPY d DESTINATION out FILES_MATCHING PATTERN n*.Txt)
		file(GLOB found RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" out/d/*.txt)
		message("${bytes} ${found}")
	`, "610d0a out/d/Note.TXT\n")
}

// CMake ignores the full disk, and on the others runs until something gives out.
func TestRunawayIsAnError(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs /dev/full, links and sparse files")
	}
	for name, test := range map[string]struct{ script, want string }{
		"full disk":   {`file(WRITE /dev/full text)`, "No space left"},
		"huge file":   {`file(READ huge text)`, "limit"},
		"huge as hex": {`file(READ huge text LIMIT 600000000 HEX)`, "limit"},
		"copy into itself": {
			"file(WRITE d/a \"\")\nfile(COPY d DESTINATION d/inner)", "into itself"},
		"circle of links": {
			"file(CREATE_LINK a b SYMBOLIC)\nfile(CREATE_LINK b a SYMBOLIC)\nfile(COPY a DESTINATION out FOLLOW_SYMLINK_CHAIN)", "limit"},
	} {
		t.Run(name, func(t *testing.T) {
			s := scripttest.New(t, Family)
			expectOutput(t, s, "file(TOUCH huge)", "")
			if err := os.Truncate(s.Host.Abs("huge"), 1<<32); err != nil {
				t.Skip(err)
			}
			output, ok := s.Run(test.script)
			if ok || !strings.Contains(strings.Join(strings.Fields(output), " "), test.want) {
				t.Errorf("success is %v, and the output lacks %q:\n%s", ok, test.want, output)
			}
		})
	}
}

func BenchmarkAppend(b *testing.B) {
	s := scripttest.New(b, Family)
	args := []core.Value{value.Text("log.txt"), value.Text("one more line\n")}
	for b.Loop() {
		if err := appendTo(s.State, args); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkReadSmallFile(b *testing.B) {
	s := scripttest.New(b, Family)
	if err := os.WriteFile(s.Host.Abs("small.txt"), make([]byte, 2000), 0o666); err != nil {
		b.Fatal(err)
	}
	args := []core.Value{value.Text("small.txt"), value.Text("content")}
	for b.Loop() {
		if err := read(s.State, args); err != nil {
			b.Fatal(err)
		}
	}
}
