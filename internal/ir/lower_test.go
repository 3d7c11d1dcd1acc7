package ir

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/sources"
)

const modern = "cmake_minimum_required(VERSION 3.31)\n"

// lower lowers a script that has a lib.cmake beside it.
func lower(t *testing.T, script string, options Options, embed ...string) (*Program, error) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{"a.cmake": script, "lib.cmake": "file(TOUCH from_lib)"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	request := sources.Request{Scripts: []string{filepath.Join(dir, "a.cmake")}, SearchPath: dir}
	for _, pattern := range embed {
		request.Embed = append(request.Embed, filepath.Join(dir, pattern))
	}
	set, err := sources.Collect(request)
	if err != nil {
		t.Fatal(err)
	}
	return Lower(set, options)
}

func mustLower(t *testing.T, script string) *Program {
	t.Helper()
	program, err := lower(t, script, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

var lineNumber = regexp.MustCompile(`(?m)^ *\d* +`)

// printed is the IR of a script, without line numbers and indentation.
func printed(t *testing.T, script string) string {
	t.Helper()
	var text strings.Builder
	if err := mustLower(t, script).Print(&text); err != nil {
		t.Fatal(err)
	}
	return lineNumber.ReplaceAllString(text.String(), "")
}

func TestOptimisations(t *testing.T) {
	const macro = "macro(m p)\nmessage(${p})\nendmacro()\n"
	for _, test := range []struct{ name, script, want string }{
		{"slots", "set(a x)\nset(b \"${c}\")\nset(a z PARENT_SCOPE)", "set a#0 = \"x\"\nset b#2 = $c#1:unknown\nset parent a#0 = \"z\""},
		{"computed name", `message("${${a}}")`, "call built-in message(${$a#0:unknown}:unknown)"},
		{"constant splitting", "message(a;;b)", `call built-in message("a", "b")`},
		{"bound function", "function(f)\nendfunction()\nF()", "call function f()"},
		{"two definitions", "function(f)\nendfunction()\nmacro(f)\nendmacro()\nf()", "call redefined f()"},
		{"no definition", "f()", "call unbound f()"},
		{"macro expanded", macro + "m(x)", "expand macro m(\"x\")\ncall built-in message(\"x\")"},
		{"macro reads its argument", macro + "m(${x})", "call built-in message(argument(p)...)"},
		{"macro pasted", "macro(m p)\nmessage($${p})\nendmacro()", `macro "m", "p" [pasted at run time]`},
		{"folded math", `math(EXPR n "1 + 2")`, "set n#0 = 3:integer"},
		{"proved integer", "set(n 1)\nmath(EXPR n \"${n} * 2\")", "set n#0 = ($n#0:integer * 2):integer"},
		{"range variable", "foreach(i RANGE 3)\nmath(EXPR i \"-${i}\")\nendforeach()", "set i#0 = (-$i#0:integer):integer"},
		{"guarded operand", `math(EXPR n "${n} * 2")`, "set n#0 = ($n#0:unknown * 2):integer [guarded]"},
		{"type lost in a branch", "set(n 1)\nif(c)\nset(n x)\nendif()\nmath(EXPR n \"${n}+1\")", "set n#0 = ($n#0:unknown + 1):integer [guarded]"},
		{"type lost in a loop", "set(n 1)\nwhile(c)\nmath(EXPR n \"${n}+1\")\nset(n x)\nendwhile()", "set n#0 = ($n#0:unknown + 1):integer [guarded]"},
		{"type lost to a watcher", "variable_watch(n w)\nset(n 1)\nmath(EXPR n \"${n}+1\")", "set n#0 = ($n#0:unknown + 1):integer [guarded]"},
		{"direct call", "list(LENGTH l l)", "set l#0 = ListLength(&l#0)"},
		{"condition tree", "if(a LESS b AND NOT a)\nendif()", "if AND(LESS(a#0, b#1), NOT(truth(a#0))):boolean"},
		{"guarded condition", "if(${a} STREQUAL \"x\")\nendif()", `if STREQUAL($a#0:unknown..., "x"):boolean [guarded]`},
		{"static policy", "if(a IN_LIST a)\nendif()", "if IN_LIST(a#0, a#0):boolean"},
		{"doubted policy", "cmake_policy(SET CMP0057 ${s})\nif(s IN_LIST s)\nendif()", "if IN_LIST(s#0, s#0):boolean [guarded CMP0057]"},
		{"content in parts", `file(WRITE f "<${a}>" x${a})`, `call built-in file("WRITE", "f", "<", $a#0:unknown, ">", concat("x" $a#0:unknown):string...)`},
		{"content that may be the name", `file(WRITE ${a} "<${a}")`, `call built-in file("WRITE", $a#0:unknown..., concat("<" $a#0:unknown):string)`},
		{"computed pattern", "if(a MATCHES \"${a}\")\nendif()", "if MATCHES(a#0, $a#0:unknown):boolean [guarded]"},
		{"constant EVAL", `cmake_language(EVAL CODE "set(a x)")`, "eval constant\nset a#0 = \"x\""},
		{"included file", "include(${CMAKE_CURRENT_LIST_DIR}/lib.cmake)", `file "lib.cmake"`},
	} {
		t.Run(test.name, func(t *testing.T) {
			if got := printed(t, modern+test.script); !strings.Contains(got, "\n"+test.want+"\n") {
				t.Errorf("want the lines\n%s\nin\n%s", test.want, got)
			}
		})
	}
}

func TestOnlySmallFunctionsAreAttempted(t *testing.T) {
	const raise = "\nset(${out} ${a} PARENT_SCOPE)"
	for body, want := range map[string]string{
		`math(EXPR a "${a} + 1")` + raise:                                       "set a#local = (Int($a#local:unknown) + 1)\nraise result#2 = Set($a#local:integer)",
		"set(${out}_x ${${a}} PARENT_SCOPE)":                                    "raise result_x#4 = Set(Lookup($a#local:unknown)...)",
		"message(${a})" + raise:                                                 "",
		"set(a ${ARGN})" + raise:                                                "",
		"set(a " + strings.Repeat("x", largestAttempt*lineLength) + ")" + raise: "",
		"f(1 a)" + raise:                                                        "",
		"while(a)\nendwhile()" + raise:                                          "",
		"if(a)\nset(b 1)\nendif()\nset(a ${b})" + raise:                         "",
		strings.Repeat("set(b 1)\n", largestAttempt) + raise:                    "",
	} {
		got := printed(t, modern+"function(f a out)\n"+body+"\nendfunction()\nwhile(result)\nf(${x} result)\nendwhile()")
		if strings.Contains(got, "\nattempt\n") != (want != "") || !strings.Contains(got, want) {
			t.Errorf("want an attempt with the lines %q, or none for no lines, in\n%.600s", want, got)
		}
	}
}

func TestOnlyLongBodiesGetSections(t *testing.T) {
	for statements, want := range map[int]bool{10: false, heaviestBody: true} {
		got := printed(t, strings.Repeat("set(a x)\n", statements))
		if strings.Contains(got, "section\n") != want || strings.Count(got, "set a#0") != statements {
			t.Errorf("%d statements become\n%.300s", statements, got)
		}
	}
}

func TestLinksWhatTheProgramCanReach(t *testing.T) {
	for script, want := range map[string][]string{
		"string(APPEND a b)\nlist(SORT a)":                  nil,
		"string(TOUPPER a b)":                               {"text"},
		"string(JSON a GET {})\nfile(SHA256 f a)":           {"digest", "json"},
		"cmake_language(CALL cmake_path)":                   {"path"},
		`cmake_language(EVAL CODE "file(TOUCH a)")`:         {"file"},
		"execute_process(COMMAND ${CMAKE_COMMAND} -E true)": {"process", "tool"},
	} {
		if got := mustLower(t, script).Families; !slices.Equal(got, want) {
			t.Errorf("%q links %q, want %q", script, got, want)
		}
	}
	if open := mustLower(t, "include(${f})"); !open.Open || !slices.Contains(open.Families, "eval") || !slices.Contains(open.Families, "network") {
		t.Errorf("a program that can run any code links only %q", open.Families)
	}
}

func TestNoEvalNamesEachLine(t *testing.T) {
	const closed = "include(${CMAKE_CURRENT_LIST_DIR}/lib.cmake)\ncmake_language(EVAL CODE \"set(a 1)\")\n"
	if program, err := lower(t, closed, Options{NoEval: true}); err != nil || program.Open {
		t.Errorf("code that is all known is refused, or left open: %v", err)
	}
	_, err := lower(t, closed+"include($ENV{F})\ncmake_language(EVAL CODE $ENV{F})\ncmake_language($ENV{F})", Options{NoEval: true})
	if got := regexp.MustCompile(`a\.cmake:\d+`).FindAllString(fmt.Sprint(err), -1); !slices.Equal(got, []string{"a.cmake:3", "a.cmake:4", "a.cmake:5"}) {
		t.Errorf("the error is %v", err)
	}
}

func TestNoEvalTakesAComputedNameThatIsEmbedded(t *testing.T) {
	const script = "foreach(name IN LISTS NAMES)\ninclude(${CMAKE_CURRENT_LIST_DIR}/l${name}.cmake)\nendforeach()"
	if _, err := lower(t, script, Options{NoEval: true}); err == nil {
		t.Error("the name is accepted although lib.cmake is not embedded")
	}
	if program, err := lower(t, script, Options{NoEval: true}, "lib.cmake"); err != nil || program.Open {
		t.Errorf("the name is refused, or left open: %v", err)
	}
	if program, err := lower(t, script, Options{}, "lib.cmake"); err != nil || !program.Open {
		t.Errorf("without NoEval the program cannot run another file: %v", err)
	}
}

func TestDynamicSaysWhy(t *testing.T) {
	for statement, want := range map[string]string{
		"message(${${a}})":               "computed name",
		`message("\q")`:                  "expanded from its text",
		"if(${a} ${b} ${c})\nendif()":    "condition is parsed at run time",
		`math(EXPR n "1 ${op} 2")`:       "expression is parsed at run time",
		"f()":                            "defined by no code",
		"variable_watch(a)":              "watched",
		"cmake_language(EVAL CODE ${a})": "only known at run time",
	} {
		notes := mustLower(t, modern+"set(known 1)\n"+statement).Dynamic()
		if len(notes) != 1 || notes[0].Line != 3 || !strings.Contains(notes[0].Text, want) {
			t.Errorf("%q has the notes %v, want one on line 3 with %q", statement, notes, want)
		}
	}
}
