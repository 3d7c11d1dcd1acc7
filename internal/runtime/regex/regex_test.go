package regex

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/limits"
)

func mustCompile(tb testing.TB, pattern string) *Regexp {
	tb.Helper()
	re, err := Compile(pattern)
	if err != nil {
		tb.Fatal(err)
	}
	return re
}

func mustReplacer(tb testing.TB, pattern, replacement string) *Replacer {
	tb.Helper()
	r, err := NewReplacer(mustCompile(tb, pattern), replacement)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

func TestFind(t *testing.T) {
	tests := []struct {
		pattern, subject string
		want             []string // the groups; nil for no match
	}{
		{"a|ab", "ab", []string{"a"}},
		{"(a|ab)(c|bcd)", "abcd", []string{"abcd", "a", "bcd"}},
		{"((a)|b)+", "ab", []string{"ab", "b", "a"}},
		{"(a)x|ab", "ab", []string{"ab", ""}},
		{`\d{2}`, "12 d{2}", []string{"d{2}"}},
		{`[\n]+`, "\n\\n", []string{`\n`}},
		{"[]a]+", "x]a", []string{"]a"}},
		{"[^]a]+", "]axy", []string{"xy"}},
		{"[a-c-e]+", "-abcde", []string{"abcde"}},
		{"[--/]+", "a-./", []string{"-./"}},
		{"[a-]+", "b-a", []string{"-a"}},
		{"a^b", "a^b", nil},
		{"a$b?", "ab a", []string{"a"}},
		{"^b", "a\nb", nil},
		{"a.b", "a\nb", []string{"a\nb"}},
		{"^.", "é", []string{"\xc3"}},
		{"b$", "ab\x00c", []string{"b"}},
		{"c", "ab\x00c", nil},
		{"a\x00x", "ab", []string{"a"}},
		{"a.*", "a" + strings.Repeat("b", 300) + "\x00c", []string{"a" + strings.Repeat("b", 300)}},
		{"[^:]*", strings.Repeat("b", 9000) + ":", []string{strings.Repeat("b", 9000)}},
	}
	for _, test := range tests {
		re := mustCompile(t, test.pattern)
		var got []string
		if m := re.Find(test.subject); m != nil {
			for n := range m.Groups {
				got = append(got, m.Group(test.subject, n))
			}
		}
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%q on %q (-want +got):\n%s", test.pattern, test.subject, diff)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for pattern, want := range map[string]fault{
		"(a": unbalancedGroup, "a)": unbalancedGroup,
		"(a*)*": emptyRepeat, "(a|)+": emptyRepeat, "^*": emptyRepeat,
		"a+?": nestedRepeat, "*a": nothingToRepeat, "(|?)": nothingToRepeat,
		"[b-a]": backwardRange, "[]": unclosedClass, "[a-": unclosedClass,
		`a\`: trailingBackslash,

		strings.Repeat("()", 32):   tooManyGroups,
		strings.Repeat("(", 1<<20): tooManyGroups,
		strings.Repeat("a", 65524): tooBig,
	} {
		_, err := Compile(pattern)
		if syntax, ok := errors.AsType[*SyntaxError](err); !ok || syntax.fault != want {
			t.Errorf("Compile(%.20q) = %v, want: %s", pattern, err, faults[want].reason)
		}
	}
	mustCompile(t, strings.Repeat("()", 31))
	mustCompile(t, strings.Repeat("a", 65523))
}

// Plain backtracking would take ages over these, or overflow its stack.
func TestWorkIsLinear(t *testing.T) {
	subject := strings.Repeat("a", 100_000)
	for _, pattern := range []string{
		"(a+)+[bc]", "(a|aa)*[bc]", "(a|a)+[bc]", ".*.*.*.*[bc]", "aa*[bc]", "(aa)*[bc]", "a*b|a", "a(a|b)*[cd]",
		"^" + strings.Repeat("a?", 60) + "[bc]",
	} {
		re := mustCompile(t, pattern)
		var m Match
		scanner := re.Scan(subject, Rules{})
		for scanner.Next(&m) {
		}
		if limit := 200 * len(subject); scanner.Err() != nil || scanner.query.work > limit {
			t.Errorf("%q took %d steps, want at most %d; error %v", pattern, scanner.query.work, limit, scanner.Err())
		}
	}
}

func TestDecidedRepeatsNeedNoStack(t *testing.T) {
	re := mustCompile(t, `^"([^"\]|\\.)*"$`)
	subject := `"` + strings.Repeat(`ab\"`, 100_000) + `"`
	if !re.Matches(subject) || testing.AllocsPerRun(1, func() { re.Matches(subject) }) > 0 {
		t.Error("the match failed, or its stack outgrew the size that is kept")
	}
}

func TestMemoLimit(t *testing.T) {
	// With this many choices, the memo reaches its limit within 2 MB of subject.
	re := mustCompile(t, "^-*(a|a)+[bc]"+strings.Repeat("x?", 2000))
	subject := strings.Repeat("-", 2<<20) + strings.Repeat("a", 100)
	defer func() {
		if _, ok := recover().(limits.Exceeded); !ok {
			t.Error("the search did not report the limit")
		}
		if !re.Matches("ab") {
			t.Error("the next search failed")
		}
	}()
	re.Matches(subject)
}

func TestFindDoesNotAllocate(t *testing.T) {
	re := mustCompile(t, diagnosticPattern)
	if n := testing.AllocsPerRun(10, func() { re.Find(diagnosticLine) }); n != 0 {
		t.Errorf("Find allocates %v times", n)
	}
}

func TestReplace(t *testing.T) {
	modern := Rules{Modern: true}
	tests := []struct {
		pattern, replacement, subject string
		rules                         Rules
		want, wantErr                 string
	}{
		{"(a)(b)", `\2\n\\\0`, "-ab-", Rules{}, "-b\n\\ab-", ""},
		{"^a", "b", "aaca", Rules{}, "bbca", ""},
		{"^a", "b", "aaca", Rules{AnchorOnce: true}, "baca", ""},
		{"^[^ ]* (.*)$", `\1`, "a long-tail", Rules{}, "long-tail", ""},
		{"a", "", "a", Rules{}, "", ""},
		{"b", "x", "ab\x00b", Rules{}, "ax\x00b", ""},
		{"a*", "x", "baab", modern, "xbxxbx", ""},
		{"a*", "x", "baab", Rules{}, "", "empty string"},
		{"a|(b)", `\1`, "bab", modern, "bb", ""},
		{"a|(b)", `\1`, "bab", Rules{}, "", "took no part"},
		{"a", `\2`, "a", modern, "", "does not have"},
		{"a", `\2`, "b", modern, "b", ""},
		{"[ab]()", `\1`, strings.Repeat("ab", 2000) + "-a", Rules{}, "-", ""},
		{"a", strings.Repeat("x", 5000), "-a-a", Rules{}, strings.Repeat("-"+strings.Repeat("x", 5000), 2), ""},
	}
	for _, test := range tests {
		got, _, err := mustReplacer(t, test.pattern, test.replacement).Replace(test.subject, test.rules, new(Match))
		if test.wantErr != "" {
			if err == nil || !strings.Contains(err.Error(), test.wantErr) {
				t.Errorf("%q on %q: error %v, want %q", test.pattern, test.subject, err, test.wantErr)
			}
		} else if err != nil || got != test.want {
			t.Errorf("%q on %q = %q, %v; want %q", test.pattern, test.subject, got, err, test.want)
		}
	}
}

func TestReplacersAreKeptApart(t *testing.T) {
	re := mustCompile(t, "a")
	for _, c := range "12123456161" {
		r, _ := re.Replacer(string(c))
		if got, _, _ := r.Replace("a", Rules{}, nil); got != string(c) {
			t.Errorf("the replacement %c gives %q", c, got)
		}
	}
}

func TestBadReplacements(t *testing.T) {
	for _, replacement := range []string{`a\`, `\t`} {
		if _, err := NewReplacer(mustCompile(t, "a"), replacement); err == nil {
			t.Errorf("NewReplacer accepted %q", replacement)
		}
	}
}

func TestQuote(t *testing.T) {
	const text = `a^$.[]()|?+*\-{}`
	if re := mustCompile(t, "^"+Quote(text)+"$"); !re.Matches(text) {
		t.Errorf("%q does not match %q", re, text)
	}
}

const (
	diagnosticPattern = "^([^:]+):([0-9]+):[0-9]+: (warning|error): (.*)$"
	diagnosticLine    = "src/module_12.cpp:127:12: warning: unused variable 'count_12' (-Wunused-variable)"
)

func BenchmarkCompile(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		mustCompile(b, diagnosticPattern)
	}
}

func BenchmarkFind(b *testing.B) {
	for _, bench := range []struct{ name, pattern, subject string }{
		{"Groups", diagnosticPattern, diagnosticLine},
		{"AbsentPrefix", "Test +#[0-9]+: ([a-z]+) .*(Passed|Failed)", diagnosticLine},
		{"Suffix", `\.(c|cc|cpp|h)$`, "src/some.dir/module_12.cpp"},
		{"Alternatives", "error|fatal|unused", diagnosticLine},
		{"HeadOfMegabyte", "^([a-z]+) (.*)$", strings.Repeat("one ", 1<<18)},
	} {
		b.Run(bench.name, func(b *testing.B) {
			re := mustCompile(b, bench.pattern)
			for b.Loop() {
				re.Find(bench.subject)
			}
		})
	}
}

func BenchmarkReplace(b *testing.B) {
	hex := strings.Repeat("0123456789abcdef", 1<<16)
	for _, bench := range []struct{ name, pattern, replacement, subject string }{
		{"HexRows", "(" + strings.Repeat("[0-9a-f]", 32) + ")", "\\1\n", hex},
		{"HexBytes", "([0-9a-f][0-9a-f])", `0x\1,`, hex},
		{"Words", "([a-z]+) +", `\1_`, strings.Repeat("some words  here ", 1<<16)},
		{"Line", `^CONFIG_([A-Z0-9_]+)="(.*)"$`, `\1 \2`, `CONFIG_FEATURE_12="value number 12"`},
	} {
		b.Run(bench.name, func(b *testing.B) {
			r := mustReplacer(b, bench.pattern, bench.replacement)
			b.SetBytes(int64(len(bench.subject)))
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := r.Replace(bench.subject, Rules{}, new(Match)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
