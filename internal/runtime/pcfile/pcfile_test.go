package pcfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParseNamesTheLineOfAFault(t *testing.T) {
	entries, err := Parse("# comment\nName: a\n\nLibs: -lx $y\nCflags: z\n")
	if err == nil || !strings.HasPrefix(err.Error(), "line 4: ") {
		t.Errorf("Parse failed with %v, want a fault on line 4", err)
	}
	got, err := Resolve(entries, nil, BestEffort)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(Package{"Name": "a", "Libs": "-lx"}, got); diff != "" {
		t.Errorf("what precedes the fault (-want +got):\n%s", diff)
	}
}

func TestResolveBoundsExpansion(t *testing.T) {
	text := "v0=" + strings.Repeat("x", 1<<20) + "\n"
	for i := range 40 {
		text += fmt.Sprintf("v%d=${v%d}${v%d}\n", i+1, i, i)
	}
	entries, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Resolve(entries, nil, BestEffort); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("Resolve failed with %v, want the limit named", err)
	}
}

func TestParseDependencies(t *testing.T) {
	want := []Dependency{
		{Name: "a"},
		{"b", Requirement{">=", "1.0"}},
		{Name: "c=2"},
		{"d", Requirement{"!=", "3"}},
		{Name: "e"},
	}
	if diff := cmp.Diff(want, ParseDependencies(" a,b >= 1.0, c=2 d !=3,,e <")); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestVersionOrder(t *testing.T) {
	ascending := []string{"", "~~1", "~1", "a", "ab", "0", "1", "1.~", "1.a", "1.2", "1.2.0", "1.10", "99999999999999999999999"}
	for i, a := range ascending {
		for j, b := range ascending {
			if got := compareVersions(a, b); (got < 0) != (i < j) || (got == 0) != (i == j) {
				t.Errorf("compareVersions(%q, %q) = %d", a, b, got)
			}
		}
	}
}

func FuzzPackageFile(f *testing.F) {
	f.Add("p=/usr # c\nName: n\nDescription: $$\nVersion: 1~a\nRequires: a >= 1, b\nLibs: -L${p}/lib \\\n -lx\n")
	f.Add("v=${v}\rCFlags: \\#\nCflags: ${")
	f.Fuzz(func(t *testing.T, text string) {
		entries, _ := Parse(text)
		lenient, err := Resolve(entries, nil, BestEffort)
		if err != nil {
			return // too large
		}
		if strict, err := Resolve(entries, nil, Strict); err == nil && !cmp.Equal(strict, lenient) {
			t.Errorf("Strict reads %q, BestEffort %q", strict, lenient)
		}
		if line, _ := (Mangling{Option: "-L"}).Apply(lenient["Libs"]); line != strings.TrimLeft(lenient["Libs"], spaces) {
			t.Errorf("mangling nothing turned %q into %q", lenient["Libs"], line)
		}
		for _, dependency := range ParseDependencies(lenient["Requires"]) {
			a, b := dependency.Version, lenient["Version"]
			if compareVersions(a, b) != -compareVersions(b, a) {
				t.Errorf("the order of %q and %q depends on which comes first", a, b)
			}
		}
	})
}
