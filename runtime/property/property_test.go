package property

import (
	"fmt"
	"testing"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/scripttest"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func arguments(words ...string) []core.Value {
	args := make([]core.Value, len(words))
	for i, word := range words {
		args[i] = value.Parse(word)
	}
	return args
}

// roundTrip returns a function that sets a global property and reads it into v.
func roundTrip(t testing.TB, s *core.State, set ...string) func() {
	setArgs, getArgs := arguments(set...), arguments("v", "GLOBAL", "PROPERTY", "p")
	return func() {
		if err := setProperty(s, setArgs); err != nil {
			t.Fatal(err)
		}
		if err := getProperty(s, getArgs); err != nil {
			t.Fatal(err)
		}
	}
}

func TestGlobalPropertyAllocatesNothing(t *testing.T) {
	for name, set := range map[string][]string{
		"counter": {"GLOBAL", "PROPERTY", "p", "123456"},
		"list":    {"GLOBAL", "APPEND", "PROPERTY", "p", "item"},
		"text":    {"GLOBAL", "APPEND_STRING", "PROPERTY", "p", "some more text"},
	} {
		t.Run(name, func(t *testing.T) {
			s := scripttest.New(t, Family).State
			// The average is rounded down, which forgives amortised growth.
			if allocations := testing.AllocsPerRun(10000, roundTrip(t, s, set...)); allocations > 0 {
				t.Errorf("%v allocations for each set and get", allocations)
			}
			if isInt := s.Lookup("v").IsInt(); isInt != (name == "counter") {
				t.Errorf("the value is held as an integer: %v", isInt)
			}
		})
	}
}

func BenchmarkGlobalProperty(b *testing.B) {
	run := roundTrip(b, scripttest.New(b, Family).State, "GLOBAL", "PROPERTY", "p", "123456")
	for b.Loop() {
		run()
	}
}

// A repeated keyword changes nothing, but takes a command off its short cut.
func TestShortCutsAgainstGeneral(t *testing.T) {
	operands := []string{"p", `""`, "7", "SET", "APPEND", "PROPERTY", "${list}", `"${list}"`, "${none}", `"${none}"`, `"["`}
	run := func(keyword, operation, name, operand string) string {
		s := scripttest.New(t, Family)
		_, ok := s.Run(fmt.Sprintf(`set(list a b)
			set_property(GLOBAL %[2]s %[1]s %[3]s %[4]s)
			set_property(GLOBAL %[2]s %[1]s %[3]s %[4]s)
			get_property(out GLOBAL %[1]s %[3]s)`, keyword, operation, name, operand))
		state := fmt.Sprint(ok, s.Lookup("out").IsSet(), s.Lookup("out"))
		for _, name := range []string{"p", "", "7", "SET", "APPEND", "PROPERTY", "a", "b", "a;b", "["} {
			if x := s.GlobalProperties.Get(name); x.IsSet() {
				state += fmt.Sprintf(" %s=%s", name, x)
			}
		}
		return state
	}
	for _, operation := range []string{"", "APPEND", "APPEND_STRING"} {
		for _, name := range operands {
			for _, operand := range operands {
				if got, want := run("PROPERTY", operation, name, operand), run("PROPERTY PROPERTY", operation, name, operand); got != want {
					t.Errorf("%s PROPERTY %s %s gives %s, want %s", operation, name, operand, got, want)
				}
			}
		}
	}
}
