package launch

import (
	"fmt"
	"strings"
	"testing"
)

func TestLeadingOptions(t *testing.T) {
	for args, want := range map[string]int{
		"-Da=1 -D b=2 word -Dc=3":                    3,
		"--log-level DEBUG --log-level=ERROR --help": 3,
		"-Wno-dev --trace-expand --trace --":         3,
		"--log-levels --trace":                       0,
		"--log-context -D":                           1,
	} {
		if got := leadingOptions(strings.Fields(args)); got != want {
			t.Errorf("%q starts with %d words of options, want %d", args, got, want)
		}
	}
}

func TestParseCommandLine(t *testing.T) {
	for args, want := range map[string]string{
		"-D a=1 -Ub* -P s x":               "[{-D a=1} {-U b*} {-P s}] [-D a=1 -Ub* -P s x]",
		"-Ps --log-level=DEBUG -- -Da=1":   "[{-P s} {--log-level DEBUG}] [-Ps --log-level=DEBUG -- -Da=1]",
		"--cmake-version 4.3 -P s":         "[{--cmake-version 4.3} {-P s}] [-P s]",
		"-P s --cmake-version=4.3 -P t -D": "[{-P s}] [-P s --cmake-version=4.3 -P t -D]",
		"-P":                               "-P needs a script",
		"-C":                               "-C needs a value",
	} {
		line, err := parseCommandLine(strings.Fields(args))
		got := fmt.Sprint(line.options, line.words)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q is\n%s, want\n%s", args, got, want)
		}
	}
}

func TestStem(t *testing.T) {
	for file, want := range map[string]string{"lib/a.b.cmake": "a.b", "tool": "tool", ".cmake": ".cmake"} {
		if got := Stem(file); got != want {
			t.Errorf("the stem of %s is %q, want %q", file, got, want)
		}
	}
}
