package configure

import "strings"

const keyword = "cmakedefine"

// A directive is a match, anywhere in a line, of
//
//	"#" { blank } ( "cmakedefine" | "cmakedefine01" ) blank { blank } { letter | digit | "_" }
type directive struct {
	marker string // from the "#" to the end of the keyword
	indent string // the blanks after the "#"
	name   string
}

// findDirective returns the first directive in line with the given keyword.
func findDirective(line, keyword string) (directive, bool) {
	for {
		hash := strings.IndexByte(line, '#')
		if hash < 0 {
			return directive{}, false
		}
		start := line[hash:]
		line = trimBlanks(start[1:])
		rest, ok := strings.CutPrefix(line, keyword)
		if name := trimBlanks(rest); ok && len(name) < len(rest) {
			return directive{
				marker: start[:len(start)-len(rest)],
				indent: start[1 : len(start)-len(line)],
				name:   leadingName(name),
			}, true
		}
	}
}

func trimBlanks(s string) string {
	for s != "" && (s[0] == ' ' || s[0] == '\t') {
		s = s[1:]
	}
	return s
}

func leadingName(s string) string {
	for i := range len(s) {
		if c := s[i]; c != '_' && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') {
			return s[:i]
		}
	}
	return s
}

// writeDefine writes line with every marker like that of d turned into #define.
func (d directive) writeDefine(out *strings.Builder, line string) {
	for {
		before, after, found := strings.Cut(line, d.marker)
		if out.WriteString(before); !found {
			return
		}
		out.WriteByte('#')
		out.WriteString(d.indent)
		out.WriteString("define")
		line = after
	}
}

// applyDirectives rewrites the lines of text that hold a directive. isOn tells
// whether a variable is set to anything but a false constant.
func applyDirectives(text string, isOn func(name string) bool) string {
	var out strings.Builder
	for {
		at := strings.Index(text, keyword)
		if at < 0 {
			break
		}
		start, end := strings.LastIndexByte(text[:at], '\n')+1, len(text)
		if n := strings.IndexByte(text[at:], '\n'); n >= 0 {
			end = at + n
		}
		if out.Cap() == 0 {
			out.Grow(len(text))
		}
		out.WriteString(text[:start])
		writeLine(&out, text[start:end], isOn)
		text = text[end:]
	}
	if out.Len() == 0 {
		return text
	}
	out.WriteString(text)
	return out.String()
}

func writeLine(out *strings.Builder, line string, isOn func(name string) bool) {
	if d, ok := findDirective(line, keyword); ok {
		if isOn(d.name) {
			d.writeDefine(out, line)
		} else {
			out.WriteString("/* #undef " + d.name + " */")
		}
	} else if d, ok := findDirective(line, keyword+"01"); ok {
		if d.writeDefine(out, line); isOn(d.name) {
			out.WriteString(" 1")
		} else {
			out.WriteString(" 0")
		}
	} else {
		out.WriteString(line)
	}
}
