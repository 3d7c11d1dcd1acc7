package core

import (
	"io"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func stateWithVariables(t *testing.T) *State {
	h := &host.Host{
		Context: t.Context(), Version: dialect.V3_31, Platform: paths.Linux, Dir: "/",
		Env: host.NewEnv(paths.Linux, []string{"e=env", "p(x)=odd"}), Stdout: io.Discard, Stderr: io.Discard,
	}
	s := New(new(Program), h, "/", "")
	s.Define("a", value.Text("b"))
	s.Define("b", value.Text(`"${a}"`))
	s.PutCache("a", value.Text("cached"), "STRING", "")
	return s
}

func TestOldExpansion(t *testing.T) {
	const fails = "error"
	s := stateWithVariables(t)
	for text, want := range map[string]string{
		"${${a}} $CACHE{a} $ENV{e} ${}": `"${a}" cached env `,
		"@a@ @none@ ${@a@}":             `b @none@ "${a}"`,
		"$ENV{p(x)}":                    "odd",
		`\t\;\0\$ $ { }`:                "\t\\;$ $ { }",
		`\-`:                            fails,
		"${a":                           fails,
		"${a b}":                        fails,
		"$X{a}":                         fails,
	} {
		got, _, err := (&oldExpander{s: s, text: text}).whole()
		if err != nil {
			got = fails
		}
		if got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

// FuzzOldExpansion checks what lets the compiler ignore CMP0053: that a portable
// argument has one value under both of its rules.
func FuzzOldExpansion(f *testing.F) {
	for _, seed := range []string{`x${${a}}\n\;`, "$ENV{p(x)}@a@", "$CACHE{a}$}{", `$X{\`} {
		f.Add(seed, false, false)
	}
	f.Fuzz(func(t *testing.T, text string, template, atOnly bool) {
		if strings.Count(text, "{") > limits.Nesting {
			return
		}
		s, e := stateWithVariables(t), expansion{Syntax: frontend.Syntax{Template: template, AtOnly: atOnly}}
		old, _, oldErr := (&oldExpander{s: s, expansion: e, text: text}).whole()
		simple, err := s.expandSimply(text, e)
		portable := err == nil && !template && !atOnly && frontend.Argument{Delimiter: frontend.Quoted, Text: text}.Portable()
		if portable && (oldErr != nil || old != simple) {
			t.Fatalf("the old rules give %q, %v, and the new ones %q", old, oldErr, simple)
		}
	})
}
