package differential

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
)

func (r random) jsonString() string {
	return `"` + r.some(3, "a", "b", "some words", ";", "é", "😀", "\xff", "\xc3", "\xe2\x82", "\xf7", "\x7f", "\t",
		`\n`, `\"`, `\\`, `\/`, `\b`, `\u0000`, `\u00E9`, `\ud83d\ude00`, `\udc00`, `\uffff`) + `"`
}

func (r random) jsonNumber() string {
	switch r.IntN(5) {
	case 0:
		return strconv.FormatFloat(math.Float64frombits(r.Uint64()&^(1<<52)), 'e', r.IntN(20), 64)
	case 1:
		return r.pick("", "-") + r.pick("9223372036854775807", "9223372036854775808", "9223372036854775809",
			"18446744073709551615", "18446744073709551616", "1e999", "1e-999", "5e-324", "1e16", "1e17", "0.0001", "0.00001")
	case 2:
		return r.pick("", "-", "+") + r.pick("0", "1", "00", "012") + r.pick("", ".", ".0", ".25") + r.pick("", "", "e1", "E-2")
	}
	return strconv.Itoa(r.IntN(3))
}

func (r random) jsonValue(depth int) string {
	if depth == 0 || r.IntN(5) == 0 {
		return r.pick("null", "true", "false", r.jsonNumber(), r.jsonNumber(), r.jsonString(), r.jsonString())
	}
	entries := make([]string, r.IntN(5))
	if r.IntN(20) == 0 {
		entries, depth = make([]string, r.IntN(40)), 1
	}
	object := r.IntN(2) == 0
	for i := range entries {
		if entries[i] = r.jsonValue(depth - 1); object {
			entries[i] = r.pick(`"a"`, `"b"`, `"0"`, r.jsonString()) + r.pick(":", " : ") + entries[i]
		}
	}
	body := strings.Join(entries, r.pick(",", ", ", ",\n", "/* c */,", ",// c\r\n"))
	if object {
		return "{" + body + "}"
	}
	return "[" + body + "]"
}

// jsonDocument returns a quoted document, damaged one time in three.
func (r random) jsonDocument(depth int) string {
	text := r.jsonValue(depth)
	for r.IntN(3) == 0 {
		at := r.IntN(len(text) + 1)
		text = text[:at] + r.some(2, ",", ":", "[", "]", "{", "}", `"`, "'", `\`, `\u`, `\ud800`, "/", "/*", "/**/", "//",
			"\n", "\r", "-", "+", "I", "N", ".", "e", "t", "1", "\uFEFF") + text[min(at+r.IntN(3), len(text)):]
	}
	return quote(text)
}

func (r random) jsonCall(document string) string {
	mode := r.pick("GET", "GET", "GET", "GET_RAW", "TYPE", "MEMBER", "LENGTH", "REMOVE", "SET", "SET", "EQUAL", "STRING_ENCODE")
	args := r.some(2, " a", " b", " 0", " 0", " 0", " 1", " 1", " 17", ` ""`, " é", " -1", " +1")
	switch mode {
	case "SET":
		args += " " + r.pick("a", "0", "9", "\xff") + " " + r.pick(r.jsonDocument(1), document)
	case "EQUAL":
		args = " " + r.pick(r.jsonDocument(0), `"${doc}"`)
	}
	return fmt.Sprintf("string(JSON out ERROR_VARIABLE extra %s %s%s)\n", mode, document, args)
}

// TestJSON often feeds a result to another call, where cm2go passes on a tree
// and CMake a text.
func TestJSON(t *testing.T) {
	compare(t, func(r random) string {
		input := "set(doc " + r.jsonDocument(r.IntN(4)) + ")\n" + r.jsonCall(`"${doc}"`)
		for r.IntN(2) == 0 {
			input += "if(extra)\nset(out \"${doc}\")\nendif()\n" + r.jsonCall(`"${out}"`)
		}
		return input
	})
}
