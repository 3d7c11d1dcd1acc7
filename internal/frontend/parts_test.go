package frontend

import (
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/limits"
)

// spell shows the structure of parts: literals as they are, and references as kind<name>.
func spell(parts []Part) string {
	var text strings.Builder
	for _, part := range parts {
		if part.Kind == Literal {
			text.WriteString(part.Text)
			continue
		}
		kind := [...]string{Variable: "var", Environment: "env", Cache: "cache", Pasted: "arg", PastedVariable: "argvar"}[part.Kind]
		text.WriteString(kind + "<" + part.Text + spell(part.Name) + ">")
	}
	return text.String()
}

func TestParseParts(t *testing.T) {
	const fails = "error"
	for _, test := range []struct {
		text   string
		syntax Syntax
		want   string
	}{
		{"a${b${c}d}$ENV{e}$CACHE{f}${}", Syntax{}, "avar<bvar<c>d>env<e>cache<f>var<>"},
		{`\t\n\;\${a}\ ${a\;b}`, Syntax{}, "\t\n\\;${a} var<a;b>"},
		{"$ $a {} @a@", Syntax{}, "$ $a {} @a@"},
		{`\n@a@ ${b} @ @@`, Syntax{Template: true}, `\nvar<a> var<b> @ @@`},
		{"@a@ ${b", Syntax{Template: true, AtOnly: true}, "var<a> ${b"},
		{"${a", Syntax{}, fails},
		{"${a b}", Syntax{}, fails},
		{"$X{a}", Syntax{}, fails},
		{`\q`, Syntax{}, fails},
		{`a\`, Syntax{}, fails},
		{strings.Repeat("${", limits.Nesting+1) + strings.Repeat("}", limits.Nesting+1), Syntax{}, fails},
	} {
		got := fails
		if parts, err := ParseParts(test.text, test.syntax); err == nil {
			got = spell(parts)
		}
		if got != test.want {
			t.Errorf("%.40q with %+v is %.40q, want %q", test.text, test.syntax, got, test.want)
		}
	}
}

func TestPortable(t *testing.T) {
	for text, want := range map[string]bool{
		`a${b${c}}\n\;`: true, "a@b": true, "@a@": false, `\-`: false, `${a\ b}`: false, "\n${" + LineVariable + "}": false,
	} {
		if got := (Argument{Delimiter: Quoted, Text: text}).Portable(); got != want {
			t.Errorf("%q: Portable is %t", text, got)
		}
	}
}

func TestSubstitution(t *testing.T) {
	call := Substitution{Parameters: []string{"a", "b"}, Arguments: []string{"${b}", "${a}", "x", "y"}}
	for text, want := range map[string]string{
		"${b}":                       "${a}",
		"${a}":                       "${a}", // by way of ${b}, whose turn comes later
		"${ARGC} ${ARGN} ${ARGV3}":   "4 x;y y",
		"${ARGV4} ${c} $ENV{b} ${B}": "${ARGV4} ${c} $ENV{b} ${B}",
		`\${ARGV2}`:                  `\x`,
	} {
		if got := call.Apply(Argument{Text: text}).Text; got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
	if got := call.Apply(Argument{Delimiter: Bracket, Text: "${b}"}).Text; got != "${b}" {
		t.Errorf("a bracket argument becomes %q", got)
	}
}

func TestMacroReader(t *testing.T) {
	const pasted = "must be pasted"
	for _, test := range []struct {
		text, want string
		inNames    uint64
	}{
		{"x${a}${ARGN}${c}", "xarg<a>arg<ARGN>var<c>", 0},
		{"${${b}_x}", "argvar<arg<b>_x>", 1 << 1},
		{"$ENV{${ARGV3}}", "env<arg<ARGV3>>", 1 << 3},
		{"${${a}${c}}", "var<arg<a>var<c>>", 1 << 0},
		{"${${ARGN}}", pasted, 0},
		{"$${a}", pasted, 0},
		{`\${a}`, pasted, 0},
		{"@${a}@", pasted, 0},
	} {
		reader, got := MacroReader{Parameters: []string{"a", "b"}}, pasted
		if parts, ok := reader.Parts(Argument{Delimiter: Quoted, Text: test.text}); ok {
			got = spell(parts)
		}
		if got != test.want || reader.InNames != test.inNames {
			t.Errorf("%q is %q with InNames %b, want %q with %b", test.text, got, reader.InNames, test.want, test.inNames)
		}
	}
}

func TestMacroReaderOfBodies(t *testing.T) {
	for body, want := range map[string]bool{
		"if(${a})\nf(${a})\nendif(${a})":         true,
		"function(${a})\nf(${b})\nendfunction()": true,
		"function(f)\nf(${a})\nendfunction()":    false,
		"if(${a})\nendif(x)":                     false,
	} {
		reader := MacroReader{Parameters: []string{"a"}}
		if got := reader.CanRead(mustParse(t, body).Body); got != want {
			t.Errorf("%q: CanRead is %t", body, got)
		}
	}
}

func FuzzParseParts(f *testing.F) {
	for _, seed := range []string{`a${b${a}}\n$ENV{c}`, "@a@${ARGN}", `$CACHE{\;}\`} {
		f.Add(seed, false, false)
	}
	f.Fuzz(func(t *testing.T, text string, template, atOnly bool) {
		arg, reader := Argument{Delimiter: Quoted, Text: text}, MacroReader{Parameters: []string{"a"}}
		parts, err := ParseParts(text, Syntax{template, atOnly})
		if arg.IsPlain() && (err != nil || spell(parts) != text) {
			t.Fatalf("plain text is read as %q, %v", spell(parts), err)
		}
		pasted := Substitution{reader.Parameters, []string{"x"}}.Apply(arg)
		if count, _ := reader.Mentions(arg); count == 0 && pasted != arg {
			t.Fatalf("there is no mention, but pasting gives %q", pasted.Text)
		}
		if _, canRead := reader.Parts(arg); canRead {
			if _, err := pasted.Parts(); err != nil {
				t.Fatalf("reading works, but pasting gives %q: %v", pasted.Text, err)
			}
		}
	})
}
