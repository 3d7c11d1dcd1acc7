package gen

import (
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// initialisms are the words that Go's style keeps in one case.
var initialisms = []string{
	"API", "ASCII", "CPU", "CSS", "DNS", "EOF", "GUID", "HTML", "HTTP", "HTTPS", "ID", "IP", "JSON", "SQL",
	"SSH", "TCP", "TLS", "TTL", "UDP", "UI", "UID", "URI", "URL", "UTF8", "UUID", "XML",
}

// vetted are the methods that go vet allows only with the standard library's signatures.
var vetted = []string{
	"GobDecode", "GobEncode", "MarshalJSON", "MarshalXML", "ReadByte", "ReadRune",
	"UnmarshalJSON", "UnmarshalXML", "UnreadByte", "UnreadRune", "WriteByte",
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// words splits a name, and leaves capitals only in words of mixed case.
func words(name string) []string {
	all := strings.FieldsFunc(name, func(r rune) bool { return !isWordRune(r) })
	for i, word := range all {
		if word == strings.ToUpper(word) {
			all[i] = strings.ToLower(word)
		}
	}
	return all
}

func mapFirst(change func(rune) rune, word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(change(first)) + word[size:]
}

func camelCase(words []string) string {
	var name strings.Builder
	for _, word := range words {
		if upper := strings.ToUpper(word); slices.Contains(initialisms, upper) {
			name.WriteString(upper)
		} else {
			name.WriteString(mapFirst(unicode.ToUpper, word))
		}
	}
	return name.String()
}

// exported spells add_note or ADD_NOTE as AddNote.
func exported(name string) string {
	identifier := camelCase(words(name))
	if !token.IsExported(identifier) {
		return "X" + identifier
	}
	return identifier
}

// unexported spells add_note or ADD_NOTE as addNote. That may be a keyword.
func unexported(name string) string {
	all := words(name)
	if len(all) == 0 {
		return "x"
	}
	identifier := mapFirst(unicode.ToLower, all[0]) + camelCase(all[1:])
	if first, _ := utf8.DecodeRuneInString(identifier); !unicode.IsLetter(first) || token.IsExported(identifier) {
		return "x" + identifier
	}
	return identifier
}

// parameterNames names parameters apart from each other, from Go's own words and
// from those that are taken. No caller sees a difference, so none is reported.
func parameterNames(parameters []string, taken ...string) []string {
	var names []string
	for _, parameter := range parameters {
		name := unexported(parameter)
		for token.IsKeyword(name) || types.Universe.Lookup(name) != nil || slices.Contains(taken, name) || slices.Contains(names, name) {
			name += "Arg"
		}
		names = append(names, name)
	}
	return names
}

// fileName names the output for a script so that the go command always compiles
// it: that skips a name that starts with _, and reads a system's name before any dot.
func fileName(stem, pkg string) string {
	name := strings.TrimLeft(strings.Map(func(r rune) rune {
		if isWordRune(r) || r == '-' {
			return r
		}
		return '_'
	}, stem+"_cmake"), "_-")
	if strings.HasSuffix(pkg, "_test") {
		return name + "_test.go"
	}
	return name + ".go"
}
