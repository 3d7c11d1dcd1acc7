package runtime_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/runtime"
)

const parsers = `
macro(publish)
  foreach(name first arg_ON arg_ONE arg_MANY arg_UNPARSED_ARGUMENTS)
    set(${name} "${${name}}" PARENT_SCOPE)
  endforeach()
endmacro()
function(exact first)
  cmake_parse_arguments(PARSE_ARGV 1 arg ON ONE MANY)
  publish()
endfunction()
function(split first)
  cmake_parse_arguments(arg ON ONE MANY ${ARGN})
  publish()
endfunction()`

func parsing(split bool, first, one string, many, rest []string) runtime.Invocation {
	return runtime.Invocation{
		Function: map[bool]string{false: "exact", true: "split"}[split], Split: split, Named: []string{first}, Rest: rest,
		Keywords: []runtime.Keyword{runtime.MultiValue("MANY", many), runtime.OneValue("ONE", one), runtime.Option("ON", true)},
	}
}

func TestMisreadValuesAreRefused(t *testing.T) {
	run := start(t, parsers, runtime.Options{})
	reparsed := parsing(false, "ON", "", nil, nil)
	reparsed.Reparsed = 1
	for _, test := range []struct {
		call runtime.Invocation
		want string // in the error, or "" for none
	}{
		{parsing(false, "ON", "a;[b\\", []string{"a;b", "", `c\;d`, "[e;f]"}, []string{"g;h"}), ""},
		{parsing(true, "a;ON", `[a;b] "${c}"`, []string{"on", " "}, []string{`a\b`}), ""},
		{parsing(false, "", "MANY", nil, nil), `the ONE value "MANY" would be read as a keyword`},
		{parsing(false, "", "", []string{"a", "ON"}, nil), "keyword"},
		{parsing(false, "", "", nil, []string{"ONE"}), "keyword"},
		{reparsed, "keyword"},
		{parsing(false, "", "", []string{""}, nil), "dropped"},
		{parsing(true, "", "", []string{"a", ""}, nil), "dropped"},
		{parsing(false, "", "", []string{"[", "a"}, nil), "one element"},
		{parsing(false, "", "", []string{`a\`, "b"}, nil), "one element"},
		{parsing(true, "", "a;b", nil, nil), "one element"},
		{runtime.Invocation{Function: "split", Named: []string{""}, Rest: []string{"a;b"}, Split: true}, "one element"},
	} {
		if err := run.Call(t.Context(), test.call); (err == nil) != (test.want == "") || err != nil && !strings.Contains(err.Error(), test.want) {
			t.Errorf("%+v: got %v, want %q", test.call, err, test.want)
		}
	}
}

// Whatever is not refused must arrive as it was given.
func FuzzValuesArrive(f *testing.F) {
	for _, split := range []bool{false, true} {
		f.Add(split, "a", "b", "c")
		f.Add(split, "a;b", `\;`, "")
		f.Add(split, "[;]", `\\x`, "][")
		f.Add(split, "007", "-0", "${x}")
	}
	f.Fuzz(func(t *testing.T, split bool, a, b, c string) {
		run, err := runtime.Start(t.Context(), evaluated(parsers), runtime.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if err := run.Call(t.Context(), parsing(split, c, a, []string{b, c}, []string{b})); err != nil {
			if !strings.HasPrefix(err.Error(), "cannot call") {
				t.Fatal(err)
			}
			return
		}
		wantVariables(t, run, map[string]string{"first": c, "arg_ONE": a, "arg_ON": "TRUE"})
		if many, rest := run.List("arg_MANY"), run.List("arg_UNPARSED_ARGUMENTS"); !slices.Equal(many, []string{b, c}) || !slices.Equal(rest, []string{b}) {
			t.Errorf("got %q and %q", many, rest)
		}
	})
}
