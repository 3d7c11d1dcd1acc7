package value

import "strings"

// spelledAs compares with a word of lower-case letters, ignoring ASCII case.
func spelledAs(text, lower string) bool {
	if len(text) != len(lower) {
		return false
	}
	for i := range len(text) {
		if text[i]|0x20 != lower[i] {
			return false
		}
	}
	return true
}

// IsOn reports whether v is one of CMake's true constants: 1, Y, ON, YES or TRUE.
func (v Value) IsOn() bool {
	switch v.kind() {
	case kindInt:
		return v.n == 1
	case kindList:
		return false
	}
	text := v.String()
	return text == "1" || spelledAs(text, "true") || spelledAs(text, "on") || spelledAs(text, "yes") || spelledAs(text, "y")
}

// IsOff reports whether v is empty or one of CMake's false constants: 0, N, NO,
// OFF, FALSE, IGNORE or a NOTFOUND value.
func (v Value) IsOff() bool {
	switch v.kind() {
	case kindInt:
		return v.n == 0
	case kindList:
		return v.IsNotFound()
	}
	switch text := v.String(); len(text) {
	case 0:
		return true
	case 1:
		return text == "0" || spelledAs(text, "n")
	case 2:
		return spelledAs(text, "no")
	case 3:
		return spelledAs(text, "off")
	case 5:
		return spelledAs(text, "false")
	case 6:
		return spelledAs(text, "ignore")
	}
	return v.IsNotFound()
}

// IsNotFound reports whether v is NOTFOUND or ends in -NOTFOUND.
func (v Value) IsNotFound() bool {
	switch v.kind() {
	case kindInt:
		return false
	case kindList:
		last := (*list)(v.p).items[v.n-1]
		return last.kind() != kindInt && strings.HasSuffix(last.String(), "-NOTFOUND")
	}
	text := v.String()
	return text == "NOTFOUND" || strings.HasSuffix(text, "-NOTFOUND")
}
