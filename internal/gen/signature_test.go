package gen

import (
	"fmt"
	"go/token"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/frontend"
)

func describe(f *function) string {
	text := f.name + "(" + strings.Join(f.parameters, " ") + ")"
	for _, k := range f.keywords {
		text += " " + k.name + [...]string{option: "?", oneValue: "=", multiValue: "*"}[k.kind]
	}
	if f.rest {
		text += " ..."
	}
	if f.split {
		text += " split"
	}
	if f.reparsed > 0 {
		text += fmt.Sprint(" reparsed ", f.reparsed)
	}
	return text
}

func TestSignatures(t *testing.T) {
	const parse = "cmake_parse_arguments"
	for _, test := range []struct{ before, body, want string }{
		{"", "message(${a})", "f(a)"},
		{"", "message(${ARGN})", "f(a) ... split"},
		{"", "foreach(x IN LISTS ARGN)\nendforeach()", "f(a) ... split"},
		{"", "message(${ARGV1} ${ARGV${i}})", "f(a) ..."},
		{"", "function(g)\nmessage(${ARGN})\nendfunction()", "f(a)"},
		{"", parse + `(x "A;B" C "D;A" ${ARGN})`, "f(a) A? B? C= D* split"},
		{"", parse + `(${a} A "" "" "${ARGV}")`, "f(a) A? split reparsed 1"},
		{"", parse + `(PARSE_ARGV 1 x A B C)` + "\nmessage(${x_UNPARSED_ARGUMENTS})", "f(a) A? B= C* ..."},
		{"", parse + `(PARSE_ARGV 0 x A "" "")`, "f(a) A? reparsed 1"},
		{"", parse + `(PARSE_ARGV 2 x A "" "")`, "f(a arg1) A?"},
		{"", "set(o)\nset(v B C)\nset(m ${v}X)\nlist(APPEND o A)\nlist(POP_BACK other)\n" + parse + `(x "${o}" "${v}" "${m}" ${ARGN})`, "f(a) A? B= C= CX* split"},
		{"set(o A)", parse + `(x ${o} "" "" ${ARGN})`, "f(a) A? split"},
		{"", parse + `(x A "" "" ${ARGN})` + "\n" + parse + `(y B "" "" ${x_UNPARSED_ARGUMENTS})`, "f(a) A? ... split"},

		// What is not certain stays a plain list of strings.
		{"set(a A)", parse + `(x "${a}" "" "" ${ARGN})`, "f(a) ... split"},
		{"set(o A)\nif(x)\nset(o B)\nendif()", parse + `(PARSE_ARGV 1 x "${o}" "" "")`, "f(a) ..."},
		{"", "set(o A)\nif(a)\nlist(APPEND o B)\nendif()\n" + parse + `(x "${o}" "" "" ${ARGN})`, "f(a) ... split"},
		{"", "list(POP_FRONT ARGN)\n" + parse + `(x A "" "" ${ARGN})`, "f(a) ... split"},
		{"", "if(a)\n" + parse + `(x A "" "" ${ARGN})` + "\nendif()", "f(a) ... split"},
		{"", parse + `(x A "" "" ${ARGN})` + "\n" + parse + `(y B "" "" ${ARGN})`, "f(a) ... split"},
		{"", parse + `(x A "" "" ${a})`, "f(a)"},

		{"function(F)\nendfunction()\nfunction(_private)\nendfunction()\nmacro(m)\nendmacro()", "", "f(a)"},
		{"function(${x})\nendfunction()\nif(x)\nfunction(g)\nendfunction()\nendif()", "", "f(a)"},
	} {
		source := test.before + "\nfunction(f a)\n" + test.body + "\nendfunction()\n"
		file, err := frontend.Parse("", source)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, f := range publicFunctions(file) {
			got = append(got, describe(f))
		}
		if got := strings.Join(got, ", "); got != test.want {
			t.Errorf("%s\ngot %q, want %q", source, got, test.want)
		}
	}
}

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"add_note": "AddNote addNote add_note_cmake.go", "BASE_URL": "BaseURL baseURL BASE_URL_cmake.go",
		"myLib-sha256": "MyLibSha256 myLibSha256 myLib-sha256_cmake.go", "3d": "X3d x3d 3d_cmake.go",
		"_a_linux.b": "ALinuxB aLinuxB a_linux_b_cmake.go", "日本": "X日本 日本 日本_cmake.go", "+": "X x cmake.go",
	} {
		if got := exported(name) + " " + unexported(name) + " " + fileName(name, "p"); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
	if got := strings.Join(parameterNames([]string{"type", "A", "a", "nil", "ctx"}, "ctx"), " "); got != "typeArg a aArg nilArg ctxArg" {
		t.Errorf("got the parameters %q", got)
	}
}

// Whatever a script says, its names must be Go's and its comments must be found without a panic.
func FuzzSignatures(f *testing.F) {
	f.Add("# a\n#[[b]]\nfunction(é-1 ß)\nset(o A)\ncmake_parse_arguments(PARSE_ARGV 0 x ${o} B C)\nendfunction()")
	f.Fuzz(func(t *testing.T, source string) {
		file, err := frontend.Parse("", source)
		if err != nil {
			return
		}
		for _, f := range publicFunctions(file) {
			for _, name := range append(parameterNames(f.parameters), exported(f.name)) {
				if !token.IsIdentifier(name) {
					t.Errorf("%q is no identifier", name)
				}
			}
		}
	})
}
