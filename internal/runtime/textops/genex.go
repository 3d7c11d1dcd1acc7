package textops

import "strings"

// StripGenex removes generator expressions, and then empty list elements. From
// an expression that is never closed on, the text stays.
func StripGenex(text string) string {
	var kept strings.Builder
	for {
		start := strings.Index(text, "$<")
		if start < 0 {
			break
		}
		length := genexLength(text[start:])
		if length < 0 {
			break
		}
		kept.WriteString(text[:start])
		text = text[start+length:]
	}
	return dropEmptyElements(kept.String() + text)
}

// genexLength measures the expression that text begins with, or returns -1.
func genexLength(text string) int {
	depth := 0
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '<' && text[i-1] == '$':
			depth++
		case text[i] == '>':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

// dropEmptyElements takes every semicolon for a separator, even one that is
// escaped or within brackets.
func dropEmptyElements(list string) string {
	list = strings.Trim(list, ";")
	for strings.Contains(list, ";;") {
		list = strings.ReplaceAll(list, ";;", ";")
	}
	return list
}
