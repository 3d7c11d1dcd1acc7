package runtime_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"path"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/runtime"
	"github.com/cm2go/cm2go/testdata/frozen"
)

// The package frozen was written by "cm2go gen" from a notes.cmake, whose
// function add_note(title) parses the keywords URGENT, AUTHOR and TAGS.
func Example() {
	ctx := context.Background()
	notes, err := frozen.RunNotes(ctx, frozen.NotesOptions{})
	if err != nil {
		log.Fatal(err)
	}
	err = notes.AddNote(ctx, "Ship", frozen.AddNoteArgs{Urgent: true, Author: "me", Tags: []string{"a", "b"}})
	fmt.Println(notes.List("NOTES"), err)

	err = notes.AddNote(ctx, "", frozen.AddNoteArgs{})
	if failure, ok := errors.AsType[*runtime.Error](err); ok {
		fmt.Println(failure.Message)
		for _, frame := range failure.Stack {
			fmt.Printf("%s:%d (%s)\n", path.Base(frame.File), frame.Line, frame.Command)
		}
	}
	// Output:
	// [Ship! by me (a,b)] <nil>
	// A note needs a title.
	// notes.cmake:19 (message)
	// notes.cmake:8 (_require)
}

func TestFrozenStatements(t *testing.T) {
	var stdout, stderr strings.Builder
	notes, err := frozen.RunNotes(t.Context(), frozen.NotesOptions{
		Defines: map[string]string{"NOTES_DEFINE": "d"}, Env: []string{"NOTES_ENV=e"}, Stdout: &stdout, Stderr: &stderr,
	})
	if err != nil {
		t.Fatal(err)
	}
	if err := notes.Exercise(t.Context(), "7"); err != nil {
		t.Fatal(err)
	}
	// This is what CMake 3.31 prints.
	want := `-- a;b;c 3 b 5 b;c e d
-- sum=8 2 more
-- ratio=16 2 more
-- mask=0x118 2 more
-- items_size=14 2 more
-- pasted=7 2 more
-- sum=8 1 ` + `
-- round 1
-- round 2
-- round 3
-- round 4
-- all hold
-- matched b
-- matched c
-- evaluated1
-- touchingarguments
`
	if diff := cmp.Diff(want, strings.ReplaceAll(stdout.String(), "\r\n", "\n")); diff != "" {
		t.Errorf("stdout (-want +got):\n%s", diff)
	}
	if got := strings.Count(stderr.String(), "CMake Warning (dev)"); got != 3 {
		t.Errorf("got %d warnings, want 3:\n%s", got, &stderr)
	}

	if err := notes.Label(t.Context(), "a", frozen.LabelArgs{UnparsedArguments: []string{"b"}, Labels: []string{"c"}}); err != nil {
		t.Fatal(err)
	}
	if got, _ := notes.Get("LABELS"); got != "a;b;c" {
		t.Errorf("LABELS = %q, want a;b;c", got)
	}
}

func TestFrozenPropagate(t *testing.T) {
	counter, err := frozen.RunCounter(t.Context(), frozen.CounterOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if err := counter.Step(t.Context()); err != nil {
		t.Fatal(err)
	}
	if got, _ := counter.Get("COUNT"); got != "1" {
		t.Errorf("COUNT = %q, want 1", got)
	}
	for a, want := range map[string]string{"1": "less", "2.0": "equal", "10": "greater"} {
		if err := counter.Compare(t.Context(), a, "2", "order"); err != nil {
			t.Fatal(err)
		}
		if got, _ := counter.Get("order"); got != want {
			t.Errorf("%s against 2 is %q, want %s", a, got, want)
		}
	}
}

func TestFrozenAttempts(t *testing.T) {
	script, err := frozen.RunAttempts(t.Context(), frozen.AttemptsOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if err := script.Summarise(t.Context(), "ab;cd;zef", "(c.)"); err != nil {
		t.Fatal(err)
	}
	if got, _ := script.Get("SUMMARY"); got != "cd z:0x0" {
		t.Errorf("SUMMARY = %q", got)
	}
}

// Under -race this also shows that runs of one program share nothing.
func TestFrozenOpenProgram(t *testing.T) {
	for i := range 4 {
		t.Run(fmt.Sprint(i), runOpenProgram)
	}
}

func runOpenProgram(t *testing.T) {
	t.Parallel()
	open, err := frozen.RunOpen(t.Context(), frozen.OpenOptions{})
	if err != nil {
		t.Fatal(err)
	}
	const code = `list(APPEND NUMBERS ${ANSWERS})
		list(LENGTH NUMBERS n)
		string(JSON x GET "[5]" 0)
		set(RESULT "${CMAKE_MINOR_VERSION} ${ANSWER} ${SAME} ${n} ${x}" PARENT_SCOPE)`
	if err := open.Evaluate(t.Context(), code); err != nil {
		t.Fatal(err)
	}
	if got, _ := open.Get("RESULT"); got != "3 42 yes 780 5" {
		t.Errorf("RESULT = %q", got)
	}
}
