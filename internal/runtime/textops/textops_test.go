package textops

import (
	"cmp"
	"encoding/hex"
	"strings"
	"testing"
)

func TestTransforms(t *testing.T) {
	tests := []struct {
		name       string
		transform  func(string) string
		text, want string
	}{
		{"Strip", Strip, "\v\f \t\r\na b\xa0\f ", "a b\xa0"},
		{"Strip", Strip, "  ", ""},
		{"Lower", Lower, "@AZ[É\xff", "@az[É\xff"},
		{"Upper", Upper, "`az{é", "`AZ{é"},
		{"StripGenex", StripGenex, "a;;$<b:$<c>;>;d;$<e;f>$<g;;h", "a;d;$<g;h"},
		{"StripGenex", StripGenex, "a$<$<>>>b$<", "a>b$<"},
		{"StripGenex", StripGenex, ";$<a$<b>c;[;;]\xff;", "$<a$<b>c;[;]\xff"},
	}
	for _, test := range tests {
		if got := test.transform(test.text); got != test.want {
			t.Errorf("%s(%q) = %q, want %q", test.name, test.text, got, test.want)
		}
	}
}

func TestCompareNatural(t *testing.T) {
	sorted := strings.Fields(`é 000 00 00a 01 010 0100 019 01a 09 0 0a 1 1.001 1.01 1.010 1.1 1.10 1a 9 10
		a a001 a00 a01 a010 a0 a1 a10`)
	for i, a := range sorted {
		for j, b := range sorted {
			if got, want := CompareNatural(a, b), cmp.Compare(i, j); got != want {
				t.Errorf("CompareNatural(%q, %q) = %d, want %d", a, b, got, want)
			}
		}
	}
}

func FuzzStripGenex(f *testing.F) {
	f.Add("a;;$<b:$<c>;>;d;$<e")
	f.Fuzz(func(t *testing.T, text string) {
		if got := StripGenex(text); len(got) > len(text) || got != "" && strings.Contains(";"+got+";", ";;") {
			t.Errorf("StripGenex(%q) = %q", text, got)
		}
	})
}

// The word-wide loops must agree with plain ones for every byte in every place.
func TestWordsAgainstBytes(t *testing.T) {
	for length := range 20 {
		for start := range 256 {
			var text, lower, upper []byte
			for i := range length {
				c := byte(start + 31*i)
				text, lower, upper = append(text, c), append(lower, c), append(upper, c)
				if 'A' <= c && c <= 'Z' {
					lower[i] += 'a' - 'A'
				} else if 'a' <= c && c <= 'z' {
					upper[i] -= 'a' - 'A'
				}
			}
			if Lower(string(text)) != string(lower) || Upper(string(text)) != string(upper) {
				t.Fatalf("%q in lower case is %q, and in upper case %q", text, Lower(string(text)), Upper(string(text)))
			}
			if got := AppendHex([]byte("0x"), text); string(got) != "0x"+hex.EncodeToString(text) {
				t.Fatalf("AppendHex(%q) = %s", text, got)
			}
		}
	}
}
