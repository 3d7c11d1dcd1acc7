package frontend

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/limits"
)

func mustParse(t *testing.T, source string) *File {
	t.Helper()
	file, err := Parse("a.cmake", source)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestArguments(t *testing.T) {
	for source, want := range map[string][]Argument{
		"f(a \"b c\"\n\t[=[d]]]=])": {{Pos{1, 3}, Unquoted, "a"}, {Pos{1, 5}, Quoted, "b c"}, {Pos{2, 2}, Bracket, "d]]"}},
		"f((a))":                    {{Pos{1, 3}, Unquoted, "("}, {Pos{1, 4}, Unquoted, "a"}, {Pos{1, 5}, Unquoted, ")"}},
		"f(\"a\\\nb\" c)":           {{Pos{1, 3}, Quoted, "ab"}, {Pos{2, 4}, Unquoted, "c"}},
		"f([[\r\na\r\n]])":          {{Pos{1, 3}, Bracket, "a\n"}},
		`f(-D"a b"$(c)\ \n)`:        {{Pos{1, 3}, Unquoted, `-D"a b"$(c)\ \n`}},
		"\ufefff(é#)\n#[[)]] b)":    {{Pos{1, 3}, Unquoted, "é"}, {Pos{2, 8}, Unquoted, "b"}},
	} {
		if diff := cmp.Diff(want, mustParse(t, source).Body[0].Args); diff != "" {
			t.Errorf("%q (-want +got):\n%s", source, diff)
		}
	}
}

func TestBlocks(t *testing.T) {
	file := mustParse(t, "IF(a)\n  while(b)\n    f(\n)\n  endwhile()\nelseif(c)\nelse() # why\n  g(\"a\"b)\nEndIf()\n")
	var got []string
	Walk(file.Body, func(s *Statement) bool {
		got = append(got, fmt.Sprintf("%s %d:%d-%d body=%d clauses=%d", s.Lower, s.Line, s.Column, s.EndLine, len(s.Body), len(s.Clauses)))
		return true
	})
	want := []string{
		"if 1:1-1 body=1 clauses=2", "while 2:3-2 body=1 clauses=0", "f 3:5-4 body=0 clauses=0",
		"elseif 6:1-6 body=0 clauses=0", "else 7:1-7 body=1 clauses=0", "g 8:3-8 body=0 clauses=0",
	}
	for _, diff := range []string{
		cmp.Diff(want, got),
		cmp.Diff([]string{"", "IF", "while", "f", "", "endwhile", "elseif", "else", "g", "EndIf"}, file.CommandsByLine()),
		cmp.Diff([]Comment{{Pos{7, 8}, 7, " why"}}, file.Comments),
		cmp.Diff([]Pos{{8, 8}}, file.Unseparated),
		cmp.Diff("\n    f(\n)\n  ", file.BodyText(file.Body[0].Body[0])),
	} {
		if diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestErrorsShowTheLine(t *testing.T) {
	for source, want := range map[string]string{
		"f()\n\tg() h()":    "a.cmake:2:6: error: expected a new line before the next command, found \"h\"\n  \tg() h()\n  \t    ^",
		"f(é [[a]]b)":       "a.cmake:1:11: error: a bracket must be set apart from its neighbour by white space\n  f(é [[a]]b)\n           ^",
		"f(\"a\nb\n":        "a.cmake:3: error: the string that opens on line 1 has no closing \"\n  f(\"a\n    ^",
		"if(a)\nendwhile()": "a.cmake:2:1: error: expected endif() for the if() on line 1, found endwhile()\n  endwhile()\n  ^",
	} {
		if _, err := Parse("a.cmake", source); err == nil || err.Error() != want {
			t.Errorf("%q gives\n%v\nwant\n%s", source, err, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for source, want := range map[string]string{
		"f(a":                  `has no closing ")"`,
		"f([=[a]])":            "has no closing ]=]",
		"f\n()":                "found the end of the line",
		"else()":               "outside any block",
		"block()":              "has no endblock()",
		"if()\nelse()\nelse()": "follows the else() on line 2",
		"f\u00a0()":            "no-break space",
		"f()\n\ufeffg()":       "byte-order mark",
		"f()\rg()":             "lone carriage return",
		"\xff\xfef\x00":        "UTF-16",
		"f\x00(\x00)\x00":      "UTF-16",
		strings.Repeat("if()\n", limits.Nesting+1):   "limit of 1000",
		"f(" + strings.Repeat("(", limits.Nesting+1): "limit of 1000",
	} {
		if _, err := Parse("a.cmake", source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %q in it", source, err, want)
		}
	}
}

func TestMinimumVersion(t *testing.T) {
	for source, want := range map[string]string{
		"f()\nCMAKE_MINIMUM_REQUIRED(VERSION \"4.1...4.3\" FATAL_ERROR)":                           "4.1",
		"if(a)\ncmake_minimum_required(VERSION 4.0)\nendif()\ncmake_minimum_required(VERSION 3.5)": "3.5",
		"cmake_minimum_required(VERSION ${v})":                                                     "",
		"# cmake_minimum_required(VERSION 4.0)":                                                    "",
	} {
		if early, whole := MinimumVersion(source), mustParse(t, source).MinimumVersion(); early != want || whole != want {
			t.Errorf("%q needs %q by its text and %q by its tree, want %q", source, early, whole, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"if(a (b) \"c\\\n\")\n f([=[x]=] #[[y]] -D\"a b\"$(c))\nelse()\nendif() # z\r\n", "macro(m a)\nf(${a})\nendmacro()", "f(\"", "\ufeff["} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		MinimumVersion(source)
		file, err := Parse("a.cmake", source)
		if err != nil {
			syntax, ok := errors.AsType[*Error](err)
			if !ok || syntax.Line < 1 || syntax.Line > strings.Count(source, "\n")+1 || !strings.HasPrefix(err.Error(), "a.cmake:") {
				t.Fatalf("the error has no place in the file: %v", err)
			}
			return
		}
		names, previous := file.CommandsByLine(), 0
		Walk(file.Body, func(s *Statement) bool {
			text := file.Source[s.Offset:s.EndOffset]
			if s.Line <= previous || names[s.Line] != s.Name || !strings.HasPrefix(text, s.Name) || !strings.HasPrefix(file.Line(s.Line)[s.Column-1:], s.Name) {
				t.Fatalf("%q is not at %v", text, s.Pos)
			}
			previous = s.Line
			return true
		})
	})
}
