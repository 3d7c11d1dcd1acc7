package configure

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/scripttest"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// TestPreparedAgainstGeneral fills in random templates three times. A watched
// variable keeps one of the two sessions from preparing them.
func TestPreparedAgainstGeneral(t *testing.T) {
	pieces := []string{"#cmakedefine ", "# cmakedefine01\t", " ", "\n", "\n", "\r", "\x00", "a", "b", "@a@", "@b@", "@",
		"${a}", "${b}", "${${b}}", "${}", "${", "}", "$", `"`, `\`, "${CMAKE_CURRENT_LIST_LINE}"}
	for _, setUp := range []string{"", "cmake_policy(SET CMP0053 NEW)"} {
		random := rand.New(rand.NewPCG(1, 2))
		quick, general := scripttest.New(t, Family), scripttest.New(t, Family)
		general.Run("variable_watch(unused)")
		for range 1000 {
			var template strings.Builder
			for range random.IntN(9) {
				template.WriteString(pieces[random.IntN(len(pieces))])
			}
			l := layout{newline: []string{"", "\r\n"}[random.IntN(2)], endLastLine: random.IntN(2) == 0}
			l.AtOnly, l.EscapeQuotes = random.IntN(2) == 0, random.IntN(2) == 0
			if got, want := fillThrice(quick, setUp, template.String(), l), fillThrice(general, setUp, template.String(), l); got != want {
				t.Fatalf("%q with %+v after %q gives\n%q, want\n%q", &template, l, setUp, got, want)
			}
		}
		if core.Local[recent](quick.State).prepared[0] == nil || core.Local[recent](general.State).prepared[0] != nil {
			t.Error("the sessions did not take different paths")
		}
	}
}

func fillThrice(s *scripttest.Session, setUp, template string, l layout) (results string) {
	options := ""
	if l.AtOnly {
		options += " @ONLY"
	}
	if l.EscapeQuotes {
		options += " ESCAPE_QUOTES"
	}
	s.Define("template", value.Text(template))
	s.Define("", value.Text("nameless"))
	s.Define("b", value.Text("a"))
	for _, a := range []string{"1", "OFF", `"q" @b@`} {
		s.Define("a", value.Text(a))
		output, ok := s.Run(setUp + "\nstring(CONFIGURE \"${template}\" out" + options + ")")
		results += fmt.Sprintln(output, ok, s.Lookup("out"))
		s.Protect(func() {
			err := l.write(s.State, template, func(content string) error {
				results += content
				return nil
			})
			results += fmt.Sprintln(err)
		})
	}
	return results
}
