package main

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestParseSeparatesFlagsFromOperands(t *testing.T) {
	type parsed struct {
		Output   string
		Debug    bool
		Operands []string
	}
	for _, test := range []struct {
		line       string
		flagsFirst bool
		want       parsed
	}{
		{"-o x a b", false, parsed{"x", false, []string{"a", "b"}}},
		{"a --debug b -o=x", false, parsed{"x", true, []string{"a", "b"}}},
		{"-debug a --o -x", false, parsed{"-x", true, []string{"a"}}},
		{"a -- -b --debug", false, parsed{"", false, []string{"a", "-b", "--debug"}}},
		{"--debug a -o -- --help", true, parsed{"", true, []string{"a", "-o", "--", "--help"}}},
		{"-- -a -o", true, parsed{"", false, []string{"-a", "-o"}}},
	} {
		var got parsed
		c := &command{max: unlimited, flagsFirst: test.flagsFirst, flags: []flag{
			textFlag("-o", "FILE", "", &got.Output), switchFlag("--debug", "", &got.Debug),
		}}
		var err error
		if got.Operands, err = c.parse(strings.Fields(test.line)); err != nil {
			t.Errorf("%s: %v", test.line, err)
		} else if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", test.line, diff)
		}
	}
}

func TestWrongUsageSaysWhatToDo(t *testing.T) {
	for line, want := range map[string]string{
		"":                              "Commands:",
		"--cmake-version":               "Commands:",
		"biuld a.cmake":                 "did you mean build?",
		"help emti":                     "did you mean emit?",
		"--verison":                     "did you mean --version?",
		"-DX=1":                         "-P SCRIPT",
		"-o x build a.cmake":            "-o goes after the name of the command",
		"build":                         "a SCRIPT is needed",
		"build a.cmake -o":              "-o needs a value",
		"build a.cmake --embd=x":        "did you mean --embed?",
		"build --no-eval=yes a.cmake":   "takes no value",
		"build -DX=1 a.cmake":           "given to the program when it runs",
		"build -a.cmake":                "./-a.cmake",
		"--cmake-version 3.20 emit a":   "3.31 or 4.3",
		"run -DX=1 a.cmake":             "go after the script",
		"clean all":                     `unexpected argument "all"`,
		"completion":                    "a SHELL is needed",
		"completion fihs":               "did you mean fish?",
		"emit --cmake-version= a.cmake": "needs a value",
	} {
		usage, ok := errors.AsType[*usageError](dispatch(strings.Fields(line)))
		if !ok {
			t.Errorf("cm2go %s is not a usage error", line)
		} else if got := usage.advice(); !strings.Contains(got, want) {
			t.Errorf("cm2go %s says:\n%swant %q in it", line, got, want)
		}
	}
}

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../docs/command-line.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range commands() {
		if len(c.examples) == 0 {
			t.Errorf("%s has no example", c.name)
		}
		for _, word := range append(c.flagNames(), "cm2go "+c.name) {
			if !strings.Contains(string(manual), word) {
				t.Errorf("the manual lacks %q", word)
			}
		}
	}
}

func TestProgressRedrawsOneLineAndErasesIt(t *testing.T) {
	for ticked, want := range []string{"", "\rcm2go: [1s] lin\r               \r", "\rcm2go: [1s] lin\rcm2go: [2s] lin\r               \r"} {
		ticks, done := make(chan time.Time), make(chan struct{})
		go func() {
			for range ticked {
				ticks <- time.Time{}
			}
			close(done)
		}()
		var p progress
		var screen strings.Builder
		p.set("linking")
		p.show(&screen, 16, ticks, done)
		if screen.String() != want {
			t.Errorf("after %d ticks: %q, want %q", ticked, &screen, want)
		}
	}
}
